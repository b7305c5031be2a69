package org.heatflux.calibration.wall;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.core.input.Section;
import org.heatflux.core.table.FrontSurface;

/** Turns a wall file's keys into a {@link Wall}. The constructors' refusals gain a line here. */
final class WallReader {
  private static final int MAX_LAYERS = 50;
  private static final int MAX_SENSORS = 16;

  private WallReader() {}

  static Wall read(Section root) {
    root.allowOnly(
        "sample_period_s",
        "initial_c",
        "layer",
        "sensor",
        "front",
        "back",
        "filter",
        "tolerance",
        "char",
        "reaction",
        "recession");
    double periodS = Keys.SAMPLE_PERIOD.required(root);
    List<Section> layerTables = tables(root, "layer", MAX_LAYERS);
    List<Layer> layers = new ArrayList<>();
    for (Section table : layerTables) {
      layers.add(LayerReader.read(table, layers.size() == layerTables.size() - 1));
    }
    Geometry geometry = new Geometry(layers);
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
                root.section("front").map(WallReader::front).orElse(null),
                root.section("back").map(WallReader::back).orElse(null),
                root.section("filter").map(WallReader::filter).orElse(FilterWishes.NONE),
                root.section("tolerance").map(WallReader::tolerances).orElse(Tolerances.NONE),
                AblationReader.read(root, layers.get(0))));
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

  private static FrontSurface front(Section table) {
    table.allowOnly("emissivity", "convection_w_m2k", "gas_c");
    double emissivity = Keys.EMISSIVITY.required(table);
    double convectionWm2K = Keys.CONVECTION.required(table);
    double gasC = convectionWm2K > 0 ? Keys.GAS.required(table) : Keys.GAS.read(table).orElse(20);
    return new FrontSurface(emissivity, convectionWm2K, gasC);
  }

  private static Back back(Section table) {
    table.allowOnly("insulated", "convection_w_m2k", "ambient_c");
    boolean convective = table.has("convection_w_m2k") || table.has("ambient_c");
    if (table.flag("insulated").orElse(false) == convective) {
      throw table.problem(
          "insulated",
          "[back] needs either 'insulated = true', or convection_w_m2k with ambient_c, and not"
              + " both. If the back flux is unknown, leave [back] out.");
    }
    return convective
        ? new Back(Keys.CONVECTION.required(table), Keys.AMBIENT.required(table))
        : Back.INSULATED;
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
    table.allowOnly("offset_k", "depth_mm", "conductivity_percent", "heat_capacity_percent");
    return new Tolerances(
        Keys.OFFSET_TOLERANCE.read(table),
        Keys.DEPTH_TOLERANCE.read(table),
        Keys.CONDUCTIVITY_TOLERANCE.read(table),
        Keys.CAPACITY_TOLERANCE.read(table));
  }
}
