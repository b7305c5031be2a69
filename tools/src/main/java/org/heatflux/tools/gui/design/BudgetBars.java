package org.heatflux.tools.gui.design;

import static org.heatflux.core.input.Numbers.plain;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.design.Budget;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;
import org.heatflux.tools.plot.Picture;
import org.heatflux.tools.report.CalibrationSummary;

/** The uncertainty budget as bars: each source's share of full scale, steady and changing. */
record BudgetBars(Budget budget) implements Picture {
  private static final int LEFT = 8;
  private static final int NUMBER_WIDTH = 58;

  @Override
  public void paint(Graphics2D g, int width, int height) {
    Pen.text(g, "Uncertainty budget", Pen.HEADING, Palette.INK, LEFT, 13, 0);
    int x = key(g, "steady", Palette.BLUE, LEFT);
    key(g, "sine of " + plain(budget.changingPeriodS()) + " s", Palette.SKY, x);
    List<Budget.Line> lines = new ArrayList<>(budget.lines());
    lines.add(budget.total());
    double largestWm2 = Math.max(budget.total().steadyWm2(), budget.total().changingWm2());
    double pixelsPerWm2 = (width - LEFT - NUMBER_WIDTH) / largestWm2;
    int pitch = Math.max(40, Math.min(60, (height - 76) / lines.size()));
    int y = 54;
    for (Budget.Line line : lines) {
      boolean total = line.equals(budget.total());
      int end =
          LEFT
              + Pen.text(
                  g,
                  Ui.sentence(line.source()),
                  total ? Pen.HEADING : Pen.LABEL,
                  Palette.INK,
                  LEFT,
                  y,
                  0);
      String size = line.tolerance() + (line.stated() || total ? "" : " *");
      Pen.text(g, size, Pen.SMALL, Palette.MUTED, end + 8, y, 0);
      bar(g, line.steadyWm2(), pixelsPerWm2, Palette.BLUE, y + 5);
      bar(g, line.changingWm2(), pixelsPerWm2, Palette.SKY, y + 17);
      y += pitch;
    }
    Pen.text(g, "Standard uncertainty, % of full scale", Pen.SMALL, Palette.MUTED, LEFT, y - 4, 0);
    if (CalibrationSummary.hasTypicalValues(budget)) {
      Pen.text(
          g, "* assumed: state yours in Tolerances", Pen.SMALL, Palette.MUTED, LEFT, y + 11, 0);
    }
  }

  /** A flux as a share of full scale, such as "1.3 %". */
  static String percent(double fluxWm2, double fullScaleWm2) {
    double percent = 100 * fluxWm2 / fullScaleWm2;
    return percent < 0.01 ? "< 0.01 %" : plain(percent, 2) + " %";
  }

  private void bar(Graphics2D g, double fluxWm2, double pixelsPerWm2, Color colour, int top) {
    int length = (int) Math.max(1, fluxWm2 * pixelsPerWm2);
    g.setColor(colour);
    g.fillRect(LEFT, top, length, 9);
    String share = percent(fluxWm2, budget.fullScaleWm2());
    Pen.text(g, share, Pen.SMALL, Palette.MUTED, LEFT + length + 5, top + 9, 0);
  }

  private static int key(Graphics2D g, String name, Color colour, int x) {
    g.setColor(colour);
    g.fillRect(x, 22, 16, 9);
    return x + 32 + Pen.text(g, name, Pen.SMALL, Palette.INK, x + 20, 30, 0);
  }
}
