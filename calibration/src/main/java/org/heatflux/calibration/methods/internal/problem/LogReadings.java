package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.LogNoise;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.design.TuningLog;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;

/**
 * A log as the methods see it: offsets taken off, spikes turned into gaps, and its real noise put
 * into the wall. Each series comes both with its gaps and with straight lines across them.
 */
public final class LogReadings {
  public static final int MIN_ROWS = 15;

  /** A sensor's noise is judged on these, before it can have burnt out. */
  private static final int FIRST_ROWS = 100;

  private static final double ABSOLUTE_ZERO_C = -273.15;
  private static final double HOTTEST_C = 10_000;

  /** A log's noise is measured to about a tenth, so a smaller excess is no evidence. */
  private static final double NOISE_DEAD_BAND = 1.15;

  private final Wall wall;
  private final double[][] measuredC;
  private final double[][] filledC;
  private final List<String> notes;

  private LogReadings(Wall wall, double[][] measuredC, double[][] filledC, List<String> notes) {
    this.wall = wall;
    this.measuredC = measuredC;
    this.filledC = filledC;
    this.notes = notes;
  }

  /** The wall's clock is set to read 0 at the first row. */
  public static LogReadings of(Wall onLogsClock, SensorLog log, String logName) {
    Wall stated = onLogsClock.since(log.timeS(0));
    if (stated.back() == null && SteadyWall.frontAnchor(stated) == SteadyWall.backAnchor(stated)) {
      throw new BadInputException("an unknown back needs sensors at two depths. Add [back].");
    }
    double[][] measuredC = new double[log.sensors()][];
    double[][] filledC = new double[log.sensors()][];
    List<Sensor> sensors = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int s = 0; s < log.sensors(); s++) {
      Sensor sensor = stated.sensors().get(s);
      double[] seriesC =
          Arrays.stream(log.seriesC(s))
              .map(c -> c > ABSOLUTE_ZERO_C && c <= HOTTEST_C ? c - sensor.offsetK() : Double.NaN)
              .toArray();
      boolean ablates = stated.ablation().isPresent();
      if (ablates) {
        double roughK =
            LogNoise.of(
                    Arrays.copyOf(seriesC, Math.min(seriesC.length, FIRST_ROWS)), sensor.noiseK())
                .whiteK();
        Burnout end = Burnout.of(stated, s, seriesC, roughK).orElse(null);
        if (end != null) {
          Arrays.fill(seriesC, end.row(), seriesC.length, Double.NaN);
          notes.add(end.note(s, log));
        }
      }
      // Where the next sensor takes over, one that is soon lost does no harm.
      int fewest = ablates && log.rows() >= MIN_ROWS ? 1 : MIN_ROWS;
      if (Arrays.stream(seriesC).filter(Double::isFinite).count() < fewest) {
        throw BadInputException.at(
            logName,
            0,
            "sensor %s has fewer than %s readings. Record for longer, or take that sensor out of the wall file."
                .formatted(s + 1, MIN_ROWS));
      }
      double noiseK = LogNoise.of(seriesC, sensor.noiseK()).totalK();
      if (noiseK > NOISE_DEAD_BAND * sensor.noiseK()) {
        notes.add(
            "Sensor %s is rougher in the log than noise_k = %s, so its noise is taken as %s K."
                .formatted(s + 1, plain(sensor.noiseK()), plain(noiseK, 2)));
      } else {
        noiseK = sensor.noiseK();
      }
      sensors.add(new Sensor(sensor.depthM(), noiseK, sensor.lagS(), 0, sensor.column()));
      dropSpikes(seriesC, noiseK);
      measuredC[s] = seriesC;
      filledC[s] = filled(seriesC);
    }
    return new LogReadings(stated.withSensors(sensors), measuredC, filledC, notes);
  }

  public Wall wall() {
    return wall;
  }

  public List<String> notes() {
    return notes;
  }

  public int rows() {
    return filledC[0].length;
  }

  public int sensors() {
    return filledC.length;
  }

  public double noiseK(int sensor) {
    return wall.sensors().get(sensor).noiseK();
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

  /** The largest change of a sensor within this many rows. */
  double largestChangeK(int sensor, int ticks) {
    double[] seriesC = filledC[sensor];
    return IntStream.range(ticks, rows())
        .mapToDouble(row -> Math.abs(seriesC[row] - seriesC[row - ticks]))
        .max()
        .orElse(0);
  }

  /** The first row of the stretch in which the front sensor bends most. */
  public int liveliestStart(int length) {
    double[] seriesC = filledC[SteadyWall.frontAnchor(wall)];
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

  /** The first row in which the front sensor has clearly left its first reading. */
  public int firstStir() {
    int sensor = SteadyWall.frontAnchor(wall);
    return IntStream.range(0, rows())
        .filter(row -> Math.abs(filledC[sensor][row] - filledC[sensor][0]) > 10 * noiseK(sensor))
        .findFirst()
        .orElse(0);
  }

  /** The row after a sensor's last reading. */
  public int end(int sensor) {
    int end = rows();
    while (end > 0 && Double.isNaN(measuredC[sensor][end - 1])) {
      end--;
    }
    return end;
  }

  public LogReadings excerpt(int first, int length) {
    return new LogReadings(
        wall.since(first * wall.samplePeriodS()),
        cut(measuredC, first, length),
        cut(filledC, first, length),
        notes);
  }

  /** The same readings, taken as those of a wall with other properties. */
  public LogReadings onWall(Wall other) {
    return new LogReadings(other, measuredC, filledC, notes);
  }

  private static double[][] cut(double[][] series, int first, int length) {
    return Arrays.stream(series)
        .map(values -> Arrays.copyOfRange(values, first, first + length))
        .toArray(double[][]::new);
  }

  private static double[] filled(double[] seriesC) {
    double[] filledC = seriesC.clone();
    TuningLog.fillGaps(filledC);
    return filledC;
  }

  private static void dropSpikes(double[] seriesC, double noiseK) {
    double[] mendedC = filled(seriesC);
    TuningLog.removeSpikes(mendedC, noiseK);
    Arrays.setAll(seriesC, row -> mendedC[row] == seriesC[row] ? seriesC[row] : Double.NaN);
  }
}
