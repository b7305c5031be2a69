package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.junit.jupiter.api.Test;

/** A face thermocouple on a semi-infinite solid, under a step of flux: ΔT = 2 q √(t / π k ρ c). */
class SurfaceGaugeTest {
  private static final double FLUX_WM2 = 1e6;
  private static final FilterTable TABLE =
      Calibrator.of(
              WallFile.parse(
                  """
      sample_period_s = 2e-5
      [[layer]]
      conductivity_w_mk = 15
      density_kg_m3 = 8000
      specific_heat_j_kgk = 500
      [[sensor]]
      depth_mm = 0
      noise_k = 0.01
      [back]
      semi_infinite = true
      [filter]
      delay_s = 2e-4
      full_scale_w_m2 = 1e6
      """,
                  "gauge.toml"))
          .calibrate(Progress.NONE)
          .table();

  private final Estimator estimator = new Estimator(TABLE);
  private final Random noise = new Random(1);

  @Test
  void aGaugeAtRestIsTrustedWithinAMillisecondAndFollowsTheStep() {
    feed(-0.002, -0.001);
    assertThat(estimator.estimate().status()).isEqualTo(Status.OK);
    feed(-0.001, 0.01);
    assertThat(estimator.estimate().status()).isEqualTo(Status.OK);
    assertThat(estimator.estimate().get(Quantities.Q_FRONT))
        .isCloseTo(FLUX_WM2, within(0.02 * FLUX_WM2));
  }

  @Test
  void aGaugeThatIsAlreadyBeingHeatedIsNot() {
    feed(0.001, 0.01);
    assertThat(estimator.estimate().status()).isEqualTo(Status.WARMING_UP);
  }

  private void feed(double fromS, double toS) {
    double periodS = TABLE.samplePeriodS();
    for (long tick = Math.round(fromS / periodS); tick < Math.round(toS / periodS); tick++) {
      double riseK =
          2 * FLUX_WM2 * Math.sqrt(Math.max(0, tick * periodS) / (Math.PI * 15 * 8000 * 500));
      estimator.tick(new double[] {20 + riseK + 0.01 * noise.nextGaussian()});
    }
  }
}
