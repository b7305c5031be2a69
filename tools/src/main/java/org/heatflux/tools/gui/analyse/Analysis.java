package org.heatflux.tools.gui.analyse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.methods.UnfinishedException;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.tools.csv.ResultCsv;
import org.heatflux.tools.estimate.Estimation;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.estimate.StatusTally;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.ResultPlot;
import org.heatflux.tools.plot.Trace;

/** The estimates for one log, just as {@code estimate} gives them, to plot and to export. */
final class Analysis {
  private final LogPreview preview;
  private final PlottedRows rows = new PlottedRows();
  private final List<String> notes = new ArrayList<>();
  private Quantities quantities = new Quantities(false, 0);

  private Analysis(LogPreview preview) {
    this.preview = preview;
  }

  static Analysis of(
      Probe probe,
      Path file,
      LogSettings settings,
      Method method,
      LogPreview preview,
      Progress progress) {
    Analysis analysis = new Analysis(preview);
    StatusTally tally = new StatusTally(analysis::keep);
    try (LogReader log = LogReader.open(file, settings)) {
      Outcome outcome = Estimation.run(probe, log, Settings.of(method), tally, progress);
      analysis.notes.add(tally.summary());
      // The log's preview already shows the sensors and the time.
      outcome.notes().stream()
          .filter(note -> !note.startsWith("Sensors: ") && !note.startsWith("Time: "))
          .forEach(analysis.notes::add);
    } catch (UnfinishedException e) {
      analysis.notes.add("Not finished: " + e.getMessage());
      analysis.notes.add(tally.summary());
    }
    return analysis;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  Interval spanS() {
    Interval spanS = preview.readingsC().spanS();
    return spanS.length() > 0 ? spanS : new Interval(spanS.from(), spanS.from() + 1);
  }

  Figure figure(String title, Interval spanS) {
    ResultPlot result = new ResultPlot();
    replay(spanS, result);
    List<Plot> plots = result.plots();
    PlottedRows readingsC = preview.readingsC();
    for (int s = 0; s < preview.chosen().size(); s++) {
      int sensor = s;
      Trace trace = new Trace();
      readingsC.around(spanS).forEach(r -> trace.add(readingsC.timeS(r), readingsC.get(r, sensor)));
      String name = "sensor " + (s + 1) + ": " + preview.chosen().get(s);
      plots.get(1).dashed(name, trace, Palette.series(2 + s % 4));
    }
    return new Figure(title, plots, spanS);
  }

  /** Every row, whatever is in view. */
  void writeCsv(OutputStream out) {
    ResultCsv csv = new ResultCsv(new OutputStreamWriter(out, UTF_8));
    replay(rows.spanS(), csv);
    csv.flush();
  }

  /** The status and its sensor are kept as two more columns. */
  private void keep(double timeS, Estimate estimate) {
    quantities = estimate.quantities();
    int count = quantities.count();
    rows.add(
        timeS,
        count + 2,
        i ->
            i < count
                ? estimate.get(i)
                : i == count ? estimate.status().code() : estimate.sensor());
  }

  private void replay(Interval spanS, EstimateSink sink) {
    Estimate estimate = new Estimate(quantities);
    int count = quantities.count();
    rows.around(spanS)
        .forEach(
            row -> {
              for (int i = 0; i < count; i++) {
                estimate.set(i, rows.get(row, i));
              }
              estimate.setStatus(
                  Status.ofCode((int) rows.get(row, count)), (int) rows.get(row, count + 1));
              sink.accept(rows.timeS(row), estimate);
            });
  }
}
