package org.heatflux.calibration.series.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;

/**
 * A log as the filter's tuning, every method and the fit see it: offsets taken off, distrusted
 * readings turned into gaps, and its real noise put into the wall. {@link Channel} does that for
 * each sensor. Each series comes both with its gaps and with straight lines across them.
 */
public final class PreparedLog {
  /** With fewer rows, neither the start nor the noise can be judged. */
  public static final int MIN_ROWS = 15;

  /** From a stated start, a textbook's handful of rows tells something. */
  private static final int MIN_ROWS_FROM_REST = 4;

  /** Over more rows than this, a flux that is carried on blindly can run away. */
  private static final int LONGEST_GAP_ROWS = 100;

  /** After this long, a slow logger's next reading is of another run. */
  private static final double LONGEST_GAP_S = 3600;

  /** No noise parts two readings by so much. */
  private static final double STIR_SIGMAS = 10;

  /** Periods that were printed and read back agree to this share. */
  private static final double SAME_PERIOD = 1e-6;

  /** Enough for a time since 1970, to the millisecond. */
  private static final int TIME_DIGITS = 13;

  /** The whole log; this one may be an excerpt of it. */
  private final SensorLog log;

  private final List<Channel> channels;
  private final Wall wall;
  private final int firstRow;

  /** How many rows of the whole log there are to each of these. */
  private final int stride;

  private final double[][] measuredC;
  private final double[][] filledC;

  private PreparedLog(
      SensorLog log,
      List<Channel> channels,
      Wall wall,
      int firstRow,
      int stride,
      double[][] measuredC,
      double[][] filledC) {
    this.log = log;
    this.channels = channels;
    this.wall = wall;
    this.firstRow = firstRow;
    this.stride = stride;
    this.measuredC = measuredC;
    this.filledC = filledC;
  }

  /** The wall's clock is the log's; that of {@link #wall()} reads 0 at the first row. */
  public static PreparedLog of(Wall onLogsClock, SensorLog log) {
    requireMatch(log, onLogsClock.samplePeriodS(), onLogsClock.sensors().size());
    Wall stated = onLogsClock.since(log.timeS(0));
    List<Channel> channels =
        IntStream.range(0, log.sensors()).mapToObj(s -> new Channel(stated, log, s)).toList();
    List<Sensor> corrected =
        channels.stream().map(channel -> channel.sensor.withOffsetK(0)).toList();
    double[][] measuredC = channels.stream().map(c -> c.measuredC).toArray(double[][]::new);
    double[][] filledC = Arrays.stream(measuredC).map(Screening::filledC).toArray(double[][]::new);
    return new PreparedLog(log, channels, stated.withSensors(corrected), 0, 1, measuredC, filledC);
  }

  /** Refuses a log that has not a wall's sample period, or not its number of sensors. */
  public static void requireMatch(SensorLog log, double periodS, int sensors) {
    if (Math.abs(log.periodS() - periodS) > SAME_PERIOD * periodS) {
      throw new BadInputException(
          "the log has a row every %s s, but the wall's sample period is %s s. Resample the log, or change the period."
              .formatted(plain(log.periodS()), plain(periodS)));
    }
    if (log.sensors() != sensors) {
      throw new BadInputException(
          "the log has %s series of readings, but the wall has %s sensors. Give one for each."
              .formatted(log.sensors(), sensors));
    }
  }

  /** The wall that gives these readings: its sensors have the log's noise, and no offset. */
  public Wall wall() {
    return wall;
  }

  /** The sensors that gave the raw readings: with the log's noise, and with their offsets. */
  public List<Sensor> rawSensors() {
    return channels.stream().map(channel -> channel.sensor).toList();
  }

  /** What was left out of the whole log, and which sensors are rougher than a wall states. */
  public List<String> notes(Wall stated) {
    List<String> notes = new ArrayList<>();
    for (int s = 0; s < sensors(); s++) {
      notes.addAll(channels.get(s).notes);
      double statedK = stated.sensors().get(s).noiseK();
      if (noiseK(s) != statedK) {
        notes.add(
            "Sensor %s is rougher in the log than noise_k = %s, so its noise is taken as %s K."
                .formatted(s + 1, plain(statedK), plain(noiseK(s), 2)));
      }
    }
    return notes;
  }

  public int rows() {
    return filledC[0].length;
  }

  /** How many rows a method needs of this record. */
  public int fewestRows() {
    return StatedStart.of(this) == StatedStart.NONE ? MIN_ROWS : MIN_ROWS_FROM_REST;
  }

  public int sensors() {
    return filledC.length;
  }

  /** Where this excerpt starts in the whole log. */
  public int firstRow() {
    return firstRow;
  }

  /** On the log's own clock. */
  public double timeS(int row) {
    return log.timeS(logRow(row));
  }

  public String timeText(int row) {
    return timeText(log, logRow(row));
  }

  static String timeText(SensorLog log, int row) {
    return plain(log.timeS(row), TIME_DIGITS);
  }

  public double noiseK(int sensor) {
    return wall.sensors().get(sensor).noiseK();
  }

  /** The largest share of any sensor's readings that only repeat the one before. */
  public double repeatShare() {
    return channels.stream().mapToDouble(channel -> channel.repeatShare).max().orElseThrow();
  }

  /** {@link Status#OK}, or why a reading is missing or distrusted. */
  public Status fault(int sensor, int row) {
    return channels.get(sensor).faults[logRow(row)];
  }

  SensorLog raw() {
    return log;
  }

  /** As it was logged, whether trusted or not. */
  public double rawC(int sensor, int row) {
    return log.temperatureC(sensor, logRow(row));
  }

  /** As measured, or NaN. */
  public double gasC(int row) {
    return log.gasC(logRow(row));
  }

  /** As measured, or NaN. */
  public double fluidC(int row) {
    return log.fluidC(logRow(row));
  }

  /** With NaN in each gap. Not to be changed. */
  public double[] measuredC(int sensor) {
    return measuredC[sensor];
  }

  /** Not to be changed. */
  public double[] filledC(int sensor) {
    return filledC[sensor];
  }

  /** Writes one row, with NaN for each gap, and returns it. */
  public double[] row(int row, double[] readingsC) {
    for (int s = 0; s < readingsC.length; s++) {
      readingsC[s] = measuredC[s][row];
    }
    return readingsC;
  }

  /** How many sensors have a trusted reading in a row. */
  public int present(int row) {
    int present = 0;
    for (double[] seriesC : measuredC) {
      present += Double.isNaN(seriesC[row]) ? 0 : 1;
    }
    return present;
  }

  /** The first sensor without a trusted reading, in a row that lacks one. */
  public int firstMissing(int row) {
    return IntStream.range(0, sensors())
        .filter(s -> Double.isNaN(measuredC[s][row]))
        .min()
        .orElseThrow();
  }

  /** The row after a sensor's last reading. */
  public int end(int sensor) {
    int end = rows();
    while (end > 0 && Double.isNaN(measuredC[sensor][end - 1])) {
      end--;
    }
    return end;
  }

  /**
   * The records between the pauses, which are long stretches with fewer readings than unknown
   * fluxes. A wall with a moving boundary has one record, since a later one could not know where
   * the boundary stands.
   */
  public List<PreparedLog> records() {
    int faces = wall.back() == null ? 2 : 1;
    boolean[] paused = new boolean[rows()];
    for (Stretch gap : Stretch.where(rows(), row -> present(row) < faces)) {
      boolean isLong =
          gap.rows() > LONGEST_GAP_ROWS
              || (gap.isTooLongToBridge() && gap.rows() * wall.samplePeriodS() > LONGEST_GAP_S);
      Arrays.fill(paused, gap.first(), gap.end(), isLong && MovingBoundary.of(wall).isEmpty());
    }
    return Stretch.where(rows(), row -> !paused[row]).stream()
        .map(record -> record.rows() == rows() ? this : excerpt(record.first(), record.rows()))
        .toList();
  }

  /** All of this log, if it is one pause. */
  public PreparedLog longestRecord() {
    return records().stream().max(Comparator.comparingInt(PreparedLog::rows)).orElse(this);
  }

  /** The largest change of a sensor within this many rows. */
  public double largestChangeK(int sensor, int ticks) {
    double[] seriesC = filledC[sensor];
    return IntStream.range(ticks, rows())
        .mapToDouble(row -> Math.abs(seriesC[row] - seriesC[row - ticks]))
        .max()
        .orElse(0);
  }

  /** The first row of the stretch of this length in which a sensor bends most. */
  public int liveliestStart(int sensor, int length) {
    double[] seriesC = filledC[sensor];
    // Bends are taken over a hundredth of the stretch, so that they stand out of the noise.
    int reach = Math.max(1, length / 100);
    double[] sums = new double[rows() + 1];
    for (int row = 0; row < rows(); row++) {
      boolean inside = row >= reach && row + reach < rows();
      double bendK = inside ? seriesC[row - reach] - 2 * seriesC[row] + seriesC[row + reach] : 0;
      sums[row + 1] = sums[row] + bendK * bendK;
    }
    // Only the middle is scored, so that what happens there has a before and an after.
    int margin = length / 8;
    int best = 0;
    for (int first = 1; first + length <= rows(); first++) {
      double gain = sums[first + length - margin] - sums[first + margin];
      best = gain > sums[best + length - margin] - sums[best + margin] ? first : best;
    }
    return best;
  }

  /** The first row in which a sensor has clearly left its first reading, or 0. */
  public int firstStir(int sensor) {
    double[] seriesC = filledC[sensor];
    return IntStream.range(0, rows())
        .filter(row -> Math.abs(seriesC[row] - seriesC[0]) > STIR_SIGMAS * noiseK(sensor))
        .findFirst()
        .orElse(0);
  }

  public PreparedLog excerpt(int first, int length) {
    return new PreparedLog(
        log,
        channels,
        wall.since(first * wall.samplePeriodS()),
        logRow(first),
        stride,
        cut(measuredC, first, length),
        cut(filledC, first, length));
  }

  /** The same readings, taken as those of a wall with other properties. */
  public PreparedLog onWall(Wall other) {
    return new PreparedLog(log, channels, other, firstRow, stride, measuredC, filledC);
  }

  /** With one sensor's readings changed. */
  public PreparedLog corrected(int sensor, DoubleUnaryOperator correction) {
    double[][] newMeasuredC = measuredC.clone();
    double[][] newFilledC = filledC.clone();
    newMeasuredC[sensor] = Arrays.stream(measuredC[sensor]).map(correction).toArray();
    newFilledC[sensor] = Arrays.stream(filledC[sensor]).map(correction).toArray();
    return new PreparedLog(log, channels, wall, firstRow, stride, newMeasuredC, newFilledC);
  }

  /** As a slower logger with less noise would have it; see {@link Thinning}. */
  public PreparedLog thinned(Thinning thinning) {
    int step = thinning.stride();
    Wall slower =
        wall.withSamplePeriodS(step * wall.samplePeriodS())
            .withSensors(
                wall.sensors().stream()
                    .map(s -> s.withNoiseK(s.noiseK() / Math.sqrt(step)))
                    .toList());
    return new PreparedLog(
        log,
        channels,
        slower,
        firstRow,
        stride * step,
        thinning.thin(measuredC),
        thinning.thin(filledC));
  }

  private int logRow(int row) {
    return firstRow + row * stride;
  }

  private static double[][] cut(double[][] series, int first, int length) {
    return Arrays.stream(series)
        .map(values -> Arrays.copyOfRange(values, first, first + length))
        .toArray(double[][]::new);
  }
}
