package org.heatflux.tools.gui.analyse;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.gui.design.WallDocument;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Lane;
import org.heatflux.tools.gui.parts.Stack;
import org.heatflux.tools.gui.parts.Stage;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.log.LogDescription;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Pen;
import org.jspecify.annotations.Nullable;

/** Opens a log, shows how it was understood, and plots and exports its flux. */
public final class AnalyseTab {
  private final JPanel panel = new JPanel(new BorderLayout());
  private final WallDocument document;
  private final Dialogs dialogs;
  private final StatusBar status;
  private final Lane lane;
  private final ColumnPicker columns = new ColumnPicker(this::analyse);
  private final LogOptions options = new LogOptions(this::analyse);
  private final JComboBox<String> method;
  private final JLabel logName = Ui.label("None is open.");
  private final JLabel probeName = Ui.label("");
  private final JButton useWall = Ui.link("Use the wall", () -> useTable(null));
  private final JTextArea understood = Ui.prose("");
  private final JTextArea notes = Ui.prose("");
  private final ZoomView plots = new ZoomView();
  private final Stage stage;
  private final JButton exportCsv = Ui.mainButton("Export CSV…", this::exportCsv);
  private final JButton exportPng = Ui.button("Export PNG…", this::exportPng);
  private @Nullable Path log;
  private @Nullable Path tableFile;
  private @Nullable Analysis analysis;
  private boolean wallChanged;

  public AnalyseTab(WallDocument document, Dialogs dialogs, StatusBar status) {
    this.document = document;
    this.dialogs = dialogs;
    this.status = status;
    lane = status.newLane();
    method = Ui.choice(Stream.of(Method.values()).map(Method::id).toList(), id -> analyse());
    method.setName("method");
    stage = new Stage(results());
    panel.add(sidebar(), BorderLayout.WEST);
    panel.add(stage.view());
    document.onChange(
        () -> {
          wallChanged = tableFile == null;
          refresh();
        });
    panel.addHierarchyListener(event -> refresh());
    analyse();
  }

  public JComponent view() {
    return panel;
  }

  public void open(Path file) {
    log = file;
    logName.setText(String.valueOf(file.getFileName()));
    columns.reset();
    options.reset();
    analyse();
  }

  private JComponent sidebar() {
    understood.setFont(Pen.SMALL);
    understood.setName("understood");
    Stack stack = new Stack();
    stack.heading("Log", Ui.link("Open…", this::chooseLog));
    stack.add(logName);

    stack.heading("Probe", useWall, Ui.link("Use a table…", this::chooseTable));
    stack.add(probeName);
    stack.add(Ui.named("Method", method));
    stack.heading("Columns");
    stack.add(columns.view());
    stack.heading("If the log is misread");
    stack.add(options.view());
    stack.heading("How the log was understood");
    stack.add(understood);
    return Ui.sidebar(stack.view(), exportCsv, exportPng);
  }

  private JComponent results() {
    JPanel hint = Ui.clear(new FlowLayout(FlowLayout.RIGHT, 8, 4));
    hint.add(Ui.muted("Drag across a plot or turn the wheel to zoom."));
    hint.add(Ui.link("Show all", plots::showAll));
    notes.setName("notes");
    notes.setFont(Pen.SMALL);
    notes.setBorder(Ui.ruled(1, 0, 0, 0, 6, 16));
    JPanel results = Ui.clear(new BorderLayout());
    results.add(hint, BorderLayout.NORTH);
    results.add(plots.view());
    results.add(notes, BorderLayout.SOUTH);
    return results;
  }

  private void chooseLog() {
    dialogs.open("Open a log").ifPresent(this::open);
  }

  private void chooseTable() {
    dialogs.open("Use a table", "table").ifPresent(this::useTable);
  }

  private void useTable(@Nullable Path file) {
    tableFile = file;
    analyse();
  }

  /** A changed wall is followed only once this tab is in view. */
  private void refresh() {
    if (wallChanged && panel.isShowing()) {
      analyse();
    }
  }

  private void analyse() {
    wallChanged = false;
    lane.drop();
    deliver(null);
    Path table = tableFile;
    Path file = log;
    WallFile wall = document.wall().orElse(null);
    useWall.setVisible(table != null);
    probeName.setText(
        table == null ? document.name() + ", as on the Design tab" : "" + table.getFileName());
    understood.setText("");
    options.pointAt("");
    if (file == null) {
      stage.say(
          "Drop a log here",
          "Text or .xlsx, just as the logger wrote it. Its flux is estimated for the wall on the"
              + " Design tab, or with a table that you have exported.",
          Ui.mainButton("Open a log…", this::chooseLog));
    } else if (table != null) {
      stage.veil();
      lane.start(
          "Reading the table", p -> Probe.read(table), probe -> preview(probe, file), this::failed);
    } else if (wall != null) {
      stage.veil();
      preview(new Probe(wall, null), file);
    } else {
      stage.say("The wall needs mending", "The Design tab shows what is wrong with it.");
    }
  }

  private void preview(Probe probe, Path file) {
    Wall wall = probe.wallFile().wall();
    LogSettings settings;
    try {
      settings = options.settings(columns.columns(wall.sensors().size()));
    } catch (BadInputException e) {
      failed(String.valueOf(e.getMessage()));
      return;
    }
    offerMethods(wall);
    Method chosen = Method.named(String.valueOf(method.getSelectedItem()));
    lane.start(
        "Analysing",
        progress -> LogPreview.of(file, settings, probe, chosen, progress),
        preview -> {
          columns.show(preview, wall);
          LogDescription description = preview.description();
          if (description == null) {
            failed(preview.problem());
            return;
          }
          understood.setText(String.join("\n", description.lines()).replaceAll(": +", ": "));
          lane.start(
              "Analysing",
              progress -> Analysis.of(probe, file, settings, chosen, preview, progress),
              this::deliver,
              this::failed);
        },
        this::failed);
  }

  /** A boundary that moves leaves only the method that follows it. */
  private void offerMethods(Wall wall) {
    List<MovingBoundary> moving = MovingBoundary.of(wall);
    List<String> ids =
        moving.isEmpty()
            ? Stream.of(Method.values()).map(Method::id).toList()
            : List.of(moving.get(0).methodId());
    String chosen = String.valueOf(method.getSelectedItem());
    Ui.offer(method, ids, ids.contains(chosen) ? chosen : ids.get(0));
  }

  private void deliver(@Nullable Analysis result) {
    analysis = result;
    exportCsv.setEnabled(result != null);
    exportPng.setEnabled(result != null);
    if (result != null) {
      plots.show(result);
      notes.setText(String.join(" ", result.notes()));
      stage.showResults();
    }
  }

  private void failed(String why) {
    String words = log == null ? why : why.replace(log.toString(), logName.getText());
    stage.say("No flux yet", options.pointAt(words), Ui.button("Try again", this::analyse));
  }

  private void exportCsv() {
    Analysis shown = Objects.requireNonNull(analysis);
    target("Export the results", "csv")
        .ifPresent(file -> status.export(file, progress -> shown::writeCsv));
  }

  private void exportPng() {
    Analysis shown = Objects.requireNonNull(analysis);
    String title = "Heat flux from " + logName.getText();
    Interval spanS = plots.spanS();
    target("Export the plots", "png")
        .ifPresent(
            file ->
                status.export(
                    file, progress -> out -> out.write(shown.figure(title, spanS).png())));
  }

  private Optional<Path> target(String title, String ending) {
    Path[] inputs =
        Stream.of(log, tableFile, document.file().orElse(null))
            .filter(Objects::nonNull)
            .toArray(Path[]::new);
    return dialogs.save(title, Dialogs.stem(inputs[0]) + "-flux", ending, inputs);
  }
}
