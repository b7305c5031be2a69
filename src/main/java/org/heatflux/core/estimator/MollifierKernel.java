package org.heatflux.core.estimator;

import org.heatflux.core.internal.state.Ring;

/**
 * Murio's mollifier of one width δ, in samples:
 *
 * <pre>ρ(t) ∝ exp(−t²/δ²) for |t| &lt; 3δ,    wᵢ = ∫ρ dt over the cell of sample i</pre>
 *
 * Within 3δ of the newest reading the kernel runs off the end. There the value is that of the
 * straight line fitted with the same weights, so a ramp is not delayed.
 */
final class MollifierKernel {
  private static final int SIMPSON_PANELS = 16;

  /** By age: the weights on the ages from 0 to {@code age + reach}. The last row is symmetric. */
  private final double[][] rows;

  private final int reach;

  MollifierKernel(double widthTicks) {
    reach = (int) Math.ceil(3 * widthTicks - 0.5);
    double[] cells = new double[reach + 1];
    for (int i = 0; i <= reach; i++) {
      cells[i] = integral(i - 0.5, Math.min(i + 0.5, 3 * widthTicks), widthTicks);
    }
    rows = new double[reach + 1][];
    for (int age = 0; age <= reach; age++) {
      rows[age] = localLine(cells, age);
    }
  }

  /** How many samples on each side have weight. */
  int reach() {
    return reach;
  }

  /** A reading's weight in its own smoothed value: the diagonal of the smoothing matrix. */
  double ownWeight() {
    return rows[reach][reach];
  }

  double smooth(Ring series, int age) {
    double[] row = rows[Math.min(age, reach)];
    int newest = Math.max(0, age - reach);
    double sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += row[i] * series.at(newest + i);
    }
    return sum;
  }

  private static double[] localLine(double[] cells, int age) {
    double[] row = new double[age + cells.length];
    double sum = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < row.length; i++) {
      double weight = cells[Math.abs(i - age)];
      sum += weight;
      first += weight * (i - age);
      second += weight * (i - age) * (i - age);
    }
    for (int i = 0; i < row.length; i++) {
      row[i] =
          cells[Math.abs(i - age)] * (second - first * (i - age)) / (sum * second - first * first);
    }
    return row;
  }

  private static double integral(double from, double to, double width) {
    double step = (to - from) / SIMPSON_PANELS;
    double sum = 0;
    for (int i = 0; i <= SIMPSON_PANELS; i++) {
      double x = (from + i * step) / width;
      int factor = i == 0 || i == SIMPSON_PANELS ? 1 : 2 + 2 * (i % 2);
      sum += factor * StrictMath.exp(-x * x);
    }
    return sum * step / 3;
  }
}
