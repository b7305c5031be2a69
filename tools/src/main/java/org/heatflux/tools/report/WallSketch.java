package org.heatflux.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.heatflux.calibration.wall.Shape;
import org.heatflux.core.input.Section;

/**
 * What a drawing of a wall needs. It comes straight from the file's keys, so that a wall that does
 * not work yet can still be drawn.
 *
 * @param depthsMm of the sensors; NaN for one that has none
 * @param back a word or two about the back face
 * @param shape flat, unless the file describes another in full
 */
public record WallSketch(List<Slab> layers, List<Double> depthsMm, String back, Shape shape) {
  public static final String SEMI_INFINITE = "semi-infinite";

  /** An endless layer is drawn to this many times the deepest sensor or joint. */
  private static final double ENDLESS_SHOWN = 2;

  public record Slab(String name, double thicknessMm) {}

  /** A flat wall. */
  public WallSketch(List<Slab> layers, List<Double> depthsMm, String back) {
    this(layers, depthsMm, back, Shape.FLAT);
  }

  /**
   * Empty unless every layer has a thickness, or needs none. Throws if the tables are not tables.
   */
  public static Optional<WallSketch> of(Section root) {
    List<Double> depthsMm =
        root.sections("sensor").stream().map(s -> number(s, "depth_mm")).toList();
    List<Section> tables = root.sections("layer");
    String back = backOf(root);
    List<Slab> layers = new ArrayList<>();
    double frontMm = 0;
    for (Section layer : tables) {
      String name =
          layer.raw("material") instanceof String text ? text : "layer " + (layers.size() + 1);
      boolean endless = back.equals(SEMI_INFINITE) && layers.size() == tables.size() - 1;
      double thicknessMm = endless ? shownMm(frontMm, depthsMm) : number(layer, "thickness_mm");
      layers.add(new Slab(name, thicknessMm));
      frontMm += thicknessMm;
    }
    if (layers.isEmpty() || !layers.stream().allMatch(l -> l.thicknessMm() > 0)) {
      return Optional.empty();
    }
    return Optional.of(new WallSketch(layers, depthsMm, back, shapeOf(root)));
  }

  /** "unknown", "passive", "insulated", "cooled", "held" or "semi-infinite". */
  public static String backOf(Section root) {
    Section back = root.section("back").orElse(null);
    if (back == null) {
      return "unknown";
    }
    if (Objects.equals(back.raw("semi_infinite"), true)) {
      return SEMI_INFINITE;
    }
    if (Objects.equals(back.raw("passive"), true)) {
      return "passive";
    }
    if (back.has("temperature_c")) {
      return "held";
    }
    return back.has("convection_w_m2k") || back.has("ambient_c") ? "cooled" : "insulated";
  }

  /** Whether the last layer has no end, so that its thickness here is only what is drawn of it. */
  public boolean isEndless() {
    return back.equals(SEMI_INFINITE);
  }

  /** Whether the layers end at the axis or the centre. */
  public boolean isSolid() {
    return !isEndless() && shape.endsAt(thicknessMm() / 1000);
  }

  /** The front, each interface and the back. */
  public List<Double> boundariesMm() {
    List<Double> depths = new ArrayList<>(List.of(0.0));
    layers.forEach(layer -> depths.add(depths.get(depths.size() - 1) + layer.thicknessMm()));
    return depths;
  }

  public double thicknessMm() {
    return boundariesMm().get(layers.size());
  }

  private static double shownMm(double frontMm, List<Double> depthsMm) {
    double deepestMm = depthsMm.stream().filter(d -> !d.isNaN()).reduce(frontMm, Math::max);
    return deepestMm > 0 ? ENDLESS_SHOWN * deepestMm - frontMm : 1;
  }

  private static Shape shapeOf(Section root) {
    Section table = root.section("shape").orElse(null);
    double diameterMm = table == null ? Double.NaN : number(table, "front_diameter_mm");
    if (table == null || !(diameterMm / 1000 > 0)) {
      return Shape.FLAT;
    }
    return new Shape(
        saysAt(table, "kind", "sphere") ? Shape.Kind.SPHERE : Shape.Kind.CYLINDER,
        diameterMm / 1000,
        saysAt(table, "front", "inside"));
  }

  private static boolean saysAt(Section table, String key, String word) {
    return word.equalsIgnoreCase(String.valueOf(table.raw(key)));
  }

  private static double number(Section table, String key) {
    return table.raw(key) instanceof Number n && Double.isFinite(n.doubleValue())
        ? n.doubleValue()
        : Double.NaN;
  }
}
