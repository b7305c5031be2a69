package org.heatflux.board.sampling;

/**
 * Moves a sample that was taken late back to its tick's instant, along the recent slope:
 *
 * <pre>T(t − late) = T(t) − slope × late</pre>
 *
 * <p>Otherwise a late tick, or the second input of a shared chip, would put a false gradient in a
 * wall that is heating. The slope is the smaller of the last two, so a spike is not smeared.
 */
final class Retimer {
  /** Lateness under this part of a period is left alone. */
  private static final double NEGLIGIBLE = 0.01;

  /** A slope across more periods than this says nothing of the present one. */
  private static final double LONGEST_PERIODS = 7;

  private final double periodNs;
  private double lastC = Double.NaN;
  private long lastNs;
  private double lastSlopeKNs;
  private double retimedC;

  Retimer(double periodNs) {
    this.periodNs = periodNs;
  }

  /** Takes each good sample. */
  double retime(double temperatureC, long takenNs, long lateNs) {
    double spanNs = (double) (takenNs - lastNs);
    boolean recent = !Double.isNaN(lastC) && spanNs > 0 && spanNs < LONGEST_PERIODS * periodNs;
    double slopeKNs = recent ? (temperatureC - lastC) / spanNs : 0;
    double smallerKNs = Math.abs(slopeKNs) < Math.abs(lastSlopeKNs) ? slopeKNs : lastSlopeKNs;
    if ((double) lateNs < NEGLIGIBLE * periodNs) {
      retimedC = temperatureC;
    } else if (temperatureC != lastC) {
      retimedC = temperatureC - (slopeKNs * lastSlopeKNs > 0 ? smallerKNs * (double) lateNs : 0);
    }
    // A repeated value keeps its last result, so that the estimator can see a stuck sensor.
    lastC = temperatureC;
    lastNs = takenNs;
    lastSlopeKNs = slopeKNs;
    return retimedC;
  }
}
