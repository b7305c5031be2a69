package org.heatflux.calibration.methods;

import java.util.Optional;
import java.util.stream.Collectors;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.design.TuningRule;
import org.heatflux.calibration.methods.Method.Setting;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A method, and whichever of its settings are fixed by hand; it chooses the rest from the log. A
 * value that is out of range, or that the method does not take, is a {@link BadInputException}.
 * Immutable.
 *
 * <pre>{@code
 * Settings.of(Method.TIKHONOV).withOrder(2)
 * }</pre>
 */
public final class Settings {

  private final Method method;
  private final Choices fixed;
  private final @Nullable TuningRule rule;

  private Settings(Method method, Choices fixed, @Nullable TuningRule rule) {
    this.method = method;
    this.fixed = fixed;
    this.rule = rule;
  }

  public static Settings of(Method method) {
    return new Settings(method, Choices.NONE, null);
  }

  /** The penalty's weight, in (K m²/W)²: the front sensor's variance over that of the flux. */
  public Settings withWeight(double weight) {
    boolean valid = weight >= 1e-30 && weight <= 1e30;
    return with(Setting.WEIGHT, fixed.withWeight(weight), valid, "a number above 0, such as 1e-9");
  }

  public Settings withRule(TuningRule rule) {
    requireTaken(Setting.RULE);
    return new Settings(method, fixed, rule);
  }

  /** Whether the flux itself, its first differences or its second differences are penalised. */
  public Settings withOrder(int order) {
    return with(Setting.ORDER, fixed.withOrder(order), order >= 0 && order <= 2, "0, 1 or 2");
  }

  /** How many readings each estimate waits for, its own instant's included: Beck's r. */
  public Settings withFutureSteps(int steps) {
    boolean valid = steps >= 1 && steps <= Choices.MAX_FUTURE_STEPS;
    return with(
        Setting.FUTURE_STEPS,
        fixed.withFutureSteps(steps),
        valid,
        "from 1 to " + Choices.MAX_FUTURE_STEPS);
  }

  public Settings withIterations(int iterations) {
    return with(Setting.ITERATIONS, fixed.withIterations(iterations), iterations >= 1, "1 or more");
  }

  /** The whole-record mollifier's δ; 0 turns it off. */
  public Settings withMollifierS(double widthS) {
    boolean valid = widthS >= 0 && Double.isFinite(widthS);
    return with(
        Setting.MOLLIFIER,
        fixed.withMollifierS(widthS),
        valid,
        "a width in seconds, or 0 for none");
  }

  /** The published recursive least squares, in place of the fixed-lag smoother. */
  public Settings withRecursion() {
    return with(Setting.RECURSION, fixed.withRecursion(), true, "");
  }

  public Method method() {
    return method;
  }

  public boolean has(Setting setting) {
    return switch (setting) {
      case WEIGHT -> weight().isPresent();
      case RULE -> rule != null;
      case ORDER -> order().isPresent();
      case FUTURE_STEPS -> futureSteps().isPresent();
      case ITERATIONS -> iterations().isPresent();
      case MOLLIFIER -> mollifierS().isPresent();
      case RECURSION -> fixed.recursion();
    };
  }

  /** Whether nothing is fixed by hand. */
  public boolean isSelfTuned() {
    return fixed.isSelfTuned() && rule == null;
  }

  public Optional<Double> weight() {
    return fixed.weight();
  }

  public Optional<Integer> order() {
    return fixed.order();
  }

  public Optional<Integer> futureSteps() {
    return fixed.futureSteps();
  }

  public Optional<Integer> iterations() {
    return fixed.iterations();
  }

  public Optional<Double> mollifierS() {
    return fixed.mollifierS();
  }

  /** The default filter's design for a wall, tuned as these settings say. */
  public Calibrator tune(Calibrator untuned, Wall wall, @Nullable SensorLog log) {
    if (has(Setting.RULE) && (has(Setting.WEIGHT) || wall.filter().weight().isPresent())) {
      throw new BadInputException(
          "--rule chooses a weight, but one is given. Drop one of the two.");
    }
    if (has(Setting.RULE) && log == null) {
      throw new BadInputException("--rule needs a log to tune on. Add --tune-on LOG.");
    }
    Calibrator calibrator =
        log == null ? untuned : rule == null ? untuned.tunedOn(log) : untuned.tunedOn(log, rule);
    return weight().map(calibrator::withWeight).orElse(calibrator);
  }

  Choices choices() {
    return fixed;
  }

  /** With what a method chose. */
  Settings with(Choices chosen) {
    return new Settings(method, chosen, rule);
  }

  private Settings with(Setting setting, Choices more, boolean valid, String wanted) {
    requireTaken(setting);
    if (!valid) {
      throw new BadInputException("%s must be %s.".formatted(setting.flag(), wanted));
    }
    return with(more);
  }

  private void requireTaken(Setting setting) {
    if (!method.settings().contains(setting)) {
      throw new BadInputException(
          "--method %s does not take %s. It takes %s."
              .formatted(
                  method.id(),
                  setting.flag(),
                  method.settings().stream().map(Setting::flag).collect(Collectors.joining(", "))));
    }
  }
}
