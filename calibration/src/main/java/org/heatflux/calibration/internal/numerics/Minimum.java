package org.heatflux.calibration.internal.numerics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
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
   * {@code factor}. Then, unless that is as fine as {@code finest}, it closes in by parabolas in
   * the logarithm, until one would move it by less than the root of that factor.
   */
  public static Minimum descend(
      DoubleUnaryOperator cost,
      double guess,
      double low,
      double high,
      double factor,
      double finest,
      double leastGain) {
    NavigableMap<Double, Minimum> tried = new TreeMap<>();
    DoubleUnaryOperator noted = at -> tried.computeIfAbsent(at, key -> of(cost, at)).value;
    Minimum first = of(noted, Math.max(low, Math.min(high, guess)));
    Minimum lower = first.walk(noted, first.strides(1 / factor, low, high), leastGain);
    Minimum best =
        lower.at < first.at
            ? lower
            : first.walk(noted, first.strides(factor, low, high), leastGain);
    for (double stride = Math.sqrt(factor); stride >= finest; stride = Math.sqrt(stride)) {
      Minimum centre = best;
      OptionalDouble vertex = centre.vertex(tried);
      if (vertex.isEmpty()) {
        best = centre.walk(noted, centre.strides(1 / stride, low, high).limit(1), leastGain);
        if (best.at == centre.at) {
          best = centre.walk(noted, centre.strides(stride, low, high).limit(1), leastGain);
        }
      } else if (Math.abs(Math.log(vertex.getAsDouble() / centre.at)) < Math.log(finest) / 2) {
        break;
      } else {
        best = centre.walk(noted, vertex.stream(), leastGain);
      }
    }
    return best;
  }

  /** The foot of the parabola in ln x through this and its neighbours, if they are both higher. */
  private OptionalDouble vertex(NavigableMap<Double, Minimum> tried) {
    Map.Entry<Double, Minimum> below = tried.lowerEntry(at);
    Map.Entry<Double, Minimum> above = tried.higherEntry(at);
    if (below == null || above == null) {
      return OptionalDouble.empty();
    }
    double left = Math.log(at / below.getKey());
    double right = Math.log(above.getKey() / at);
    double fall = (below.getValue().value - value) / left;
    double rise = (above.getValue().value - value) / right;
    return fall > 0 && rise > 0 && Double.isFinite(fall + rise)
        ? OptionalDouble.of(at * Math.exp((fall * right - rise * left) / (2 * (fall + rise))))
        : OptionalDouble.empty();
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
