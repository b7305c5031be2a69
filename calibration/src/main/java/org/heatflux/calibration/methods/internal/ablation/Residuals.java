package org.heatflux.calibration.methods.internal.ablation;

import java.util.BitSet;
import java.util.Optional;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.Objection;
import org.heatflux.calibration.methods.internal.problem.Variances;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Status;

/**
 * What the sensors read, less what the estimate says that they should. A large one means that no
 * flux explains them all: a sensor is drifting, or a depth, the recession or the material is wrong.
 */
public final class Residuals {
  /** No ablator's properties are known well enough to fit the rise closer than this share of it. */
  private static final double TOLERATED_SHARE = 0.03;

  /** Noise alone passes this about once in 500 million readings. */
  private static final double TOLERATED_SIGMAS = 6;

  /** Of what the wall's tolerances do to a misfit, as in the review of any other wall. */
  private static final double TOLERATED_DEVIATIONS = 4;

  private Residuals() {}

  /**
   * Objects to the rows within {@code ticks} of a large one, and returns a note if there is one.
   */
  public static Optional<String> judge(
      PreparedLog readings, Columns results, Variances variances, int ticks) {
    BitSet rows = new BitSet();
    double riseK = 0;
    double worstK = 0;
    double allowedK = 0;
    int worstSensor = 0;
    for (int row = 0; row < readings.rows(); row++) {
      for (int s = 0; s < readings.sensors(); s++) {
        riseK = Math.max(riseK, Math.abs(readings.filledC(s)[row] - readings.filledC(s)[0]));
      }
      for (int s = 0; s < readings.sensors(); s++) {
        int misfit = readings.wall().quantities().misfit(s);
        double residualK = Math.abs(results.get(misfit)[row]);
        double wallK = TOLERATED_DEVIATIONS * Math.sqrt(variances.of(misfit)[row]);
        double limitK =
            TOLERATED_SIGMAS * readings.noiseK(s) + Math.hypot(TOLERATED_SHARE * riseK, wallK);
        if (residualK > limitK) {
          rows.set(Math.max(0, row - ticks), row + ticks + 1);
          if (residualK > worstK) {
            worstK = residualK;
            allowedK = limitK;
            worstSensor = s;
          }
        }
      }
    }
    results.object(
        new Objection(rows, Status.DISAGREEING, Evidence.ABLATING_MISFIT, worstK, allowedK));
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "No flux explains all the sensors. Sensor %s fits worst.".formatted(worstSensor + 1));
  }
}
