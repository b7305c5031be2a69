package org.heatflux.calibration.fit;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.Playback;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;

/**
 * The RMS difference between the reference and the default filter's flux, tuned on the log, with
 * the stated wall and with the corrected one. NaN where a wall gives no filter or no estimate.
 */
public record FluxError(double beforeWm2, double afterWm2, double peakWm2) {

  /** Both errors are over the same rows, and leave out warming up unless that is all there is. */
  public static FluxError of(
      Wall stated, Wall fitted, SensorLog log, Reference reference, Progress progress) {
    Overlap overlap = Overlap.of(stated, log, reference);
    boolean[] warming = new boolean[overlap.rows];
    int quantity = reference.isIncident() ? Quantities.Q_INCIDENT : Quantities.Q_FRONT;
    ForkJoinTask<double[]> beside =
        ForkJoinPool.commonPool()
            .submit(
                () ->
                    errorsWm2(
                        stated, log, overlap, quantity, new boolean[overlap.rows], Progress.NONE));
    double[] after = errorsWm2(fitted, log, overlap, quantity, warming, progress);
    double[] before = beside.join();
    int[] known = IntStream.range(0, overlap.rows).filter(r -> Double.isFinite(after[r])).toArray();
    int[] warm = Arrays.stream(known).filter(row -> !warming[row]).toArray();
    int[] rows = warm.length > 0 ? warm : known;
    return new FluxError(rms(before, rows), rms(after, rows), overlap.peakWm2());
  }

  private static double[] errorsWm2(
      Wall wall,
      SensorLog log,
      Overlap overlap,
      int quantity,
      boolean[] warming,
      Progress progress) {
    double[] errorsWm2 = new double[overlap.rows];
    Arrays.fill(errorsWm2, Double.NaN);
    FilterTable table;
    try {
      table = Calibrator.of(wall).tunedOn(log).calibrate(progress).table();
    } catch (BadInputException noFilterSuitsIt) {
      return errorsWm2;
    }

    Playback.run(
        table,
        PreparedLog.of(wall, log),
        (timeS, estimate) -> {
          int row = (int) Math.round((timeS - log.timeS(overlap.firstRow)) / log.periodS());
          if (row >= 0 && row < overlap.rows) {
            errorsWm2[row] = estimate.get(quantity) - overlap.sampledWm2[row];
            warming[row] = estimate.status() == Status.WARMING_UP;
          }
        },
        Progress.NONE);
    return errorsWm2;
  }

  private static double rms(double[] errors, int[] rows) {
    return Math.sqrt(
        Arrays.stream(rows)
            .mapToDouble(row -> errors[row] * errors[row])
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }
}
