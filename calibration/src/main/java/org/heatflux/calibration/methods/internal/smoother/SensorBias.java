package org.heatflux.calibration.methods.internal.smoother;

import java.util.Arrays;
import org.heatflux.calibration.solver.NodeModel;

/**
 * What each sensor of an ablating wall reads beyond the model, as further states of a {@link
 * FluxFilter}. A tenth of a millimetre is worth 30 K there, so without them the sensors would pull
 * against each other, and the flux would leap when one is lost. A bias walks at random as its
 * sensor's temperature moves:
 *
 * <pre>Var Δb = w |ΔT|</pre>
 *
 * <p>Between steps, a junction's entry holds the reading, bias included. Other walls have no bias.
 */
public final class SensorBias {
  /** w: a bias of 10 K is usual after a rise of 1000 K. */
  private static final double WANDER_K = 0.1;

  /** A reading's moves within this many noises do not count. */
  private static final double BACKLASH_SIGMAS = 3;

  /**
   * Moves take effect late, and by this share a row. Otherwise a noisy reading would loosen its own
   * bias, and be absorbed by it.
   */
  private static final double RELEASE = 0.2;

  /** A smaller move waits, since each that takes effect costs the covariance a column. */
  private static final double TRACE_K = 0.05;

  private final NodeModel model;
  private final int first;

  /** By sensor, the temperature up to which its moves have been counted. */
  private final double[] countedC;

  /** By sensor, the moves that are yet to take effect: the last row's, and those before it. */
  private final double[] latestK;

  private final double[] waitingK;

  /** Its states start at {@code first}. */
  SensorBias(NodeModel model, int first) {
    this.model = model;
    this.first = first;
    countedC = new double[model.wall().ablation().isPresent() ? model.wall().sensors().size() : 0];
    Arrays.fill(countedC, Double.NaN);
    latestK = new double[count()];
    waitingK = new double[count()];
  }

  int count() {
    return countedC.length;
  }

  /** Lets each bias wander by as much as its sensor has moved. */
  void wander(double[] readingsC, Covariance covariance) {
    for (int s = 0; s < count(); s++) {
      double dueK = RELEASE * waitingK[s];
      if (dueK > TRACE_K && !Double.isNaN(readingsC[s])) {
        double[] draw = new double[first + count()];
        draw[first + s] = 1;
        covariance.add(draw, WANDER_K * dueK);
        waitingK[s] -= dueK;
      }
      waitingK[s] += latestK[s];
      latestK[s] = 0;
      double awayK = readingsC[s] - countedC[s];
      double movedK = Math.abs(awayK) - BACKLASH_SIGMAS * model.wall().sensors().get(s).noiseK();
      if (Double.isNaN(countedC[s])) {
        countedC[s] = readingsC[s];
      } else if (movedK > 0) {
        countedC[s] += Math.copySign(movedK, awayK);
        latestK[s] = movedK;
      }
    }
  }

  /** Adds {@code sign} times each bias to its junction. */
  public void add(int sign, double[] x) {
    for (int s = 0; s < count(); s++) {
      x[model.junction(s)] += sign * x[first + s];
    }
  }

  /** The transpose of {@link #add}. */
  void addTransposed(int sign, double[] adjoint) {
    for (int s = 0; s < count(); s++) {
      adjoint[first + s] += sign * adjoint[model.junction(s)];
    }
  }
}
