package org.heatflux.calibration.solver;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.FrontSurface;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class WallSolverTest {
  private static final double Q = 1e5;
  private static final double L = 0.01;
  private static final Layer STEEL = Layer.of(L, 54, 7833, 465);
  private static final double ALPHA = STEEL.diffusivityM2S(0);

  private static Wall wall(double periodS, List<Layer> layers, double... depthsM) {
    return Wall.of(
            periodS, layers, Arrays.stream(depthsM).mapToObj(d -> Sensor.at(d, 0.1)).toList())
        .withInitialC(0);
  }

  private static Property line(double atZero, double atThousand) {
    return Property.table(new double[] {0, 1000}, new double[] {atZero, atThousand});
  }

  /** A plate under a step of flux, with its back held at 0 (Farahani, 2020). */
  private static double heldPlateK(double xM, double timeS) {
    double sum = 0;
    for (int n = 1; n < 200; n++) {
      double beta = (n - 0.5) * PI;
      sum += exp(-beta * beta * ALPHA * timeS / (L * L)) * Math.cos(beta * xM / L) / (beta * beta);
    }
    return Q * L / 54 * (1 - xM / L - 2 * sum);
  }

  /** The same plate, insulated in front, under a unit step of the back's temperature. */
  private static double backStep(double xM, double timeS) {
    double sum = 0;
    for (int n = 1; n < 200; n++) {
      double beta = (n - 0.5) * PI;
      sum += exp(-beta * beta * ALPHA * timeS / (L * L)) * Math.sin(beta * (1 - xM / L)) / beta;
    }
    return 1 - 2 * sum;
  }

  private static double ierfc(double z) {
    return exp(-z * z) / sqrt(PI) - z * Erf.erfc(z);
  }

  private static double worstPlateErrorK(Fineness fineness) {
    double[] depthsM = {0, 0.00337};
    WallSolver solver = new WallSolver(wall(0.1, List.of(STEEL), depthsM), fineness);
    double worstK = 0;
    for (int row = 1; row <= 100; row++) {
      solver.advanceTo(row * 0.1, Boundary.flux(t -> Q), Boundary.backHeldAt(t -> 0));
      for (int s = 0; s < 2; s++) {
        worstK = Math.max(worstK, Math.abs(solver.readingC(s) - heldPlateK(depthsM[s], row * 0.1)));
      }
    }
    return worstK;
  }

  @Test
  void matchesTheSeriesForAStepOfFluxToSecondOrder() {
    double standardK = worstPlateErrorK(Fineness.STANDARD);
    // The steady rise is 18.5 K. A third of the cell and step should leave a ninth of the error.
    assertThat(standardK).isLessThan(0.002 * 18.5);
    assertThat(worstPlateErrorK(Fineness.FINE)).isLessThan(standardK / 7);
  }

  @Test
  void matchesTheSeriesForAStepOfBackTemperature() {
    WallSolver solver = new WallSolver(wall(0.1, List.of(STEEL), 0.005), Fineness.FINE);
    for (double timeS : new double[] {0.5, 2, 6}) {
      solver.advanceTo(timeS, Boundary.INSULATED, Boundary.backHeldAt(t -> 1));
      assertThat(solver.readingC(0)).isCloseTo(backStep(0.005, timeS), within(3e-4));
    }
  }

  @Test
  void quartersTheTimeErrorWhenTheStepIsHalved() {
    Layer varying = new Layer("", L, line(15, 30), 7900, line(450, 650), 0);
    Wall wall = wall(2, List.of(varying), 0.002);
    double[] endC =
        IntStream.of(4, 8, 16)
            .mapToDouble(
                steps ->
                    Simulation.of(wall)
                        .frontFlux(t -> 10 * Q * Math.sin(t / 3))
                        .fineness(new Fineness(1, steps))
                        .run(8)
                        .exactLog()
                        .temperatureC(0, 4))
            .toArray();
    assertThat((endC[0] - endC[1]) / (endC[1] - endC[2])).isBetween(3.6, 4.4);
  }

  /** A coating on a deep base, by images with the reflection r = (e₁ − e₂) / (e₁ + e₂). */
  @Test
  void matchesTheExactTwoLayerSolution() {
    double coatM = 0.002;
    Layer coat = Layer.of(coatM, 2, 2000, 900);
    Wall wall = wall(0.2, List.of(coat, Layer.of(0.2, 54, 7833, 465)), 0);
    SimulatedRun run = Simulation.of(wall).frontFlux(t -> Q).run(20);
    double e1 = sqrt(2 * 2000 * 900);
    double e2 = sqrt(54 * 7833 * 465);
    double r = (e1 - e2) / (e1 + e2);
    for (int row : new int[] {3, 10, 30, 100}) {
      double reachM = 2 * sqrt(coat.diffusivityM2S(0) * row * 0.2);
      double frontK = Q * reachM / 2 * ierfc(0);
      double interfaceWm2 = 0;
      for (int n = 0; n < 100; n++) {
        frontK += Q * reachM * Math.pow(r, n + 1) * ierfc(2 * (n + 1) * coatM / reachM);
        interfaceWm2 += Q * (1 - r) * Math.pow(r, n) * Erf.erfc((2 * n + 1) * coatM / reachM);
      }
      assertThat(run.truth(Quantities.T_FRONT)[row]).isCloseTo(frontK, withinPercentage(0.05));
      assertThat(run.truth(wall.quantities().qInterface(0))[row])
          .isCloseTo(interfaceWm2, within(5e-4 * Q));
    }
  }

  /** With k and c in proportion, θ = ∫ k dT = 20 T + 0.02 T² obeys the linear equation. */
  @Test
  void matchesKirchhoffsSolutionWhenPropertiesTriple() {
    Layer layer = new Layer("", 0.2, line(20, 60), 8000, line(400, 1200), 0);
    SensorLog log =
        Simulation.of(wall(0.5, List.of(layer), 0.003)).frontFlux(t -> 20 * Q).run(40).exactLog();
    for (int row : new int[] {4, 20, 80}) {
      double reachM = 2 * sqrt(20 / (8000.0 * 400) * row * 0.5);
      double theta = 20 * Q * reachM * ierfc(0.003 / reachM);
      double exactC = (sqrt(400 + 0.08 * theta) - 20) / 0.04;
      assertThat(log.temperatureC(0, row)).isCloseTo(exactC, withinPercentage(0.05));
    }
  }

  @Test
  void conservesEnergyThroughAPeakOfSpecificHeatAndAPulseBetweenSamples() {
    Property peaked =
        Property.table(new double[] {0, 99, 100, 101}, new double[] {500, 500, 50_000, 600});
    Wall wall = wall(1, List.of(new Layer("", 0.002, line(50, 25), 7850, peaked, 0), STEEL), 0.001);
    History pulse =
        History.linear(new double[] {0.31, 0.31, 0.4, 9}, new double[] {0, 2e7, 1e6, 0});
    WallSolver solver = new WallSolver(wall, Fineness.STANDARD);
    double beforeJm2 = solver.storedEnergyJm2();
    solver.advanceTo(10, Boundary.flux(pulse), Boundary.flux(t -> 1000));
    assertThat(solver.frontC()).isGreaterThan(101);
    assertThat(solver.storedEnergyJm2() - beforeJm2)
        .isCloseTo(0.09 * 10.5e6 + 8.6 * 0.5e6 - 10_000, withinPercentage(1e-5));
  }

  @net.jqwik.api.Property(seed = "1", tries = 40)
  void anyWallStoresWhatEntersLessWhatLeaves(@ForAll long seed) {
    Random random = new Random(seed);
    List<Layer> layers = new ArrayList<>();
    for (int left = random.nextInt(3); left >= 0; left--) {
      layers.add(
          new Layer(
              "",
              random.nextDouble(0.001, 0.03),
              line(random.nextDouble(0.5, 400), random.nextDouble(0.5, 400)),
              random.nextDouble(500, 9000),
              line(random.nextDouble(300, 1500), random.nextDouble(300, 1500)),
              left > 0 && random.nextBoolean() ? random.nextDouble(1e-3) : 0));
    }
    double periodS = random.nextDouble(0.05, 2);
    double endS = 20 * periodS;
    double peakWm2 = random.nextDouble(1e3, 1e5);
    double backWm2 = random.nextDouble(-1e3, 1e3);
    History triangle =
        History.linear(
            new double[] {0, random.nextDouble(0.1, 0.9) * endS, endS},
            new double[] {0, peakWm2, 0});
    WallSolver solver = new WallSolver(wall(periodS, layers, 0), Fineness.STANDARD);
    double beforeJm2 = solver.storedEnergyJm2();
    solver.advanceTo(endS, Boundary.flux(triangle), Boundary.flux(t -> backWm2));
    assertThat(solver.storedEnergyJm2() - beforeJm2)
        .isCloseTo((peakWm2 / 2 - backWm2) * endS, within(1e-6 * peakWm2 * endS));
  }

  @Test
  void staysInTheSteadyStateAcrossAContactResistance() {
    Layer first = new Layer("", L, line(20, 60), 8000, line(400, 600), 1e-3);
    Wall wall = wall(1, List.of(first, STEEL), L).withBack(new Back(1000, 30));
    SimulatedRun run = Simulation.of(wall).frontFlux(t -> Q).startSteady().run(20);
    double jointC = 30 + Q / 1000 + Q * L / 54 + Q * 1e-3;
    double theta = 20 * jointC + 0.02 * jointC * jointC + Q * L;
    for (int row : new int[] {0, 20}) {
      assertThat(run.exactLog().temperatureC(0, row)).isCloseTo(jointC, within(1e-6));
      assertThat(run.truth(Quantities.T_FRONT)[row])
          .isCloseTo((sqrt(400 + 0.08 * theta) - 20) / 0.04, within(1e-6));
      assertThat(run.truth(wall.quantities().qInterface(0))[row]).isCloseTo(Q, within(1e-2));
    }
  }

  @Test
  void doesNotRingWhenTheStepIsFarLongerThanTheWallNeeds() {
    Wall foil = wall(5, List.of(Layer.of(1e-4, 400, 8900, 385)), 0).withBack(new Back(1000, 0));
    double[] readingsC =
        Simulation.of(foil)
            .frontFlux(t -> t < 10 ? 0 : Q)
            .fineness(Fineness.STANDARD)
            .run(40)
            .exactLog()
            .seriesC(0);
    assertThat(readingsC).isSorted();
    assertThat(readingsC[2]).isZero();
    assertThat(readingsC[8]).isCloseTo(Q / 1000 + Q * 1e-4 / 400, within(1e-4));
  }

  @Test
  void settlesAtTheTemperatureOfItsSurroundingsUnderIncidentFlux() {
    Wall foil =
        wall(5, List.of(Layer.of(1e-4, 15, 8000, 500)), 0).withFront(new FrontSurface(0.8, 0, 20));
    double blackBodyWm2 = 5.670374419e-8 * Math.pow(1500, 4);
    SimulatedRun run = Simulation.of(foil).incidentFlux(t -> blackBodyWm2).run(30);
    assertThat(run.truth(Quantities.T_BACK)[6]).isCloseTo(1500 - 273.15, within(1e-4));
    assertThat(run.truth(Quantities.Q_INCIDENT)[1]).isCloseTo(blackBodyWm2, within(1e-6));
  }

  @Test
  void aLaggingSensorTrailsARampByItsLagAndAddsItsOffset() {
    Wall wall =
        Wall.of(
            0.5, List.of(STEEL), List.of(Sensor.at(0.004, 1), new Sensor(0.004, 1, 2, 3, null)));
    SensorLog log = Simulation.of(wall).frontFlux(t -> Q).run(40).exactLog();
    assertThat(log.temperatureC(1, 80) - log.temperatureC(0, 80))
        .isCloseTo(3 - 2 * Q / (L * 7833 * 465), within(1e-5));
  }

  @Test
  void addsSeededNoiseOfTheStatedSize() {
    SimulatedRun run = Simulation.of(wall(100, List.of(STEEL), 0)).run(200_000);
    double[] noiseK = run.log(7).seriesC(0);
    assertThat(run.log(7).seriesC(0)).isEqualTo(noiseK).isNotEqualTo(run.log(8).seriesC(0));
    // Three standard errors of a deviation from 2,000 samples.
    assertThat(sqrt(Arrays.stream(noiseK).map(v -> v * v).average().orElseThrow()))
        .isCloseTo(0.1, withinPercentage(5));
  }

  @Test
  void aCreepOfAFractionOfAMillikelvinAStepStillFollowsTheSpecificHeat() {
    Layer foil =
        new Layer(
            "",
            1e-4,
            Property.constant(400),
            1000,
            Property.table(new double[] {0, 10}, new double[] {1000, 3000}),
            0);
    WallSolver solver = new WallSolver(wall(1, List.of(foil), 0), Fineness.STANDARD);
    // 0.1 kg/m² takes 2000 J/m² to reach 10 °C.
    solver.advanceTo(20_000, Boundary.flux(t -> 0.1), Boundary.flux(t -> 0));
    assertThat(solver.frontC()).isCloseTo(10, within(1e-3));
  }
}
