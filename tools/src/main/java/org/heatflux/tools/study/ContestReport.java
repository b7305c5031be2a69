package org.heatflux.tools.study;

import static org.heatflux.core.input.Numbers.fixed;
import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.heatflux.calibration.study.Contest;
import org.heatflux.calibration.study.Duel;
import org.heatflux.calibration.study.RandomTrial.Shape;
import org.heatflux.tools.csv.CsvOutput;
import org.heatflux.tools.internal.TextTable;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.Trace;

/** The contest, wall by wall and in sum. */
public final class ContestReport implements Report {
  private static final List<String> COLUMNS =
      List.of(
          "seed",
          "material",
          "flux",
          "layers",
          "sensors",
          "delay_samples",
          "peak_w_m2",
          "filter_rms_w_m2",
          "beck_rms_w_m2",
          "beck_future_steps",
          "beck_shift_samples",
          "ratio");
  private static final int DIGITS = 5;

  private final Contest contest;

  public ContestReport(Contest contest) {
    this.contest = contest;
  }

  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("The self-tuned filter against Beck with the best r and shift in hindsight.");
    lines.add("RMS errors are in % of the peak flux; the delay and the shift are in samples.");
    lines.add("");
    lines.addAll(walls().lines());
    lines.add("");
    lines.addAll(sums().lines());
    return lines;
  }

  @Override
  public void write(CsvOutput csv) {
    COLUMNS.forEach(csv::text);
    csv.endRow();
    for (Duel duel : contest.duels()) {
      csv.number(duel.seed(), 10);
      csv.text(duel.material());
      csv.text(name(duel.shape()));
      for (double value :
          new double[] {
            duel.layers(),
            duel.sensors(),
            duel.delayTicks(),
            duel.peakWm2(),
            duel.filterWm2(),
            duel.beck().errorWm2(),
            duel.beck().futureSteps(),
            duel.beck().shiftTicks(),
            duel.ratio()
          }) {
        csv.number(value, DIGITS);
      }
      csv.endRow();
    }
  }

  @Override
  public byte[] png() {
    Plot plot =
        new Plot("Beck's least RMS error (% of peak)", "The filter's error over Beck's")
            .titled("The filter against Beck")
            .fromZero();
    for (Shape shape : Shape.values()) {
      Trace dots = new Trace();
      for (Duel duel : contest.only(d -> d.shape() == shape).duels()) {
        dots.add(beckPercent(duel), duel.ratio());
      }
      plot.dots(name(shape), dots, Palette.series(List.of(Shape.values()).indexOf(shape)));
    }
    double most = contest.duels().stream().mapToDouble(ContestReport::beckPercent).max().orElse(1);
    Trace level = Trace.of(new double[] {0, 1.05 * most}, new double[] {1, 1});
    return plot.dashed("equal", level, Palette.INK).png(640, 340);
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  private TextTable walls() {
    TextTable table =
        new TextTable(
            3,
            "seed",
            "material",
            "flux",
            "sensors",
            "delay",
            "r",
            "shift",
            "filter",
            "Beck",
            "ratio");
    for (Duel duel : contest.duels()) {
      table.row(
          String.valueOf(duel.seed()),
          duel.material(),
          name(duel.shape()),
          String.valueOf(duel.sensors()),
          String.valueOf(duel.delayTicks()),
          String.valueOf(duel.beck().futureSteps()),
          plain(duel.beck().shiftTicks()),
          fixed(100 * duel.filterWm2() / duel.peakWm2(), 2),
          fixed(beckPercent(duel), 2),
          fixed(duel.ratio(), 2));
    }
    return table;
  }

  private TextTable sums() {
    TextTable table = new TextTable(1, "", "walls", "median ratio", "worst", "filter no worse");
    for (Shape shape : Shape.values()) {
      addSum(table, name(shape), contest.only(duel -> duel.shape() == shape));
    }
    addSum(table, "one sensor", contest.only(duel -> duel.sensors() == 1));
    addSum(table, "two sensors", contest.only(duel -> duel.sensors() == 2));
    addSum(table, "all", contest);
    return table;
  }

  private static void addSum(TextTable table, String name, Contest part) {
    if (!part.duels().isEmpty()) {
      table.row(
          name,
          String.valueOf(part.duels().size()),
          fixed(part.medianRatio(), 2),
          fixed(part.worstRatio(), 2),
          String.valueOf(part.wins()));
    }
  }

  private static double beckPercent(Duel duel) {
    return 100 * duel.beck().errorWm2() / duel.peakWm2();
  }

  private static String name(Shape shape) {
    return shape.name().toLowerCase(Locale.ROOT);
  }
}
