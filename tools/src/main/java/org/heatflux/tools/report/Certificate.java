package org.heatflux.tools.report;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.design.Assessment;
import org.heatflux.calibration.design.Budget;
import org.heatflux.calibration.design.Calibration;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Fitted;
import org.heatflux.calibration.wall.TomlSections;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.tools.report.internal.Html;
import org.heatflux.tools.report.internal.WallTables;

/** A table's calibration certificate: one HTML page that needs no other file, and prints well. */
public final class Certificate {
  private static final String STAGE = "drawing the certificate";

  private static final String COMPUTED =
      "Computed from the wall's description alone. The probe has not been fitted to a measurement or compared with a reference gauge.";

  private final Html page = new Html();
  private final WallFile file;
  private final Calibration calibration;
  private final Assessment assessment;

  private Certificate(WallFile file, Calibration calibration) {
    this.file = file;
    this.calibration = calibration;
    assessment = calibration.assessment();
  }

  /**
   * The page, in UTF-8.
   *
   * @param sources a label and a name for each file that the reader should know of
   */
  public static byte[] html(
      WallFile file, Calibration calibration, List<List<String>> sources, Progress progress) {
    Certificate certificate = new Certificate(file, calibration);
    certificate.head(sources);
    certificate.wall();
    certificate.performance();
    certificate.budget();
    certificate.plots(progress);
    certificate.foot();
    return certificate.page.bytes();
  }

  private void head(List<List<String>> sources) {
    String checksum = calibration.table().checksum();
    page.head("Calibration certificate", "Heat-flux filter table " + checksum);
    List<List<String>> rows = new ArrayList<>(sources);
    rows.add(Html.issued());
    rows.add(List.of("basis", file.fitted().map(Certificate::fittedBasis).orElse(COMPUTED)));
    page.facts(rows);
    file.fitted()
        .map(Fitted::warning)
        .filter(warning -> !warning.isEmpty())
        .ifPresent(warning -> page.element("aside", "The fit left a warning: " + warning));
  }

  private static String fittedBasis(Fitted fit) {
    return "Computed from a wall that was fitted to %s%s.%s%s"
        .formatted(
            fit.to().isEmpty() ? "something that its file does not record" : fit.to(),
            clause(", in the run %s", fit.log()),
            clause(" The fit changed: %s.", fit.numbers()),
            clause(" Its scale rests on %s.", fit.scaleRestsOn()));
  }

  private static String clause(String pattern, String words) {
    return words.isEmpty() ? "" : pattern.replace("%s", words);
  }

  private void wall() {
    Wall wall = file.wall();
    WallSketch sketch =
        WallSketch.of(TomlSections.parse(file.text(), file.fileName(), "the wall file"))
            .orElseThrow();
    page.markup("<section>")
        .element("h2", "Wall")
        .image(
            new WallDrawing(sketch, List.of()).png(720, 150), "The wall and its sensors, to scale")
        .table(WallTables.layers(wall, assessment.temperatureC()))
        .table(WallTables.sensors(wall));
    String properties =
        wall.hasConstantProperties()
            ? ""
            : "Properties vary with temperature, and are shown at %s °C. "
                .formatted(Math.round(assessment.temperatureC()));
    page.element("p", properties + WallTables.faces(wall)).markup("</section>");
  }

  private void performance() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("tuned", assessment.basis()));
    rows.add(List.of("sample period", plain(file.wall().samplePeriodS()) + " s"));
    rows.addAll(CalibrationSummary.figures(assessment));
    rows.addAll(CalibrationSummary.facts(calibration));
    page.markup("<section>").element("h2", "Performance and valid range").facts(rows);
    assessment.notes().forEach(note -> page.element("aside", note));
    page.markup("</section>");
  }

  private void budget() {
    Budget budget = assessment.budget();
    page.markup("<section class=\"budget\">")
        .element("h2", "Uncertainty budget")
        .element("p", CalibrationSummary.budgetTitle(budget) + " (coverage factor k = 1).")
        .table(CalibrationSummary.budget(budget));
    if (CalibrationSummary.hasTypicalValues(budget)) {
      page.element("small", CalibrationSummary.BUDGET_FOOTNOTE);
    }
    page.markup("</section>");
  }

  private void plots(Progress progress) {
    page.markup("<section>").element("h2", "The filter").markup("<div class=\"plots\">");
    int done = 0;
    for (FilterPlots kind : FilterPlots.values()) {
      progress.report(STAGE, (double) done++ / FilterPlots.values().length);
      page.markup("<figure>")
          .image(kind.of(assessment, file.wall().sensors().size()).png(380, 250), kind.title())
          .element("figcaption", kind.caption())
          .markup("</figure>");
    }
    page.markup("</div></section>");
  }

  private void foot() {
    page.markup("<section>")
        .element("h2", "Validity")
        .element(
            "p",
            "These figures hold for the wall as described, with no heat lost to the sides. A board that uses this table publishes its checksum as table_checksum.")
        .markup("<div class=\"sign\"><span>Probe serial number</span><span>Checked by</span>")
        .markup("<span>Date</span></div></section><section class=\"source\">")
        .element("h2", "The wall file, as the table holds it")
        .element("pre", file.text())
        .markup("</section></body></html>");
  }
}
