package org.heatflux.calibration.methods.internal.melting;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.gradient.FluxMisfit;
import org.heatflux.calibration.methods.internal.problem.ExponentialSmoother;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Simulation;

/**
 * How far the model's readings are from those on a finer mesh. A melt front moves a cell at a time,
 * and near a quiet sensor that ripple is larger than the noise: no flux should be bent to fit it.
 */
final class MeshError {
  /** Twice the cells show most of the error. */
  private static final double FINER = 2;

  /** The ripple passes through zero, so its square is averaged over this share of the log. */
  private static final double AVERAGED_SHARE = 0.01;

  private MeshError() {}

  /** By sensor and row. The misfit must last have been run on these fluxes. */
  static double[][] variancesK2(InverseProblem problem, FluxMisfit misfit, double[][] fluxesWm2) {
    NodeModel model = problem.model();
    int rows = problem.readings().rows();
    double[] timesS = new double[rows];
    Arrays.setAll(timesS, row -> row * problem.wall().samplePeriodS());
    double[] first = problem.start().state;
    Simulation finer =
        Simulation.of(problem.wall())
            .fineness(
                new Fineness(
                    FINER * model.fineness().cellFactor(), model.fineness().stepsPerSample()))
            .startSteady(first[model.to(FRONT)], model.faceC(BACK, first))
            .frontFlux(History.linear(timesS, fluxesWm2[FRONT]));
    if (problem.faces() == 2) {
      finer.backFlux(History.linear(timesS, fluxesWm2[BACK]));
    }
    SensorLog log = finer.run(timesS[rows - 1]).exactLog();
    double[][] variancesK2 = new double[log.sensors()][rows];
    for (int s = 0; s < log.sensors(); s++) {
      for (int row = 0; row < rows; row++) {
        variancesK2[s][row] =
            Math.pow(log.temperatureC(s, row) - misfit.state(row)[model.junction(s)], 2);
      }
      ExponentialSmoother.apply(variancesK2[s], Math.max(1, AVERAGED_SHARE * rows));
    }
    return variancesK2;
  }
}
