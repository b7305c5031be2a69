package org.heatflux.calibration.solver;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Shape;
import org.heatflux.calibration.wall.Shape.Kind;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.result.Quantities;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Curved walls and deep ones, against Carslaw and Jaeger's exact solutions. */
class ShapesTest {
  private static final double Q = 1e5;
  private static final double RADIUS_M = 0.01;
  private static final double K = 20;
  private static final Layer METAL = Layer.of(RADIUS_M, K, 8000, 500);
  private static final double ALPHA = METAL.diffusivityM2S(0);
  private static final int TERMS = 20;

  private static final String METAL_TEXT =
      """
      initial_c = 0
      [[sensor]]
      depth_mm = 0
      noise_k = 0.1
      [[layer]]
      conductivity_w_mk = 20
      density_kg_m3 = 8000
      specific_heat_j_kgk = 500
      """;

  /** Jₙ by Bessel's integral, for which the midpoint rule converges faster than any power. */
  private static double bessel(int n, double x) {
    return IntStream.range(0, 100)
        .mapToDouble(i -> (i + 0.5) * PI / 100)
        .map(angle -> Math.cos(n * angle - x * sin(angle)))
        .average()
        .orElseThrow();
  }

  /** The nth root of J₁(β) = 0 for a cylinder, and of tan β = β for a sphere. */
  private static double root(Kind kind, int n) {
    return Roots.between(
        b -> kind == Kind.CYLINDER ? bessel(1, b) : sin(b) - b * Math.cos(b),
        n * PI,
        (n + 0.5) * PI,
        1e-13);
  }

  private static double mode(Kind kind, double x) {
    return kind == Kind.CYLINDER ? bessel(0, x) : x == 0 ? 1 : sin(x) / x;
  }

  /** A solid body under a constant flux; {@code r} is over the radius. */
  private static double solidK(Kind kind, double r, double timeS) {
    double fourier = ALPHA * timeS / (RADIUS_M * RADIUS_M);
    double sum = r * r / 2 + (kind == Kind.CYLINDER ? 2 * fourier - 0.25 : 3 * fourier - 0.3);
    for (int n = 1; n <= TERMS; n++) {
      double beta = root(kind, n);
      sum -=
          2 * exp(-beta * beta * fourier) * mode(kind, beta * r) / (beta * beta * mode(kind, beta));
    }
    return Q * RADIUS_M / K * sum;
  }

  private static double worstSolidErrorK(Kind kind, int refinement) {
    List<Sensor> sensors =
        List.of(Sensor.at(0, 0.1), Sensor.at(0.0037, 0.1), Sensor.at(RADIUS_M, 0.1));
    Wall wall =
        Wall.of(0.25, List.of(METAL), sensors)
            .withInitialC(0)
            .withShape(new Shape(kind, 2 * RADIUS_M, false));
    WallSolver solver = new WallSolver(wall, new Fineness(refinement, 2 * refinement));
    double worstK = 0;
    for (double timeS : new double[] {0.5, 1, 2, 4, 8, 30}) {
      solver.advanceTo(timeS, Boundary.flux(t -> Q), Boundary.INSULATED);
      for (int s = 0; s < sensors.size(); s++) {
        double exactK = solidK(kind, 1 - sensors.get(s).depthM() / RADIUS_M, timeS);
        worstK = Math.max(worstK, Math.abs(solver.readingC(s) - exactK));
      }
    }
    return worstK;
  }

  @ParameterizedTest
  @EnumSource(names = {"CYLINDER", "SPHERE"})
  void aSolidBodyConvergesToItsSeriesInSecondOrder(Kind kind) {
    double standardK = worstSolidErrorK(kind, 1);
    double twiceK = worstSolidErrorK(kind, 2);
    double fourTimesK = worstSolidErrorK(kind, 4);
    assertThat(standardK).isLessThan(0.002 * Q * RADIUS_M / K);
    assertThat(Math.log(standardK / twiceK) / Math.log(2)).isCloseTo(2, within(0.2));
    assertThat(Math.log(twiceK / fourTimesK) / Math.log(2)).isCloseTo(2, within(0.2));
  }

  /** Two layers with a joint, between radii of 10, 20 and 30 mm. */
  @ParameterizedTest
  @CsvSource({"CYLINDER,true", "CYLINDER,false", "SPHERE,true", "SPHERE,false"})
  void aHollowBodySettlesToItsExactProfile(Kind kind, boolean inside) {
    double frontM = inside ? 0.01 : 0.03;
    double backM = 0.04 - frontM;
    int m = kind == Kind.CYLINDER ? 1 : 2;
    Wall wall =
        Wall.of(
                20,
                List.of(METAL.withContactResistanceM2KW(1e-4), METAL.scaled(3, 1)),
                List.of(Sensor.at(0, 0.1)))
            .withShape(new Shape(kind, 2 * frontM, inside))
            .withBack(new Back(5000, 20));
    double jointWm2 = Q * Math.pow(frontM / 0.02, m);
    double backWm2 = Q * Math.pow(frontM / backM, m);
    double frontC =
        20
            + backWm2 / 5000
            + jointWm2 * 1e-4
            + Q * (pathM(m, frontM, frontM, 0.02) / K + pathM(m, frontM, 0.02, backM) / (3 * K));
    SimulatedRun warmed = Simulation.of(wall).frontFlux(t -> Q).run(6000);
    SimulatedRun steady = Simulation.of(wall).frontFlux(t -> Q).startSteady().run(20);
    for (SimulatedRun run : List.of(warmed, steady)) {
      int last = run.rows() - 1;
      assertThat(run.truth(Quantities.T_FRONT)[last]).isCloseTo(frontC, within(1e-5));
      assertThat(run.truth(Quantities.Q_BACK)[last]).isCloseTo(backWm2, withinPercentage(1e-4));
      assertThat(run.truth(wall.quantities().qInterface(0))[last])
          .isCloseTo(jointWm2, withinPercentage(1e-4));
    }
  }

  private static double pathM(int m, double frontM, double oneM, double otherM) {
    return Math.abs(
        m == 1 ? frontM * Math.log(oneM / otherM) : frontM * frontM * (1 / oneM - 1 / otherM));
  }

  @Test
  void aSemiInfiniteFaceRisesAsTheRootOfTimeForAMillionSamples() {
    Wall wall = parse("sample_period_s = 1e-5\n" + METAL_TEXT + "[back]\nsemi_infinite = true");
    WallSolver solver = new WallSolver(wall, new Spacing(wall, Fineness.STANDARD), 1);
    for (double timeS : new double[] {1e-4, 1e-3, 1e-2}) {
      solver.advanceTo(timeS, Boundary.flux(t -> Q), Boundary.INSULATED);
      assertThat(solver.frontC()).isCloseTo(endlessK(timeS), withinPercentage(0.2));
    }
    Wall strided = Wall.of(0.1, wall.layers(), wall.sensors()).withInitialC(0);
    solver = new WallSolver(strided, new Spacing(wall, Fineness.STANDARD), 2);
    solver.advanceTo(10, Boundary.flux(t -> Q), Boundary.INSULATED);
    assertThat(solver.frontC()).isCloseTo(endlessK(10), withinPercentage(0.2));
  }

  private static double endlessK(double timeS) {
    return 2 * Q / K * sqrt(ALPHA * timeS / PI);
  }

  @Test
  void aCavityInAnEndlessSolidFollowsItsExactRise() {
    Wall wall =
        parse(
            "sample_period_s = 1\n"
                + METAL_TEXT
                + "[back]\nsemi_infinite = true\n"
                + "[shape]\nkind = 'sphere'\nfront_diameter_mm = 20\nfront = 'inside'");
    double[] frontC = Simulation.of(wall).frontFlux(t -> Q).run(200).truth(Quantities.T_FRONT);
    for (int timeS : new int[] {5, 20, 200}) {
      double fourier = ALPHA * timeS / (RADIUS_M * RADIUS_M);
      double exactK = Q * RADIUS_M / K * (1 - exp(fourier) * Erf.erfc(sqrt(fourier)));
      assertThat(frontC[timeS]).isCloseTo(exactK, withinPercentage(0.05));
    }
  }

  @Test
  void aHeldBackTakesWhatTheSeriesSays() {
    Wall wall =
        parse(
            "sample_period_s = 1\n" + METAL_TEXT + "thickness_mm = 10\n[back]\ntemperature_c = 0");
    SimulatedRun run = Simulation.of(wall).frontFlux(t -> Q).run(40);
    for (int timeS : new int[] {2, 5, 10, 40}) {
      double share = 1;
      for (int n = 1; n <= TERMS; n++) {
        double beta = (n - 0.5) * PI;
        share -= 2 * sin(beta) / beta * exp(-beta * beta * ALPHA * timeS / (RADIUS_M * RADIUS_M));
      }
      assertThat(run.truth(Quantities.Q_BACK)[timeS]).isCloseTo(Q * share, within(0.001 * Q));
      assertThat(run.truth(Quantities.T_BACK)[timeS]).isCloseTo(0, within(0.01));
    }
  }

  private static Wall parse(String text) {
    return WallFile.parse(text, "wall.toml").wall();
  }
}
