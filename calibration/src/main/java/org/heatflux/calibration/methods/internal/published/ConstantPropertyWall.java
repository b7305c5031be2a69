package org.heatflux.calibration.methods.internal.published;

import static org.heatflux.core.input.Numbers.plain;

import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.Range;

/**
 * A wall with its properties held at one temperature, for the published filter.
 *
 * @param range where they are within 5 % of the real ones
 */
public record ConstantPropertyWall(Wall wall, Range range, List<String> notes) {
  /** A flux is off by about as much as the properties are, so more than this gets a status. */
  private static final double TOLERANCE = 0.05;

  /** No wall survives further from the held temperature, so the range is then open. */
  private static final int FARTHEST_K = 4000;

  public static ConstantPropertyWall at(Wall wall, double temperatureC) {

    if (wall.hasConstantProperties()) {
      return new ConstantPropertyWall(wall, Range.ANY, List.of());
    }
    List<Layer> layers =
        wall.layers().stream().map(layer -> layer.withConstantPropertiesAt(temperatureC)).toList();
    String note =
        "The published filter cannot take properties that vary, so they are held at %s °C. Where they are over 5 %% off, the status says so. Every other method follows them."
            .formatted(plain(Math.rint(temperatureC)));
    Range range = new Range(limitC(wall, temperatureC, -1), limitC(wall, temperatureC, 1));
    return new ConstantPropertyWall(wall.withLayers(layers), range, List.of(note));
  }

  /** A scan, since a root finder could step over the peak in a table such as steel's. */
  private static double limitC(Wall wall, double heldC, int direction) {
    List<Property> properties =
        wall.layers().stream()
            .flatMap(layer -> Stream.of(layer.conductivityWmK(), layer.specificHeatJKgK()))
            .toList();
    for (int awayK = 1; awayK < FARTHEST_K; awayK++) {
      double atC = heldC + direction * awayK;
      if (properties.stream().anyMatch(p -> Math.abs(p.at(heldC) / p.at(atC) - 1) > TOLERANCE)) {
        return atC;
      }
    }
    return direction * Double.POSITIVE_INFINITY;
  }
}
