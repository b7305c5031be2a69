package org.heatflux.tools.estimate;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.methods.TableRun;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.TimedRows;
import org.heatflux.tools.log.internal.columns.SurroundingColumns;

/** Runs any method over a recorded log. */
public final class Estimation {
  private Estimation() {}

  /**
   * With a table and {@link Method#FILTER}, streams the log in constant memory. Otherwise reads the
   * whole log and works from the wall, which a table holds too.
   */
  public static Outcome run(
      Probe probe, LogReader log, Settings settings, EstimateSink sink, Progress progress) {
    FilterTable given = probe.table();
    WallFile file = probe.wallFileFor(log, settings.method());
    Outcome outcome;
    if (given != null && settings.method() == Method.FILTER) {
      if (!settings.isSelfTuned()) {
        throw BadInputException.at(
            file.fileName(),
            0,
            "a table is already tuned. Name the wall file instead, or drop --rule and --weight.");
      }
      stream(given, file, log, sink, progress);
      outcome = new Outcome(settings, List.of(), given);
    } else {
      outcome =
          Inversion.of(file, log.sensorLog(file.wall()), log.name()).run(settings, sink, progress);
    }
    List<String> notes = new ArrayList<>();
    notes.add(log.sensorsNote(file.wall().sensors().size()));
    notes.add("Time: " + log.description().time() + ".");
    notes.addAll(outcome.notes());
    FilterTable used = outcome.table();
    if (used != null) {
      notes.add(
          "The results end one delay, %s s, before the log does."
              .formatted(Numbers.plain(used.delayS())));
    }
    return new Outcome(outcome.chosen(), notes, used);
  }

  private static void stream(
      FilterTable table, WallFile file, LogReader log, EstimateSink sink, Progress progress) {
    TableRun run = new TableRun(table, sink);
    TimedRows readings = log.resampled(file.wall());
    SurroundingColumns around = new SurroundingColumns(file.wall());
    double[] readingsC = new double[table.sensorCount()];
    for (long row = 0; readings.next(); row++) {
      if (row % TableRun.ROWS_PER_REPORT == 0) {
        progress.report(TableRun.STAGE, Double.isNaN(log.fractionRead()) ? 0 : log.fractionRead());
      }
      System.arraycopy(readings.values(), 0, readingsC, 0, readingsC.length);
      run.setSurroundingsC(around.gasC(readings.values()), around.fluidC(readings.values()));
      run.take(readings.timeS(), readingsC);
    }
    run.finish(log.name());
  }
}
