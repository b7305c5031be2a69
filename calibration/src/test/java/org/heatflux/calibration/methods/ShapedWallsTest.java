package org.heatflux.calibration.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_BACK;
import static org.heatflux.core.result.Quantities.T_FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method on a curved wall and on each new back. */
class ShapedWallsTest {
  private static final double PEAK_WM2 = 2e5;
  private static final int ROWS = 140;
  private static final int SCORED_ROWS = 120;

  private static final String WALL =
      """
      sample_period_s = 0.5
      [filter]
      delay_s = 5
      [[sensor]]
      depth_mm = 1.5
      noise_k = 0.02
      [[layer]]
      conductivity_w_mk = 40
      density_kg_m3 = 7800
      specific_heat_j_kgk = 480
      thickness_mm = 8
      """;

  private static final Map<String, String> KINDS =
      Map.of(
          "tube",
          "[[sensor]]\ndepth_mm = 7\nnoise_k = 0.02\n"
              + "[shape]\nkind = 'cylinder'\nfront_diameter_mm = 32\nfront = 'outside'",
          "ball",
          "[shape]\nkind = 'sphere'\nfront_diameter_mm = 16\nfront = 'outside'",
          "held",
          "[back]\ntemperature_c = 20",
          "deep",
          "[back]\nsemi_infinite = true");

  static Stream<Arguments> cases() {
    List<String> methods =
        List.of("published-filter", "beck", "tikhonov", "conjugate-gradient", "kalman");
    return KINDS.keySet().stream()
        .sorted()
        .flatMap(kind -> methods.stream().map(method -> Arguments.of(kind, method)));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void findsBothFaces(String kind, String method) {
    Wall wall = WallFile.parse(WALL + KINDS.get(kind), "wall.toml").wall();
    Simulation simulation =
        Simulation.of(wall)
            .frontFlux(
                t ->
                    t < 10 || t > 50
                        ? 0
                        : PEAK_WM2 * Math.pow(Math.sin((t - 10) * Math.PI / 40), 2));
    SimulatedRun run =
        (wall.back() == null ? simulation.back(new Back(5000, 20)) : simulation).run(ROWS * 0.5);
    Rows rows = Rows.of(Inversion.of(wall, run.log(1)), SelfTuning.VARIANTS.get(method));
    double riseK = Arrays.stream(run.truth(T_FRONT)).max().orElseThrow() - 20;
    for (int q : new int[] {Q_FRONT, Q_BACK, T_FRONT, T_BACK}) {
      assertThat(rows.rmsError(q, run.truth(q), 10, SCORED_ROWS))
          .as(wall.quantities().names().get(q))
          .isLessThan(0.03 * (q == Q_FRONT || q == Q_BACK ? PEAK_WM2 : riseK));
    }
  }
}
