package org.heatflux.calibration.series.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One sensor's readings as runs of equal values, and which of those runs are a stuck sensor.
 *
 * <p>A slow converter repeats readings, a coarse one does so on a quiet wall, and a melting layer
 * stands still. So a run must be far longer than those around it, be away from any melting point,
 * and begin or end as no temperature does.
 */
final class Repeats {
  /** A slow converter's run doubles when two conversions happen to agree, but seldom trebles. */
  private static final int UNUSUAL_RATIO = 3;

  /** The usual length is the median of so many runs on either side. */
  private static final int NEIGHBOUR_RUNS = 4;

  /** A jump is this many noises, on top of so many times the change beside it. */
  private static final double JUMP_SIGMAS = 8;

  /** A step in flux moves even the face only 2.4 times as far in one sample as in the next. */
  private static final double JUMP_RATIO = 4;

  /**
   * Noise of any size gives at most two repeats in 24 readings, and then 12 in a row, less than
   * once in 10⁸ rows.
   */
  private static final int LIVE_ROWS = 24;

  private static final int LIVE_REPEATS = 2;
  private static final int DEAD_REPEATS = 12;

  /** Rounding alone scatters by 0.3 steps. Noise of this many changes most readings. */
  private static final double RESOLVED_STEPS = 0.7;

  /** A scatter under this share of the noise is the curve's own, in a log without noise. */
  private static final double RESOLVED_SHARE = 0.25;

  /** So many changes of one sign are a movement, and no flicker between two levels. */
  private static final int MOVING_CHANGES = 3;

  private final double[] seriesC;
  private final double noiseK;
  private final double stepK;
  private final SensorLimits limits;

  /** Each run's first row, and then the number of rows. A missing reading is a run of its own. */
  private final int[] starts;

  Repeats(double[] seriesC, double noiseK, SensorLimits limits) {
    this.seriesC = seriesC;
    this.noiseK = noiseK;
    this.limits = limits;
    stepK = Noise.stepK(seriesC);
    starts =
        IntStream.rangeClosed(0, seriesC.length)
            .filter(row -> row == 0 || row == seriesC.length || seriesC[row] != seriesC[row - 1])
            .toArray();
  }

  /** The rows that repeat a stuck value, given those that the board's screen calls frozen. */
  List<Stretch> stuck(IntPredicate frozenOnBoard) {
    return IntStream.range(0, runs())
        .filter(run -> repeatsOf(run).isTooLongToBridge() && isUnusual(run))
        .filter(run -> !limits.isMeltingAt(seriesC[starts[run]]))
        .filter(run -> catchesUp(run) || stopsDead(run, frozenOnBoard))
        .mapToObj(this::repeatsOf)
        .toList();
  }

  /** The largest change from one value to the next that the sensor keeps up, one way. */
  double slewK() {
    return IntStream.range(0, runs()).mapToDouble(this::movementK).max().orElse(0);
  }

  private int runs() {
    return starts.length - 1;
  }

  /** A run's first reading is a true one, unless the sensor was stuck before the log began. */
  private Stretch repeatsOf(int run) {
    return new Stretch(run == 0 ? 0 : starts[run] + 1, starts[run + 1]);
  }

  private boolean isUnusual(int run) {
    int[] lengths =
        IntStream.range(
                Math.max(0, run - NEIGHBOUR_RUNS), Math.min(runs(), run + NEIGHBOUR_RUNS + 1))
            .filter(other -> other != run)
            .map(other -> starts[other + 1] - starts[other])
            .sorted()
            .toArray();
    return lengths.length > 0
        && starts[run + 1] - starts[run] > UNUSUAL_RATIO * lengths[lengths.length / 2];
  }

  /** Whether it ends in a jump, which on a sensor at rest must also be too large for a flash. */
  private boolean catchesUp(int run) {
    return isJump(changeK(run + 1), changeK(run + 2))
        && (movementK(run) > 0 || Math.abs(changeK(run + 1)) > limits.flashK());
  }

  private boolean stopsDead(int run, IntPredicate frozenOnBoard) {
    int first = starts[run];
    int runsBefore = LIVE_ROWS - LIVE_REPEATS;
    boolean wasLive =
        run >= runsBefore
            && first - starts[run - runsBefore] <= LIVE_ROWS
            && repeatsOf(run).rows() >= DEAD_REPEATS
            && Arrays.stream(seriesC, starts[run - runsBefore], first).allMatch(Double::isFinite);
    boolean abrupt =
        wasLive || frozenOnBoard.test(first + 1) || isJump(changeK(run), changeK(run - 1));
    return abrupt && (!limits.canStopDead() || hadNoise(first));
  }

  /** A wall can stop dead, but a noise that the logger resolves goes on. */
  private boolean hadNoise(int row) {
    double scatterK =
        Noise.scatterK(Arrays.copyOfRange(seriesC, Math.max(0, row - LIVE_ROWS), row));
    return scatterK > Math.max(RESOLVED_STEPS * stepK, RESOLVED_SHARE * noiseK);
  }

  private boolean isJump(double changeK, double besideK) {
    return Math.abs(changeK) > JUMP_SIGMAS * noiseK + JUMP_RATIO * Math.abs(besideK);
  }

  /** The least of the last changes up to a run, or 0 unless they all go one way. */
  private double movementK(int run) {
    double leastK = Double.POSITIVE_INFINITY;
    for (int back = 0; back < MOVING_CHANGES; back++) {
      leastK = Math.min(leastK, changeK(run - back) * Math.signum(changeK(run)));
    }
    return leastK > 0 ? leastK : 0;
  }

  /** The change with which a run begins; NaN beside a gap or an end of the log. */
  private double changeK(int run) {
    return run < 1 || run >= runs() ? Double.NaN : seriesC[starts[run]] - seriesC[starts[run] - 1];
  }
}
