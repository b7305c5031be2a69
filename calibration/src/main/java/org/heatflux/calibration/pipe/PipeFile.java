package org.heatflux.calibration.pipe;

import static org.heatflux.calibration.pipe.Pipe.POSITIONS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.calibration.wall.TomlSections;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.UserFiles;

/** Reads a pipe file. Whatever is wrong in it is a {@code BadInputException} with its line. */
public final class PipeFile {
  private static final String TITLE = "the pipe file";

  private static final int MAX_SENSORS = 256;
  private static final int MAX_POSITIONS = 64;

  private PipeFile() {}

  public static Pipe read(Path file) {
    return parse(UserFiles.readText(file), file.toString());
  }

  /** Whether the text has a table that only a pipe file has. */
  public static boolean describesPipe(String text, String fileName) {
    Section root = TomlSections.parse(text, fileName, TITLE);
    return root.has("pipe") || root.has("heater");
  }

  /** As {@link #read}; messages call the text {@code fileName}. */
  public static Pipe parse(String text, String fileName) {
    Section root = TomlSections.parse(text, fileName, TITLE);
    if (root.has("layer")) {
      throw root.problem("layer", "this is a wall file. 'heatflux init pipe' writes a pipe file.");
    }
    root.allowOnly("pipe", "heater", "air", "sensors", "tolerance");
    Section pipe = table(root, "pipe");
    pipe.allowOnly(
        "inner_diameter_mm",
        "outer_diameter_mm",
        "conductivity_w_mk",
        "density_kg_m3",
        "specific_heat_j_kgk",
        "initial_c");
    Section heater = table(root, "heater");
    heater.allowOnly("width_mm", "flux_w_m2", "on_s", "start_s", "lag_s");
    Section air = table(root, "air");
    air.allowOnly("ambient_c", "convection_w_m2k");
    Section sensors = table(root, "sensors");
    sensors.allowOnly(POSITIONS, "noise_k");

    double widthM = Pipe.WIDTH.required(heater);
    double ambientC = Pipe.AMBIENT.required(air);
    return BrokenRule.locate(
        pipe,
        () ->
            new Pipe(
                Pipe.INNER.required(pipe),
                Pipe.OUTER.required(pipe),
                Pipe.CONDUCTIVITY.required(pipe),
                Pipe.DENSITY.required(pipe) * Pipe.SPECIFIC_HEAT.required(pipe),
                Pipe.INITIAL.read(pipe).orElse(ambientC),
                widthM,
                Pipe.FLUX.required(heater),
                Pipe.START.read(heater).orElse(0),
                Pipe.ON.required(heater),
                ambientC,
                Pipe.CONVECTION.required(air),
                BrokenRule.locate(sensors, () -> positionsM(sensors, widthM)),
                Pipe.NOISE.required(sensors),
                root.section("tolerance").map(PipeFile::tolerances).orElse(Map.of()),
                Pipe.LAG.read(heater).orElse(0)));
  }

  private static Section table(Section root, String key) {
    return root.section(key)
        .orElseThrow(
            () ->
                root.problem(
                    key,
                    "there is no [%s]. Add that table; 'heatflux init pipe' writes an example."
                        .formatted(key)));
  }

  private static List<Double> positionsM(Section sensors, double widthM) {
    if (!sensors.has(POSITIONS)) {
      throw sensors.missing(POSITIONS);
    }
    String rule = "must list one number for each sensor, as in [20, 50, 80]";
    if (!(sensors.raw(POSITIONS) instanceof List<?> items) || items.isEmpty()) {
      throw sensors.wrongValue(POSITIONS, rule);
    }
    List<Double> positionsM = new ArrayList<>();
    for (Object item : items) {
      if (!(item instanceof Number number)) {
        throw sensors.wrongValue(POSITIONS, rule);
      }
      double positionM = number.doubleValue() / 1000;
      Pipe.checkPosition(positionsM.size(), positionM, widthM);
      positionsM.add(Math.abs(positionM));
    }
    if (items.size() > MAX_SENSORS || positionsM.stream().distinct().count() > MAX_POSITIONS) {
      throw sensors.problem(
          POSITIONS,
          "the limit is %s sensors at %s positions. Remove some."
              .formatted(MAX_SENSORS, MAX_POSITIONS));
    }
    if (items.size() > 1 && positionsM.stream().allMatch(m -> m < Math.min(1e-3, widthM / 50))) {
      throw sensors.wrongValue(
          POSITIONS, "puts every sensor on the heater's edge. Give them in mm");
    }
    return positionsM;
  }

  private static Map<SetUpError, Double> tolerances(Section table) {
    table.allowOnly(Arrays.stream(SetUpError.values()).map(e -> e.key).toArray(String[]::new));
    Map<SetUpError, Double> tolerances = new EnumMap<>(SetUpError.class);
    for (SetUpError error : SetUpError.values()) {
      table.number(error.key, 0, error.largest).ifPresent(size -> tolerances.put(error, size));
    }
    return tolerances;
  }
}
