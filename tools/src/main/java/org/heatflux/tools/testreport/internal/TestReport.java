package org.heatflux.tools.testreport.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.TomlSections;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.Trace;
import org.heatflux.tools.report.WallDrawing;
import org.heatflux.tools.report.WallSketch;
import org.heatflux.tools.report.internal.Html;
import org.heatflux.tools.report.internal.WallTables;
import org.heatflux.tools.results.internal.Answer;
import org.heatflux.tools.results.internal.AnswerText;
import org.heatflux.tools.results.internal.HTable;
import org.heatflux.tools.results.internal.HTable.Point;
import org.heatflux.tools.results.internal.LogSource;
import org.heatflux.tools.results.internal.Measured;
import org.heatflux.tools.results.internal.Misfits;
import org.heatflux.tools.results.internal.Quench;
import org.heatflux.tools.results.internal.Result;
import org.heatflux.tools.results.internal.Results;
import org.heatflux.tools.results.internal.Times;

/** A run's results as one HTML page for A4, which needs no other file. */
public final class TestReport {
  private static final String STAGE = "drawing the report";
  private static final int WIDTH = 720;
  private static final int HALF_WIDTH = 380;
  private static final int PLOT_HEIGHT = 190;
  private static final int HALF_HEIGHT = 250;

  private final Html page = new Html();
  private final Results results;
  private final WallFile file;

  private TestReport(Results results) {
    this.results = results;
    file = results.probes().get(0).file();
  }

  /** The page, in UTF-8. */
  public static byte[] html(Results results, LogSource log, Progress progress) {
    TestReport report = new TestReport(results);
    report.head(log);
    report.answer();
    for (int p = 0; p < results.probes().size(); p++) {
      progress.report(STAGE, (double) p / results.probes().size());
      report.probe(results.probes().get(p));
    }
    report.wall();
    report.foot();
    return report.page.bytes();
  }

  private void head(LogSource log) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("log", log.shortName()));
    log.sha256().ifPresent(sum -> rows.add(List.of("its SHA-256", sum)));
    boolean isTable = results.request().probe().table() != null;
    rows.add(
        List.of(isTable ? "table file" : "wall file", "" + Path.of(file.fileName()).getFileName()));
    FilterTable table = results.probes().get(0).table();
    String method = results.request().method().method().id();
    rows.add(List.of("method", method + (table == null ? "" : ", table " + table.checksum())));
    rows.add(Html.issued());
    page.head("Heat-flux test report", log.shortName()).facts(rows);
  }

  private void answer() {
    page.markup("<section class=\"answer\">").element("h2", "Result");
    if (results.unfinished() != null) {
      page.element("aside", "Not finished: " + results.unfinished().getMessage());
    }
    results.warnings().forEach(warning -> page.element("aside", warning.line()));
    if (results.probes().size() == 1) {
      figures(results.probes().get(0));
      page.markup("</section>");
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("probe", "peak flux", "at", "mean flux", "total heat", "usable rows"));
    for (Result probe : results.probes()) {
      Answer answer = probe.answer();
      String usable = answer.usableRows() + " of " + answer.rows();
      rows.add(
          answer.isEmpty()
              ? List.of(probe.name(), "–", "–", "–", "–", usable)
              : List.of(
                  probe.name(),
                  answer.peakWm2().asFlux(),
                  Times.time(answer.peakS()),
                  answer.meanWm2().asFlux(),
                  answer.heatJm2().asHeat(),
                  usable));
    }
    page.table(rows).element("small", "Each figure is of the usable rows; " + AnswerText.COVERAGE);
    page.markup("</section><section>")
        .image(results.figure("").png(WIDTH, 2 * PLOT_HEIGHT), "All the probes")
        .markup("</section>");
  }

  private void figures(Result probe) {
    AnswerText text = probe.answerText();
    page.facts(text.figures())
        .element("small", text.basis() + " A positive flux enters the front face.");
  }

  private void probe(Result probe) {
    if (results.probes().size() > 1) {
      page.markup("<section class=\"answer probe\">").element("h2", "Probe " + probe.name());
      figures(probe);
      page.markup("</section>");
    }
    plots(probe);
    flags(probe);
    coefficient(probe);
    budget(probe);
    misfits(probe);
  }

  private void plots(Result probe) {
    List<Plot> plots = probe.plot().plots();
    double[] timesS = probe.readingsC().timesS();
    for (int s = 0; s < file.wall().sensors().size() && timesS.length > 0; s++) {
      Trace readings = Trace.of(timesS, probe.readingsC().values(s));
      plots.get(1).dashed("sensor " + (s + 1), readings, Palette.series(2 + s % 4));
    }
    page.markup("<section>")
        .image(
            new Figure("", plots).png(WIDTH, 60 + PLOT_HEIGHT * plots.size()),
            "The flux and the temperatures")
        .markup("</section>");
  }

  private void flags(Result probe) {
    page.markup("<section>").element("h2", "Flagged stretches");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("status", "rows", "when"));
    probe
        .flags()
        .all()
        .forEach(flag -> rows.add(List.of(flag.status(), "" + flag.rows(), flag.when())));
    if (rows.size() == 1) {
      page.element("p", "None: every row is ok.");
    } else {
      page.table(rows)
          .element(
              "small", "The figures leave these rows out, but for a short gap that was bridged.");
    }
    page.markup("</section>");
  }

  private void coefficient(Result probe) {
    HTable table = HTable.of(probe.usableRows());
    if (table.points().isEmpty()) {
      return;
    }
    Optional<Quench> quench = Quench.of(probe);
    Point peak = Collections.max(table.points(), Comparator.comparingDouble(Point::hWm2K));
    List<List<String>> rows = new ArrayList<>(quench.map(Quench::figures).orElse(List.of()));
    rows.add(
        List.of(
            "greatest h",
            "%s, with the surface at %s °C"
                .formatted(
                    new Measured(peak.hWm2K(), peak.uHWm2K()).asCoefficient(),
                    Math.round(peak.faceC()))));
    page.markup("<section class=\"quench\">")
        .element("h2", quench.isPresent() ? "Quench" : "Heat-transfer coefficient")
        .facts(rows);
    quench.ifPresent(it -> page.element("small", it.basis()));
    page.markup("<div class=\"plots\">");
    if (quench.isPresent()) {
      figure(quench.get().coolingCurve(), "The cooling curve, as logged.");
      figure(quench.get().coolingRate(), "The cooling rate.");
      figure(table.fluxPlot(), "The boiling curve, with ± 2 standard uncertainties.");
    } else {
      figure(probe.usableRows().hPlot(), "h against time.");
    }
    figure(
        table.hPlot(),
        "h, radiation included, "
            + Times.span(table.spanS())
            + ", with ± 2 standard uncertainties.");
    page.markup("</div></section>");
  }

  private void budget(Result probe) {
    AnswerText text = probe.answerText();
    if (text.budget().isEmpty() && text.advice().isEmpty()) {
      return;
    }
    page.markup("<section class=\"budget\">").element("h2", "Uncertainty budget");
    if (!text.budget().isEmpty()) {
      page.element("p", "Standard uncertainties in this run. They add in squares.")
          .table(text.budget());
    }
    text.advice().forEach(sentence -> page.element("p", sentence));
    page.markup("</section>");
  }

  private void misfits(Result probe) {
    Misfits misfits = probe.misfits();
    if (misfits.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("sensor", "stated noise (K)", "RMS misfit (K)", "largest (K)"));
    for (int s = 0; s < file.wall().sensors().size(); s++) {
      boolean known = !Double.isNaN(misfits.rmsK(s));
      rows.add(
          List.of(
              String.valueOf(s + 1),
              plain(file.wall().sensors().get(s).noiseK()),
              known ? plain(misfits.rmsK(s), 2) : "–",
              known ? plain(misfits.largestK(s), 2) : "–"));
    }
    page.markup("<section>")
        .element("h2", "Misfits")
        .element(
            "p",
            "A misfit is a reading less what the estimate predicts for it. Unless the wall has a"
                + " sensor to spare, small misfits do not prove that it is as described.")
        .table(rows)
        .image(misfits.plot().png(WIDTH, PLOT_HEIGHT), "The misfits")
        .markup("</section>");
  }

  private void wall() {
    Wall wall = file.wall();
    page.markup("<section>").element("h2", "Wall");
    WallSketch.of(TomlSections.parse(file.text(), file.fileName(), "the wall file"))
        .ifPresent(
            sketch ->
                page.image(
                    new WallDrawing(sketch, List.of()).png(WIDTH, 150),
                    "The wall and its sensors, to scale"));
    String properties =
        wall.hasConstantProperties()
            ? ""
            : "Properties vary with temperature, and are shown at %s °C. "
                .formatted(plain(Physics.ROOM_C));
    page.table(WallTables.layers(wall, Physics.ROOM_C))
        .table(WallTables.sensors(wall))
        .element("p", properties + WallTables.faces(wall))
        .markup("</section>");
  }

  private void foot() {
    page.markup("<section class=\"source\">").element("h2", "How the log was read");
    results.notes().forEach(note -> page.element("p", note));
    page.markup("</section><section>")
        .element("h2", "Basis")
        .element(
            "p",
            "The flux is worked back from the logged temperatures and the wall as described, with heat"
                + " flowing straight through it. Heat that flows sideways, and the thermocouples' own"
                + " holes, are not in the uncertainty.")
        .markup("<div class=\"sign\"><span>Test</span><span>Checked by</span>")
        .markup("<span>Date</span></div></section><section class=\"source\">")
        .element("h2", "The wall file, as it was run")
        .element("pre", file.text())
        .markup("</section></body></html>");
  }

  private void figure(Plot plot, String caption) {
    page.markup("<figure>")
        .image(plot.png(HALF_WIDTH, HALF_HEIGHT), caption)
        .element("figcaption", caption)
        .markup("</figure>");
  }
}
