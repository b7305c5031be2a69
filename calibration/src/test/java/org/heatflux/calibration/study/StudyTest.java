package org.heatflux.calibration.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.FilterWishes;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static final Wall PLATE =
      Wall.of(
              0.1,
              List.of(Layer.of(0.02, 54, 7833, 465)),
              List.of(Sensor.at(0.01, 0.2), Sensor.at(0.005, 0.1)))
          .withInitialC(20)
          .withFilter(FilterWishes.NONE.withDelayS(1));
  private static final Load TRIANGLE = FluxShape.TRIANGLE.load(1e5, 0, 40);

  @Test
  void aLinearMethodsBiasIsItsErrorWithoutNoiseAndItsNoiseIsInProportion() {
    List<Score> scores = study(PLATE, List.of(0.1, 0.4), false, beck(8)).scores();
    SimulatedRun run = TRIANGLE.simulation().apply(PLATE).run(40);
    EstimateColumn exact = new EstimateColumn(run.exactLog(), Quantities.Q_FRONT);
    Inversion.of(PLATE, run.exactLog()).run(beck(8).settings(), exact, Progress.NONE);
    double[] estimateWm2 = exact.held();
    double[] truthWm2 = run.truth(Quantities.Q_FRONT);
    double biasWm2 = new RowRange(20, 361).rms(row -> estimateWm2[row] - truthWm2[row]);

    assertThat(scores.get(0).biasWm2()).isCloseTo(biasWm2, withinPercentage(0.1));
    assertThat(scores.get(1).biasWm2()).isCloseTo(biasWm2, withinPercentage(0.1));
    assertThat(scores.get(1).noiseWm2())
        .isCloseTo(4 * scores.get(0).noiseWm2(), withinPercentage(0.1));
    assertThat(scores.get(0).lookAheadS().orElseThrow()).isCloseTo(0.7, withinPercentage(1e-6));
  }

  @Test
  void theNoiseOfAThinPlateIsThatOfADifference() {
    // With r = 1, q = ρcL ΔT/Δt, so its noise is √2 ρcL σ/Δt.
    Wall thin =
        Wall.of(1, List.of(Layer.of(0.001, 400, 8900, 390)), List.of(Sensor.at(0.0005, 0.1)))
            .withBack(Back.INSULATED);
    Load load = FluxShape.SINE.load(500, 0, 3000);
    Plan plan =
        new Plan(
            thin,
            List.of(beck(1)),
            List.of(load),
            List.of(load),
            List.of(0.1),
            List.of(0.0005),
            false,
            2,
            1,
            Quantities.Q_FRONT,
            false);
    assertThat(Study.run(plan, Progress.NONE).scores().get(0).noiseWm2())
        .isCloseTo(Math.sqrt(2) * 8900 * 390 * 0.001 * 0.1, withinPercentage(4));
  }

  @Test
  void theMollifierCalmsAFilterThatWasTunedForLessNoise() {
    Settings filter = Settings.of(Method.FILTER);
    List<Score> scores =
        study(PLATE, List.of(1.2), true, new Contender(filter, true), new Contender(filter, false))
            .scores();
    assertThat(scores.get(0).noiseWm2()).isLessThan(0.9 * scores.get(1).noiseWm2());
  }

  @Test
  void aMethodThatCannotRunIsLeftOutWithItsReason() {
    Study study = study(PLATE, List.of(0.1), false, beck(1000), beck(8));
    assertThat(study.scored()).containsExactly(study.plan().contenders().get(1));
    assertThat(study.refusals()).singleElement().matches(r -> r.reason().contains("longer log"));
  }

  @Test
  void onlyTheFrontSensorMovesAndTheNoisesKeepTheirProportion() {
    Plan plan = study(PLATE, List.of(0.1), false, beck(8)).plan();
    assertThat(plan.wallWith(0.4, 0.002).sensors())
        .containsExactly(Sensor.at(0.01, 0.8), Sensor.at(0.002, 0.4));
    assertThat(StudyDefaults.depthsM(PLATE)).containsExactly(0.0025, 0.005, 0.0075);
  }

  private static Contender beck(int steps) {
    return new Contender(Settings.of(Method.BECK).withFutureSteps(steps), true);
  }

  private static Study study(Wall wall, List<Double> noisesK, boolean once, Contender... all) {
    return Study.run(
        new Plan(
            wall,
            List.of(all),
            List.of(TRIANGLE),
            List.of(TRIANGLE),
            noisesK,
            List.of(0.005),
            false,
            1,
            1,
            Quantities.Q_FRONT,
            once),
        Progress.NONE);
  }
}
