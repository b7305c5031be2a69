package org.heatflux.calibration.internal.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/**
 * The least value found of a cost in one variable, and where. A cost of NaN counts as infinite.
 *
 * <p>Brent's method suits one smooth valley. The other searches are for costs on which it fails:
 * {@link #among} for several valleys, and {@link #walk} for a likelihood that levels out, where it
 * would follow gains that are no evidence to the end of the range.
 */
public record Minimum(double at, double value) {
  private static final double ROUNDING = 1e-14;

  /** The cost at one point, from which a {@link #walk} can start. */
  public static Minimum of(DoubleUnaryOperator cost, double at) {
    double value = cost.applyAsDouble(at);
    return new Minimum(at, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
  }

  /** By Brent's method, to within {@code tolerance}. The cost must be finite. */
  public static Minimum between(
      DoubleUnaryOperator cost, double low, double high, double tolerance) {
    UnivariatePointValuePair found =
        new BrentOptimizer(ROUNDING, tolerance / 2)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(cost::applyAsDouble),
                new SearchInterval(low, high));
    return new Minimum(found.getPoint(), found.getValue());
  }

  /** The best of the trials, or the first of those that tie. */
  public static Minimum among(DoubleUnaryOperator cost, DoubleStream trials) {
    return trials
        .mapToObj(trial -> of(cost, trial))
        .reduce((best, next) -> next.value < best.value ? next : best)
        .orElseThrow();
  }

  /**
   * For a positive variable, such as a weight. Walks downhill from {@code guess} in strides of
   * {@code factor}, then tries one stride of its square root, and so on down to {@code finest}.
   */
  public static Minimum descend(
      DoubleUnaryOperator cost,
      double guess,
      double low,
      double high,
      double factor,
      double finest,
      double leastGain) {
    Minimum best = of(cost, Math.max(low, Math.min(high, guess)));
    for (double stride = factor; stride >= finest; stride = Math.sqrt(stride)) {
      long most = stride < factor ? 1 : Long.MAX_VALUE;
      Minimum lower = best.walk(cost, best.strides(1 / stride, low, high).limit(most), leastGain);
      best =
          lower.at < best.at
              ? lower
              : best.walk(cost, best.strides(stride, low, high).limit(most), leastGain);
    }
    return best;
  }

  /**
   * Takes the trials in turn, for as long as each gains more than {@code leastGain} or no finite
   * cost has been found. Returns this point if it took none.
   */
  public Minimum walk(DoubleUnaryOperator cost, DoubleStream trials, double leastGain) {
    Minimum best = this;
    for (double trial : trials.toArray()) {
      Minimum next = of(cost, trial);
      if (next.value >= best.value - leastGain && best.value < Double.POSITIVE_INFINITY) {
        break;
      }
      best = next;
    }
    return best;
  }

  private DoubleStream strides(double factor, double low, double high) {
    return DoubleStream.iterate(
        at * factor, x -> x >= low && x <= high && x > 0 && Double.isFinite(x), x -> x * factor);
  }
}
