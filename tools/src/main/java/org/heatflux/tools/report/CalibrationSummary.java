package org.heatflux.tools.report;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.design.Assessment;
import org.heatflux.calibration.design.Assessment.Response;
import org.heatflux.calibration.design.Budget;
import org.heatflux.calibration.design.Calibration;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.Range;
import org.heatflux.core.table.Taps;
import org.heatflux.tools.internal.TextTable;

/** A calibration in words: rows of cells, the first of each being its label. */
public final class CalibrationSummary {
  private static final String NOT_STATED = "*";

  /** Explains the mark on a tolerance in {@link #budget}. */
  public static final String BUDGET_FOOTNOTE =
      NOT_STATED
          + " Assumed: a typical value, which counts in u_front_w_m2. State yours in [tolerance].";

  private CalibrationSummary() {}

  /** All of it as aligned text, for a terminal. */
  public static String text(Calibration calibration) {
    Assessment assessment = calibration.assessment();
    StringBuilder text = new StringBuilder();
    text.append("Tuned ").append(assessment.basis()).append(".\n");
    assessment.notes().forEach(note -> text.append(note).append('\n'));
    text.append('\n');
    text.append(
        aligned(Stream.concat(figures(assessment).stream(), facts(calibration).stream()).toList()));
    text.append('\n').append(budgetTitle(assessment.budget())).append(":\n");
    text.append(aligned(budget(assessment.budget())));
    if (hasTypicalValues(assessment.budget())) {
      text.append("  ").append(BUDGET_FOOTNOTE).append('\n');
    }
    return text.toString();
  }

  /** How the filter performs. */
  public static List<List<String>> figures(Assessment assessment) {
    Response nominal = assessment.nominal();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("delay", plain(assessment.delayS()) + " s"));
    rows.add(
        List.of(
            "response time", plain(nominal.responseTimeS(), 3) + " s from 10 to 90 % of a step"));
    rows.add(
        List.of(
            "63 % response time",
            plain(nominal.timeTo63S(), 3) + " s from the step, delay included"));
    rows.add(
        List.of("flux noise", plain(nominal.noiseWm2(), 3) + " W/m² (one standard deviation)"));
    if (assessment.isAdaptive()) {
      rows.add(List.of("on a large step", both(assessment.sharpest())));
      rows.add(List.of("on a plateau", both(assessment.quietest())));
    }
    return rows;
  }

  /** What the table is. */
  public static List<List<String>> facts(Calibration calibration) {
    FilterTable table = calibration.table();
    Taps taps = table.coefficients().taps();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "taps",
            "%s for each sensor, over its last %s readings"
                .formatted(taps.count(), taps.spanTicks())));
    if (table.coefficients().weights().nodes() > 1) {
      rows.add(
          List.of("figures hold at", Math.round(calibration.assessment().temperatureC()) + " °C"));
    }
    rows.add(List.of("valid range", validRange(table)));
    rows.add(List.of("checksum", table.checksum()));
    return rows;
  }

  public static String budgetTitle(Budget budget) {
    return "Standard uncertainty of the front flux at a full scale of %s W/m²"
        .formatted(plain(budget.fullScaleWm2()));
  }

  /** The budget, under a row of headings. */
  public static List<List<String>> budget(Budget budget) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "source", "size", "steady flux", "sine of " + plain(budget.changingPeriodS()) + " s"));
    for (Budget.Line line : budget.lines()) {
      rows.add(row(line, line.tolerance() + (line.stated() ? "" : " " + NOT_STATED), budget));
    }
    rows.add(row(budget.total(), "", budget));
    return rows;
  }

  public static boolean hasTypicalValues(Budget budget) {
    return budget.lines().stream().anyMatch(line -> !line.stated());
  }

  private static List<String> row(Budget.Line line, String size, Budget budget) {
    return List.of(
        line.source(), size, share(line.steadyWm2(), budget), share(line.changingWm2(), budget));
  }

  private static String share(double fluxWm2, Budget budget) {
    double percent = 100 * fluxWm2 / budget.fullScaleWm2();
    return percent < 0.01
        ? "under 0.01 %"
        : plain(fluxWm2, 2) + " W/m², " + plain(percent, 2) + " %";
  }

  private static String both(Response response) {
    return "response time %s s, noise %s W/m²"
        .formatted(plain(response.responseTimeS(), 3), plain(response.noiseWm2(), 3));
  }

  private static String validRange(FilterTable table) {
    List<String> parts = new ArrayList<>(List.of("front face " + words(table.frontRange())));
    boolean alike = true;
    for (int s = 0; s < table.sensorCount(); s++) {
      Range range = table.sensors().get(s).range();
      alike &= range.equals(table.frontRange());
      parts.add("sensor " + (s + 1) + " " + words(range));
    }
    if (alike && table.frontRange().equals(Range.ANY)) {
      return "not limited: the properties are taken as constant";
    }
    return alike ? words(table.frontRange()) : String.join("; ", parts);
  }

  private static String words(Range range) {
    if (Double.isInfinite(range.minC())) {
      return range.equals(Range.ANY) ? "not limited" : "up to " + Math.round(range.maxC()) + " °C";
    }
    return Math.round(range.minC())
        + (Double.isInfinite(range.maxC())
            ? " °C and up"
            : " to " + Math.round(range.maxC()) + " °C");
  }

  private static String aligned(List<List<String>> rows) {
    TextTable table = new TextTable(rows.get(0).size(), rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.row(row.toArray(String[]::new)));
    return String.join("\n", table.lines("   ")).indent(2);
  }
}
