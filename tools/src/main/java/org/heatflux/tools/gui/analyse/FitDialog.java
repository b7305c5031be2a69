package org.heatflux.tools.gui.analyse;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.heatflux.calibration.fit.Reference;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.tools.fit.internal.FitRun;
import org.heatflux.tools.gui.design.WallDocument;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Lane;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.gui.parts.internal.WarningBanner;
import org.heatflux.tools.gui.parts.internal.WindowWords;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.results.internal.LogSource;

/** Asks whether there was a gauge, fits the wall to the log, and offers the corrected wall. */
final class FitDialog {
  private static final Dimension REPORT_SIZE = new Dimension(640, 400);

  private final WallDocument document;
  private final Dialogs dialogs;
  private final StatusBar status;
  private final Lane lane;

  FitDialog(WallDocument document, Dialogs dialogs, StatusBar status) {
    this.document = document;
    this.dialogs = dialogs;
    this.status = status;
    lane = status.newLane();
  }

  /** A fit that is under way is of a wall or a log that is no longer the one shown. */
  void drop() {
    lane.drop();
  }

  void start(JComponent owner, WallFile wall, Path log, LogSettings reading) {
    int answer =
        dialogs.ask(
            "A fit corrects the wall's numbers from this log. Did a reference gauge measure the flux during the run?"
                + " Without one, the wall needs a third sensor or a known back, and the flux's scale still rests on the material's numbers.",
            "Fit with no gauge",
            "Choose a gauge's file…",
            "Cancel");
    Optional<Path> gaugeFile =
        answer == 1 ? dialogs.open("Open the gauge's file") : Optional.empty();
    if (answer != 0 && gaugeFile.isEmpty()) {
      return;
    }
    FitRun.Gauge gauge =
        gaugeFile
            .map(
                file ->
                    new FitRun.Gauge(
                        LogSource.of(file, unheard -> {}), Reference.USUAL_TOLERANCE_PERCENT))
            .orElse(null);
    List<String> notes = new ArrayList<>();
    lane.start(
        "Fitting",
        progress ->
            FitRun.of(
                wall,
                LogSource.of(log, notes::add),
                reading,
                gauge,
                List.of(),
                notes::add,
                progress),
        run -> offer(owner, run, notes),
        why -> dialogs.complain(WindowWords.of(why)));
  }

  private void offer(JComponent owner, FitRun run, List<String> notes) {
    if (run.fit().findings().tellsNothing()) {
      dialogs.complain(WindowWords.of(run.warning().orElseThrow().text()));
      return;
    }
    JTextArea report = Ui.prose(String.join("\n", notes) + "\n" + String.join("\n", run.lines()));
    report.setName("fit report");
    report.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    JScrollPane scroll = new JScrollPane(report);
    scroll.setBorder(null);
    WarningBanner banner = new WarningBanner(noRemedy -> {});
    banner.show(run.warning().stream().toList());
    JPanel panel = new JPanel(new BorderLayout(0, 8));
    panel.add(banner.view(), BorderLayout.NORTH);
    panel.add(scroll);
    panel.setPreferredSize(REPORT_SIZE);
    String[] answers = {"Use the fitted wall", "Keep the old one"};
    int answer =
        JOptionPane.showOptionDialog(
            owner,
            panel,
            "The fit",
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.PLAIN_MESSAGE,
            null,
            answers,
            answers[run.warning().isEmpty() ? 0 : 1]);
    if (answer == 0) {
      document.replaceText(run.fit().text());
      status.say(
          "The wall is fitted. Save it from the File menu, or undo the fit from the Edit menu.");
    }
  }
}
