package org.heatflux.tools.estimate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.methods.TableRun;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.Playback;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.TimedRows;
import org.heatflux.tools.log.internal.columns.SurroundingColumns;
import org.jspecify.annotations.Nullable;

/**
 * Runs a method over one probe's columns of a log.
 *
 * @param eachRow sees each row's readings and time before the method does, and may correct them
 */
public record Pass(
    WallFile file,
    Settings settings,
    ObjDoubleConsumer<double[]> eachRow,
    EstimateSink sink,
    Progress progress) {

  /** Streams the log through a given table, or else reads it whole and works from the wall. */
  public Outcome run(@Nullable FilterTable given, LogReader log) {
    if (given == null || settings.method() != Method.FILTER) {
      return described(design(log), log);
    }
    if (!settings.isSelfTuned()) {
      throw BadInputException.at(
          file.fileName(),
          0,
          "a table is already tuned. Name the wall file instead, or drop --rule and --weight.");
    }
    stream(given, log);
    return described(new Outcome(settings, List.of(), given), log);
  }

  /** Works from the wall, and gives the method's own notes alone. */
  public Outcome design(LogReader log) {
    return Inversion.of(file, whole(log), log.name()).run(settings, sink, progress);
  }

  /** Runs the table of a {@link #design} on another probe's columns, just as it ran there. */
  public Outcome repeat(Outcome design, LogReader log) {
    FilterTable table = Objects.requireNonNull(design.table());
    Playback.run(table, PreparedLog.of(file.wall(), whole(log)), sink, progress);
    return described(design, log);
  }

  private SensorLog whole(LogReader reader) {
    SensorLog log = reader.sensorLog(file.wall());
    double[][] seriesC = new double[log.sensors()][];
    Arrays.setAll(seriesC, log::seriesC);
    double[] readingsC = new double[log.sensors()];
    for (int row = 0; row < log.rows(); row++) {
      for (int s = 0; s < readingsC.length; s++) {
        readingsC[s] = seriesC[s][row];
      }
      eachRow.accept(readingsC, log.timeS(row));
      for (int s = 0; s < readingsC.length; s++) {
        seriesC[s][row] = readingsC[s];
      }
    }
    return new SensorLog(log.timeS(0), log.periodS(), seriesC)
        .withSurroundingsC(
            IntStream.range(0, log.rows()).mapToDouble(log::gasC).toArray(),
            IntStream.range(0, log.rows()).mapToDouble(log::fluidC).toArray());
  }

  private void stream(FilterTable table, LogReader log) {
    TableRun run = new TableRun(table, sink);
    TimedRows readings = log.resampled(file.wall());
    SurroundingColumns around = new SurroundingColumns(file.wall());
    double[] readingsC = new double[table.sensorCount()];
    for (long row = 0; readings.next(); row++) {
      if (row % TableRun.ROWS_PER_REPORT == 0) {
        progress.report(TableRun.STAGE, Double.isNaN(log.fractionRead()) ? 0 : log.fractionRead());
      }
      System.arraycopy(readings.values(), 0, readingsC, 0, readingsC.length);
      eachRow.accept(readingsC, readings.timeS());
      run.setSurroundingsC(around.gasC(readings.values()), around.fluidC(readings.values()));
      run.take(readings.timeS(), readingsC);
    }
    run.finish(log.name());
  }

  private Outcome described(Outcome outcome, LogReader log) {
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
}
