package org.heatflux.calibration.methods.internal.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.heatflux.calibration.methods.Walls;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluxMisfitTest {
  private static final int ROWS = 40;

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void theAdjointAndTheSensitivityAgreeWithFiniteDifferences(boolean varying, boolean knownBack) {
    Wall wall = Walls.awkward(varying).withBack(knownBack ? new Back(800, 30) : null);
    SensorLog log = Simulation.of(wall).frontFlux(t -> 4e5).run(ROWS - 1).log(1);
    double[][] readingsC = {log.seriesC(0), log.seriesC(1)};
    readingsC[1][17] = Double.NaN;
    InverseProblem problem =
        new InverseProblem(InverseProblem.prepare(wall, new SensorLog(0, 1, readingsC), "log"));
    FluxMisfit misfit = new FluxMisfit(problem, problem.model().steady(0, 20));
    Random random = new Random(3);
    double[][] fluxesWm2 = new double[problem.faces()][];
    Arrays.setAll(fluxesWm2, face -> random.doubles(ROWS, 0, face == 0 ? 1e6 : 1e5).toArray());
    misfit.at(fluxesWm2);
    double[][] gradient = misfit.gradient();

    for (int face = 0; face < problem.faces(); face++) {
      for (int row : new int[] {0, 1, 17, 30, ROWS - 1}) {
        double[][] unit = new double[problem.faces()][ROWS];
        unit[face][row] = 1;
        misfit.at(fluxesWm2);
        double curvature = misfit.curvature(unit);
        double stepWm2 = 200;
        fluxesWm2[face][row] += stepWm2;
        double above = misfit.at(fluxesWm2);
        double[][] aboveC = junctionsC(problem, misfit);
        fluxesWm2[face][row] -= 2 * stepWm2;
        double below = misfit.at(fluxesWm2);
        double[][] belowC = junctionsC(problem, misfit);
        fluxesWm2[face][row] += stepWm2;
        double squares = 0;
        for (int s = 0; s < 2; s++) {
          for (int at = 0; at < ROWS; at++) {
            double sigmas =
                (aboveC[s][at] - belowC[s][at]) / (2 * stepWm2 * problem.readings().noiseK(s));
            squares += Double.isNaN(problem.readings().measuredC(s)[at]) ? 0 : sigmas * sigmas;
          }
        }
        assertThat(gradient[face][row])
            .isCloseTo((above - below) / (2 * stepWm2), withinPercentage(0.01));
        assertThat(curvature).isCloseTo(squares, withinPercentage(0.01));
      }
    }
  }

  private static double[][] junctionsC(InverseProblem problem, FluxMisfit misfit) {
    double[][] junctionsC = new double[2][ROWS];
    for (int s = 0; s < 2; s++) {
      int junction = problem.model().junction(s);
      Arrays.setAll(junctionsC[s], row -> misfit.state(row)[junction]);
    }
    return junctionsC;
  }
}
