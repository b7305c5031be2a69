package org.heatflux.calibration.methods.internal.tuning;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.Divergence;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.smoother.Envelope;
import org.heatflux.calibration.methods.internal.smoother.Posterior;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.series.Progress;

/**
 * The faces' expected values given a whole log, and the roughness under which they are expected.
 */
public record Expectation(InverseProblem problem, Roughness roughness, Columns values) {
  /** Each costs a pass over the log, and the first gains most. */
  private static final int SHARPENINGS = 3;

  /** A pass over an ablating wall costs several times as much. */
  private static final int ABLATING_SHARPENINGS = 2;

  /**
   * Takes a new {@link Envelope} for as long as that makes the log far likelier, so that the flux
   * is free at a step and calm on a plateau.
   */
  static Expectation of(InverseProblem problem, Roughness even, Progress progress) {
    Expectation best = new Expectation(problem, even, new Columns(problem));
    double least = Posterior.expect(problem, even, best.values, progress);
    int passes = problem.wall().ablation().isPresent() ? ABLATING_SHARPENINGS : SHARPENINGS;
    for (int pass = 0; pass < passes; pass++) {
      double[] fluxesWm2 = best.values.fluxesWm2(FRONT);
      Roughness trial =
          even.withEnvelope(
              Envelope.of(fluxesWm2, even.order(), problem.blindTicks(FRONT, fluxesWm2)));
      Columns values = new Columns(problem);
      double deviance =
          Divergence.orInfinity(() -> Posterior.expect(problem, trial, values, progress));
      if (!(deviance <= least - Envelope.LEAST_GAIN)) {
        break;
      }
      least = deviance;
      best = new Expectation(problem, trial, values);
    }
    return best;
  }
}
