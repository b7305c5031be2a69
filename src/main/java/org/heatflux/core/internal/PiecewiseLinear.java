package org.heatflux.core.internal;

/** A function that is linear between its points and flat beyond them. Immutable. */
public final class PiecewiseLinear {
  private final double[] points;
  private final double[] values;
  private final double[] integrals;
  private final double[] slopes;

  /** The points must rise strictly. */
  public PiecewiseLinear(double[] points, double[] values) {
    if (values.length == 0 || values.length != points.length) {
      throw new IllegalArgumentException("a table needs one value for each point");
    }
    this.points = points.clone();
    this.values = values.clone();
    integrals = new double[values.length];
    slopes = new double[values.length];
    for (int i = 1; i < values.length; i++) {
      double width = points[i] - points[i - 1];
      if (!(width > 0)) {
        throw new IllegalArgumentException("a table's points must rise");
      }
      integrals[i] = integrals[i - 1] + width * (values[i] + values[i - 1]) / 2;
      slopes[i - 1] = (values[i] - values[i - 1]) / width;
    }
  }

  public static PiecewiseLinear constant(double value) {
    return new PiecewiseLinear(new double[] {0}, new double[] {value});
  }

  /** The piece that holds x, for callers that want both the value and the integral there. */
  public int piece(double x) {
    return pointBelow(points, x);
  }

  public double at(double x) {
    return at(piece(x), x);
  }

  public double at(int piece, double x) {
    return values[piece] + slopeFrom(piece, x - points[piece]) * (x - points[piece]);
  }

  public double slopeAt(double x) {
    int piece = piece(x);
    return slopeFrom(piece, x - points[piece]);
  }

  /** From the first point. */
  public double integral(double x) {
    return integral(piece(x), x);
  }

  public double integral(int piece, double x) {
    double past = x - points[piece];
    return integrals[piece] + past * (values[piece] + slopeFrom(piece, past) * past / 2);
  }

  /** The inverse of {@link #integral}, for a function that is positive. */
  public double whereIntegralIs(double integral) {
    int i = pointBelow(integrals, integral);
    double rest = integral - integrals[i];
    double root = Math.sqrt(values[i] * values[i] + 2 * slopeFrom(i, rest) * rest);
    return points[i] + 2 * rest / (values[i] + root);
  }

  public double[] points() {
    return points.clone();
  }

  public double[] values() {
    return values.clone();
  }

  private double slopeFrom(int piece, double past) {
    return past <= 0 ? 0 : slopes[piece];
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
