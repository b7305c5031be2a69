package org.heatflux.tools.report.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.FrontSurface;

/** A wall in words: rows of cells, the first row being the headings. */
public final class WallTables {
  private WallTables() {}

  /** With the properties that hold at {@code temperatureC}. */
  public static List<List<String>> layers(Wall wall, double temperatureC) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "layer",
            "material",
            "thickness (mm)",
            "conductivity (W/m\u00a0K)",
            "density (kg/m³)",
            "specific heat (J/kg\u00a0K)",
            "contact (m²\u00a0K/W)"));
    for (Layer layer : wall.layers()) {
      rows.add(
          List.of(
              String.valueOf(rows.size()),
              layer.name().isEmpty() ? "as stated" : layer.name(),
              plain(1000 * layer.thicknessM()),
              plain(layer.conductivityWmK().at(temperatureC), 4),
              plain(layer.densityKgM3()),
              plain(layer.specificHeatJKgK().at(temperatureC), 4),
              layer.contactResistanceM2KW() > 0 ? plain(layer.contactResistanceM2KW()) : "–"));
    }
    return rows;
  }

  public static List<List<String>> sensors(Wall wall) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("sensor", "depth (mm)", "noise (K)", "lag (s)", "offset (K)", "log column"));
    for (Sensor sensor : wall.sensors()) {
      rows.add(
          List.of(
              String.valueOf(rows.size()),
              plain(1000 * sensor.depthM()),
              plain(sensor.noiseK()),
              plain(sensor.lagS()),
              plain(sensor.offsetK()),
              Objects.requireNonNullElse(sensor.column(), "–")));
    }
    return rows;
  }

  /** One or two sentences. */
  public static String faces(Wall wall) {
    Back back = wall.back();
    String words;
    if (back == null) {
      words = "Nothing is assumed about the back face: its flux is estimated too.";
    } else if (back.convectionWm2K() == 0) {
      words = "The back face is insulated.";
    } else {
      words =
          "The back face loses %s W/m² K to surroundings at %s °C."
              .formatted(plain(back.convectionWm2K()), plain(back.ambientC()));
    }
    FrontSurface front = wall.front();
    return front == null
        ? words
        : words
            + " The incident flux takes an emissivity of %s, and %s W/m² K to gas at %s °C; errors in these are not in the budget."
                .formatted(
                    plain(front.emissivity()), plain(front.convectionWm2K()), plain(front.gasC()));
  }
}
