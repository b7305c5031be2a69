package org.heatflux.calibration.methods.internal.kalman;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.SequentialMethod;
import org.heatflux.calibration.methods.internal.smoother.Covariance;
import org.heatflux.calibration.methods.internal.smoother.FluxFilter;
import org.heatflux.calibration.methods.internal.smoother.FluxFilter.Correction;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.core.result.Estimate;

/**
 * The fixed-lag Kalman smoother with the flux as a state. After each sample the {@link
 * FluxFilter}'s adjoint λ runs back over the lag, and the row there is x̂ = x + P λ. A step costs
 * O(nodes² + lag × nodes).
 */
final class FixedLag implements SequentialMethod {
  private final NodeModel model;
  private final FluxFilter filter;
  private final Estimate estimate;
  private final double[] adjoint;
  private final double[] smoothed;

  /** The rows within the lag, each at its number modulo their count. */
  private final double[][] states;

  private final Covariance[] covariances;
  private final Tangent[] tangents;
  private final Correction[] corrections;
  private int newest;

  FixedLag(InverseProblem problem, Roughness roughness, int lagTicks) {
    model = problem.model();
    filter = new FluxFilter(problem, roughness, model.isSketch());
    estimate = new Estimate(problem.wall().quantities());
    adjoint = new double[filter.size()];
    smoothed = new double[filter.size()];
    states = new double[lagTicks + 1][filter.size()];
    covariances = new Covariance[states.length];
    tangents = new Tangent[states.length];
    corrections = new Correction[states.length];
    Arrays.setAll(covariances, i -> Covariance.of(model, filter.size()));
    Arrays.setAll(tangents, i -> model.newTangent());
    remember(filter.begin(problem.readings().row(0, new double[problem.readings().sensors()])));
    estimateAt(0);
  }

  /** A missing reading is NaN. */
  @Override
  public boolean tick(double[] readingsC) {
    newest++;
    remember(filter.advance(newest, readingsC, null, tangents[newest % states.length]));
    if (newest < delayTicks()) {
      return false;
    }
    estimateAt(newest - delayTicks());
    return true;
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public int delayTicks() {
    return states.length - 1;
  }

  @Override
  public NodeModel model() {
    return model;
  }

  @Override
  public double[] state() {
    return smoothed;
  }

  /** Any row within the lag, from the readings so far. */
  Estimate estimateAt(int row) {
    Arrays.fill(adjoint, 0);
    for (int later = newest; later > row; later--) {
      filter.retrace(corrections[later % states.length], tangents[later % states.length], adjoint);
      filter.unshift(adjoint);
    }
    System.arraycopy(states[row % states.length], 0, smoothed, 0, smoothed.length);
    covariances[row % states.length].addProduct(adjoint, smoothed);
    filter.bias().add(-1, smoothed);
    model.describe(smoothed, estimate);
    return estimate;
  }

  private void remember(Correction correction) {
    int slot = newest % states.length;
    corrections[slot] = correction;
    System.arraycopy(filter.state(), 0, states[slot], 0, filter.size());
    covariances[slot].copyFrom(filter.covariance());
  }
}
