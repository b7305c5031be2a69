package org.heatflux.tools.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.heatflux.core.input.Numbers.fixed;
import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.study.Contender;
import org.heatflux.calibration.study.Load;
import org.heatflux.calibration.study.Plan;
import org.heatflux.calibration.study.Score;
import org.heatflux.calibration.study.Study;
import org.heatflux.calibration.study.StudyDefaults;
import org.heatflux.core.result.Quantities;
import org.heatflux.tools.csv.CsvOutput;
import org.heatflux.tools.internal.TextTable;

/** A study of one wall. */
public final class StudyReport implements Report {
  private static final List<String> COLUMNS =
      List.of(
          "flux",
          "method",
          "mollifier",
          "depth_mm",
          "noise_k",
          "peak_w_m2",
          "bias_w_m2",
          "noise_w_m2",
          "rms_w_m2",
          "look_ahead_s",
          "empty_share");
  private static final int DIGITS = 6;

  /** Beyond this, in % of the peak, a method has run away and the digits mean nothing. */
  private static final double RUNAWAY_PERCENT = 9999;

  private final Study study;
  private final String wallName;
  private final Measure plotted;

  public StudyReport(Study study, String wallName, Measure plotted) {
    this.study = study;
    this.wallName = wallName;
    this.plotted = plotted;
  }

  @Override
  public List<String> lines() {
    Plan plan = study.plan();
    List<String> lines = new ArrayList<>();
    lines.add("Errors of %s in %s, in %% of its peak.".formatted(quantity(), wallName));
    lines.add(
        plan.tunedOnce()
            ? "Each method is tuned at the wall's own noise of %s K, and keeps that setting."
                .formatted(plain(StudyDefaults.frontSensor(plan.wall()).noiseK()))
            : "Each method tunes itself on each log.");
    for (Load load : plan.loads()) {
      List<Score> scores =
          study.scores().stream().filter(score -> score.point().load().equals(load)).toList();
      if (!scores.isEmpty()) {
        lines.add("");
        lines.add(
            "%s: a peak of %s W/m² in a run of %s s"
                .formatted(
                    load.name(), plain(scores.get(0).peakWm2(), 4), plain(load.durationS())));
        lines.addAll(table(scores).lines());
      }
    }
    return lines;
  }

  @Override
  public void write(CsvOutput csv) {
    COLUMNS.forEach(csv::text);
    csv.endRow();
    for (Score score : study.scores()) {
      Contender contender = score.contender();
      csv.text(score.point().load().name());
      csv.text(contender.method().id());
      boolean hasMollifier = Contender.hasMollifier(contender.method());
      csv.text(hasMollifier ? (contender.mollified() ? "on" : "off") : "");
      csv.number(1000 * score.point().depthM(), DIGITS);
      csv.number(score.point().noiseK(), DIGITS);
      csv.number(score.peakWm2(), DIGITS);
      for (Measure measure : Measure.values()) {
        csv.number(measure.fluxWm2(score), DIGITS);
      }
      csv.number(score.lookAheadS().orElse(Double.NaN), DIGITS);
      csv.number(score.emptyShare(), 3);
      csv.endRow();
    }
  }

  @Override
  public byte[] png() {
    return new StudySheet(study, quantity() + " in " + wallName, plotted).png();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    study.refusals().stream()
        .collect(groupingBy(Study.Refusal::contender, LinkedHashMap::new, toList()))
        .forEach((contender, refusals) -> notes.add(leftOut(contender, refusals)));
    for (Contender contender : study.scored()) {
      double share =
          study.scores().stream()
              .filter(score -> score.contender().equals(contender))
              .mapToDouble(Score::emptyShare)
              .max()
              .orElseThrow();
      if (share > 0) {
        notes.add(
            "%s left up to %s %% of the scored rows empty. Each counts as its last value."
                .formatted(contender.name(), plain(100 * share, 2)));
      }
    }
    if (study.plan().quantity() == Quantities.Q_BACK
        && study.plan().wall().back() == null
        && study.scored().stream().anyMatch(contender -> contender.method() == Method.BECK)) {
      notes.add("Beck's look-ahead is that of the front flux. The back's has an r of its own.");
    }
    return notes;
  }

  private String leftOut(Contender contender, List<Study.Refusal> refusals) {
    Plan.Point first = refusals.get(0).point();
    String where =
        study.scored().contains(contender)
            ? " at %s of %s points, the first being %s, %s mm, %s K"
                .formatted(
                    refusals.size(),
                    study.plan().points().size(),
                    first.load().name(),
                    plain(1000 * first.depthM()),
                    plain(first.noiseK()))
            : "";
    return "%s is left out%s: %s".formatted(contender.name(), where, refusals.get(0).reason());
  }

  private String quantity() {
    return study.plan().wall().quantities().names().get(study.plan().quantity());
  }

  private static TextTable table(List<Score> scores) {
    TextTable table =
        new TextTable(3, "depth", "sensor noise", "method", "bias", "noise", "RMS", "look-ahead");
    for (int i = 0; i < scores.size(); i++) {
      Score score = scores.get(i);
      boolean first = i == 0 || !scores.get(i - 1).point().equals(score.point());
      table.row(
          first ? plain(1000 * score.point().depthM(), 4) + " mm" : "",
          first ? plain(score.point().noiseK(), 4) + " K" : "",
          score.contender().name(),
          percent(Measure.BIAS, score),
          percent(Measure.NOISE, score),
          percent(Measure.RMS, score),
          lookAhead(score.lookAheadS()));
    }
    return table;
  }

  private static String percent(Measure measure, Score score) {
    double percent = measure.percent(score);
    return percent < RUNAWAY_PERCENT ? fixed(percent, 3) : "> " + plain(RUNAWAY_PERCENT);
  }

  private static String lookAhead(OptionalDouble lookAheadS) {
    return lookAheadS.isPresent() ? plain(lookAheadS.getAsDouble(), 4) + " s" : "whole log";
  }
}
