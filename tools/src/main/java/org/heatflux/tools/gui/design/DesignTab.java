package org.heatflux.tools.gui.design;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Toolkit;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import javax.swing.Timer;
import org.heatflux.calibration.advice.Advice;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.examples.Examples;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Lane;
import org.heatflux.tools.gui.parts.Stage;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.gui.parts.internal.WarningBanner;
import org.heatflux.tools.results.internal.Warning;
import org.jspecify.annotations.Nullable;

/** The wall's form and drawing, and the filter and the advice that follow each change. */
public final class DesignTab {
  /** Long enough to let a drag or a word finish before the filter is designed again. */
  private static final int SETTLE_MS = 120;

  private final JSplitPane panel = new JSplitPane();
  private final WallDocument document;
  private final Dialogs dialogs;
  private final WallFiles files;
  private final WallForm form = new WallForm(this::edit, WallForm.Extent.WHOLE);
  private final WallText text;
  private final WallCanvas canvas;
  private final AdviceCard advice = new AdviceCard(this::edit);
  private final FilterView filter = new FilterView();
  private final Stage stage = new Stage(filter.view());
  private final WarningBanner banner;
  private final Lane lane;
  private final Timer settle = new Timer(SETTLE_MS, tick -> design());

  public DesignTab(WallDocument document, Dialogs dialogs, StatusBar status) {
    this.document = document;
    this.dialogs = dialogs;
    files = new WallFiles(document, dialogs, status);
    text = new WallText(document);
    canvas = new WallCanvas(document);
    banner = new WarningBanner(mended -> document.replaceText(mended.probe().wallFile().text()));
    lane = status.newLane();
    settle.setRepeats(false);
    panel.setLeftComponent(editor());
    panel.setRightComponent(results());
    panel.setDividerLocation(400);
    stage.say("Designing the filter…", "");
    document.onChange(this::changed);
    changed();
  }

  public JComponent view() {
    return panel;
  }

  /** The File and Edit menus. The File menu ends with {@code quit}. */
  public List<JMenu> menus(Runnable quit) {
    JMenu examples = new JMenu("Open example");
    exampleItems().forEach(examples::add);
    JMenu file = new JMenu("File");
    file.add(examples);
    file.add(item("Open wall…", "O", files::open));
    file.add(item("Save wall", "S", files::save));
    file.add(item("Save wall as…", "shift S", files::saveAs));
    file.addSeparator();
    file.add(item("Export table…", "E", files::exportTable));
    file.add(item("Export certificate…", "shift E", files::exportCertificate));
    file.addSeparator();
    file.add(item("Quit", "Q", quit));
    JMenu edit = new JMenu("Edit");
    edit.add(item("Undo wall change", "Z", document::undo));
    edit.add(item("Redo wall change", "Y", document::redo));
    return List.of(file, edit);
  }

  public void open(Path file) {
    form.commit();
    files.open(file);
  }

  /** Asks about any edits that are not saved, even one still being typed. */
  public boolean mayClose() {
    form.commit();
    return files.mayClose();
  }

  private JComponent editor() {
    JPopupMenu examples = new JPopupMenu();
    exampleItems().forEach(examples::add);
    JPanel actions = Ui.clear(new FlowLayout(FlowLayout.RIGHT, 2, 7));
    actions.add(Ui.link("Examples", () -> examples.show(actions, 0, actions.getHeight())));
    actions.add(Ui.link("Open…", afterTyping(files::open)));
    actions.add(Ui.link("Save", afterTyping(files::save)));
    JTabbedPane views = new JTabbedPane();
    views.addTab("Form", form.view());
    views.addTab("Text", text.view());
    views.putClientProperty(FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, actions);
    return Ui.sidebar(
        views,
        Ui.mainButton("Export table…", afterTyping(files::exportTable)),
        Ui.button("Export certificate…", afterTyping(files::exportCertificate)));
  }

  private JComponent results() {
    JPanel drawing = Ui.clear(new BorderLayout());
    drawing.setBorder(BorderFactory.createEmptyBorder(6, 6, 4, 6));
    drawing.add(canvas.view());
    JLabel hint = Ui.muted("To scale. Drag a sensor to move it.");
    hint.setHorizontalAlignment(SwingConstants.CENTER);
    drawing.add(hint, BorderLayout.SOUTH);
    JPanel top = new JPanel(new BorderLayout());
    top.setBackground(Color.WHITE);
    top.setBorder(Ui.ruled(0, 0, 1, 0, 0, 0));
    top.setPreferredSize(new Dimension(0, 166));
    top.add(drawing);
    top.add(advice.view(), BorderLayout.EAST);
    JPanel results = new JPanel(new BorderLayout());
    results.add(top, BorderLayout.NORTH);
    JPanel below = new JPanel(new BorderLayout());
    below.add(banner.view(), BorderLayout.NORTH);
    below.add(stage.view());
    results.add(below);
    results.setMinimumSize(new Dimension(560, 0));
    return results;
  }

  private List<JMenuItem> exampleItems() {
    return Examples.all().stream()
        .filter(example -> example.wall().isPresent())
        .map(
            example ->
                item(example.name() + ": " + example.summary(), "", () -> files.open(example)))
        .toList();
  }

  private JMenuItem item(String name, String keys, Runnable action) {
    JMenuItem item = Ui.item(name, afterTyping(action));
    if (!keys.isEmpty()) {
      KeyStroke stroke = KeyStroke.getKeyStroke(keys);
      int shortcut = Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx();
      item.setAccelerator(
          KeyStroke.getKeyStroke(stroke.getKeyCode(), stroke.getModifiers() | shortcut));
    }
    return item;
  }

  private Runnable afterTyping(Runnable action) {
    return () -> {
      form.commit();
      action.run();
    };
  }

  private void edit(UnaryOperator<WallEdits> change) {
    document.edit(change, dialogs);
  }

  private void changed() {
    lane.drop();
    advice.say("");
    canvas.show(List.of());
    EditProblem problem = document.problem().orElse(null);
    String trouble = mark(problem);
    banner.show(document.wall().map(Warning::inWall).orElse(List.of()));
    if (document.wall().filter(file -> !MovingBoundary.of(file.wall()).isEmpty()).isPresent()) {
      stage.say(
          "This wall needs no filter",
          "It has a boundary that moves, which no fixed table can follow. Open its log on the Analyse tab.");
    } else if (document.wall().filter(file -> !file.hasSamplePeriod()).isPresent()) {
      stage.say(
          "This wall takes its period from a log",
          "That is enough for the Analyse tab. To see its filter here, or to export a table, enter a sample period under “Filter”.");
    } else if (problem == null) {
      stage.veil();
      settle.restart();
    } else {
      stage.say("This wall needs mending", trouble);
    }
  }

  /** Returns the problem in the form's words. */
  private String mark(@Nullable EditProblem problem) {
    text.show(problem);
    return form.show(document.root().orElse(null), problem);
  }

  private void design() {
    document
        .wall()
        .filter(file -> file.hasSamplePeriod() && MovingBoundary.of(file.wall()).isEmpty())
        .ifPresent(
            wall ->
                lane.start(
                    "Designing the filter",
                    progress -> FilterView.Content.of(wall, progress),
                    content -> designed(wall.wall(), content),
                    this::refused));
  }

  private void designed(Wall wall, FilterView.Content content) {
    filter.show(content);
    stage.showResults();
    advice.say("Trying other depths…");
    lane.start(
        "Advising",
        progress -> Advice.of(wall, content.assessment(), progress),
        found -> {
          advice.show(found, content.assessment().fullScaleWm2());
          canvas.show(advice.advisedMm());
        },
        why -> advice.say("No advice. " + why));
  }

  private void refused(String why) {
    stage.say(
        "No filter for this wall",
        mark(EditProblem.of(why, document.name())),
        Ui.button("Try again", this::changed));
  }
}
