package org.heatflux.calibration.methods;

import org.heatflux.calibration.methods.internal.problem.RowProgress;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.table.FilterTable;

/** Runs the board's own estimator over recorded readings, in constant memory. */
public final class TableRun {
  public static final String STAGE = RowProgress.STAGE;
  public static final int ROWS_PER_REPORT = 4096;

  private final FilterTable table;
  private final Estimator estimator;
  private final EstimateSink sink;
  private double startS;
  private long rows;

  public TableRun(FilterTable table, EstimateSink sink) {
    this.table = table;
    this.sink = sink;
    estimator = new Estimator(table);
  }

  /** Runs a table over a log in memory that has the table's period. */
  public static void run(
      FilterTable table, SensorLog log, String logName, EstimateSink sink, Progress progress) {
    TableRun run = new TableRun(table, sink);
    double[] readingsC = new double[log.sensors()];
    for (int row = 0; row < log.rows(); row++) {
      if (row % ROWS_PER_REPORT == 0) {
        progress.report(STAGE, (double) row / log.rows());
      }
      for (int sensor = 0; sensor < readingsC.length; sensor++) {
        readingsC[sensor] = log.temperatureC(sensor, row);
      }
      run.take(log.timeS(row), readingsC);
    }
    run.finish(logName);
  }

  /** Takes the next row, which must be one sample period after the last. */
  public void take(double timeS, double[] readingsC) {
    startS = rows == 0 ? timeS : startS;
    if (estimator.tick(readingsC)) {
      sink.accept(
          startS + (rows - table.delayTicks()) * table.samplePeriodS(), estimator.estimate());
    }
    rows++;
  }

  /** Complains if the log was too short to give any estimate. */
  public void finish(String logName) {
    requireLongerThan(table.delayS(), (rows - 1) * table.samplePeriodS(), logName);
  }

  static void requireLongerThan(double delayS, double spanS, String logName) {
    if (spanS < delayS * (1 - 1e-9)) {
      throw BadInputException.at(
          logName,
          0,
          "the log covers %s s, but each estimate needs the readings of the next %s s. Record for longer, or shorten delay_s in the wall file."
              .formatted(Numbers.plain(spanS), Numbers.plain(delayS)));
    }
  }
}
