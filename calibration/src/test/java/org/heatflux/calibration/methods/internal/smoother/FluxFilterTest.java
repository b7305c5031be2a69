package org.heatflux.calibration.methods.internal.smoother;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.heatflux.calibration.methods.Walls;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FluxFilterTest {
  /** Long enough for the gains to settle before the gap, and again after it. */
  private static final int ROWS = 240;

  private static final int GAP_ROW = 130;
  private static final double NOISE_K = 0.05;
  private static final double DRAW_WM2 = 3000;

  /** Allows for gains that are kept once nearly settled, and for rounding in the dense solve. */
  private static final double TOLERANCE_PERCENT = 0.01;

  /**
   * On a linear wall the readings are y = A w + noise, in the unit draws w. With S = A Aᵀ + σ² I,
   * the deviance is yᵀ S⁻¹ y + ln |S|, and the likeliest draws are Aᵀ S⁻¹ y.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void agreesWithTheDenseGaussianAcrossAGap(int order) {
    Wall wall =
        Walls.plate()
            .withSensors(List.of(Sensor.at(0.004, NOISE_K)))
            .withBack(new Back(2e4, 0))
            .withInitialC(0);
    InverseProblem problem = problem(wall);
    NodeModel model = problem.model();
    double[] readingsC = problem.readings().filledC(0).clone();
    readingsC[GAP_ROW] = Double.NaN;
    FluxFilter filter = new FluxFilter(problem, new Roughness(order, DRAW_WM2, 0));
    Tangent tangent = model.newTangent();
    filter.begin(new double[] {readingsC[0]});
    for (int row = 1; row < ROWS; row++) {
      filter.advance(row, new double[] {readingsC[row]}, null, tangent);
    }

    List<double[]> fluxesWm2 = unitDraws(order, problem.sensitivity(FRONT).scaleWm2());
    RealMatrix answers =
        MatrixUtils.createRealMatrix(
            fluxesWm2.stream()
                .map(flux -> withoutGap(sensorC(model, flux)))
                .toArray(double[][]::new));
    RealMatrix noise =
        MatrixUtils.createRealIdentityMatrix(ROWS - 1).scalarMultiply(NOISE_K * NOISE_K);
    CholeskyDecomposition root =
        new CholeskyDecomposition(answers.transposeMultiply(answers).add(noise));
    RealVector y = MatrixUtils.createRealVector(withoutGap(readingsC));
    RealVector pulls = root.getSolver().solve(y);
    RealVector draws = answers.operate(pulls);
    double logDeterminant =
        IntStream.range(0, ROWS - 1)
            .mapToDouble(i -> 2 * Math.log(root.getL().getEntry(i, i)))
            .sum();
    double lastWm2 =
        IntStream.range(0, fluxesWm2.size())
            .mapToDouble(i -> draws.getEntry(i) * fluxesWm2.get(i)[ROWS - 1])
            .sum();

    assertThat(filter.deviance())
        .isCloseTo(y.dotProduct(pulls) + logDeterminant, withinPercentage(TOLERANCE_PERCENT));
    assertThat(filter.state()[model.to(FRONT)])
        .isCloseTo(lastWm2, withinPercentage(TOLERANCE_PERCENT));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4})
  void unshiftIsTheTransposeOfShift(int order) {
    InverseProblem problem = problem(Walls.plate());
    FluxFilter filter = new FluxFilter(problem, new Roughness(order, DRAW_WM2, DRAW_WM2));
    Random random = new Random(order);
    double[] x = random.doubles(filter.size()).toArray();
    double[] adjoint = random.doubles(filter.size()).toArray();
    double[] shifted = x.clone();
    double[] unshifted = adjoint.clone();
    filter.shift(shifted);
    filter.unshift(unshifted);

    assertThat(shifted).isNotEqualTo(x);
    assertThat(Vectors.dot(unshifted, x)).isCloseTo(Vectors.dot(adjoint, shifted), within(1e-12));
  }

  private static InverseProblem problem(Wall wall) {
    SensorLog log =
        Simulation.of(wall)
            .frontFlux(t -> 4e4 * Math.sin(t / 8))
            .run((ROWS - 1) * wall.samplePeriodS())
            .log(7);
    return new InverseProblem(InverseProblem.prepare(wall, log, "the log"));
  }

  /**
   * The flux that each unit draw leads to: a pulse, a step or a ramp, and the first row's doubts.
   */
  private static List<double[]> unitDraws(int order, double firstWm2) {
    List<double[]> fluxesWm2 = new ArrayList<>();
    for (int drawn = order == 0 ? 0 : 1; drawn < ROWS; drawn++) {
      double[] fluxWm2 = new double[ROWS];
      fluxWm2[drawn] = DRAW_WM2;
      for (int sums = 0; sums < order; sums++) {
        Arrays.parallelPrefix(fluxWm2, Double::sum);
      }
      fluxesWm2.add(fluxWm2);
    }
    if (order > 0) {
      fluxesWm2.add(IntStream.range(0, ROWS).mapToDouble(row -> firstWm2).toArray());
    }
    if (order == 2) {
      fluxesWm2.add(
          IntStream.range(0, ROWS)
              .mapToDouble(row -> row * FluxFilter.FIRST_DIFFERENCE_TICKS * DRAW_WM2)
              .toArray());
    }
    return fluxesWm2;
  }

  private static double[] sensorC(NodeModel model, double[] fluxWm2) {
    double[] state = model.steady(0, 0);
    double[] seriesC = new double[ROWS];
    for (int row = 1; row < ROWS; row++) {
      state[model.from(FRONT)] = fluxWm2[row - 1];
      state[model.to(FRONT)] = fluxWm2[row];
      model.step(row, state);
      seriesC[row] = state[model.junction(0)];
    }
    return seriesC;
  }

  private static double[] withoutGap(double[] series) {
    return IntStream.range(0, ROWS)
        .filter(row -> row != GAP_ROW)
        .mapToDouble(row -> series[row])
        .toArray();
  }
}
