package org.heatflux.calibration.methods.internal.melting;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.gradient.FluxMisfit;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.internal.Thinning;
import org.heatflux.calibration.solver.Fineness;

/** A problem with fewer rows and cells, which tells cheaply how the full one answers a change. */
record StandIn(InverseProblem problem, FluxMisfit misfit, Thinning thinning) {
  /** Coarser still, the ripple of a front that moves a cell at a time hides a nudge. */
  private static final Fineness COARSE = new Fineness(0.5, 2);

  static StandIn of(InverseProblem full) {
    Thinning thinning = Thinning.sketching(full.readings().rows(), Integer.MAX_VALUE);
    return of(full.with(full.readings().thinned(thinning), COARSE), thinning);
  }

  private static StandIn of(InverseProblem problem, Thinning thinning) {
    return new StandIn(problem, new FluxMisfit(problem, problem.start().state), thinning);
  }

  /** Standing in for its own problem. */
  StandIn alone() {
    return new StandIn(problem, misfit, new Thinning(1, problem.readings().rows()));
  }

  /**
   * By sensor and row of the full log, for fluxes that are as in the last call ahead of {@code
   * firstRow}.
   */
  double[][] readingsC(double[][] fullWm2, int firstRow) {
    misfit.rerun(thinning.thin(fullWm2), firstRow / thinning.stride());
    double[][] seriesC = new double[problem.readings().sensors()][problem.readings().rows()];
    for (int s = 0; s < seriesC.length; s++) {
      int junction = problem.model().junction(s);
      Arrays.setAll(seriesC[s], row -> misfit.state(row)[junction]);
    }
    return thinning.spread(seriesC);
  }
}
