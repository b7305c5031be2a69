package org.heatflux.tools.report.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Fluid;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Shape;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.FrontSurface;
import org.jspecify.annotations.Nullable;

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
              wall.isSemiInfinite() && rows.size() == wall.layers().size()
                  ? "endless"
                  : plain(1000 * layer.thicknessM()),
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

  /** The shape and what the faces meet, in a few sentences. */
  public static String faces(Wall wall) {
    return Stream.of(shape(wall), back(wall), front(wall), fluid(wall))
        .filter(s -> !s.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static String shape(Wall wall) {
    Shape shape = wall.shape();
    if (shape.isFlat()) {
      return "";
    }
    String body = shape.kind() == Shape.Kind.SPHERE ? "sphere" : "cylinder";
    String frontMm = plain(1000 * shape.frontDiameterM());
    if (wall.geometry().isSolid()) {
      return "The body is a solid %s, %s mm across.".formatted(body, frontMm);
    }
    String backMm =
        wall.isSemiInfinite()
            ? ""
            : ", and its back is %s mm across"
                .formatted(plain(1000 * shape.diameterM(wall.thicknessM())));
    return "The wall is a hollow %s. Its front is the %s face, %s mm across%s. Each flux is per square metre of its own surface."
        .formatted(body, shape.frontInside() ? "inner" : "outer", frontMm, backMm);
  }

  private static String back(Wall wall) {
    Back back = wall.back();
    if (wall.geometry().isSolid()) {
      return "";
    }
    if (back == null) {
      return wall.passiveAmbientC().isPresent()
          ? "The back face only trades heat with surroundings at %s °C, by no stated law: its flux is estimated too."
              .formatted(plain(wall.passiveAmbientC().getAsDouble()))
          : "Nothing is assumed about the back face: its flux is estimated too.";
    }
    return switch (back.kind()) {
      case SEMI_INFINITE -> "The last layer is so deep that heat never crosses it.";
      case HELD -> "The back face is held at %s °C.".formatted(plain(back.ambientC()));
      case STATED ->
          back.convectionWm2K() == 0
              ? "The back face is insulated."
              : "The back face loses %s W/m² K to surroundings at %s °C."
                  .formatted(plain(back.convectionWm2K()), plain(back.ambientC()));
    };
  }

  private static String front(Wall wall) {
    FrontSurface front = wall.front();
    return front == null
        ? ""
        : "The incident flux takes an emissivity of %s, and %s W/m² K to gas at %s."
            .formatted(
                plain(front.emissivity()),
                plain(front.convectionWm2K()),
                temperature(front.gasC(), wall.gasColumn()));
  }

  private static String fluid(Wall wall) {
    Fluid fluid = wall.fluid();
    return fluid == null
        ? ""
        : "The heat-transfer coefficient refers to a fluid at %s."
            .formatted(temperature(fluid.temperatureC(), fluid.column()));
  }

  private static String temperature(double steadyC, @Nullable String column) {
    return column == null
        ? plain(steadyC) + " °C"
        : "the temperature in the log's column '%s'".formatted(column);
  }
}
