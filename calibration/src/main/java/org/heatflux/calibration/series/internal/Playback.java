package org.heatflux.calibration.series.internal;

import java.util.Arrays;
import java.util.function.BiPredicate;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Back;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;

/** Runs a table over recorded readings with the board's own estimator, and dates its estimates. */
public final class Playback {
  public static final String STAGE = "estimating";

  /** About a hundredth of a second of work. */
  public static final int ROWS_PER_REPORT = 4096;

  /** A back's surroundings are known no better than this. */
  private static final double RESTING_K = 2;

  /** Longer than any filter remembers. */
  private static final int MOST_RESTING_TICKS = 1 << 20;

  private final FilterTable table;
  private final Estimator estimator;
  private final EstimateSink sink;
  private final Status[] faults;
  private double startS;
  private long rows;

  public Playback(FilterTable table, EstimateSink sink) {
    this.table = table;
    this.sink = sink;
    estimator = new Estimator(table);
    faults = new Status[table.sensorCount()];
    Arrays.fill(faults, Status.OK);
  }

  /** Runs a table over a log, exactly as a board would. */
  public static void run(FilterTable table, SensorLog log, EstimateSink sink, Progress progress) {
    new Playback(table, sink).takeAll(log, (sensor, row) -> false, progress);
  }

  /**
   * The same over the raw readings of a whole prepared log, which the estimator corrects and
   * screens itself. It is told only of the stuck ones, as a board is by its converters.
   */
  public static void run(FilterTable table, PreparedLog log, EstimateSink sink, Progress progress) {
    Playback playback = new Playback(table, sink);
    playback.rest(log);
    playback.takeAll(log.raw(), (sensor, row) -> log.fault(sensor, row) == Status.FROZEN, progress);
  }

  /** The gas and the fluid as measured in the next rows; NaN for one that is not. */
  public void setSurroundingsC(double gasC, double fluidC) {
    estimator.setSurroundingsC(gasC, fluidC);
  }

  /** Takes the next row, which must be one sample period after the last. */
  public void take(double timeS, double[] readingsC) {
    startS = rows == 0 ? timeS : startS;
    if (estimator.tick(readingsC, faults) && rows >= table.delayTicks()) {
      sink.accept(
          startS + (rows - table.delayTicks()) * table.samplePeriodS(), estimator.estimate());
    }
    rows++;
  }

  /**
   * A wall with a stated start has been at rest for as long as the filter remembers, so the
   * estimator is shown that past, and need not warm up. A back that would draw heat allows no such
   * past.
   */
  private void rest(PreparedLog log) {
    StatedStart start = StatedStart.of(log);
    Back back = log.wall().back();
    double initialC = log.wall().initialC().orElse(Double.NaN);
    if (start == StatedStart.NONE
        || log.present(0) < log.sensors()
        || (back != null
            && back.convectionWm2K() > 0
            && Math.abs(initialC - back.ambientC()) > RESTING_K)) {
      return;
    }
    double[] restingC = new double[log.sensors()];
    for (int s = 0; s < restingC.length; s++) {
      double firstC = log.filledC(s)[0];
      restingC[s] = log.rawC(s, 0) + (start == StatedStart.EXACT ? initialC - firstC : 0);
    }
    for (int tick = 0; tick < MOST_RESTING_TICKS; tick++) {
      if (estimator.tick(restingC) && estimator.estimate().status() != Status.WARMING_UP) {
        return;
      }
    }
  }

  private void takeAll(SensorLog log, BiPredicate<Integer, Integer> stuck, Progress progress) {
    PreparedLog.requireMatch(log, table.samplePeriodS(), table.sensorCount());
    double[] readingsC = new double[log.sensors()];
    for (int row = 0; row < log.rows(); row++) {
      if (row % ROWS_PER_REPORT == 0) {
        progress.report(STAGE, (double) row / log.rows());
      }
      for (int s = 0; s < readingsC.length; s++) {
        readingsC[s] = log.temperatureC(s, row);
        faults[s] = stuck.test(s, row) ? Status.FROZEN : Status.OK;
      }
      setSurroundingsC(log.gasC(row), log.fluidC(row));
      take(log.timeS(row), readingsC);
    }
  }

  /** The time from the first row taken to the last. */
  public double spanS() {
    return (rows - 1) * table.samplePeriodS();
  }
}
