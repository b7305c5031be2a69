package org.heatflux.core.estimator;

import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.Arrays;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.Taps;

/**
 * Bounds the error that comes from readings that were never taken, before start-up or during a long
 * fault:
 *
 * <pre>e = Σ_sensors Σ_(taps in the unknown stretch) |w| min(slew · distance, reach)</pre>
 *
 * The slew is that of a full-scale flux, and the distance is to the nearest real reading. The reach
 * is how far the temperature may have been from that reading: the way to room temperature, or next
 * to nothing if the wall is found uniform and still in a room's range. So a cold wall is trusted
 * sooner than a hot one.
 */
final class WarmUp {
  /** An error under this is lost among those of the wall's properties. */
  private static final double LIMIT_OF_FULL_SCALE = 0.01;

  /** The back flux is the less accurate, and need not hold the front's up. */
  private static final double BACK_SLACK = 2;

  /** A wall is taken to have started within ROOM_SWING_K of this. */
  private static final double ROOM_C = 20;

  private static final double ROOM_SWING_K = 5;

  /** A wall that is found within this of ROOM_C may never have been heated. */
  private static final double ROOM_RANGE_K = 15;

  /** How far a wall at rest in a room drifts within the filter's memory. */
  private static final double AT_REST_K = 0.3;

  /** It does not drift that far in less time than this, which matters only to a fast gauge. */
  private static final double QUICKEST_DRIFT_S = 0.1;

  /** A change under this many times the noise does not show that the wall is stirring. */
  private static final double STILL_NOISES = 4;

  /** Ages stop counting here, far past any tap and well short of overflow. */
  private static final int OLDEST_TICKS = 4 * Taps.MAX_SPAN_TICKS;

  /** A wall is watched for this long; what it does then, it may have done ten times over. */
  private static final int WATCH_TICKS = 5;

  private static final double UNSEEN_PER_SEEN = 10;

  private final FilterTable table;
  private final int level;
  private final int watchTicks;

  /** By sensor, the unknown stretch as ages: from the newer, inclusive, to the older. */
  private final int[] newerAge;

  private final int[] olderAge;
  private final double[] firstC;
  private final double[] reachK;
  private boolean over;
  private double errorWm2;

  /**
   * @param followed whether the wall is far from linear, where heat on its way at the start counts
   *     too
   */
  WarmUp(FilterTable table, boolean followed) {
    this.table = table;
    watchTicks = followed ? Math.max(WATCH_TICKS, table.delayTicks()) : WATCH_TICKS;
    // An adaptive filter turns to its sharpest level for as long as the quieter ones are far out.
    level = table.coefficients().adaptive() ? 0 : table.coefficients().nominalLevel();
    newerAge = new int[table.sensorCount()];
    olderAge = new int[table.sensorCount()];
    firstC = new double[table.sensorCount()];
    reachK = new double[table.sensorCount()];
  }

  /** Call once a tick, before {@link #restart}. */
  void advance() {
    for (int s = 0; s < newerAge.length; s++) {
      newerAge[s] = Math.min(newerAge[s] + 1, Taps.MAX_SPAN_TICKS);
      olderAge[s] = olderAge[s] == 0 ? 0 : Math.min(olderAge[s] + 1, OLDEST_TICKS);
    }
  }

  /** Notes that a sensor's newest reading follows {@code unknownTicks} that were not taken. */
  void restart(int sensor, int unknownTicks, double temperatureC) {
    newerAge[sensor] = 1;
    olderAge[sensor] = Math.max(olderAge[sensor], unknownTicks + 1);
    firstC[sensor] = temperatureC;
    over = false;
  }

  /** Takes a sensor's newest screened reading, and the first sensor's beside it. */
  void watch(int sensor, double temperatureC, double otherC) {
    if (olderAge[sensor] > 0 && newerAge[sensor] <= watchTicks) {
      double fromRoomK = Math.abs(firstC[sensor] - ROOM_C);
      double seenK =
          Math.max(Math.abs(temperatureC - firstC[sensor]), Math.abs(temperatureC - otherC));
      double stirK = Math.max(0, seenK - STILL_NOISES * table.noiseK(sensor));
      double likelyK =
          AT_REST_K + UNSEEN_PER_SEEN * (stirK + Math.max(0, fromRoomK - ROOM_RANGE_K));
      reachK[sensor] = Math.max(reachK[sensor], Math.min(likelyK, fromRoomK + ROOM_SWING_K));
    }
  }

  /**
   * Warming up ends when the bound is under 1 % of full scale (2 % at the back), or under the
   * noise.
   */
  void update(LevelFilter filter, WienerFilterBank[] banks) {
    if (over) {
      return;
    }
    double limitWm2 = LIMIT_OF_FULL_SCALE * table.fullScaleWm2();
    errorWm2 = bound(filter, Q_FRONT);
    over =
        errorWm2 <= Math.max(limitWm2, banks[Q_FRONT].noise(filter, level))
            && bound(filter, Q_BACK)
                <= Math.max(BACK_SLACK * limitWm2, banks[Q_BACK].noise(filter, level));
    for (int s = 0; s < newerAge.length; s++) {
      over &= olderAge[s] == 0 || newerAge[s] > Math.max(WATCH_TICKS, table.delayTicks() + 1);
    }
    if (over) {
      errorWm2 = 0;
      Arrays.fill(olderAge, 0);
      Arrays.fill(reachK, 0);
    }
  }

  boolean isOver() {
    return over;
  }

  /** What the unknown past adds to the front flux's variance. The bound counts as 2σ. */
  double variance() {
    return errorWm2 * errorWm2 / 4;
  }

  void keep(StateWalk state) {
    state.keep(newerAge);
    state.keep(olderAge);
    state.keep(firstC);
    state.keep(reachK);
    over = state.keep(over);
    errorWm2 = state.keep(errorWm2);
  }

  private double bound(LevelFilter filter, int output) {
    Coefficients shape = table.coefficients();
    Taps taps = shape.taps();
    double sum = 0;
    for (int s = 0; s < newerAge.length; s++) {
      int start = shape.start(output, level) + s * taps.count();
      double slewK = table.sensors().get(s).slewK();
      for (int tap = 0; tap < taps.count(); tap++) {
        int from = Math.max(taps.startTicks(tap), newerAge[s]);
        int to = Math.min(taps.startTicks(tap + 1), olderAge[s]);
        if (from < to) {
          double distance = Math.min(to - newerAge[s], olderAge[s] - from);
          double weight = filter.point().blend(filter.weightRows(), start + tap);
          double share = (to - from) / (double) taps.widthTicks(tap);
          sum += Math.abs(weight) * share * Math.min(slewK * distance, reachK(s, distance));
        }
      }
    }
    return sum;
  }

  /** A table of format 1 keeps the whole drift, so that its recordings replay as they ran. */
  private double reachK(int sensor, double distanceTicks) {
    double drifted =
        table.checksWall()
            ? Math.min(1, distanceTicks * table.samplePeriodS() / QUICKEST_DRIFT_S)
            : 1;
    return Math.max(0, reachK[sensor] - AT_REST_K * (1 - drifted));
  }
}
