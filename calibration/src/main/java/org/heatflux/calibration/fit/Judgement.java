package org.heatflux.calibration.fit;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.fit.Findings.Remaining;
import org.heatflux.calibration.fit.Parameter.Kind;

/**
 * Decides which of the freed numbers are written, and which tolerances remain. A wall file takes
 * its tolerances as independent, while a fit ties them together: with no reference, k errs as ρc
 * does. So each uncertainty u is widened by its correlations ρ, until no sum of errors can be
 * understated:
 *
 * <pre>tolerance = u √(Σ |ρ|)</pre>
 */
final class Judgement {
  /** A move of so many of its own standard deviations is no chance. */
  private static final double FAR = 4;

  /** Beyond so many, the stated tolerance was probably too narrow, and so is what remains of it. */
  private static final double LIKELY = 2;

  /** A run tells of a property if it leaves less than this share of its tolerance. */
  private static final double TOLD = 0.9;

  /** Sensors share their errors: even a steady run leaves the middle one of three only 0.6. */
  private static final double TOLD_OF_SENSOR = 0.5;

  /** A table is scaled as a whole, while its shape is off too. */
  private static final double LEAST_PERCENT = 1;

  private static final double MOST_PERCENT = 100;

  /** The scale is said to rest on each number that is within this factor of the best known. */
  private static final double SHARES_SCALE = 2;

  private final FreeWall free;
  private final double[] x;
  private final Identifiability known;
  private final List<String> lacks = new ArrayList<>();

  /** {@code misfit} describes what the fit leaves unexplained, or is empty. */
  Judgement(FreeWall free, double[] x, Identifiability known, String misfit) {
    this.free = free;
    this.x = x;
    this.known = known;
    all()
        .filter(p -> surprise(p) > FAR)
        .forEach(
            p ->
                lacks.add(
                    "%s moved by %s times its tolerance"
                        .formatted(parameter(p), plain(Math.abs(move(p)) / width(p), 2))));
    if (!misfit.isEmpty()) {
      lacks.add(misfit);
    }
  }

  boolean isWritten(int p) {
    return parameter(p).isInFile()
        && (free.unknowns.get(p).named() || isTold(p) || Math.abs(move(p)) > width(p));
  }

  /** With {@code mayNarrow} false, no tolerance ends below what it was. */
  Findings findings(Basis basis, List<Unknown> toleranced, boolean mayNarrow) {
    if (lacks.isEmpty() && all().noneMatch(p -> isTold(p) && parameter(p).kind != Kind.OFFSET)) {
      return Findings.nothing(basis);
    }
    Map<String, Remaining> byKey = new LinkedHashMap<>();
    Set<String> fitted = new HashSet<>();
    for (Unknown each : toleranced) {
      Source source = each.source();
      if (source == null) {
        continue;
      }
      boolean ofLayer = source == Source.CONDUCTIVITY || source == Source.CAPACITY;
      int layer = ofLayer ? each.parameter().index : -1;
      OptionalDouble after =
          all()
              .filter(p -> free.unknowns.get(p).source() == source && isWritten(p))
              .filter(p -> parameter(p).index == each.parameter().index)
              .mapToDouble(p -> remaining(p, mayNarrow && lacks.isEmpty()))
              .max();
      String key = layer + source.key();
      after.ifPresent(unused -> fitted.add(key));
      // One key serves several numbers, so it takes the largest of their tolerances.
      byKey.merge(
          key,
          new Remaining(layer, source.key(), each.tolerance(), after.orElse(each.tolerance())),
          (a, b) ->
              new Remaining(
                  layer,
                  a.key(),
                  Math.max(a.before(), b.before()),
                  Math.max(a.after(), b.after())));
    }
    byKey.keySet().retainAll(fitted);
    return new Findings(
        basis, false, List.copyOf(byKey.values()), scaleRestsOn(), List.copyOf(lacks));
  }

  private double remaining(int p, boolean narrow) {
    Unknown unknown = free.unknowns.get(p);
    double perStep = unknown.perStep(free.axes.get(p), x[p]);
    double tied =
        all()
            .filter(q -> parameter(q).bearsOnFlux())
            .mapToDouble(q -> known.correlation(p, q))
            .sum();
    double left =
        Math.hypot(
            perStep * known.uncertainty(p) * Math.sqrt(tied),
            unknown.isRelative() ? LEAST_PERCENT : 0);
    if (!unknown.named()) {
      left = Math.min(left, unknown.tolerance()) * Math.max(1, surprise(p) / LIKELY);
    }
    if (!narrow) {
      left = Math.max(left, unknown.tolerance());
    }
    if (!lacks.isEmpty()) {
      left = Math.max(left, perStep * Math.abs(move(p)));
    }
    double most =
        unknown.isRelative() ? MOST_PERCENT : unknown.source() == Source.EMISSIVITY ? 1 : left;
    return left == unknown.tolerance() ? left : Double.parseDouble(plain(Math.min(left, most), 2));
  }

  /** Every k, ρc and h can grow by one factor, and the flux with them, and no reading changes. */
  private String scaleRestsOn() {
    List<Unknown> anchors =
        all()
            .filter(p -> parameter(p).setsScale() && free.unknowns.get(p).isHeldByTolerance())
            .filter(p -> known.isSharp(p, width(p)))
            .mapToObj(free.unknowns::get)
            .toList();
    double best = anchors.stream().mapToDouble(Unknown::tolerance).min().orElse(0);
    return anchors.isEmpty()
        ? "the stated numbers"
        : anchors.stream()
            .filter(anchor -> anchor.tolerance() <= SHARES_SCALE * best)
            .map(a -> "%s (± %s %%)".formatted(a.parameter().scaleWords(), plain(a.tolerance(), 2)))
            .collect(Collectors.joining(" and "));
  }

  private boolean isTold(int p) {
    if (free.unknowns.get(p).named()) {
      return !known.isUnseen(p);
    }
    boolean ofSensor =
        parameter(p).kind == Kind.OFFSET || free.unknowns.get(p).source() == Source.DEPTH;
    return parameter(p).isInFile()
        && known.uncertainty(p) < (ofSensor ? TOLD_OF_SENSOR : TOLD) * width(p);
  }

  /**
   * The move over its own standard deviation, √(tolerance² − u²). A number that the run hardly
   * touches has next to none, so that is taken as half the tolerance at least.
   */
  private double surprise(int p) {
    Unknown unknown = free.unknowns.get(p);
    if (!unknown.isHeldByTolerance() || unknown.parameter().isOfPassiveBack()) {
      return 0;
    }
    double share = known.uncertainty(p) / width(p);
    return Math.abs(move(p)) / width(p) / Math.sqrt(Math.max(0.25, 1 - share * share));
  }

  private double move(int p) {
    return x[p] - free.axes.get(p).start();
  }

  private double width(int p) {
    return free.width(p);
  }

  private Parameter parameter(int p) {
    return free.parameters.get(p);
  }

  private IntStream all() {
    return IntStream.range(0, x.length);
  }
}
