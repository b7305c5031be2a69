package org.heatflux.calibration.wall;

import static org.heatflux.core.input.Numbers.plain;

import java.util.List;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.core.table.FrontSurface;
import org.jspecify.annotations.Nullable;

/** How the parts of any {@link Wall} must fit together, whether it comes from a file or not. */
final class WallRules {
  /** A black body's, with room for the rounding of a fit that ends on it. */
  private static final double MOST_EMISSIVITY = 1 + 1e-12;

  private WallRules() {}

  static void check(
      List<Layer> layers, List<Sensor> sensors, @Nullable FrontSurface front, Ablation ablation) {
    if (layers.isEmpty()) {
      throw new BrokenRule("layer", "the wall has no layer. Give it one or more.");
    }
    Geometry geometry = new Geometry(layers);
    for (int s = 0; s < sensors.size(); s++) {
      checkSensor(sensors.get(s), geometry, sensors.subList(0, s));
    }
    if (front != null) {
      Keys.EMISSIVITY.check(front.emissivity());
      if (front.emissivity() > MOST_EMISSIVITY) {
        throw Keys.EMISSIVITY.refusal(front.emissivity(), "must be 1 or less");
      }
      Keys.CONVECTION.check(front.convectionWm2K());
      Keys.GAS.check(front.gasC());
    }
    if (ablation.isPresent() && layers.stream().anyMatch(layer -> layer.melting() != null)) {
      throw new BrokenRule(
          ablation.charring() != null ? "char" : "recession",
          "a wall that chars or recedes cannot also have a layer that melts. Remove one of the two.");
    }
    Recession recession = ablation.recession();
    if (recession != null) {
      checkRecession(recession, layers.get(0));
    }
    if (recession != null && front != null) {
      throw new BrokenRule(
          "front",
          "[front] cannot give the incident flux at a receding face, since the heat that removes"
              + " the material is not known. Remove [front]; the net flux needs none.");
    }
  }

  static void checkSensor(Sensor sensor, Geometry geometry, List<Sensor> earlier) {
    if (!geometry.contains(sensor.depthM())) {
      throw Keys.DEPTH.refusal(
          sensor.depthM(),
          "puts the sensor outside the wall, which is %s mm thick. Measure the depth from the front"
                  .formatted(plain(geometry.thicknessM() * 1000, 10))
              + " (heated) face, or correct the layers' thickness_mm");
    }
    String column = sensor.column();
    if (column != null && earlier.stream().anyMatch(other -> column.equals(other.column()))) {
      throw new BrokenRule(
          "column",
          "column = \"%s\" is an earlier sensor's column too. Give each sensor its own."
              .formatted(column));
    }
  }

  static void checkRecession(Recession recession, Layer first) {
    if (recession.depthM(Double.NEGATIVE_INFINITY) >= first.thicknessM()) {
      throw new BrokenRule(
          Keys.DEPTH.name(),
          "depth_mm starts beyond the first layer, which is %s mm thick. Only that layer can recede."
              .formatted(plain(1000 * first.thicknessM())));
    }
  }
}
