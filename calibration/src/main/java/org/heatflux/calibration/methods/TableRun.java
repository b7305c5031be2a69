package org.heatflux.calibration.methods;

import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.Playback;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.table.FilterTable;

/** Runs the board's own estimator over recorded readings, in constant memory. */
public final class TableRun {
  public static final String STAGE = Playback.STAGE;
  public static final int ROWS_PER_REPORT = Playback.ROWS_PER_REPORT;

  private final FilterTable table;
  private final Playback playback;

  public TableRun(FilterTable table, EstimateSink sink) {
    this.table = table;
    playback = new Playback(table, sink);
  }

  /** Runs a table over a log in memory, which must have the table's sensors and period. */
  public static void run(
      FilterTable table, SensorLog log, String logName, EstimateSink sink, Progress progress) {
    Playback.run(table, log, sink, progress);
    requireLongerThan(table.delayS(), (log.rows() - 1) * log.periodS(), logName);
  }

  /** The gas and the fluid as measured in the next rows; NaN for one that is not. */
  public void setSurroundingsC(double gasC, double fluidC) {
    playback.setSurroundingsC(gasC, fluidC);
  }

  /** Takes the next row, which must be one sample period after the last. */
  public void take(double timeS, double[] readingsC) {
    playback.take(timeS, readingsC);
  }

  /** Complains if the log was too short to give any estimate. */
  public void finish(String logName) {
    requireLongerThan(table.delayS(), playback.spanS(), logName);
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
