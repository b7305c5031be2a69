package org.heatflux.tools.study;

import static org.heatflux.core.input.Numbers.plain;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.study.Contender;
import org.heatflux.calibration.study.Load;
import org.heatflux.calibration.study.Plan;
import org.heatflux.calibration.study.Score;
import org.heatflux.calibration.study.Study;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;
import org.heatflux.tools.plot.Picture;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.Trace;

/**
 * A study on one sheet, with a column for each flux. The rows are one run's estimates, noise
 * against bias, and the error against the sensor's noise and against its depth, if those vary.
 */
final class StudySheet implements Picture {
  private static final int PLOT_WIDTH = 340;
  private static final int PLOT_HEIGHT = 230;
  private static final int LEAST_WIDTH = 1020;
  private static final int TOP = 54;
  private static final int MARGIN = 12;

  /** An error as large as the flux itself means that the method has run away. */
  private static final double OFF_SCALE_PERCENT = 100;

  /** Over a wider ratio, a linear axis would hide the smallest errors. */
  private static final double WIDEST_LINEAR_RANGE = 40;

  private final Study study;
  private final Plan plan;
  private final String subject;
  private final Measure measure;
  private final List<List<Plot>> rows = new ArrayList<>();

  StudySheet(Study study, String subject, Measure measure) {
    this.study = study;
    this.subject = subject;
    this.measure = measure;
    plan = study.plan();
    rows.add(plan.loads().stream().map(this::estimates).toList());
    rows.add(plan.loads().stream().map(this::noiseAgainstBias).toList());
    List<Plot> noises =
        plan.swept().stream()
            .filter(load -> plan.noisesK().size() > 1)
            .map(this::againstNoise)
            .toList();
    List<Plot> depths =
        plan.swept().stream()
            .filter(load -> plan.depthsM().size() > 1)
            .map(this::againstDepth)
            .toList();
    if (plan.swept().size() == 1) {
      rows.add(Stream.concat(noises.stream(), depths.stream()).toList());
    } else {
      rows.addAll(List.of(noises, depths));
    }
    rows.removeIf(List::isEmpty);
  }

  byte[] png() {
    return png(
        Math.max(LEAST_WIDTH, PLOT_WIDTH * plan.loads().size()), TOP + PLOT_HEIGHT * rows.size());
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    Pen.text(g, "Errors of " + subject, Pen.HEADING, Palette.INK, MARGIN, 20, 0);
    paintKey(g);
    int plotHeight = (height - TOP) / rows.size();
    for (int row = 0; row < rows.size(); row++) {
      List<Plot> plots = rows.get(row);
      int plotWidth = width / plots.size();
      for (int column = 0; column < plots.size(); column++) {
        Graphics2D cell =
            (Graphics2D)
                g.create(column * plotWidth, TOP + row * plotHeight, plotWidth, plotHeight);
        plots.get(column).paint(cell, plotWidth, plotHeight - 6);
        cell.dispose();
      }
    }
  }

  private void paintKey(Graphics2D g) {
    int x = MARGIN;
    for (Contender contender : study.scored()) {
      g.setColor(colour(contender));
      g.fillOval(x, 32, 9, 9);
      x += 28 + Pen.text(g, contender.name(), Pen.SMALL, Palette.INK, x + 13, 41, 0);
    }
    Pen.text(g, "- - truth", Pen.SMALL, Palette.INK, x, 41, 0);
  }

  private Plot estimates(Load load) {
    List<Score> scores = baseScores(load);
    double peakWm2 = scores.stream().mapToDouble(Score::peakWm2).findFirst().orElse(1);
    Plot plot =
        Plot.ofFlux("Time (s)", "Flux", peakWm2).titled(title(load, baseDepth(), baseNoise()));
    for (Score score : scores) {
      double[] fluxesWm2 = score.example().estimateWm2();
      // A method that runs away must not flatten the others.
      for (int row = 0; row < fluxesWm2.length; row++) {
        fluxesWm2[row] = Math.abs(fluxesWm2[row]) > 2 * peakWm2 ? Double.NaN : fluxesWm2[row];
      }
      plot.line("", inTime(fluxesWm2), colour(score.contender()));
    }
    return scores.isEmpty()
        ? plot
        : plot.dashed("", inTime(scores.get(0).example().truthWm2()), Palette.INK);
  }

  private Plot noiseAgainstBias(Load load) {
    Plot plot = new Plot(Measure.BIAS.axisLabel(), Measure.NOISE.axisLabel()).fromZero();
    double mostPercent = 0;
    for (Score score : baseScores(load)) {
      Trace dot = new Trace();
      if (Measure.RMS.percent(score) <= OFF_SCALE_PERCENT) {
        dot.add(Measure.BIAS.percent(score), Measure.NOISE.percent(score));
        mostPercent = Math.max(mostPercent, Measure.BIAS.percent(score));
      }
      plot.dots("", dot, colour(score.contender()));
    }
    return spanning(plot, 0, mostPercent).titled(title(load, baseDepth(), baseNoise()));
  }

  private Plot againstNoise(Load load) {
    Plot plot =
        against(
            "Sensor noise (K)",
            plan.noisesK(),
            1,
            noiseK -> new Plan.Point(load, noiseK, plan.baseDepthM()));
    return plot.titled(title(load, baseDepth()));
  }

  private Plot againstDepth(Load load) {
    Plot plot =
        against(
            "Sensor depth (mm)",
            plan.depthsM(),
            1000,
            depthM -> new Plan.Point(load, plan.baseNoiseK(), depthM));
    return plot.titled(title(load, baseNoise()));
  }

  private Plot against(
      String label, List<Double> values, double scale, DoubleFunction<Plan.Point> point) {
    Plot plot = new Plot(label, measure.axisLabel()).fromZero();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (Contender contender : study.scored()) {
      Trace trace = new Trace();
      for (double value : values) {
        Optional<Double> percent = study.score(point.apply(value), contender).map(measure::percent);
        percent.ifPresent(errors::accept);
        trace.add(scale * value, percent.orElse(Double.NaN));
      }
      plot.line("", trace, colour(contender)).dots("", trace, colour(contender));
    }
    plot.logarithmic(false, errors.getMax() > WIDEST_LINEAR_RANGE * errors.getMin());
    return spanning(plot, scale * values.get(0), scale * values.get(values.size() - 1));
  }

  /** Widens the x axis, with nothing drawn, so that no dot is cut by the frame. */
  private static Plot spanning(Plot plot, double from, double to) {
    double room = (to - from) / 20;
    double[] ends = {from == 0 ? -room / 2 : from - room, to + room};
    return plot.dots("", Trace.of(ends, new double[] {Double.NaN, Double.NaN}), Palette.INK);
  }

  private List<Score> baseScores(Load load) {
    Plan.Point base = new Plan.Point(load, plan.baseNoiseK(), plan.baseDepthM());
    return study.scores().stream().filter(score -> score.point().equals(base)).toList();
  }

  private Trace inTime(double[] values) {
    double periodS = plan.wall().samplePeriodS();
    return Trace.of(
        IntStream.range(0, values.length).mapToDouble(i -> i * periodS).toArray(), values);
  }

  private String baseDepth() {
    return plain(1000 * plan.baseDepthM(), 4) + " mm deep";
  }

  private String baseNoise() {
    return plain(plan.baseNoiseK(), 4) + " K of noise";
  }

  private static String title(Load load, String... held) {
    return load.name() + ", " + String.join(", ", held);
  }

  /** A method keeps its colour from sheet to sheet, and pales without its mollifier. */
  private static Color colour(Contender contender) {
    Color colour = Palette.series(List.of(Method.values()).indexOf(contender.method()));
    return contender.mollified() ? colour : Palette.faded(colour, 0.35);
  }
}
