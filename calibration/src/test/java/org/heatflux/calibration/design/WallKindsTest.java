package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.calibration.design.Probes.STEEL;
import static org.heatflux.calibration.design.Probes.layer;
import static org.heatflux.calibration.design.Probes.sensor;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.FilterTable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every output of every kind of wall, against the finite-volume solver on its fine grid. */
class WallKindsTest {
  private static final String COPPER =
      "conductivity_w_mk = 390\ndensity_kg_m3 = 8900\nspecific_heat_j_kgk = 390\n";
  private static final String HOT_STEEL =
      """
      conductivity_w_mk = [[20, 14], [500, 22], [1200, 30]]
      density_kg_m3 = 7900
      specific_heat_j_kgk = [[20, 460], [300, 550], [1200, 670]]
      """;
  private static final String HOT_CERAMIC =
      """
      conductivity_w_mk = [[20, 30], [300, 14], [700, 8], [1200, 6]]
      density_kg_m3 = 3900
      specific_heat_j_kgk = [[20, 780], [300, 1080], [1200, 1280]]
      """;
  private static final String CONTACT = "contact_resistance_m2k_w = 3e-4";
  private static final String COOLED = "[back]\nconvection_w_m2k = 500\nambient_c = 20\n";

  static Stream<Arguments> walls() {
    return Stream.of(
        Arguments.of("sensors on both faces", layer(12, STEEL) + sensor(0, "") + sensor(12, "")),
        Arguments.of(
            "sensors listed back first", layer(12, STEEL) + sensor(10, "") + sensor(2, "")),
        Arguments.of(
            "three sensors", layer(12, STEEL) + sensor(2, "") + sensor(6, "") + sensor(11, "")),
        Arguments.of(
            "lags and offsets",
            layer(12, STEEL) + sensor(2, "lag_s = 1.5\noffset_k = 3") + sensor(10, "lag_s = 0.3")),
        Arguments.of("one sensor, convective back", layer(12, STEEL) + sensor(3, "") + COOLED),
        Arguments.of(
            "two sensors, convective back",
            layer(12, STEEL) + sensor(3, "") + sensor(9, "") + COOLED),
        Arguments.of(
            "contact, sensor on it",
            layer(3, COPPER + CONTACT) + layer(8, STEEL) + sensor(3, "") + sensor(10, "")),
        Arguments.of(
            "three layers",
            layer(2, STEEL + CONTACT)
                + layer(4, COPPER + CONTACT)
                + layer(5, STEEL)
                + sensor(1, "")
                + sensor(10, "")),
        Arguments.of("hot, one layer", layer(12, HOT_STEEL) + sensor(2, "") + sensor(10, "")),
        Arguments.of(
            "hot, two layers",
            layer(5, HOT_CERAMIC + CONTACT) + layer(7, HOT_STEEL) + sensor(2, "") + sensor(10, "")),
        Arguments.of("hot, one sensor", layer(8, HOT_STEEL) + sensor(2, "") + COOLED),
        Arguments.of(
            "hot, three sensors, known back",
            layer(12, HOT_STEEL) + sensor(2, "") + sensor(5, "") + sensor(10, "") + COOLED),
        Arguments.of(
            "tube with a joint",
            layer(4, STEEL + CONTACT)
                + layer(8, COPPER)
                + sensor(2, "")
                + sensor(10, "")
                + shape("cylinder", 40, "outside")),
        Arguments.of(
            "hot nozzle with a narrow bore",
            layer(12, HOT_STEEL) + sensor(1, "") + COOLED + shape("cylinder", 3, "inside")),
        Arguments.of(
            "hot shell",
            layer(5, HOT_CERAMIC)
                + layer(7, HOT_STEEL)
                + sensor(2, "")
                + sensor(10, "")
                + shape("sphere", 60, "inside")),
        Arguments.of(
            "rod, sensor on the axis",
            layer(12, STEEL) + sensor(12, "") + shape("cylinder", 24, "outside")),
        Arguments.of(
            "coated ball, two sensors",
            layer(3, STEEL + CONTACT)
                + layer(17, COPPER)
                + sensor(1, "")
                + sensor(20, "")
                + shape("sphere", 40, "outside")),
        Arguments.of(
            "hot, held back",
            layer(12, HOT_STEEL) + sensor(2, "") + "[back]\ntemperature_c = 20\n"),
        Arguments.of(
            "coated, semi-infinite",
            layer(3, COPPER)
                + layer(1, STEEL)
                + sensor(0, "")
                + sensor(5, "")
                + "[back]\nsemi_infinite = true\n"));
  }

  private static String shape(String kind, double diameterMm, String front) {
    return "[shape]\nkind = '%s'\nfront_diameter_mm = %s\nfront = '%s'\n"
        .formatted(kind, diameterMm, front);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("walls")
  void everyOutputFollowsTheTruth(String name, String text) {
    Wall wall = Probes.wall("sample_period_s = 0.5\n" + text + "[filter]\ndelay_s = 5");
    SimulatedRun run =
        Simulation.of(wall)
            .frontFlux(t -> 4e5 * Probes.pulse(t, 240))
            .back(Objects.requireNonNullElse(wall.back(), new Back(500, 20)))
            .run(300);
    SensorLog log = run.log(1);
    FilterTable table = Calibrator.of(wall).tunedOn(log).calibrate(Progress.NONE).table();
    Replay replay = new Replay(table, log);
    for (int quantity = 0; quantity < table.quantities().count(); quantity++) {
      if (quantity != Quantities.U_FRONT) {
        double[] truth = run.truth(quantity);
        // The noise alone is about 0.2 % of the peak; a wrong term in the model gives several %.
        assertThat(replay.rmsError(quantity, truth, 10))
            .as(table.quantities().names().get(quantity))
            .isLessThanOrEqualTo(0.006 * Arrays.stream(truth).max().orElseThrow());
      }
    }
  }
}
