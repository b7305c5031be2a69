package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_FRONT;
import static org.heatflux.core.result.Quantities.U_FRONT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.calibration.series.internal.Thinning;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.core.result.Estimate;

/** The squared uncertainties of a method's results, row by row. Independent errors add up in it. */
public final class Variances {
  /** The quantities whose uncertainty is a result too. */
  public static final List<Integer> REPORTED = List.of(Q_FRONT, Q_BACK, T_FRONT);

  private final int rows;
  private final Map<Integer, double[]> sums = new HashMap<>();

  public Variances(int rows) {
    this.rows = rows;
  }

  /** By row. Not a copy. */
  public double[] of(int quantity) {
    return sums.computeIfAbsent(quantity, absent -> new double[rows]);
  }

  /** Adds the error that is the difference between two sets of results. */
  public void add(Columns one, Columns other) {
    for (int quantity : REPORTED) {
      double[] sum = of(quantity);
      for (int row = 0; row < rows; row++) {
        sum[row] += Math.pow(one.get(quantity)[row] - other.get(quantity)[row], 2);
      }
    }
  }

  /** The same for a sensor's misfit. Through a gap, the last one stands. */
  public void addMisfit(int quantity, Columns one, Columns other) {
    double[] sum = of(quantity);
    double lastK = 0;
    for (int row = 0; row < rows; row++) {
      double differenceK = one.get(quantity)[row] - other.get(quantity)[row];
      lastK = Double.isNaN(differenceK) ? lastK : differenceK;
      sum[row] += lastK * lastK;
    }
  }

  /** Adds those of a thinned log. */
  public void add(Variances thinned, Thinning thinning) {
    thinned.sums.forEach((quantity, sum) -> Vectors.add(1, thinning.spread(sum), of(quantity)));
  }

  /** Gives an uncertainty to each of a row's values that is there. */
  public void describe(int row, Estimate estimate) {
    describe(row, estimate, Q_FRONT, U_FRONT);
    describe(row, estimate, Q_BACK, estimate.quantities().uBack());
    describe(row, estimate, T_FRONT, estimate.quantities().uTFront());
  }

  private void describe(int row, Estimate estimate, int quantity, int uncertainty) {
    if (!Double.isNaN(estimate.get(quantity))) {
      estimate.set(uncertainty, Math.sqrt(of(quantity)[row]));
    }
  }
}
