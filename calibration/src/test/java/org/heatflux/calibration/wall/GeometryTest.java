package org.heatflux.calibration.wall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.heatflux.calibration.wall.Geometry.Place;
import org.junit.jupiter.api.Test;

class GeometryTest {
  /** α is 4 and 1 mm²/s. In doubles, 0.1 + 0.2 is not 0.3. */
  private static final Wall WALL =
      Wall.of(
          1,
          List.of(
              Layer.of(0.1, 4, 1000, 1000).withContactResistanceM2KW(0.5),
              Layer.of(0.2, 2, 2000, 1000),
              Layer.of(0.1, 1, 1000, 1000)),
          List.of(Sensor.at(0.05, 0.1), Sensor.at(0.35, 0.1)));

  private final Geometry geometry = WALL.geometry();

  @Test
  void anInterfaceBelongsToTheLayerInFrontWhateverTheRounding() {
    assertThat(geometry.placeOf(0)).isEqualTo(new Place(0, 0));
    assertThat(geometry.placeOf(0.3)).isEqualTo(new Place(1, 0.2));
    assertThat(geometry.placeOf(0.3 + 1e-12)).isEqualTo(new Place(1, 0.2));
    assertThat(geometry.placeOf(0.3 + 1e-6).layer()).isEqualTo(2);
    assertThat(geometry.contains(0.4 + 1e-12)).isTrue();
    assertThat(geometry.contains(0.4 + 1e-6)).isFalse();
  }

  @Test
  void sumsAgreeWithTheTextbook() {
    assertThat(geometry.capacityJm2K(20)).isCloseTo(6e5, withinPercentage(1e-9));
    assertThat(geometry.resistanceM2KW(20)).isCloseTo(0.725, withinPercentage(1e-9));
    assertThat(geometry.diffusionTimeS(0.05, 0.2, 20))
        .isCloseTo(Math.pow(50 / 2.0 + 100, 2), withinPercentage(1e-9));
  }

  @Test
  void aCutKeepsWhatIsInFrontAndLeavesNoSliver() {
    Wall cut = WALL.cutAt(0.15);
    assertThat(cut.thicknessM()).isCloseTo(0.15, withinPercentage(1e-9));
    assertThat(cut.sensors()).extracting(Sensor::depthM).containsExactly(0.05, cut.thicknessM());
    assertThat(WALL.cutAt(0.3 + 1e-5).layers()).hasSize(2);
  }

  @Test
  void aCutJustBehindAJointKeepsItsResistance() {
    assertThat(WALL.cutAt(0.1 + 1e-5).geometry().resistanceM2KW(20))
        .isCloseTo(0.1 / 4 + 0.5, withinPercentage(0.1));
    assertThat(WALL.cutAt(0.1).geometry().resistanceM2KW(20))
        .isCloseTo(0.1 / 4, withinPercentage(1e-9));
  }
}
