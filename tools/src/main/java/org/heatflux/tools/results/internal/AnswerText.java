package org.heatflux.tools.results.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.plot.FluxUnit;
import org.heatflux.tools.results.internal.Answer.Item;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Answer} in words, for the terminal, the report and the window alike.
 *
 * @param countsAssumed false for a table too old to count the tolerances that its file leaves out
 */
public record AnswerText(Answer answer, Wall wall, boolean countsAssumed) {
  public static final String COVERAGE = "± is two standard uncertainties, or about 95 %.";

  /** A flow against the main one is named if it is more than this share of it. */
  private static final double NOTABLE_SHARE = 0.05;

  /** What the figures rest on, and what their ± means. */
  public String basis() {
    if (answer.isEmpty()) {
      return "There is no answer, since no stretch of rows is usable.";
    }
    String rows =
        answer.usableRows() == answer.rows()
            ? "all " + answer.rows() + " rows"
            : "the %s usable rows of %s".formatted(answer.usableRows(), answer.rows());
    return "From " + rows + "; " + COVERAGE;
  }

  /** A figure to take away, and what it is of. */
  public record Headline(String label, String figure, String remark) {}

  /** The peak, the mean and the total heat; none if no row is usable. */
  public List<Headline> headlines() {
    if (answer.isEmpty()) {
      return List.of();
    }
    double lackingS = answer.spanS().length() - answer.coveredS();
    String lacking =
        lackingS > 1e-6 * answer.coveredS()
            ? ", less " + plain(lackingS) + " s that are not usable"
            : "";
    String missed = answer.mayMissPeak() ? "; flagged rows go higher" : "";
    return List.of(
        new Headline(
            "peak flux", answer.peakWm2().asFlux(), "at " + Times.time(answer.peakS()) + missed),
        new Headline("mean flux", answer.meanWm2().asFlux(), Times.span(answer.spanS()) + lacking),
        new Headline("total heat", answer.heatJm2().asHeat(), direction()));
  }

  /** The headlines as a label and a text each. */
  public List<List<String>> figures() {
    return headlines().stream()
        .map(h -> List.of(h.label(), h.figure() + " " + h.remark()))
        .toList();
  }

  /** Whole sentences: the largest item of the budget and how to shrink it, and what was assumed. */
  public List<String> advice() {
    List<String> sentences = new ArrayList<>();
    List<Item> budget = answer.budget();
    if (!budget.isEmpty()) {
      Item ofPeak = Collections.max(budget, Comparator.comparingDouble(Item::peakWm2));
      Item ofHeat = Collections.max(budget, Comparator.comparingDouble(Item::heatJm2));
      if (ofPeak.equals(ofHeat)) {
        sentences.add(largest("", ofPeak));
      } else {
        sentences.add(largest(" of the peak", ofPeak));
        sentences.add(largest(" of the total", ofHeat));
      }
    }
    WallTolerances tolerances = WallTolerances.of(wall);
    if (answer.isEmpty() || tolerances.assumed().isEmpty()) {
      return sentences;
    }
    String assumed =
        tolerances.assumed().stream()
            .map(source -> source.words() + " " + tolerances.sizeText(source))
            .collect(Collectors.joining(", "));
    sentences.add(
        countsAssumed
            ? "Assumed tolerances: " + assumed + ". State your own in [tolerance]."
            : "This table counts only the tolerances that its wall file states, so the ± is too"
                + " small. Estimate from the wall file, or calibrate again.");
    return sentences;
  }

  /** This run's budget under a row of headings, as standard uncertainties; empty if unknown. */
  public List<List<String>> budget() {
    if (answer.budget().isEmpty()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("source", "size", "in the peak flux", "in the total heat"));
    for (Item item : answer.budget()) {
      rows.add(row(name(item), size(item), item.peakWm2(), item.heatJm2()));
    }
    rows.add(row("all together", "", answer.peakWm2().u(), answer.heatJm2().u()));
    return rows;
  }

  private List<String> row(String name, String size, double peakWm2, double heatJm2) {
    FluxUnit flux = FluxUnit.suiting(answer.peakWm2().value());
    FluxUnit heat = FluxUnit.suiting(Math.max(answer.heatInJm2(), answer.heatOutJm2()));
    return List.of(
        name,
        size,
        part(peakWm2, answer.peakWm2().u(), flux) + flux.symbol(),
        part(heatJm2, answer.heatJm2().u(), heat) + heat.symbol().replace('W', 'J'));
  }

  /** To the third digit of the whole, so that a column's numbers line up. */
  private static String part(double value, double whole, FluxUnit unit) {
    int decimals = whole > 0 ? 2 - (int) Math.floor(Math.log10(whole / unit.sizeWm2())) : 0;
    return Numbers.fixed(value / unit.sizeWm2(), Math.max(0, decimals)) + " ";
  }

  private String direction() {
    double inJm2 = answer.heatInJm2();
    double outJm2 = answer.heatOutJm2();
    if (Math.min(inJm2, outJm2) > NOTABLE_SHARE * Math.max(inJm2, outJm2)) {
      return "net, of %s in and %s out"
          .formatted(
              new Measured(inJm2, Double.NaN).asHeat(), new Measured(outJm2, Double.NaN).asHeat());
    }
    return inJm2 >= outJm2 ? "into the wall" : "out of the wall";
  }

  private String largest(String ofWhat, Item item) {
    String size = size(item);
    return "The largest uncertainty%s is from %s%s. %s"
        .formatted(
            ofWhat, name(item), size.isEmpty() ? "" : " (" + size + ")", remedy(item.source()));
  }

  private static String name(Item item) {
    Source source = item.source();
    return source == null ? "noise and smoothing" : source.words();
  }

  private String size(Item item) {
    Source source = item.source();
    WallTolerances tolerances = WallTolerances.of(wall);
    return source == null
        ? ""
        : tolerances.sizeText(source) + (tolerances.isStated(source) ? "" : ", assumed");
  }

  private String remedy(@Nullable Source source) {
    if (source == null) {
      return "To shrink it, put a sensor nearer the face, log faster, or allow a longer delay_s.";
    }
    String how =
        switch (source) {
          case OFFSET ->
              wall.sensors().size() > 1
                  ? "log the wall at rest and use --zero, or set the sensors further apart"
                  : "check the sensor against a reference thermometer";
          case GAIN -> "compare the channels in a hot soak";
          case DEPTH -> "measure the holes' depths, or find them with 'heatflux fit'";
          case LAG -> "seat the junctions better, or find the lag with 'heatflux fit'";
          case CONDUCTIVITY, CAPACITY ->
              "use values measured on this material, or 'heatflux fit' against a gauge";
          case CONTACT -> "keep the sensors in front of the joint, or find it with 'heatflux fit'";
          case CONVECTION, AMBIENT ->
              "insulate the back, or add a rear sensor and leave [back] out";
          default -> "measure it";
        };
    return "To shrink it, %s; then state %s in [tolerance].".formatted(how, source.key());
  }
}
