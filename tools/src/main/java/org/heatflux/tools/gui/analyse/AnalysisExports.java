package org.heatflux.tools.gui.analyse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JPopupMenu;
import javax.swing.SwingUtilities;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.tools.export.internal.ExportFormat;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.gui.parts.internal.WindowWords;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.results.internal.LogSource;
import org.heatflux.tools.results.internal.Request;
import org.heatflux.tools.testreport.internal.TestReport;

/**
 * The files that can be made of one analysis.
 *
 * @param inputs the log, and then any other file that must not be replaced
 */
record AnalysisExports(
    Analysis analysis, ResultView view, List<Path> inputs, Dialogs dialogs, StatusBar status) {
  void report() {
    save(
        "Save the report",
        "report",
        "html",
        progress -> TestReport.html(analysis.results(), log(), progress));
  }

  JPopupMenu menu() {
    JPopupMenu menu = new JPopupMenu();
    menu.add(Ui.item("Results as CSV…", () -> csv(false)));
    menu.add(Ui.item("CSV with all columns…", () -> csv(true)));
    menu.add(Ui.item("This chart as PNG…", this::picture));
    menu.addSeparator();
    Wall wall = request().probe().wallFile().wall();
    for (ExportFormat format : ExportFormat.values()) {
      menu.add(Ui.item(format.title() + "…", () -> boundary(format)))
          .setEnabled(format.suits(wall));
    }
    menu.addSeparator();
    menu.add(Ui.item("Table tuned on this log…", this::table))
        .setEnabled(MovingBoundary.of(wall).isEmpty());
    return menu;
  }

  private void csv(boolean allColumns) {
    target("Export the results", "flux", "csv")
        .ifPresent(
            file -> status.export(file, progress -> out -> analysis.writeCsv(out, allColumns)));
  }

  private void picture() {
    Figure figure = view.figure("Heat flux from " + log().shortName());
    save("Export the chart", "flux", "png", progress -> figure.png());
  }

  private void boundary(ExportFormat format) {
    save(
        "Export: " + format.title(),
        format.id(),
        format.extension(),
        progress -> {
          ExportFormat.Export export = format.of(analysis.results(), log().shortName());
          export
              .warnings()
              .forEach(
                  warning ->
                      SwingUtilities.invokeLater(
                          () -> dialogs.complain(WindowWords.of(warning.text()))));
          return export.text().getBytes(UTF_8);
        });
  }

  /** Designed afresh: a zeroed log's table would claim offsets that a board does not remove. */
  private void table() {
    LogSettings reading = request().readingOf(view.probeIndex());
    save(
        "Export the table",
        "tuned",
        "table",
        progress -> {
          try (LogReader reader = log().open(reading)) {
            WallFile wall = reader.paced(request().probe().wallFile());
            return Calibrator.of(wall)
                .tunedOn(reader.sensorLog(wall.wall()))
                .calibrate(progress)
                .table()
                .toBytes();
          }
        });
  }

  private void save(String title, String what, String ending, Function<Progress, byte[]> make) {
    target(title, what, ending)
        .ifPresent(
            file ->
                status.export(
                    file,
                    progress -> {
                      byte[] bytes = make.apply(progress);
                      return out -> out.write(bytes);
                    }));
  }

  private Optional<Path> target(String title, String what, String ending) {
    return dialogs.save(
        title, Dialogs.stem(inputs.get(0)) + "-" + what, ending, inputs.toArray(Path[]::new));
  }

  private Request request() {
    return analysis.results().request();
  }

  private LogSource log() {
    return LogSource.of(inputs.get(0), unheard -> {});
  }
}
