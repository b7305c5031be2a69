package org.heatflux.calibration.wall;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.calibration.wall.FaceReader.BackKind;
import org.heatflux.core.input.Section;

/** Turns a wall file's keys into a {@link Wall}. The constructors' refusals gain a line here. */
final class WallReader {
  private static final int MAX_LAYERS = 50;
  private static final int MAX_SENSORS = 16;

  /** In lengths √(α Δt). The front feels the end of such a layer only after ten million samples. */
  private static final double ENDLESS_LENGTHS = 1e4;

  private WallReader() {}

  /** The {@code periodS} stands in place of the file's own. */
  static Wall read(Section root, double periodS) {
    root.allowOnly(
        "sample_period_s",
        "initial_c",
        "layer",
        "sensor",
        "shape",
        "front",
        "fluid",
        "back",
        "filter",
        "tolerance",
        "fitted",
        "char",
        "reaction",
        "recession");

    Shape shape = root.section("shape").map(WallReader::shape).orElse(Shape.FLAT);
    List<Layer> layers = layers(root, shape, periodS);
    Geometry geometry = new Geometry(layers, shape);
    root.section("shape")
        .ifPresent(table -> BrokenRule.locate(table, () -> WallRules.checkShape(shape, geometry)));
    List<Sensor> sensors = new ArrayList<>();
    for (Section table : tables(root, "sensor", MAX_SENSORS)) {
      sensors.add(BrokenRule.locate(table, () -> sensor(table, geometry, sensors)));
    }
    return BrokenRule.locate(
        root,
        () ->
            new Wall(
                periodS,
                Keys.INITIAL.read(root),
                layers,
                sensors,
                root.section("front").map(FaceReader::front).orElse(null),
                root.section("back").map(table -> FaceReader.back(table, geometry)).orElse(null),
                root.section("filter").map(WallReader::filter).orElse(FilterWishes.NONE),
                root.section("tolerance").map(WallReader::tolerances).orElse(Tolerances.NONE),
                AblationReader.read(root, layers.get(0)),
                shape,
                root.section("fluid").map(table -> FaceReader.fluid(table, sensors)).orElse(null),
                root.section("front")
                    .flatMap(table -> FaceReader.gasColumn(table, sensors))
                    .orElse(null),
                root.section("back")
                    .map(FaceReader::passiveAmbientC)
                    .orElse(OptionalDouble.empty())));
  }

  static List<Section> tables(Section root, String key, int limit) {
    List<Section> tables = root.sections(key);
    if (tables.isEmpty()) {
      throw root.problem(
          key,
          "the wall has no %s. Add a table headed [[%s]]; 'heatflux init' writes an example."
              .formatted(key, key));
    }
    if (tables.size() > limit) {
      throw tables
          .get(limit)
          .problem(
              key,
              "the wall has %s %ss, and the limit is %s. Remove some."
                  .formatted(tables.size(), key, limit));
    }
    return tables;
  }

  private static Sensor sensor(Section table, Geometry geometry, List<Sensor> earlier) {
    table.allowOnly("depth_mm", "noise_k", "lag_s", "offset_k", "column");
    Sensor sensor =
        new Sensor(
            geometry.snappedM(Keys.DEPTH.required(table)),
            Keys.NOISE.required(table),
            Keys.LAG.read(table).orElse(0),
            Keys.OFFSET.read(table).orElse(0),
            table.text("column").map(String::strip).orElse(null));
    WallRules.checkSensor(sensor, geometry, earlier);
    return sensor;
  }

  private static Shape shape(Section table) {
    table.allowOnly("kind", Keys.DIAMETER.name(), "front");
    String kind =
        table
            .choice("kind", List.of("cylinder", "sphere"))
            .orElseThrow(() -> table.missing("kind"));
    double diameterM = Keys.DIAMETER.required(table);
    String front =
        table
            .choice("front", List.of("outside", "inside"))
            .orElseThrow(
                () ->
                    table.problem(
                        "front",
                        "[shape] does not say which face is the front. Add 'front = \"outside\"', or"
                            + " 'front = \"inside\"' for a wall that is heated from within."));
    return new Shape(
        kind.equals("sphere") ? Shape.Kind.SPHERE : Shape.Kind.CYLINDER,
        diameterM,
        front.equals("inside"));
  }

  private static List<Layer> layers(Section root, Shape shape, double periodS) {
    Optional<Section> endless =
        root.section("back").filter(back -> FaceReader.backKind(back) == BackKind.SEMI_INFINITE);
    if (endless.isPresent() && Double.isFinite(shape.axisDepthM())) {
      throw endless
          .get()
          .wrongValue(
              "semi_infinite",
              "cannot be, since a body with its front outside ends at its axis. Remove [back], and let"
                  + " the layers add up to the radius");
    }
    List<Section> tables = tables(root, "layer", MAX_LAYERS);
    List<Layer> layers = new ArrayList<>();
    for (Section table : tables) {
      boolean last = layers.size() == tables.size() - 1;
      Layer layer = LayerReader.read(table, last, last && endless.isPresent());
      layers.add(
          last && endless.isPresent()
              ? layer.withThicknessM(unreachedM(layer, periodS, root))
              : layer);
    }
    return layers;
  }

  /** A thickness that stands for an endless one, well beyond every sensor. */
  private static double unreachedM(Layer layer, double periodS, Section root) {
    double deepestM =
        root.sections("sensor").stream()
            .mapToDouble(table -> Keys.DEPTH.read(table).orElse(0))
            .max()
            .orElse(0);
    return 2 * Math.max(0, deepestM)
        + ENDLESS_LENGTHS * Math.sqrt(layer.highestDiffusivityM2S() * periodS);
  }

  private static FilterWishes filter(Section table) {
    table.allowOnly(
        "delay_s",
        "full_scale_w_m2",
        "flux_noise_w_m2",
        "response_time_s",
        "weight",
        "min_c",
        "max_c",
        "mollifier");
    return BrokenRule.locate(
        table,
        () ->
            new FilterWishes(
                Keys.DELAY.read(table),
                Keys.FULL_SCALE.read(table),
                Keys.FLUX_NOISE.read(table),
                Keys.RESPONSE_TIME.read(table),
                Keys.WEIGHT.read(table),
                Keys.MIN.read(table),
                Keys.MAX.read(table),
                table.flag("mollifier").orElse(true)));
  }

  private static Tolerances tolerances(Section table) {
    table.allowOnly(
        "offset_k",
        "depth_mm",
        "conductivity_percent",
        "heat_capacity_percent",
        "gain_percent",
        "convection_percent",
        "emissivity",
        "lag_percent",
        "contact_percent",
        "ambient_k",
        "melting_k",
        "recession_percent");
    return new Tolerances(
        Keys.OFFSET_TOLERANCE.read(table),
        Keys.DEPTH_TOLERANCE.read(table),
        Keys.CONDUCTIVITY_TOLERANCE.read(table),
        Keys.CAPACITY_TOLERANCE.read(table),
        Keys.GAIN_TOLERANCE.read(table),
        Keys.CONVECTION_TOLERANCE.read(table),
        Keys.EMISSIVITY_TOLERANCE.read(table),
        Keys.LAG_TOLERANCE.read(table),
        Keys.CONTACT_TOLERANCE.read(table),
        Keys.AMBIENT_TOLERANCE.read(table),
        Keys.MELTING_TOLERANCE.read(table),
        Keys.RECESSION_TOLERANCE.read(table));
  }
}
