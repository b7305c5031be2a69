package org.heatflux.tools.gui.analyse;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JTextArea;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.gui.design.WallDocument;
import org.heatflux.tools.gui.design.WallQuestion;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Lane;
import org.heatflux.tools.gui.parts.Stack;
import org.heatflux.tools.gui.parts.Stage;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.gui.parts.internal.WindowWords;
import org.heatflux.tools.log.LogDescription;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;
import org.heatflux.tools.results.internal.Request;
import org.heatflux.tools.results.internal.Times;
import org.jspecify.annotations.Nullable;

/** Opens a log, shows how it was understood, and gives its flux. */
public final class AnalyseTab {
  private final JPanel panel = new JPanel(new BorderLayout());
  private final CardLayout cards = new CardLayout();
  private final JPanel main = new JPanel(cards);
  private final WallDocument document;
  private final Dialogs dialogs;
  private final StatusBar status;
  private final Lane lane;
  private final ColumnPicker columns = new ColumnPicker(this::analyse);
  private final LogOptions options = new LogOptions(this::analyse);
  private final JComboBox<String> method;
  private final JTextArea whenToChoose = Ui.prose("");
  private final JLabel logName = Ui.label("None is open.");
  private final JLabel probeName = Ui.label("");
  private final JLabel zeroed = Ui.label("");
  private final JPanel zeroRow = Ui.clear(new BorderLayout());
  private final JButton useWall = Ui.link("Use the wall", () -> useTable(null));
  private final JButton describe = Ui.link("Describe…", this::askForWall);
  private final JButton addProbe = Ui.link("Add a probe", columns::addProbe);
  private final JTextArea understood = Ui.prose("");
  private final ResultView results = new ResultView(this::adopt, this::zeroOn);
  private final Stage stage = new Stage(results.view());
  private final FitDialog fitDialog;
  private final JButton report = Ui.mainButton("Report…", () -> exports().report());
  private final JButton export = Ui.button("Export ▾", this::offerExports);
  private final JButton fit = Ui.button("Fit…", this::fit);
  private @Nullable Path log;
  private @Nullable Path tableFile;
  private @Nullable Interval zeroS;
  private @Nullable Analysis analysis;
  private boolean wallChanged;
  private boolean asking;

  public AnalyseTab(WallDocument document, Dialogs dialogs, StatusBar status) {
    this.document = document;
    this.dialogs = dialogs;
    this.status = status;
    lane = status.newLane();
    fitDialog = new FitDialog(document, dialogs, status);
    method = Ui.choice(Stream.of(Method.values()).map(Method::id).toList(), id -> analyse());
    method.setName("method");
    main.add(stage.view(), "stage");
    main.add(new WallQuestion(document, dialogs, status, () -> useTable(null)).view(), "question");
    panel.add(sidebar(), BorderLayout.WEST);
    panel.add(main);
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
    zeroS = null;
    columns.reset();
    options.reset();
    if (tableFile == null && document.isPlaceholder()) {
      // The example's flux would look as right as any.
      askForWall();
    } else {
      analyse();
    }
  }

  private JComponent sidebar() {
    understood.setFont(Pen.SMALL);
    understood.setName("understood");
    whenToChoose.setFont(Pen.SMALL);
    whenToChoose.setForeground(Palette.MUTED);
    zeroRow.add(zeroed);
    zeroRow.add(Ui.link("Do not zero", () -> zeroOn(null)), BorderLayout.EAST);
    Stack stack = new Stack();
    stack.heading("Log", Ui.link("Open…", this::chooseLog));
    stack.add(logName);
    stack.add(zeroRow);
    stack.heading("Wall", useWall, describe, Ui.link("Use a table…", this::chooseTable));
    stack.add(probeName);
    stack.add(Ui.named("Method", method));
    stack.add(whenToChoose);
    stack.heading("Columns", addProbe);
    stack.add(columns.view());
    stack.heading("If the log is misread");
    stack.add(options.view());
    stack.heading("How the log was understood");
    stack.add(understood);
    return Ui.sidebar(stack.view(), report, export, fit);
  }

  private void chooseLog() {
    dialogs.open("Open a log").ifPresent(this::open);
  }

  private void chooseTable() {
    dialogs.open("Use a table", "table").ifPresent(this::useTable);
  }

  private void useTable(@Nullable Path file) {
    tableFile = file;
    asking = false;
    analyse();
  }

  private void askForWall() {
    asking = true;
    if (document.isPlaceholder()) {
      document.openBlank();
    }
    analyse();
  }

  private void zeroOn(@Nullable Interval stretchS) {
    zeroS = stretchS;
    analyse();
  }

  /** Sets the controls to what a warning's remedy asks for. */
  private void adopt(Request mended) {
    zeroS = mended.zeroS();
    options.adopt(mended.reading());
    columns.adopt(mended);
    if (mended.probe().table() == null) {
      tableFile = null;
      document.replaceText(mended.probe().wallFile().text());
    }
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
    fitDialog.drop();
    deliver(null);
    showChoices();
    Path table = tableFile;
    Path file = log;
    WallFile wall = document.wall().orElse(null);
    cards.show(main, asking ? "question" : "stage");
    if (asking) {
      return;
    }
    if (file == null) {
      stage.say(
          "Drop a log here",
          "Text or .xlsx, just as the logger wrote it. Then say what the wall is, and see its flux.",
          Ui.mainButton("Open a log…", this::chooseLog));
    } else if (table != null) {
      stage.veil();
      lane.start(
          "Reading the table", p -> Probe.read(table), probe -> preview(probe, file), this::failed);
    } else if (wall != null) {
      stage.veil();
      preview(new Probe(wall, null), file);
    } else {
      stage.say(
          "The wall needs mending",
          "No flux can be worked out until then.",
          Ui.mainButton("Describe the wall…", this::askForWall));
    }
  }

  private void showChoices() {
    useWall.setVisible(tableFile != null);
    describe.setVisible(tableFile == null);
    addProbe.setEnabled(false);
    probeName.setText(
        tableFile == null
            ? document.name() + ", as on the Design tab"
            : "" + tableFile.getFileName());
    zeroRow.setVisible(zeroS != null);
    zeroed.setText(zeroS == null ? "" : "Zeroed " + Times.span(zeroS));
    whenToChoose.setText(chosenMethod().whenToChoose());
    understood.setText("");
    options.pointAt("");
  }

  private void preview(Probe probe, Path file) {
    Wall wall = probe.wallFile().wall();
    offerMethods(wall);
    columns.expect(wall.sensors().size());
    Request request;
    try {
      request =
          new Request(
              probe,
              Settings.of(chosenMethod()),
              options.settings(columns.columns()),
              zeroS,
              columns.probes());
    } catch (BadInputException e) {
      failed(String.valueOf(e.getMessage()));
      return;
    }
    lane.start(
        "Analysing",
        progress ->
            LogPreview.of(file, request.readingOf(0), probe, request.method().method(), progress),
        preview -> {
          columns.show(preview, wall);
          addProbe.setEnabled(columns.hasRoom());
          LogDescription description = preview.description();
          if (description == null) {
            failed(preview.problem());
            return;
          }
          // The description is of the first probe's columns alone.
          understood.setText(
              description.lines().stream()
                  .filter(
                      line -> request.probes().isEmpty() || !line.matches("(Columns|Not used):.*"))
                  .collect(Collectors.joining("\n"))
                  .replaceAll(": +", ": "));
          lane.start(
              "Analysing",
              progress -> Analysis.of(request, file, preview, progress),
              this::deliver,
              this::failed);
        },
        this::failed);
  }

  private Method chosenMethod() {
    return Method.named(String.valueOf(method.getSelectedItem()));
  }

  /** A boundary that moves leaves only the method that follows it. */
  private void offerMethods(Wall wall) {
    List<MovingBoundary> moving = MovingBoundary.of(wall);
    List<String> ids =
        moving.isEmpty()
            ? Stream.of(Method.values()).map(Method::id).toList()
            : List.of(moving.get(0).methodId());
    String chosen = chosenMethod().id();
    Ui.offer(method, ids, ids.contains(chosen) ? chosen : ids.get(0));
    whenToChoose.setText(chosenMethod().whenToChoose());
  }

  private void deliver(@Nullable Analysis result) {
    analysis = result;
    report.setEnabled(result != null);
    export.setEnabled(result != null);
    fit.setEnabled(result != null && tableFile == null);
    if (result != null) {
      results.show(result);
      // The log's description already has the sensors and the time.
      result.results().notes().stream()
          .filter(note -> !note.contains("Sensors: ") && !note.startsWith("Time: "))
          .forEach(note -> understood.append("\n" + WindowWords.of(note)));
      stage.showResults();
    }
  }

  private void failed(String why) {
    String words =
        WindowWords.of(
                " "
                    + options.pointAt(
                        log == null ? why : why.replace(log.toString(), logName.getText())))
            .strip();
    JButton again = Ui.button("Try again", this::analyse);
    if (zeroS != null) {
      stage.say("No flux yet", words, Ui.mainButton("Do not zero", () -> zeroOn(null)), again);
    } else if (tableFile != null) {
      stage.say("No flux yet", words, Ui.mainButton("Use the wall", () -> useTable(null)), again);
    } else {
      stage.say("No flux yet", words, again);
    }
  }

  private AnalysisExports exports() {
    List<Path> inputs =
        Stream.of(log, tableFile, document.file().orElse(null)).filter(Objects::nonNull).toList();
    return new AnalysisExports(Objects.requireNonNull(analysis), results, inputs, dialogs, status);
  }

  private void offerExports() {
    JPopupMenu menu = exports().menu();
    menu.show(export, 0, -menu.getPreferredSize().height);
  }

  private void fit() {
    Request shown = Objects.requireNonNull(analysis).results().request();
    fitDialog.start(
        panel,
        shown.probe().wallFile(),
        Objects.requireNonNull(log),
        shown.readingOf(results.probeIndex()));
  }
}
