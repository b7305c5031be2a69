package org.heatflux.calibration.pipe;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.Screening;

/**
 * A pipe's log without the readings that the board's screen would drop, and how many those were.
 */
record Spikes(PipeLog without, int count) {
  /**
   * Screens what is left after a sound pipe's answer, so that the heater's switching is no jump.
   */
  static Spikes of(Pipe pipe, Response sound, PipeLog log) {
    List<Integer> rows = MeanReadings.rowsUsed(pipe, log);
    double[] positionsM = pipe.positionsM();
    double[] soundC =
        sound.temperaturesC(
            rows.stream().mapToDouble(row -> MeanReadings.sinceStartS(pipe, log, row)).toArray());
    List<double[]> rowsC = log.rowsC().stream().map(double[]::clone).toList();
    int count = 0;
    for (int s = 0; s < pipe.sensorsM().size(); s++) {
      int place = Arrays.binarySearch(positionsM, pipe.sensorsM().get(s));
      double[] leftK = new double[rows.size()];
      for (int i = 0; i < leftK.length; i++) {
        leftK[i] = rowsC.get(rows.get(i))[s] - soundC[i * positionsM.length + place];
      }
      double[] trustedK = Screening.trustedC(leftK, pipe.noiseK());
      // A screen is lenient while it learns a series, and a test's first rows matter most.
      double[] backwardsK = reversed(Screening.trustedC(reversed(leftK), pipe.noiseK()));
      for (int i = 0; i < leftK.length; i++) {
        if (Double.isNaN(trustedK[i] + backwardsK[i]) && !Double.isNaN(leftK[i])) {
          rowsC.get(rows.get(i))[s] = Double.NaN;
          count++;
        }
      }
    }
    return new Spikes(new PipeLog(log.file(), log.columns(), log.timesS(), rowsC), count);
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }
}
