package org.heatflux.calibration.wall;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.calibration.internal.input.NumberKey;
import org.heatflux.core.internal.PiecewiseLinear;

/** A material property p(T): linear between its points and flat beyond them. Immutable. */
public final class Property {
  private final PiecewiseLinear curve;
  private final boolean constant;

  private Property(double[] temperaturesC, double[] values) {
    curve = new PiecewiseLinear(temperaturesC, values);
    constant = Arrays.stream(values).allMatch(v -> v == values[0]);
  }

  public static Property constant(double value) {
    return new Property(new double[] {0}, new double[] {value});
  }

  /** The temperatures must rise strictly. */
  public static Property table(double[] temperaturesC, double[] values) {
    return table("a property", temperaturesC, values);
  }

  /** A refusal calls it {@code key}. */
  static Property table(String key, double[] temperaturesC, double[] values) {
    if (values.length == 0 || values.length != temperaturesC.length) {
      throw new IllegalArgumentException("a property needs one value for each temperature");
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(temperaturesC[i] + values[i])) {
        throw new BrokenRule(
            key,
            "%s has [%s, %s]. Give finite numbers.".formatted(key, temperaturesC[i], values[i]));
      }
      if (i > 0 && temperaturesC[i] <= temperaturesC[i - 1]) {
        throw new BrokenRule(
            key,
            "%s has [%s, %s] after %s °C. List [°C, value] pairs by rising temperature, each once."
                .formatted(
                    key, plain(temperaturesC[i]), plain(values[i]), plain(temperaturesC[i - 1])));
      }
    }
    return new Property(temperaturesC, values);
  }

  public double at(double temperatureC) {
    return curve.at(temperatureC);
  }

  /** dp/dT. */
  public double slopeAt(double temperatureC) {
    return curve.slopeAt(temperatureC);
  }

  /** ∫ p dT from the first point's temperature. */
  public double integral(double temperatureC) {
    return curve.integral(temperatureC);
  }

  /** The inverse of {@link #integral}, for a property that is positive. */
  public double temperatureAtIntegral(double integral) {
    return curve.whereIntegralIs(integral);
  }

  public Property scaled(double factor) {
    return new Property(temperaturesC(), Arrays.stream(values()).map(v -> v * factor).toArray());
  }

  public boolean isConstant() {
    return constant;
  }

  public double[] temperaturesC() {
    return curve.points();
  }

  public double[] values() {
    return curve.values();
  }

  void check(NumberKey key) {
    Arrays.stream(values()).forEach(key::check);
  }
}
