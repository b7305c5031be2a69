package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Against the exact series for an insulated slab, and Tikhonov's equations solved densely. */
class SmootherTest {
  private static final double LENGTH_M = 0.01;
  private static final double DEPTH_M = 0.003;
  private static final double CONDUCTIVITY = 40;
  private static final double DIFFUSIVITY = CONDUCTIVITY / (7800 * 480);
  private static final double PERIOD_S = 0.2;

  private final Wall wall =
      Probes.wall(
          "sample_period_s = 0.2\n"
              + Probes.layer(10, Probes.STEEL)
              + Probes.sensor(3, "")
              + "[back]\ninsulated = true");
  private final ModalWall modes = new ModalWall(SteadyWall.uniform(wall, 20));

  @Test
  void theModesFollowTheExactStepResponse() {
    for (double timeS : new double[] {0.4, 1, 5, 100}) {
      double exactK = (rampK(timeS + 1e-4) - rampK(timeS - 1e-4)) / 2e-4;
      assertThat(modes.stepResponse(modes.sensorRow(0), ModalWall.FRONT, timeS))
          .isCloseTo(exactK, within(2e-3 * exactK));
    }
  }

  @Test
  void theWeightsAreARowOfTheDenseTikhonovSolution() {
    int n = 120;
    int delay = 6;
    double stepWm2 = 3000;
    double weight = Math.pow(0.05 / stepWm2, 2);
    // Noise drowns what so small a step does between samples, so the flux runs straight there.
    double[] rampsK = IntStream.rangeClosed(-1, n).mapToDouble(i -> rampK(i * PERIOD_S)).toArray();
    RealMatrix x = new Array2DRowRealMatrix(n, n);
    RealMatrix differences = new Array2DRowRealMatrix(n, n);
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        int age = i - j;
        x.setEntry(i, j, (rampsK[age + 2] - 2 * rampsK[age + 1] + rampsK[age]) / PERIOD_S);
      }
      differences.setEntry(j, j, 1);
      differences.addToEntry(j, Math.max(0, j - 1), j > 0 ? -1 : 0);
    }
    RealMatrix normal =
        x.transposeMultiply(x)
            .add(differences.transposeMultiply(differences).scalarMultiply(weight));
    double[] row =
        new LUDecomposition(normal, 0).getSolver().solve(x.transpose()).getRow(n - 1 - delay);

    Weights weights = new Smoother(modes, new Prior(stepWm2, 0, 0)).weights(delay);
    // The elements are good to about a per cent in the first sample, which the weights inherit.
    double tolerance = 0.01 * Arrays.stream(row).map(Math::abs).max().orElseThrow();
    for (int age = 0; age < 20; age++) {
      assertThat(weights.get(Quantities.Q_FRONT, 0, age))
          .isCloseTo(row[n - 1 - age], within(tolerance));
    }
  }

  /** The sensor's rise under a flux that grows by 1 W/m² each second. */
  private static double rampK(double timeS) {
    if (timeS <= 0) {
      return 0;
    }
    double tauS = LENGTH_M * LENGTH_M / DIFFUSIVITY;
    double fo = timeS / tauS;
    double z = DEPTH_M / LENGTH_M;
    double sum = fo * fo / 2 + fo * (1 / 3.0 - z + z * z / 2);
    for (int m = 1; m < 300; m++) {
      double beta = m * Math.PI;
      sum += 2 * Math.expm1(-beta * beta * fo) * Math.cos(beta * z) / Math.pow(beta, 4);
    }
    return sum * tauS * LENGTH_M / CONDUCTIVITY;
  }
}
