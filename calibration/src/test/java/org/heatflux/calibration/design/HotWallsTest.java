package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.calibration.design.Probes.layer;
import static org.heatflux.calibration.design.Probes.pulse;
import static org.heatflux.calibration.design.Probes.sensor;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.U_FRONT;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded walls of built-in materials, taken from room temperature to several hundred degrees. */
class HotWallsTest {
  private static final int WALLS = Integer.getInteger("walls", 2);
  private static final int ROWS = 1200;

  /** The RMS error allowed in any material, as a mean over its walls. */
  private static final double MOST_ERROR_PERCENT = 2;

  /** Ideally 95, but a wall's errors are alike from row to row, so a few walls scatter widely. */
  private static final double LEAST_COVERED_PERCENT = 85;

  @ParameterizedTest
  @CsvSource({
    "aisi-304, 2",
    "aisi-304, 1",
    "carbon-steel, 2",
    "carbon-steel, 1",
    "alumina, 2",
    "alumina, 1",
    "ceramic-fibre, 2",
    "ceramic-fibre, 1"
  })
  void aPulseIsFollowedAsThePropertiesChange(String material, int sensors) {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    for (int seed = 0; seed < WALLS; seed++) {
      Wall wall = drawWall(material, sensors, new Random(seed * 0x9E3779B97F4A7C15L));
      double durationS = ROWS * wall.samplePeriodS();
      double peakWm2 = peakForRiseWm2(wall.layers().get(0), durationS, 600);
      Simulation simulation =
          Simulation.of(wall).startUniform(20).frontFlux(t -> peakWm2 * pulse(t, durationS));
      SimulatedRun run = (sensors == 2 ? simulation.backFlux(t -> 0) : simulation).run(durationS);
      SensorLog log = run.log(seed);
      Replay replay =
          new Replay(Calibrator.of(wall).tunedOn(log).calibrate(Progress.NONE).table(), log);
      double[] truth = run.truth(Q_FRONT);
      errors.accept(100 * replay.rmsError(Q_FRONT, truth, 0) / peakWm2);
      IntStream.range(0, replay.rows())
          .mapToDouble(
              row -> Math.abs(replay.get(Q_FRONT, row) - truth[row]) / replay.get(U_FRONT, row))
          .forEach(inUnits -> covered.accept(inUnits <= 2 ? 100 : 0));
    }
    System.out.printf(
        "%s, %d sensors: error %.2f %% of peak, worst wall %.2f %%; %.0f %% within 2u%n",
        material, sensors, errors.getAverage(), errors.getMax(), covered.getAverage());
    assertThat(errors.getAverage()).isLessThan(MOST_ERROR_PERCENT);
    assertThat(covered.getAverage()).isGreaterThan(LEAST_COVERED_PERCENT);
  }

  private static Wall drawWall(String material, int sensors, Random random) {
    double thicknessMm = random.nextDouble(8, 50);
    double depthMm = thicknessMm * random.nextDouble(0.08, 0.3);
    String text =
        layer(thicknessMm, "material = \"" + material + "\"")
            + sensor(depthMm, "")
            + (sensors == 2
                ? sensor(thicknessMm * random.nextDouble(0.5, 1), "")
                : "[back]\ninsulated = true\n");
    double diffusivityM2S =
        Probes.wall("sample_period_s = 1\n" + text).layers().get(0).diffusivityM2S(300);
    double delayS = random.nextDouble(0.7, 4) * depthMm * depthMm * 1e-6 / diffusivityM2S;
    return Probes.wall(
        "sample_period_s = " + delayS / 8 + "\n" + text + "[filter]\ndelay_s = " + delayS);
  }

  private static double peakForRiseWm2(Layer layer, double durationS, double riseK) {
    double depthM =
        Math.min(Math.sqrt(layer.diffusivityM2S(300) * durationS), layer.thicknessM() / 3);
    return riseK
        / (depthM / layer.conductivityWmK().at(400)
            + durationS / 2 / (layer.capacityJM3K(400) * layer.thicknessM()));
  }
}
