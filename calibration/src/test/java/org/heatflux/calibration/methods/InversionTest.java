package org.heatflux.calibration.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_FRONT;
import static org.heatflux.core.result.Quantities.U_FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InversionTest {
  private static final double PEAK_WM2 = 2e5;
  private static final int ROWS = 241;

  private static final SimulatedRun LINEAR = hot(Walls.awkward(false));
  private static final SimulatedRun VARYING = hot(Walls.awkward(true));
  private static final Inversion ON_LINEAR = Inversion.of(Walls.awkward(false), LINEAR.log(1));
  private static final Inversion ON_VARYING = Inversion.of(Walls.awkward(true), VARYING.log(1));
  private static final Inversion ON_HOLES = Inversion.of(Walls.awkward(false), withHoles());

  static Stream<String> methods() {
    return Stream.of(
        "published-filter",
        "beck",
        "tikhonov",
        "conjugate-gradient",
        "kalman",
        "kalman --recursion");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void takesLayersLagOffsetsAndAHotStart(String method) {
    assertRecovers(method, Rows.of(ON_LINEAR, SelfTuning.VARIANTS.get(method)), LINEAR);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void followsVaryingPropertiesOrSaysThatItCannot(String method) {
    Rows rows = Rows.of(ON_VARYING, SelfTuning.VARIANTS.get(method));
    if (method.equals("published-filter")) {
      assertThat(rows.outcome().notes()).anyMatch(note -> note.contains("properties that vary"));
      assertThat(rows.estimates()).anyMatch(row -> row.status() == Status.OUT_OF_RANGE);
    } else {
      assertRecovers(method, rows, VARYING);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void bridgesAShortGapAndASpikeAndGivesNothingInALongGap(String method) {
    Rows rows = Rows.of(ON_HOLES, SelfTuning.VARIANTS.get(method));
    assertThat(rows.status(51)).isEqualTo(Status.BRIDGED);
    assertThat(rows.status(90)).isEqualTo(Status.BRIDGED);
    assertThat(rows.estimates().get(150).statusText()).isEqualTo("no reading on sensor 2");
    assertThat(rows.column(Q_FRONT)[150]).isNaN();
    assertThat(rows.status(165)).isEqualTo(Status.WARMING_UP);
    assertThat(rows.status(200)).isEqualTo(Status.OK);
    assertOkRowsAreRight(method, rows, LINEAR);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void whatItChoseGivesTheSameAnswerWhenFixedByHand(String method) {
    Rows tuned = Rows.of(ON_LINEAR, SelfTuning.VARIANTS.get(method));
    assertThat(
            Rows.of(ON_LINEAR, tuned.outcome().chosen())
                .rmsError(Q_FRONT, tuned.column(Q_FRONT), 0, 200))
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aLogThatNeverMovesHasNoFlux(String method) {
    double[] flatC = new double[60];
    Arrays.fill(flatC, 800);
    Inversion inversion =
        Inversion.of(Walls.plate(), new SensorLog(0, 0.25, new double[][] {flatC, flatC}));
    Rows rows = Rows.of(inversion, SelfTuning.VARIANTS.get(method));
    assertThat(rows.rmsError(Q_FRONT, new double[60], 0, 30)).isLessThan(1);
    assertThat(rows.status(10)).isEqualTo(Status.OK);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aBackThatNoSensorFeelsIsLeftEmpty(String method) {
    Wall wall =
        Walls.plate()
            .withLayers(List.of(Layer.of(0.02, 54, 7833, 465), Layer.of(0.1, 0.2, 600, 1000)));
    SimulatedRun run = Simulation.of(wall).frontFlux(t -> t < 5 ? 0 : 1e5).run(30);
    Rows rows = Rows.of(Inversion.of(wall, run.log(1)), SelfTuning.VARIANTS.get(method));
    assertThat(Arrays.stream(rows.column(Q_BACK))).allMatch(value -> value.isNaN());
    assertThat(rows.rmsError(Q_FRONT, run.truth(Q_FRONT), 50, 90))
        .isLessThan(tolerance(method) * 1e5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"beck", "kalman", "kalman --recursion"})
  void steppingOneSampleAtATimeGivesTheSameFlux(String method) {
    Settings settings = SelfTuning.VARIANTS.get(method);
    double[] wantedWm2 = Rows.of(ON_LINEAR, settings).column(Q_FRONT);
    OnlineMethod online = ON_LINEAR.online(settings);
    SensorLog log = LINEAR.log(1);
    for (int row = 1; row <= 100; row++) {
      online.tick(new double[] {log.temperatureC(0, row) + 1.5, log.temperatureC(1, row) - 2});
    }
    assertThat(online.estimate().get(Q_FRONT))
        .isCloseTo(wantedWm2[100 - online.delayTicks()], within(1e-3));
  }

  @Test
  void tooFewFutureStepsAreRefusedByName() {
    Wall wall = Walls.plate().withSensors(List.of(Sensor.at(0.015, 0.1))).withBack(Back.INSULATED);
    Inversion inversion = Inversion.of(wall, Simulation.of(wall).run(60).log(1));
    assertThatThrownBy(() -> Rows.of(inversion, Settings.of(Method.BECK).withFutureSteps(2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("unstable")
        .hasMessageContaining("--future-steps");
  }

  @Test
  void selfTunedEachIsNearItsBest() {
    SelfTuning trial = new SelfTuning(7);
    methods()
        .forEach(
            method ->
                assertThat(trial.score(SelfTuning.VARIANTS.get(method), 1).ratio())
                    .as(method)
                    .isLessThan(1.4));
  }

  private static void assertRecovers(String method, Rows rows, SimulatedRun run) {
    double share = tolerance(method) / 3;
    int interfaceFlux = rows.estimates().get(0).quantities().qInterface(0);
    assertThat(rows.estimates()).hasSize(ROWS);
    assertThat(rows.status(0)).isEqualTo(Status.WARMING_UP);
    assertThat(rows.status(120)).isEqualTo(Status.OK);
    assertThat(rows.status(ROWS - 1)).isEqualTo(Status.UNDETERMINED);
    assertThat(rows.column(U_FRONT)[120]).isBetween(0.01 * PEAK_WM2, 0.1 * PEAK_WM2);
    for (int flux : new int[] {Q_FRONT, Q_BACK, interfaceFlux}) {
      assertThat(rows.rmsError(flux, run.truth(flux), 20, 210))
          .as("flux %s", flux)
          .isLessThan(share * PEAK_WM2);
    }
    assertThat(rows.rmsError(T_FRONT, run.truth(T_FRONT), 20, 210)).isLessThan(50 * share);
    assertOkRowsAreRight(method, rows, run);
  }

  private static void assertOkRowsAreRight(String method, Rows rows, SimulatedRun run) {
    double[] truthWm2 = run.truth(Q_FRONT);
    for (int row = 0; row < ROWS; row++) {
      if (rows.status(row) == Status.OK || rows.status(row) == Status.BRIDGED) {
        assertThat(rows.estimates().get(row).get(Q_FRONT))
            .as("row %s", row)
            .isCloseTo(truthWm2[row], within(tolerance(method) * PEAK_WM2));
      }
    }
  }

  /** Of the peak. The flux moves by up to 2 % in a sample, and the recursion is a few behind. */
  private static double tolerance(String method) {
    return method.endsWith("recursion") ? 0.12 : 0.04;
  }

  /** Starts at 300 °C with heat flowing through, and ends with the flux still changing. */
  private static SimulatedRun hot(Wall wall) {
    return Simulation.of(wall)
        .startSteady(1e5, 300)
        .frontFlux(t -> PEAK_WM2 / 2 * (1 + Math.sin(t / 25)))
        .backFlux(t -> 1e5 - 100 * t)
        .run(ROWS - 1);
  }

  private static SensorLog withHoles() {
    double[][] readingsC = {LINEAR.log(1).seriesC(0), LINEAR.log(1).seriesC(1)};
    Arrays.fill(readingsC[1], 50, 53, Double.NaN);
    readingsC[0][90] += 200;
    Arrays.fill(readingsC[1], 140, 165, Double.NaN);
    return new SensorLog(0, 1, readingsC);
  }
}
