package org.heatflux.tools.gui.design;

import static org.heatflux.core.input.Numbers.plain;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.heatflux.calibration.design.Assessment;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.tools.gui.parts.PictureView;
import org.heatflux.tools.gui.parts.Tile;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.gui.parts.internal.WindowWords;
import org.heatflux.tools.plot.FluxUnit;
import org.heatflux.tools.plot.Pen;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.report.FilterPlots;

/** How the wall's filter performs: headline figures, four plots, the budget and any notes. */
final class FilterView {
  /** All that is shown, worked out off the event thread. */
  record Content(Assessment assessment, Map<FilterPlots, Plot> plots) {
    static Content of(WallFile file, Progress progress) {
      Assessment assessment = Calibrator.of(file).assess();
      Map<FilterPlots, Plot> plots = new EnumMap<>(FilterPlots.class);
      for (FilterPlots kind : FilterPlots.values()) {
        progress.report("plotting", (plots.size() + 1.0) / (FilterPlots.values().length + 1));
        plots.put(kind, kind.of(assessment, file.wall().sensors().size()));
      }
      return new Content(assessment, plots);
    }
  }

  private final JPanel panel = Ui.clear(new BorderLayout());
  private final Tile delay = new Tile("Delay");
  private final Tile response = new Tile("Response time");
  private final Tile noise = new Tile("Flux noise");
  private final Tile uncertainty = new Tile("Uncertainty, steady flux");
  private final Map<FilterPlots, PictureView> plots = new EnumMap<>(FilterPlots.class);
  private final PictureView budget = new PictureView();
  private final JTextArea notes = Ui.prose("");

  FilterView() {
    JPanel grid = Ui.clear(new GridLayout(2, 2, 4, 8));
    for (FilterPlots kind : FilterPlots.values()) {
      PictureView view = new PictureView();
      view.setToolTipText("<html><body style='width: 260px'>" + kind.caption());
      plots.put(kind, view);
      grid.add(view);
    }
    budget.setPreferredSize(new Dimension(236, 0));
    JPanel pictures = Ui.clear(new BorderLayout(4, 0));
    pictures.setBorder(BorderFactory.createEmptyBorder(10, 8, 4, 8));
    pictures.add(grid);
    pictures.add(budget, BorderLayout.EAST);
    notes.setFont(Pen.SMALL);
    notes.setBorder(Ui.ruled(1, 0, 0, 0, 5, 16));
    panel.add(Tile.strip(delay, response, noise, uncertainty), BorderLayout.NORTH);
    panel.add(pictures);
    panel.add(notes, BorderLayout.SOUTH);
  }

  JComponent view() {
    return panel;
  }

  void show(Content content) {
    Assessment filter = content.assessment();
    double fullScaleWm2 = filter.fullScaleWm2();
    double noiseWm2 = filter.nominal().noiseWm2();
    delay.show(plain(filter.delayS()) + " s", "how late each result comes");
    response.show(plain(filter.nominal().responseTimeS(), 3) + " s", "from 10 to 90 % of a step");
    noise.show(
        FluxUnit.words(noiseWm2), BudgetBars.percent(noiseWm2, fullScaleWm2) + " of full scale");
    uncertainty.show(
        BudgetBars.percent(filter.budget().total().steadyWm2(), fullScaleWm2),
        "of " + FluxUnit.words(fullScaleWm2) + ", at " + Math.round(filter.temperatureC()) + " °C");
    plots.forEach((kind, view) -> view.display(Objects.requireNonNull(content.plots().get(kind))));
    budget.display(new BudgetBars(filter.budget()));
    notes.setText(WindowWords.of(String.join(" ", filter.notes())));
    notes.setVisible(!filter.notes().isEmpty());
  }
}
