package org.heatflux.core.estimator;

import java.util.Arrays;
import org.heatflux.core.table.Grid;

/** The products that a tick spends its time in. */
final class WeightedSums {
  private WeightedSums() {}

  /**
   * Adds each row of weights times x to its result. Four rows at a time, since one sum alone would
   * wait on each of its own additions.
   */
  static void accumulate(double[] weights, double[] x, double[] results) {
    int n = x.length;
    int row = 0;
    for (; row + 4 <= results.length; row += 4) {
      int at = row * n;
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = 0; i < n; i++) {
        a += weights[at + i] * x[i];
        b += weights[at + n + i] * x[i];
        c += weights[at + 2 * n + i] * x[i];
        d += weights[at + 3 * n + i] * x[i];
      }
      results[row] += a;
      results[row + 1] += b;
      results[row + 2] += c;
      results[row + 3] += d;
    }
    for (; row < results.length; row++) {
      results[row] += dot(weights, row * n, x);
    }
  }

  static double dot(double[] weights, int start, double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += weights[start + i] * x[i];
    }
    return sum;
  }

  static double[][] rowsOf(Grid grid) {
    double[][] rows = new double[grid.nodes()][];
    Arrays.setAll(rows, grid::row);
    return rows;
  }
}
