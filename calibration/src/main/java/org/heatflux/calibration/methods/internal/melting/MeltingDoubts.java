package org.heatflux.calibration.methods.internal.melting;

import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_FRONT;

import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Variances;
import org.heatflux.calibration.methods.internal.uncertainty.WallVariants;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.Thinning;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;

/**
 * The uncertainties on a wall that freezes or melts, where no Kalman filter can be a yardstick. The
 * outline's own fit gives what the log leaves in doubt, and what each tolerance does.
 *
 * @param sketch the thinned problem that the outline was fitted to
 */
record MeltingDoubts(InverseProblem sketch, Thinning thinning, CoarseFluxFit outline) {
  /** A row whose flux the log leaves in doubt by more than this share of the peak is unseen. */
  private static final double MOST_DOUBT = 0.12;

  /** Gives the full problem's results their variances, and marks those that are unseen. */
  void judge(InverseProblem problem, Columns results, Progress progress) {
    Variances variances = new Variances(results.rows());
    double[][] own = thinning.spread(outline.variances());
    for (int face = 0; face < own.length; face++) {
      double[] sums = variances.of(face == FRONT ? Q_FRONT : Q_BACK);
      double[] fluxesWm2 = results.fluxesWm2(face);
      int blurTicks = problem.blindTicks(face, fluxesWm2);
      for (int row = 0; row < sums.length; row++) {
        results
            .unseen(face)
            .set(row, !(Math.sqrt(own[face][row]) <= MOST_DOUBT * outline.peakWm2()));
        sums[row] = own[face][row] + Math.pow(bendWm2(fluxesWm2, row, blurTicks), 2);
      }
    }
    addFace(problem, results, variances);

    variances.add(
        WallVariants.effects(
            sketch.readings(), variant -> outline.resultsOn(sketch.with(variant)), progress),
        thinning);
    results.setVariances(variances);
  }

  /**
   * Where the estimate bends within the time that it blurs, the truth may have a corner, as far
   * from it as it is from its own chord.
   */
  private static double bendWm2(double[] fluxesWm2, int row, int ticks) {
    double beforeWm2 = fluxesWm2[Math.max(0, row - ticks)];
    double afterWm2 = fluxesWm2[Math.min(fluxesWm2.length - 1, row + ticks)];
    return fluxesWm2[row] - (beforeWm2 + afterWm2) / 2;
  }

  /**
   * The face is the nearest sensor's reading, less its misfit, and the drop that the flux makes on
   * the way there.
   */
  private static void addFace(InverseProblem problem, Columns results, Variances variances) {
    Wall wall = problem.wall();
    int anchor = SteadyWall.frontAnchor(wall);
    Sensor nearest = wall.sensors().get(anchor);
    Wall between = nearest.depthM() > 0 ? wall.cutAt(nearest.depthM()) : null;
    for (int row = 0; row < results.rows(); row++) {
      double faceC = results.get(T_FRONT)[row];
      double resistanceM2KW = between == null ? 0 : between.geometry().resistanceM2KW(faceC);
      double misfitK = problem.readings().filledC(anchor)[row] - results.readingC(nearest, row);
      variances.of(T_FRONT)[row] =
          Math.pow(nearest.noiseK(), 2)
              + misfitK * misfitK
              + resistanceM2KW * resistanceM2KW * variances.of(Q_FRONT)[row];
    }
  }
}
