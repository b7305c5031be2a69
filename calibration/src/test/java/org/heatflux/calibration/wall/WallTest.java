package org.heatflux.calibration.wall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.FrontSurface;
import org.junit.jupiter.api.Test;

class WallTest {
  private static final Layer STEEL = Layer.of(0.01, 50, 7800, 480);
  private static final Sensor SENSOR = new Sensor(0.008, 0.1, 0.5, -0.2, "TC1");
  private static final Wall PLATE = Wall.of(0.1, List.of(STEEL), List.of(SENSOR));

  @Test
  void refusesNumbersThatMeanNothing() {
    refuses(() -> STEEL.withThicknessM(-0.002), "thickness_mm = -2 must be above 0");
    refuses(() -> Layer.of(0.01, 0, 7800, 480), "conductivity_w_mk = 0 must be above 0");
    refuses(() -> STEEL.withDensityKgM3(Double.NaN), "density_kg_m3 = NaN must be a finite");
    refuses(() -> SENSOR.withLagS(-1), "lag_s = -1 must be 0 or more");
    refuses(() -> SENSOR.withNoiseK(-0.1), "noise_k = -0.1 must be above 0");
    refuses(() -> Wall.of(0, List.of(STEEL), List.of()), "sample_period_s = 0");
    refuses(() -> PLATE.withInitialC(-300), "must be -273.15 or more");
    refuses(() -> PLATE.withFront(new FrontSurface(90, 0, 20)), "emissivity = 90 must be 1 or");
    refuses(() -> new Back(-5, 20), "convection_w_m2k = -5");
    refuses(() -> new Melting(660, 0), "latent_heat_j_kg = 0");
    refuses(() -> FilterWishes.NONE.withDelayS(-1), "delay_s = -1");
  }

  @Test
  void refusesTablesThatRunBackwards() {
    double[] rising = {1e-3, 2e-3};
    double[] falling = {2e-3, 1e-3};
    refuses(() -> Property.table(falling, rising), "by rising temperature");
    refuses(() -> Recession.along(falling, rising), "by rising time");
    refuses(() -> Recession.along(rising, falling), "cannot grow back");
  }

  @Test
  void refusesPartsThatDoNotFitTogether() {
    refuses(
        () -> Simulation.of(PLATE.withSensor(0, s -> s.withDepthM(3))).run(1),
        "outside the wall, which is 10 mm");
    Wall thin = PLATE.withLayer(0, l -> l.withThicknessM(0.005)).withBack(Back.INSULATED);
    refuses(() -> Calibrator.of(thin).calibrate(Progress.NONE), "depth_mm = 8 puts");
    refuses(() -> PLATE.withLayers(List.of()), "no layer");
    refuses(
        () -> PLATE.withSensors(List.of(SENSOR, SENSOR)).checkSensors(), "earlier sensor's column");
    Wall receding = PLATE.withAblation(new Ablation(null, Recession.atRate(1e-4, 0)));
    refuses(() -> receding.withLayer(0, l -> l.withMelting(new Melting(660, 4e5))), "also have");
  }

  @Test
  void layersMayChangeBeforeSensorsAndASimulatedSensorNeedsNoNoise() {
    Wall thin =
        PLATE
            .withLayers(List.of(STEEL.withThicknessM(0.001)))
            .withSensors(List.of(Sensor.at(0.001, 0)));
    double[] readingsC = Simulation.of(thin).frontFlux(t -> 3744).run(10).log(1).seriesC(0);
    // 1 K/s, less the q L / 6 k by which the back trails the mean.
    assertThat(readingsC[100]).isCloseTo(30 - 3744 * 0.001 / 300, within(1e-3));
  }

  @Test
  void aCopyKeepsAllThatItDoesNotChange() {
    Wall wall = WallFile.parse(WallFileTest.PROBE, "w.toml").wall().withBack(Back.INSULATED);
    Layer layer = wall.layers().get(0).withMelting(new Melting(660, 4e5));
    assertThat(wall.withInitialC(25)).isEqualTo(wall);
    assertThat(wall.filter().withDelayS(5)).isEqualTo(wall.filter());
    assertThat(layer.withDensityKgM3(8000)).isEqualTo(layer);
    assertThat(SENSOR.withLagS(0.5)).isEqualTo(SENSOR);
  }

  private static void refuses(ThrowingCallable nonsense, String words) {
    assertThatThrownBy(nonsense).isInstanceOf(BadInputException.class).hasMessageContaining(words);
  }
}
