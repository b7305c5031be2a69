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

  static final String NO_BACK =
      "the layers reach the axis, so the body is solid and has no back face. Remove [back], or"
          + " make the layers thinner than half of front_diameter_mm.";

  private WallRules() {}

  static void check(List<Layer> layers, Shape shape, Ablation ablation) {
    if (layers.isEmpty()) {
      throw new BrokenRule("layer", "the wall has no layer. Give it one or more.");
    }
    Geometry geometry = new Geometry(layers, shape);
    checkShape(shape, geometry);
    if (ablation.isPresent() && !shape.isFlat()) {
      throw new BrokenRule(
          "shape",
          "a wall that chars or recedes must be flat. Remove [shape] if the heat stays in a skin much"
              + " thinner than the radius.");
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
  }

  static Shape checkShape(Shape shape, Geometry geometry) {
    if (geometry.thicknessM() > shape.axisDepthM() && !geometry.isSolid()) {
      throw Keys.DIAMETER.refusal(
          shape.frontDiameterM(),
          ("is less than twice the layers, which are %s mm thick. The layers of a solid body add up"
                  + " to its radius, %s mm. If the front is the bore, write front = \"inside\"")
              .formatted(
                  plain(1000 * geometry.thicknessM(), 10), plain(1000 * shape.axisDepthM(), 10)));
    }
    return shape;
  }

  /** The back of a solid body. */
  static Back axis(@Nullable Back stated) {
    if (stated != null && stated.convectionWm2K() > 0) {
      throw new BrokenRule("back", NO_BACK);
    }
    return Back.INSULATED;
  }

  static void checkFront(FrontSurface front, boolean gasIsMeasured, Ablation ablation) {
    Keys.EMISSIVITY.check(front.emissivity());
    if (front.emissivity() > MOST_EMISSIVITY) {
      throw Keys.EMISSIVITY.refusal(front.emissivity(), "must be 1 or less");
    }
    Keys.CONVECTION.check(front.convectionWm2K());
    if (!(gasIsMeasured && Double.isNaN(front.gasC()))) {
      Keys.GAS.check(front.gasC());
    }
    if (ablation.recession() != null) {
      throw new BrokenRule(
          "front",
          "[front] cannot give the incident flux at a receding face, since the heat that removes"
              + " the material is not known. Remove [front]; the net flux needs none.");
    }
  }

  static void checkSensor(Sensor sensor, Geometry geometry, List<Sensor> earlier) {
    if (geometry.isSolid() && geometry.snappedM(sensor.depthM()) > geometry.thicknessM()) {
      throw Keys.DEPTH.refusal(
          sensor.depthM(),
          "puts the sensor beyond the axis, which is %s mm deep. Measure the depth from the nearest surface"
              .formatted(plain(geometry.thicknessM() * 1000, 10)));
    }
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
