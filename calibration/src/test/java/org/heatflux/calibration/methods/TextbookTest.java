package org.heatflux.calibration.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast form against the dense formula of its source, built on the exact series solution. */
class TextbookTest {
  private static final int ROWS = 160;
  private static final double PERIOD_S = 0.25;
  private static final double PEAK_WM2 = 1e5;
  private static final double CONDUCTIVITY_WMK = 54;
  private static final double DIFFUSIVITY_M2S = CONDUCTIVITY_WMK / (7833 * 465);
  private static final double DEPTH_M = 0.004;

  /** The standard mesh differs from the series by a few tenths of a per cent. */
  private static final double TOLERANCE_WM2 = 0.006 * PEAK_WM2;

  private static final Wall PLATE = Walls.plate().withInitialC(20);
  private static final Wall INSULATED =
      PLATE.withSensors(List.of(Sensor.at(DEPTH_M, 0.05))).withBack(Back.INSULATED);

  @Test
  void thePublishedFilterIsTheMiddleOfTheDenseSolution() {
    SensorLog log = log(PLATE);
    double weight = 1e-10;
    DMatrixRMaj x = toeplitz(ticks -> heldSeries(ticks, true));
    DMatrixRMaj z = toeplitz(ticks -> heldSeries(ticks, false));
    // The boundary runs straight between readings, which is a step of half each change, twice.
    DMatrixRMaj rear = rises(log, 1);
    for (int row = rear.numRows - 1; row >= 0; row--) {
      rear.set(row, (rear.get(row) + (row == 0 ? 0 : rear.get(row - 1))) / 2);
    }
    DMatrixRMaj residual = rises(log, 0);
    CommonOps_DDRM.multAdd(-1, z, rear, residual);
    DMatrixRMaj wanted = tikhonov(x, residual, weight, 0);

    Settings settings = Settings.of(Method.PUBLISHED_FILTER).withWeight(weight).withMollifierS(0);
    assertMiddle(Rows.of(Inversion.of(PLATE, log), settings), row -> wanted.get(row - 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void tikhonovIsTheDenseSolution(int order) {
    SensorLog log = log(INSULATED);
    double weight = new double[] {1e-10, 1e-8, 1e-7}[order];
    // The response to a ramp of one unit a sample, differenced once, stands for the step's.
    DMatrixRMaj x = toeplitz(ticks -> mean(ticks - 1, ticks));
    DMatrixRMaj wanted = tikhonov(x, rises(log, 0), weight, order);

    Settings settings = Settings.of(Method.TIKHONOV).withOrder(order).withWeight(weight);
    assertMiddle(Rows.of(Inversion.of(INSULATED, log), settings), row -> wanted.get(row - 1));
  }

  @Test
  void beckIsHisFormula() {
    SensorLog log = log(INSULATED);
    int steps = 6;
    double[] wanted = new double[ROWS];
    for (int m = 1; m + steps <= ROWS; m++) {
      double sum = 0;
      double squares = 0;
      for (int i = 1; i <= steps; i++) {
        double withoutK = 0;
        for (int past = 1; past < m; past++) {
          withoutK +=
              wanted[past] * (insulatedSeries(m + i - past) - insulatedSeries(m + i - past - 1));
        }
        sum += insulatedSeries(i) * (log.temperatureC(0, m + i - 1) - 20 - withoutK);
        squares += insulatedSeries(i) * insulatedSeries(i);
      }
      wanted[m] = sum / squares;
    }

    Settings settings = Settings.of(Method.BECK).withFutureSteps(steps);
    assertMiddle(Rows.of(Inversion.of(INSULATED, log), settings), row -> wanted[row]);
  }

  @Test
  void aLagAsLongAsTheLogMakesKalmanTikhonov() {
    Inversion inversion = Inversion.of(PLATE, log(PLATE));
    Settings kalman = Settings.of(Method.KALMAN).withWeight(1e-8).withFutureSteps(ROWS);
    assertThat(Rows.of(inversion, kalman).column(Q_FRONT))
        .containsExactly(
            Rows.of(inversion, Settings.of(Method.TIKHONOV).withWeight(1e-8)).column(Q_FRONT),
            within(1e-6 * PEAK_WM2));
  }

  private static void assertMiddle(Rows rows, IntToDoubleFunction wanted) {
    for (int row = 20; row < ROWS - 30; row++) {
      assertThat(rows.column(Q_FRONT)[row])
          .as("row %s", row)
          .isCloseTo(wanted.applyAsDouble(row), within(TOLERANCE_WM2));
    }
  }

  private static SensorLog log(Wall wall) {
    return Simulation.of(wall)
        .frontFlux(t -> PEAK_WM2 * Math.max(0, 1 - Math.abs(t - 18) / 9))
        .run((ROWS - 1) * PERIOD_S)
        .log(5);
  }

  private static DMatrixRMaj rises(SensorLog log, int sensor) {
    DMatrixRMaj rises = new DMatrixRMaj(ROWS - 1, 1);
    Arrays.setAll(rises.data, row -> log.temperatureC(sensor, row + 1) - 20);
    return rises;
  }

  private static DMatrixRMaj toeplitz(IntToDoubleFunction stepResponse) {
    DMatrixRMaj x = new DMatrixRMaj(ROWS - 1, ROWS - 1);
    for (int age = 0; age < x.numRows; age++) {
      double increment =
          stepResponse.applyAsDouble(age + 1) - (age == 0 ? 0 : stepResponse.applyAsDouble(age));
      for (int row = age; row < x.numRows; row++) {
        x.set(row, row - age, increment);
      }
    }
    return x;
  }

  private static DMatrixRMaj tikhonov(DMatrixRMaj x, DMatrixRMaj y, double weight, int order) {
    int n = x.numRows;
    double[] stencil = new double[][] {{1}, {-1, 1}, {1, -2, 1}}[order];
    DMatrixRMaj differences = new DMatrixRMaj(n - order, n);
    for (int row = 0; row < n - order; row++) {
      System.arraycopy(stencil, 0, differences.data, row * n + row, stencil.length);
    }
    DMatrixRMaj normal = CommonOps_DDRM.multTransA(x, x, null);
    CommonOps_DDRM.multAddTransA(weight, differences, differences, normal);
    DMatrixRMaj fluxes = new DMatrixRMaj(n, 1);
    CommonOps_DDRM.solve(normal, CommonOps_DDRM.multTransA(x, y, null), fluxes);
    return fluxes;
  }

  /** φ or η of a plate that is held at the rear sensor. */
  private static double heldSeries(int ticks, boolean ofFlux) {
    double lengthM = 0.014;
    double x = DEPTH_M / lengthM;
    double sum = 0;
    for (int n = 1; n < 200; n++) {
      double beta = (n - 0.5) * Math.PI;
      double decay =
          Math.exp(-beta * beta * DIFFUSIVITY_M2S * ticks * PERIOD_S / (lengthM * lengthM));
      sum +=
          decay * (ofFlux ? Math.cos(beta * x) / (beta * beta) : Math.sin(beta * (1 - x)) / beta);
    }
    return ofFlux ? lengthM / CONDUCTIVITY_WMK * (1 - x - 2 * sum) : 1 - 2 * sum;
  }

  /** Carslaw and Jaeger's plate with a step of flux and an insulated back. */
  private static double insulatedSeries(double ticks) {
    double lengthM = 0.02;
    double x = DEPTH_M / lengthM;
    double fourier = DIFFUSIVITY_M2S * ticks * PERIOD_S / (lengthM * lengthM);
    double sum = fourier + 1.0 / 3 - x + x * x / 2;
    for (int n = 1; Math.pow(n * Math.PI, 2) * fourier < 30; n++) {
      double beta = n * Math.PI;
      sum -= 2 * Math.exp(-beta * beta * fourier) * Math.cos(beta * x) / (beta * beta);
    }
    return lengthM / CONDUCTIVITY_WMK * sum;
  }

  private static double mean(int fromTicks, int toTicks) {
    double sum = 0;
    for (int i = 0; i < 20; i++) {
      sum += insulatedSeries(fromTicks + (toTicks - fromTicks) * (i + 0.5) / 20);
    }
    return sum / 20;
  }
}
