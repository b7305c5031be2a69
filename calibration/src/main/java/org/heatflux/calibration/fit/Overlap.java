package org.heatflux.calibration.fit;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.Noise;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.History;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;

/** The rows of a log that the reference covers, on a clock that starts with the first of them. */
final class Overlap {
  /** Fewer rows cannot tell the parameters from the unknown start. */
  private static final int MIN_ROWS = 10;

  /** Two files that print one instant may differ by this part of a period. */
  private static final double SAME_INSTANT = 1e-3;

  /** A flux is less smooth than a temperature, so its noise needs differences of a higher order. */
  private static final int NOISE_ORDER = 4;

  final int firstRow;
  final int rows;
  final boolean incident;
  final History referenceWm2;

  /** By row; NaN in a gap. */
  final double[] sampledWm2;

  /** By sensor and row; NaN if missing or distrusted. The offsets are left in, to be fitted. */
  final double[][] readingsC;

  Overlap(PreparedLog log, Reference reference) {
    double[] knownS = reference.knownTimesS();
    if (knownS.length == 0) {
      throw new BadInputException(
          reference.fileName() + ": it holds no flux. Is it the right file?");
    }
    double slackS = SAME_INSTANT * log.wall().samplePeriodS();
    double fromS = knownS[0];
    double toS = knownS[knownS.length - 1];
    int[] usable =
        IntStream.range(0, log.rows())
            .filter(row -> log.timeS(row) >= fromS - slackS && log.timeS(row) <= toS + slackS)
            .filter(row -> log.present(row) == log.sensors())
            .toArray();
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
    firstRow = usable[0];
    rows = usable[usable.length - 1] - firstRow + 1;
    incident = reference.isIncident();
    referenceWm2 = reference.bridgedFrom(log.timeS(firstRow));
    History gapped = reference.withGaps();
    sampledWm2 = new double[rows];
    Arrays.setAll(sampledWm2, row -> gapped.at(log.timeS(firstRow + row)));
    readingsC = new double[log.sensors()][];
    Arrays.setAll(
        readingsC,
        s ->
            IntStream.range(firstRow, firstRow + rows)
                .mapToDouble(row -> log.fault(s, row) == Status.OK ? log.rawC(s, row) : Double.NaN)
                .toArray());
  }

  double peakWm2() {
    return Arrays.stream(sampledWm2).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  /** The reference's noise. */
  double noiseWm2() {
    return Noise.scatter(sampledWm2, NOISE_ORDER);
  }

  double meanC(int sensor) {
    return Arrays.stream(readingsC[sensor]).filter(Double::isFinite).average().orElseThrow();
  }
}
