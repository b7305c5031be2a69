package org.heatflux.calibration.wall;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.calibration.internal.input.NumberKey;

/** A material property p(T): linear between its points and flat beyond them. Immutable. */
public final class Property {
  private final double[] temperaturesC;
  private final double[] values;
  private final double[] integrals;
  private final double[] slopes;

  private Property(double[] temperaturesC, double[] values) {
    this.temperaturesC = temperaturesC;
    this.values = values;
    integrals = new double[values.length];
    slopes = new double[values.length];
    for (int i = 1; i < values.length; i++) {
      double widthK = temperaturesC[i] - temperaturesC[i - 1];
      integrals[i] = integrals[i - 1] + widthK * (values[i] + values[i - 1]) / 2;
      slopes[i - 1] = (values[i] - values[i - 1]) / widthK;
    }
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
    return new Property(temperaturesC.clone(), values.clone());
  }

  public double at(double temperatureC) {
    int i = pointBelow(temperaturesC, temperatureC);
    return values[i]
        + slopeFrom(i, temperatureC - temperaturesC[i]) * (temperatureC - temperaturesC[i]);
  }

  /** dp/dT. */
  public double slopeAt(double temperatureC) {
    int i = pointBelow(temperaturesC, temperatureC);
    return slopeFrom(i, temperatureC - temperaturesC[i]);
  }

  /** ∫ p dT from the first point's temperature. */
  public double integral(double temperatureC) {
    int i = pointBelow(temperaturesC, temperatureC);
    double riseK = temperatureC - temperaturesC[i];
    return integrals[i] + riseK * (values[i] + slopeFrom(i, riseK) * riseK / 2);
  }

  /** The inverse of {@link #integral}, for a property that is positive. */
  public double temperatureAtIntegral(double integral) {
    int i = pointBelow(integrals, integral);
    double rest = integral - integrals[i];
    double root = Math.sqrt(values[i] * values[i] + 2 * slopeFrom(i, rest) * rest);
    return temperaturesC[i] + 2 * rest / (values[i] + root);
  }

  public Property scaled(double factor) {
    return new Property(temperaturesC, Arrays.stream(values).map(v -> v * factor).toArray());
  }

  public boolean isConstant() {
    return Arrays.stream(values).allMatch(v -> v == values[0]);
  }

  public double[] temperaturesC() {
    return temperaturesC.clone();
  }

  public double[] values() {
    return values.clone();
  }

  void check(NumberKey key) {
    Arrays.stream(values).forEach(key::check);
  }

  private double slopeFrom(int i, double past) {
    return past <= 0 ? 0 : slopes[i];
  }

  private static int pointBelow(double[] rising, double x) {
    int low = 0;
    for (int span = rising.length; span > 1; span -= span / 2) {
      if (rising[low + span / 2] <= x) {
        low += span / 2;
      }
    }
    return low;
  }
}
