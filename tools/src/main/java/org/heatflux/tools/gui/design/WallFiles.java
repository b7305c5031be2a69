package org.heatflux.tools.gui.design;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.heatflux.calibration.design.Calibration;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.examples.Example;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.internal.WindowWords;
import org.heatflux.tools.report.Certificate;

/** Opens and saves the wall, and exports what is made from it. No edit is lost without asking. */
final class WallFiles {
  private final WallDocument document;
  private final Dialogs dialogs;
  private final StatusBar status;

  WallFiles(WallDocument document, Dialogs dialogs, StatusBar status) {
    this.document = document;
    this.dialogs = dialogs;
    this.status = status;
  }

  /** Whether the wall may be closed: it has no edits, or they were saved or given up. */
  boolean mayClose() {
    if (!document.isEdited()) {
      return true;
    }
    int answer =
        dialogs.ask("Save your changes to " + document.name() + "?", "Save", "Discard", "Cancel");
    if (answer == 0) {
      save();
    }
    return answer == 1 || !document.isEdited();
  }

  void open(Example example) {
    if (mayClose()) {
      document.open(example);
    }
  }

  void open() {
    dialogs.open("Open a wall", "toml", "table").ifPresent(this::open);
  }

  void open(Path file) {
    if (mayClose()) {
      attempt(() -> document.open(file), "Opened " + file + ".");
    }
  }

  void save() {
    document.file().ifPresentOrElse(this::saveTo, this::saveAs);
  }

  void saveAs() {
    dialogs.save("Save the wall", stem(), "toml").ifPresent(this::saveTo);
  }

  void exportTable() {
    export(
        "Export the table",
        "table",
        (wall, progress) -> calibrate(wall, progress).table().toBytes());
  }

  void exportCertificate() {
    String name = document.name() + (document.isEdited() ? ", with unsaved changes" : "");
    export(
        "Export the certificate",
        "html",
        (wall, progress) ->
            Certificate.html(
                wall, calibrate(wall, progress), List.of(List.of("wall file", name)), progress));
  }

  private static Calibration calibrate(WallFile wall, Progress progress) {
    return Calibrator.of(wall).calibrate(progress);
  }

  private void export(String title, String ending, BiFunction<WallFile, Progress, byte[]> make) {
    WallFile wall = document.wall().orElse(null);
    if (wall == null) {
      dialogs.complain(
          "Mend the wall first. " + WindowWords.of(document.problem().orElseThrow().words()));
      return;
    }
    if (!wall.hasSamplePeriod()) {
      dialogs.complain(
          "A table needs a sample period. Enter it under “Filter”, or export a tuned table from the Analyse tab.");
      return;
    }
    dialogs
        .save(title, stem(), ending, document.file().stream().toArray(Path[]::new))
        .ifPresent(
            file ->
                status.export(
                    file,
                    progress -> {
                      byte[] bytes = make.apply(wall, progress);
                      return out -> out.write(bytes);
                    }));
  }

  private void saveTo(Path file) {
    attempt(() -> document.saveAs(file), "Saved " + file + ".");
  }

  private void attempt(Runnable action, String done) {
    try {
      action.run();
      status.say(done);
    } catch (BadInputException | UncheckedIOException e) {
      dialogs.complain(String.valueOf(e.getMessage()));
    }
  }

  private String stem() {
    return Dialogs.stem(Path.of(document.name()));
  }
}
