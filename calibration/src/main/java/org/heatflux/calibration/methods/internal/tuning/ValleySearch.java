package org.heatflux.calibration.methods.internal.tuning;

import java.util.function.DoubleUnaryOperator;
import org.heatflux.calibration.solver.DivergedException;

/** Finds the positive number at which a costly function with one broad valley is least. */
public record ValleySearch(double at, double least) {
  /**
   * Walks downhill from {@code guess} in strides of {@code factor}, and then in ever shorter ones
   * down to {@code finest}. It stops at gains of {@code slack} or less, so that it does not wander
   * over a plain. A setting with which the wall runs away counts as the worst.
   */
  public static ValleySearch descend(
      DoubleUnaryOperator cost,
      double guess,
      Limits limits,
      double factor,
      double finest,
      double slack) {
    double at = Math.max(limits.least(), Math.min(limits.most(), guess));
    ValleySearch best = new ValleySearch(at, costAt(cost, at));
    for (double stride = factor; stride >= finest; stride = Math.sqrt(stride)) {
      int strides = stride < factor ? 1 : Integer.MAX_VALUE;
      ValleySearch lower = best.walk(cost, 1 / stride, strides, limits, slack);
      best = lower.at() < best.at() ? lower : best.walk(cost, stride, strides, limits, slack);
    }
    return best;
  }

  public record Limits(double least, double most) {}

  public static double costAt(DoubleUnaryOperator cost, double at) {
    try {
      double value = cost.applyAsDouble(at);
      return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    } catch (DivergedException ranAway) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private ValleySearch walk(
      DoubleUnaryOperator cost, double stride, int strides, Limits limits, double slack) {
    ValleySearch best = this;
    for (int i = 0; i < strides; i++) {
      double next = best.at() * stride;
      if (next < limits.least() || next > limits.most()) {
        break;
      }
      double value = costAt(cost, next);
      if (value >= best.least() - slack && best.least() < Double.POSITIVE_INFINITY) {
        break;
      }
      best = new ValleySearch(next, value);
    }
    return best;
  }
}
