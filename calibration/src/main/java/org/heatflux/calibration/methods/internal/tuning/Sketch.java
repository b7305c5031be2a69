package org.heatflux.calibration.methods.internal.tuning;

import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.smoother.RecordSmoother;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.wall.MovingBoundary;

/**
 * A stand-in for a problem, on which a pass over the log costs several times less. Its model is the
 * real one along a first estimate, and follows departures from that on a coarse mesh, to first
 * order. So it serves to compare settings and to find spreads, but gives no result.
 */
public final class Sketch {
  /** About six times the standard mesh's error, which here falls only on the departures. */
  private static final Fineness COARSE = new Fineness(0.4, 2);

  private Sketch() {}

  /** The problem itself, if its wall has a moving boundary or the first estimate runs away. */
  public static InverseProblem of(InverseProblem problem, Roughness roughness, Progress progress) {
    if (!MovingBoundary.of(problem.wall()).isEmpty()) {
      return problem;
    }
    try {
      double[][] states = RecordSmoother.firstPass(problem, roughness, progress);
      return problem.on(problem.model().along(states, COARSE));
    } catch (DivergedException ranAway) {
      return problem;
    }
  }
}
