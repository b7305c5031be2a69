package org.heatflux.calibration.methods.internal.published;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.SingleFluxProblem;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.core.result.Quantities;

/**
 * One pass of the Tikhonov filter as Farahani (2020) publishes it. With y the pass's known input,
 * and Z its effect on the readings Y:
 *
 * <pre>q = (XᵀX + αI)⁻¹ Xᵀ (Y − Z y) = f ∗ Y + g ∗ y        g = −f ∗ Z</pre>
 */
final class PublishedPass {
  private final SingleFluxProblem pass;
  private final MiddleRow middleRow;
  private final double[] knowns;

  /** By fitted sensor: Y − Z y, less what the first state leads to. */
  private final double[][] residualsK;

  private PublishedPass(SingleFluxProblem pass, double[][] readingsC, double[] knowns) {
    this.pass = pass;
    this.knowns = knowns;
    middleRow = new MiddleRow(pass, knowns.length);
    residualsK = new double[pass.fitted.length][knowns.length];
    replay(
        new double[knowns.length],
        (state, row) -> {
          for (int s = 0; s < residualsK.length; s++) {
            residualsK[s][row] =
                readingsC[pass.columns[s]][row] - state[pass.model.junction(pass.fitted[s])];
          }
        });
  }

  /** The readings are by sensor and then row, with no gaps. */
  static PublishedPass front(NodeModel whole, double[] firstState, double[][] readingsC) {
    SingleFluxProblem pass = SingleFluxProblem.front(whole, firstState);
    double[] boundaryC = new double[readingsC[0].length];
    if (pass.knowsTemperature()) {
      double[] rearC = readingsC[pass.rear];
      Arrays.setAll(boundaryC, row -> pass.boundaryC(rearC[row], rearC[Math.max(0, row - 1)]));
    }
    return new PublishedPass(pass, readingsC, boundaryC);
  }

  static PublishedPass back(
      NodeModel whole, double[] firstState, double[][] readingsC, double[] frontWm2) {
    return new PublishedPass(SingleFluxProblem.back(whole, firstState), readingsC, frontWm2);
  }

  double[] fluxesWm2(double weight) {
    double[][] weights = middleRow.weights(weight);
    double[] fluxesWm2 = new double[knowns.length];
    for (int s = 0; s < weights.length; s++) {
      Vectors.add(1, middleRow.apply(weights[s], residualsK[s]), fluxesWm2);
    }
    return fluxesWm2;
  }

  /** Every quantity that follows from these fluxes. */
  Columns columns(double[] fluxesWm2, Quantities quantities) {
    Columns columns = new Columns(quantities, knowns.length);
    replay(fluxesWm2, (state, row) -> columns.put(row, pass.model, state));
    return columns;
  }

  private void replay(double[] fluxesWm2, ObjIntConsumer<double[]> states) {
    double[] state = pass.firstStateWith(fluxesWm2[1]);
    states.accept(state, 0);
    for (int row = 1; row < knowns.length; row++) {
      pass.drive(state, fluxesWm2[row], knowns[row]);
      pass.model.step(row, state);
      states.accept(state, row);
    }
  }
}
