package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_FRONT;
import static org.heatflux.core.result.Quantities.U_FRONT;

import java.util.List;
import org.heatflux.core.result.Estimate;

/** The squared uncertainties of a method's results, row by row. Independent errors add up in it. */
public final class Variances {
  /** The quantities that have an uncertainty. */
  public static final List<Integer> OF = List.of(Q_FRONT, Q_BACK, T_FRONT);

  private final double[][] sums;

  public Variances(int rows) {
    sums = new double[OF.size()][rows];
  }

  /** By row. Not a copy. */
  public double[] of(int quantity) {
    return sums[OF.indexOf(quantity)];
  }

  /** Adds the error that is the difference between two sets of results. */
  public void add(Columns one, Columns other) {
    for (int quantity : OF) {
      double[] sum = of(quantity);
      for (int row = 0; row < sum.length; row++) {
        sum[row] += Math.pow(one.get(quantity)[row] - other.get(quantity)[row], 2);
      }
    }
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
