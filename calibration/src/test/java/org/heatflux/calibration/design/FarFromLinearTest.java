package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.calibration.design.Probes.layer;
import static org.heatflux.calibration.design.Probes.sensor;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_FRONT;
import static org.heatflux.core.result.Quantities.U_FRONT;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.FilterTable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded walls that are put into a hot furnace and taken out again. Their files are exact and say
 * so, so that the uncertainty is the filter's alone.
 */
class FarFromLinearTest {
  private static final int WALLS = Integer.getInteger("walls", 1);
  private static final int ROWS = 600;

  @ParameterizedTest
  @CsvSource({
    "ceramic-fibre, 2, 850",
    "ceramic-fibre, 1, 850",
    "carbon-steel, 2, 950",
    "carbon-steel, 1, 950"
  })
  void theBandHoldsAndTheFaceIsPossible(String material, int sensors, double furnaceC) {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics usable = new DoubleSummaryStatistics();
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    DoubleSummaryStatistics facesC = new DoubleSummaryStatistics();
    for (int seed = 0; seed < WALLS; seed++) {
      Wall wall = drawWall(material, sensors, new Random(seed * 0x9E3779B97F4A7C15L));
      SimulatedRun run = inAndOut(wall, furnaceC);
      SensorLog log = run.log(seed);
      FilterTable table = Calibrator.of(wall).tunedOn(log).calibrate(Progress.NONE).table();
      Replay replay = new Replay(table, log);
      double[] truth = run.truth(Q_FRONT);
      errors.accept(
          100 * replay.rmsError(Q_FRONT, truth, 0) / Arrays.stream(truth).max().orElseThrow());
      for (int row = 0; row < replay.rows(); row++) {

        usable.accept(replay.status(row).isUsable() ? 100 : 0);
        if (replay.status(row).isUsable()) {
          double errorWm2 = Math.abs(replay.get(Q_FRONT, row) - truth[row]);
          covered.accept(errorWm2 <= 2 * replay.get(U_FRONT, row) ? 100 : 0);
          facesC.accept(replay.get(T_FRONT, row));
        }
      }
    }
    System.out.printf(
        "%s, %d sensors: error %.1f %% of peak; %.0f %% usable, %.0f %% of them within 2u;"
            + " hottest face %.0f °C%n",
        material,
        sensors,
        errors.getAverage(),
        usable.getAverage(),
        covered.getAverage(),
        facesC.getMax());
    assertThat(usable.getAverage()).isGreaterThan(90);
    assertThat(covered.getAverage()).isGreaterThan(90);
    assertThat(facesC.getMax()).isLessThan(1.1 * furnaceC);
  }

  /** The face moves to the furnace's temperature, and later back, each time within a few delays. */
  private static SimulatedRun inAndOut(Wall wall, double furnaceC) {
    double durationS = ROWS * wall.samplePeriodS();
    double settlingS = wall.filter().delayS().orElseThrow();
    return Simulation.of(wall)
        .startUniform(20)
        .frontTemperature(
            t ->
                20
                    + (furnaceC - 20)
                        * (settled(t - durationS / 8, settlingS)
                            - settled(t - 0.6 * durationS, settlingS)))
        .back(new Back(10, 20))
        .run(durationS);
  }

  private static double settled(double sinceS, double settlingS) {
    double x = Math.max(0, sinceS / settlingS);
    return 1 - (1 + x) * Math.exp(-x);
  }

  private static Wall drawWall(String material, int sensors, Random random) {
    double thicknessMm = random.nextDouble(12, 50);
    double depthMm = thicknessMm * random.nextDouble(0.08, 0.25);
    String text =
        layer(thicknessMm, "material = \"" + material + "\"")
            + sensor(depthMm, "")
            + (sensors == 2
                ? sensor(thicknessMm * random.nextDouble(0.5, 0.9), "")
                : "[back]\nconvection_w_m2k = 10\nambient_c = 20\n");
    double diffusivityM2S =
        Probes.wall("sample_period_s = 1\n" + text).layers().get(0).diffusivityM2S(300);
    double delayS = random.nextDouble(0.7, 3) * depthMm * depthMm * 1e-6 / diffusivityM2S;
    return Probes.wall(
        "sample_period_s = "
            + delayS / 12
            + "\n"
            + text
            + "[filter]\ndelay_s = "
            + delayS
            + "\n"
            + Probes.EXACT);
  }
}
