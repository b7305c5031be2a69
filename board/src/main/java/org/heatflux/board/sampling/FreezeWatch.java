package org.heatflux.board.sampling;

/**
 * Finds a value that has stopped. A coarse chip rightly repeats itself on a quiet wall, so its time
 * limit is long. But it is also frozen if it was moving, has stood still for as long as its last
 * two kelvins took, and its neighbour has meanwhile moved on.
 */
final class FreezeWatch {
  /** A sound chip may repeat a value once or twice by chance. */
  private static final int FEWEST_REPEATS = 3;

  /**
   * The pace is timed over legs of this size: eight of the coarsest chip's steps. A smooth peak
   * stays on its top step for less time than its last leg took.
   */
  private static final double LEG_K = 2;

  /** Four of the coarsest steps, so that the neighbour's noise is not taken for a move. */
  private static final double NEIGHBOUR_MOVE_K = 1;

  /** Later than this many legs, the wall had settled, and the neighbour's move is a new one. */
  private static final int PATIENCE = 4;

  private final long mostRepeats;
  private double lastC = Double.NaN;
  private long repeats;
  private double legStartC = Double.NaN;
  private long legSamples;
  private long lastLegSamples = Integer.MAX_VALUE;
  private double neighbourAtStopC;
  private boolean leftBehind;

  /** A {@code frozenAfterS} of 0 turns it off. */
  FreezeWatch(double frozenAfterS, double periodS) {
    mostRepeats =
        frozenAfterS == 0 ? 0 : Math.max(FEWEST_REPEATS, Math.round(frozenAfterS / periodS));
  }

  /** Takes each reading that has no other fault. The {@code neighbourC} may be NaN. */
  boolean isFrozen(double temperatureC, double neighbourC) {
    legSamples++;
    if (temperatureC != lastC) {
      moveTo(temperatureC);
      neighbourAtStopC = neighbourC;
      return false;
    }
    repeats++;
    long paceSamples = Math.max(FEWEST_REPEATS, Math.max(lastLegSamples, legSamples - repeats));
    leftBehind |=
        repeats >= paceSamples
            && repeats <= PATIENCE * paceSamples
            && Math.abs(neighbourC - neighbourAtStopC) > NEIGHBOUR_MOVE_K;
    return mostRepeats > 0 && (leftBehind || repeats >= mostRepeats);
  }

  private void moveTo(double temperatureC) {
    lastC = temperatureC;
    repeats = 0;
    leftBehind = false;
    if (Double.isNaN(legStartC)) {
      legStartC = temperatureC;
    } else if (Math.abs(temperatureC - legStartC) >= LEG_K) {
      legStartC = temperatureC;
      lastLegSamples = legSamples;
      legSamples = 0;
    }
  }
}
