package org.heatflux.calibration.fit;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.Noise;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a log that a fit uses, on a clock that starts with the first of them; or the means of
 * those rows in blocks. With a reference, they are the rows that it covers.
 */
final class Overlap {
  /** Fewer rows cannot tell the parameters from the unknown start. */
  private static final int MIN_ROWS = 10;

  /** A longer run is averaged down towards so many blocks, since a fit's cost goes with them. */
  private static final int WANTED_BLOCKS = 400;

  /** A run that is too lively for that tells enough in its liveliest so many blocks. */
  private static final int MOST_BLOCKS = 1000;

  /** Lines between the blocks' means may miss the readings by this share of their spread. */
  private static final double FAITHFUL = 0.02;

  /** Noise alone spans about 8 standard deviations in the longest log. */
  private static final double STEADY_SIGMAS = 15;

  /** Two files that print one instant may differ by this part of a period. */
  private static final double SAME_INSTANT = 1e-3;

  /** A flux is less smooth than a temperature, so its noise needs differences of a higher order. */
  private static final int NOISE_ORDER = 4;

  final int firstRow;
  final int rows;
  final double periodS;

  /** How many of the log's rows go into a block. */
  final int stride;

  /** It is 0 if there is no reference. */
  final History referenceWm2;

  /** By row; NaN in a gap. */
  final double[] sampledWm2;

  /** By row; NaN unless it was measured. */
  final double[] gasC;

  /** By sensor and row; NaN if missing or distrusted. The offsets are left in, to be fitted. */
  final double[][] readingsC;

  /** By sensor, of one row. */
  final double[] noisesK;

  final double referenceNoiseWm2;

  private Overlap(
      PreparedLog log,
      SensorLog raw,
      @Nullable Reference reference,
      int firstRow,
      int rows,
      int stride) {
    this.firstRow = firstRow;
    this.rows = rows;
    this.stride = stride;
    periodS = raw.periodS();
    referenceWm2 =
        reference == null ? History.constant(0) : reference.bridgedFrom(log.timeS(firstRow));
    History gapped = reference == null ? referenceWm2 : reference.withGaps();
    sampledWm2 = byRow(row -> gapped.at(log.timeS(firstRow + row)));
    gasC = byRow(row -> raw.gasC(firstRow + row));
    readingsC = new double[log.sensors()][];
    Arrays.setAll(readingsC, s -> trustedC(log, s, firstRow, rows));
    noisesK = IntStream.range(0, log.sensors()).mapToDouble(log::noiseK).toArray();
    referenceNoiseWm2 = Noise.scatter(sampledWm2, NOISE_ORDER);
  }

  private Overlap(Overlap whole) {
    firstRow = whole.firstRow;
    stride = whole.stride;
    rows = whole.rows / stride;
    periodS = whole.periodS * stride;
    double[] bridgedWm2 = whole.byRow(row -> whole.referenceWm2.at(row * whole.periodS));
    referenceWm2 = bridged(means(bridgedWm2, stride));
    sampledWm2 = means(whole.sampledWm2, stride);
    gasC = means(whole.gasC, stride);
    readingsC =
        Arrays.stream(whole.readingsC)
            .map(seriesC -> means(seriesC, stride))
            .toArray(double[][]::new);
    noisesK = Arrays.stream(whole.noisesK).map(noiseK -> noiseK / Math.sqrt(stride)).toArray();
    referenceNoiseWm2 = whole.referenceNoiseWm2 / Math.sqrt(stride);
  }

  static Overlap of(Wall wall, SensorLog raw, @Nullable Reference reference) {
    PreparedLog log = PreparedLog.of(wall, raw);
    int[] usable = reference == null ? usableAlone(log) : covered(log, reference);
    int first = usable[0];
    int rows = usable[usable.length - 1] - first + 1;
    int front =
        IntStream.range(0, log.sensors())
            .boxed()
            .min(Comparator.comparingDouble(s -> wall.sensors().get(s).depthM()))
            .orElseThrow();
    double[] frontC = Arrays.copyOfRange(log.filledC(front), first, first + rows);
    // Blocks need half their rows, which a sensor that is read only now and then does not give.
    int stride = 2 * usable.length < rows ? 1 : (rows + WANTED_BLOCKS - 1) / WANTED_BLOCKS;
    while (stride > 1 && !isFaithful(frontC, stride, log.noiseK(front))) {
      stride = stride * 2 / 3;
    }
    int most = MOST_BLOCKS * stride;
    if (rows > most) {
      int from = first + log.excerpt(first, rows).liveliestStart(front, most);
      int[] part = Arrays.stream(usable).filter(row -> row >= from && row < from + most).toArray();
      usable = part.length < MIN_ROWS * stride ? usable : part;
    }
    return new Overlap(
        log, raw, reference, usable[0], usable[usable.length - 1] - usable[0] + 1, stride);
  }

  Overlap inBlocks() {
    return stride == 1 ? this : new Overlap(this);
  }

  /** The mean of each whole block; NaN if most of it is. */
  static double[] means(double[] values, int stride) {
    double[] means = new double[values.length / stride];
    for (int block = 0; block < means.length; block++) {
      double sum = 0;
      int count = 0;
      for (int i = block * stride; i < (block + 1) * stride; i++) {
        sum += Double.isNaN(values[i]) ? 0 : values[i];
        count += Double.isNaN(values[i]) ? 0 : 1;
      }
      means[block] = 2 * count < stride ? Double.NaN : sum / count;
    }
    return means;
  }

  /** Straight lines between the rows that have a value. */
  History bridged(double[] values) {
    int[] known = IntStream.range(0, rows).filter(row -> Double.isFinite(values[row])).toArray();
    return History.linear(
        Arrays.stream(known).mapToDouble(row -> row * periodS).toArray(),
        Arrays.stream(known).mapToDouble(row -> values[row]).toArray());
  }

  double peakWm2() {
    return Arrays.stream(sampledWm2).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  DoubleSummaryStatistics summaryC(int sensor) {
    return Arrays.stream(readingsC[sensor]).filter(Double::isFinite).summaryStatistics();
  }

  double meanC(int sensor) {
    return summaryC(sensor).getAverage();
  }

  /** The largest difference between two readings of one sensor. */
  double swingK() {
    return IntStream.range(0, noisesK.length).mapToDouble(this::swingK).max().orElseThrow();
  }

  /**
   * Whether no reading moves beyond its noise within so many rows. A slower drift tells nothing.
   */
  boolean isSteadyOver(double crossingRows) {
    int stride = (int) Math.max(1, Math.min(rows, crossingRows));
    for (int s = 0; s < noisesK.length; s++) {
      for (int from = 0; from < rows; from += stride) {
        DoubleSummaryStatistics partC =
            Arrays.stream(readingsC[s], from, Math.min(rows, from + 2 * stride))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (partC.getMax() - partC.getMin() >= STEADY_SIGMAS * noisesK[s]) {
          return false;
        }
      }
    }
    return true;
  }

  private double swingK(int sensor) {
    return summaryC(sensor).getMax() - summaryC(sensor).getMin();
  }

  private double[] byRow(IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private static double[] trustedC(PreparedLog log, int sensor, int firstRow, int rows) {
    return IntStream.range(firstRow, firstRow + rows)
        .mapToDouble(
            row -> log.fault(sensor, row) == Status.OK ? log.rawC(sensor, row) : Double.NaN)
        .toArray();
  }

  private static boolean isFaithful(double[] seriesC, int stride, double noiseK) {
    double[] meansC = means(seriesC, stride);
    History line =
        History.linear(
            IntStream.range(0, meansC.length)
                .mapToDouble(b -> b * stride + (stride - 1) / 2.0)
                .toArray(),
            meansC);
    double meanC = Arrays.stream(seriesC).average().orElseThrow();
    double missedK2 = 0;
    double spreadK2 = 0;
    for (int row = stride; row < seriesC.length - 2 * stride; row++) {
      missedK2 += Math.pow(seriesC[row] - line.at(row), 2) - 2 * noiseK * noiseK;
      spreadK2 += Math.pow(seriesC[row] - meanC, 2);
    }
    return missedK2 <= FAITHFUL * FAITHFUL * spreadK2;
  }

  private static int[] usableAlone(PreparedLog log) {
    PreparedLog record = log.longestRecord();
    int[] usable =
        whole(log, IntStream.range(record.firstRow(), record.firstRow() + record.rows()));
    if (usable.length < MIN_ROWS) {
      throw new BadInputException(
          "the log has %s rows in which every sensor reads, and a fit needs at least %s. Mend the sensor, or log for longer."
              .formatted(usable.length, MIN_ROWS));
    }
    return usable;
  }

  private static int[] covered(PreparedLog log, Reference reference) {
    double[] knownS = reference.knownTimesS();
    if (knownS.length == 0) {
      throw new BadInputException(
          reference.fileName() + ": it holds no flux. Is it the right file?");
    }
    double slackS = SAME_INSTANT * log.wall().samplePeriodS();
    double fromS = knownS[0];
    double toS = knownS[knownS.length - 1];
    int[] usable =
        whole(
            log,
            IntStream.range(0, log.rows())
                .filter(row -> log.timeS(row) >= fromS - slackS && log.timeS(row) <= toS + slackS));
    if (usable.length < MIN_ROWS) {
      throw new BadInputException(
          ("%s: it runs from %s to %s s, and the log from %s to %s s. They share %s rows in which"
                  + " every sensor reads, and a fit needs at least %s. Put both on one clock.")
              .formatted(
                  reference.fileName(),
                  plain(fromS, 12),
                  plain(toS, 12),
                  plain(log.timeS(0), 12),
                  plain(log.timeS(log.rows() - 1), 12),
                  usable.length,
                  MIN_ROWS));
    }
    return usable;
  }

  private static int[] whole(PreparedLog log, IntStream rows) {
    return rows.filter(row -> log.present(row) == log.sensors()).toArray();
  }
}
