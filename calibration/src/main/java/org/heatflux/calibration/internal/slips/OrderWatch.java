package org.heatflux.calibration.internal.slips;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.Screening;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.jspecify.annotations.Nullable;

/**
 * Finds swapped columns. Heat from the front moves the nearer sensor first and most. If a deeper
 * one leads, either the columns are swapped or the heat came from behind, and conduction decides
 * which: see {@link FollowerModel}. Where the sensors lie alike from both faces the two give the
 * same log, and the commoner cause is named.
 *
 * <p>The log is judged in windows of bounded size, until one of them tells.
 */
final class OrderWatch {
  private static final int WINDOW_POINTS = 1024;
  private static final int FEWEST_POINTS = 10;

  /** Rows are averaged so that heat takes about this many points from sensor to sensor. */
  private static final double POINTS_PER_CROSSING = 16;

  /** A lead must pass this many times the noise, and what the channels' gains could feign. */
  private static final double LEAD_SIGMAS = 10;

  private static final double LEAST_LEAD_K = 0.5;
  private static final double GAIN_SHARE = 0.03;

  /** A junction that lags by this share of the crossing time may fall behind a deeper one. */
  private static final double LAG_SHARE = 0.25;

  /** Conduction explains the followers if it misses no more of their lag and their rise. */
  private static final double UNEXPLAINED_LAG = 0.3;

  private static final double UNEXPLAINED_RISE = 0.6;

  /** The stated order stands if its misfit is under this share of the other's. */
  private static final double CLEARLY_BETTER = 0.7;

  /** Only for the time that heat takes, which need not be exact. */
  private static final double ROOM_C = 20;

  private final Wall wall;

  /** The sensors from front to back, one for each depth. All else here is in this order. */
  private final int[] sensors;

  private final double[][] windowC;
  private final double[] sumsC;
  private final long rowsPerPoint;
  private long rows;
  private int points;
  private boolean decided;
  private @Nullable Slip slip;

  OrderWatch(Wall wall) {
    this.wall = wall;
    sensors =
        IntStream.range(0, wall.sensors().size())
            .filter(s -> IntStream.range(0, s).noneMatch(other -> atOneDepth(wall, s, other)))
            .boxed()
            .sorted(Comparator.comparingDouble(s -> wall.sensors().get(s).depthM()))
            .mapToInt(s -> s)
            .toArray();
    decided = sensors.length < 2 || !MovingBoundary.of(wall).isEmpty();
    windowC = new double[sensors.length][WINDOW_POINTS];
    sumsC = new double[sensors.length];
    double crossingS = crossingS(0, sensors.length - 1);
    rowsPerPoint = Math.max(1, Math.round(crossingS / POINTS_PER_CROSSING / wall.samplePeriodS()));
  }

  void take(double[] readingsC) {
    if (decided) {
      return;
    }
    for (int i = 0; i < sensors.length; i++) {
      sumsC[i] += readingsC[sensors[i]];
    }
    if (++rows == rowsPerPoint) {
      for (int i = 0; i < sensors.length; i++) {
        windowC[i][points] = sumsC[i] / rows;
        sumsC[i] = 0;
      }
      rows = 0;
      if (++points == WINDOW_POINTS) {
        judge();
      }
    }
  }

  Optional<Slip> slip() {
    judge();
    return Optional.ofNullable(slip);
  }

  private void judge() {
    int count = points;
    points = 0;
    if (decided || count < FEWEST_POINTS || !parts(count)) {
      return;
    }
    double[][] seriesC = new double[sensors.length][];
    Arrays.setAll(
        seriesC,
        i ->
            Screening.filledC(
                Screening.trustedC(Arrays.copyOf(windowC[i], count), sensor(i).noiseK())));
    // The leaders first; a pair stays as it is unless the log clearly says otherwise.
    int[] order = IntStream.range(0, sensors.length).toArray();
    int[] pair = {};
    for (int end = 1; end < order.length; end++) {
      for (int i = end; i > 0 && leads(seriesC, order[i], order[i - 1]); i--) {
        pair = pair.length == 0 || i == 1 ? new int[] {order[i], order[i - 1]} : pair;
        int deeper = order[i];
        order[i] = order[i - 1];
        order[i - 1] = deeper;
      }
    }
    if (pair.length == 0) {
      decided = IntStream.range(1, order.length).allMatch(i -> leads(seriesC, i - 1, i));
    } else {
      decided = true;
      slip = isSwap(seriesC, order) ? worded(seriesC, pair[0], pair[1], order) : null;
    }
  }

  /** A quick look, so that a long quiet log costs nothing: whether any two sensors drew apart. */
  private boolean parts(int count) {
    for (int i = 1; i < sensors.length; i++) {
      double[] nearC = windowC[i - 1];
      double[] deepC = windowC[i];
      var apartK =
          IntStream.range(0, count)
              .mapToDouble(p -> nearC[p] - deepC[p])
              .filter(Double::isFinite)
              .summaryStatistics();
      if (apartK.getMax() - apartK.getMin() > leastLeadK(i - 1, i)) {
        return true;
      }
    }
    return false;
  }

  /** Whether one sensor moves more than another, and draws it along by the difference. */
  private boolean leads(double[][] seriesC, int one, int other) {
    double[] oneC = seriesC[one];
    double[] otherC = seriesC[other];
    int aheadPoints = 0;
    double drawn = 0;
    for (int p = 1; p < oneC.length; p++) {
      double movedK = Math.abs(oneC[p] - oneC[0]);
      double leadK = movedK - Math.abs(otherC[p] - otherC[0]);
      aheadPoints += leadK > leastLeadK(one, other) + GAIN_SHARE * movedK ? 1 : 0;
      double apartK = oneC[p] + oneC[p - 1] - otherC[p] - otherC[p - 1];
      drawn += apartK * (otherC[p] - otherC[p - 1]);
    }
    return aheadPoints > 2
        && drawn > 0
        && rmsRiseK(oneC) > rmsRiseK(otherC)
        && sensor(other).lagS() - sensor(one).lagS() < LAG_SHARE * crossingS(one, other);
  }

  private boolean isSwap(double[][] seriesC, int[] order) {
    int last = sensors.length - 1;
    double[] leaderC = seriesC[order[0]];
    double[] trailerC = seriesC[order[last]];
    if (order[0] == last && backCanDrive(leaderC)) {
      return false;
    }
    int[] forwards = IntStream.rangeClosed(0, last).toArray();
    int[] backwards = IntStream.rangeClosed(0, last).map(i -> last - i).toArray();
    double swappedK = misfitK(forwards, order, seriesC);
    double[] lagK = new double[leaderC.length];
    Arrays.setAll(lagK, p -> leaderC[p] - trailerC[p]);
    if (swappedK > UNEXPLAINED_LAG * rmsRiseK(lagK)
        || swappedK > UNEXPLAINED_RISE * rmsRiseK(seriesC[order[1]])) {
      return false;
    }
    boolean backIsFree = wall.back() == null && wall.passiveAmbientC().isEmpty();
    return !backIsFree || misfitK(backwards, backwards, seriesC) > CLEARLY_BETTER * swappedK;
  }

  /** Whether the wall file's own back pulls the rear sensor the way that it went. */
  private boolean backCanDrive(double[] rearC) {
    Back back = wall.back();
    double ambientC =
        back != null && back.convectionWm2K() > 0
            ? back.ambientC()
            : wall.passiveAmbientC().orElse(Double.NaN);
    double movedK = Arrays.stream(rearC).average().orElseThrow() - rearC[0];
    return (ambientC - rearC[0]) / movedK > 1;
  }

  /** With the series {@code columns[i]} taken to be from the depth of {@code places[i]}. */
  private double misfitK(int[] places, int[] columns, double[][] seriesC) {
    return new FollowerModel(
            wall,
            Arrays.stream(places).mapToDouble(i -> sensor(i).depthM()).toArray(),
            Arrays.stream(columns).mapToObj(i -> seriesC[i]).toArray(double[][]::new),
            rowsPerPoint * wall.samplePeriodS())
        .leastMisfitK();
  }

  private Slip worded(double[][] seriesC, int deeper, int nearer, int[] order) {
    Integer[] from = IntStream.range(0, wall.sensors().size()).boxed().toArray(Integer[]::new);
    for (int i = 0; i < order.length; i++) {
      from[sensors[i]] = sensors[order[i]];
    }
    double[] deepC = seriesC[deeper];
    double[] nearC = seriesC[nearer];
    double leadK =
        IntStream.range(0, deepC.length)
            .mapToDouble(p -> Math.abs(deepC[p] - deepC[0]) - Math.abs(nearC[p] - nearC[0]))
            .max()
            .orElseThrow();
    return new Slip(
        Slip.Kind.SENSOR_ORDER,
        ("sensor %s, at %s mm, runs up to %s K ahead of sensor %s, at %s mm, just as if it were the"
                + " nearer to the front. Their columns are probably swapped. Give the order with"
                + " --columns; if the heat did come from behind, make that face the front.")
            .formatted(
                sensors[deeper] + 1,
                plain(1000 * sensor(deeper).depthM()),
                plain(leadK, 2),
                sensors[nearer] + 1,
                plain(1000 * sensor(nearer).depthM())),
        List.of(new Fix.Order("Swap the columns", List.of(from))));
  }

  private double leastLeadK(int one, int other) {
    return Math.max(
        LEAST_LEAD_K, LEAD_SIGMAS * Math.max(sensor(one).noiseK(), sensor(other).noiseK()));
  }

  private double crossingS(int one, int other) {
    return wall.geometry()
        .diffusionTimeS(
            sensor(Math.min(one, other)).depthM(),
            sensor(Math.max(one, other)).depthM(),
            wall.initialC().orElse(ROOM_C));
  }

  private Sensor sensor(int place) {
    return wall.sensors().get(sensors[place]);
  }

  private static boolean atOneDepth(Wall wall, int one, int other) {
    return wall.geometry()
        .isSameDepth(wall.sensors().get(one).depthM(), wall.sensors().get(other).depthM());
  }

  private static double rmsRiseK(double[] seriesC) {
    return Math.sqrt(
        Arrays.stream(seriesC).map(c -> (c - seriesC[0]) * (c - seriesC[0])).sum()
            / seriesC.length);
  }
}
