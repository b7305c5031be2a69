package org.heatflux.tools.gui.analyse;

import java.nio.file.Path;
import java.util.List;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.log.LogDescription;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TimedRows;
import org.heatflux.tools.results.internal.LogSource;
import org.jspecify.annotations.Nullable;

/**
 * A log as it was understood, before any flux is estimated.
 *
 * @param offered the columns that may hold temperatures
 * @param chosen each sensor's column; empty if the log could not be read
 * @param description null if the log could not be read, and then {@code problem} says why
 */
record LogPreview(
    List<String> offered,
    List<String> chosen,
    PlottedRows readingsC,
    @Nullable LogDescription description,
    String problem) {
  private static final int ROWS_PER_REPORT = 4096;

  /** A log that is ambiguous still gives the columns to choose from. */
  static LogPreview of(
      Path file, LogSettings settings, Probe probe, Method method, Progress progress) {
    List<String> offered = List.of();
    PlottedRows readingsC = new PlottedRows();
    try (LogReader log = LogSource.of(file, unheard -> {}).open(settings)) {
      offered = log.temperatureColumns();
      TimedRows rows = log.resampled(probe.wallFileFor(log, method).wall());
      for (long row = 0; rows.next(); row++) {
        if (row % ROWS_PER_REPORT == 0) {
          progress.report("reading", log.fractionRead());
        }
        double[] values = rows.values();
        readingsC.add(rows.timeS(), values.length, sensor -> values[sensor]);
      }
      return new LogPreview(offered, log.chosenColumns(), readingsC, log.description(), "");
    } catch (BadInputException e) {
      return new LogPreview(offered, List.of(), readingsC, null, String.valueOf(e.getMessage()));
    }
  }
}
