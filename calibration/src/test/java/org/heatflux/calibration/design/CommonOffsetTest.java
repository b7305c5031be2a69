package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_FRONT;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.FilterTable;

class CommonOffsetTest {
  private static final double PEAK_WM2 = 1e5;
  private static final int ROWS = 200;

  /** With constant properties and no surroundings, only differences of temperature carry heat. */
  @Property(seed = "1", tries = 8)
  void anOffsetOnEverySensorOfAConstantWallChangesNoFlux(@ForAll long seed) {
    Random random = new Random(seed);
    Layer layer = Layer.of(random.nextDouble(0.01, 0.04), random.nextDouble(10, 400), 8000, 450);
    double depthM = random.nextDouble(0.1, 0.3) * layer.thicknessM();
    Wall wall =
        Wall.of(
                depthM * depthM / layer.diffusivityM2S(0) / 4,
                List.of(layer),
                List.of(Sensor.at(depthM, 0.05), Sensor.at(3 * depthM, 0.05)))
            .withBack(random.nextBoolean() ? Back.INSULATED : null);
    double offsetK = random.nextDouble(-100, 500);
    Wall misread =
        wall.withSensors(wall.sensors().stream().map(s -> s.withOffsetK(offsetK)).toList());
    FilterTable table = Probes.table(wall);

    Replay plain = new Replay(table, log(wall, seed));
    Replay shifted = new Replay(table, log(misread, seed));
    assertThat(shifted.rows()).isGreaterThan(ROWS / 2);
    for (int row = 0; row < plain.rows(); row++) {
      for (int flux : new int[] {Q_FRONT, Q_BACK}) {
        assertThat(shifted.get(flux, row)).isCloseTo(plain.get(flux, row), within(1e-5 * PEAK_WM2));
      }
      assertThat(shifted.get(T_FRONT, row) - plain.get(T_FRONT, row))
          .isCloseTo(offsetK, within(1e-3));
    }
  }

  private static SensorLog log(Wall wall, long seed) {
    double durationS = ROWS * wall.samplePeriodS();
    return Simulation.of(wall)
        .fineness(Fineness.STANDARD)
        .frontFlux(t -> PEAK_WM2 * Probes.pulse(t, durationS))
        .run(durationS)
        .log(seed);
  }
}
