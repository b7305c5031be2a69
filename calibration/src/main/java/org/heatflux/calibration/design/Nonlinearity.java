package org.heatflux.calibration.design;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Wall;

/**
 * Tells the walls that blended linear filters cannot serve. Those choose their weights by the
 * sensors' temperatures, so they fail where the heat passes through material quite unlike that at
 * the sensor, as in fibre, and where the specific heat has a peak, as in carbon steel.
 */
final class Nonlinearity {
  /** Any furnace or fire gives this much, whatever full scale the file has. */
  private static final double FURNACE_WM2 = 5e4;

  /** Bricks and alloys stay under this ratio of conductivities; insulation goes far past it. */
  private static final double STEEP_RATIO = 1.75;

  /** A specific heat has a peak if it stands this much above its mean so far to either side. */
  private static final double PEAK_RATIO = 1.2;

  private static final double PEAK_REACH_K = 60;

  private final Wall wall;
  private final TemperatureSpan span;
  private final double fluxWm2;

  Nonlinearity(Wall wall, double fullScaleWm2) {
    this.wall = wall;
    span = new TemperatureSpan(wall);
    fluxWm2 = Math.max(FURNACE_WM2, fullScaleWm2);
  }

  boolean needsFollower() {
    return isSteep() || hasPeak();
  }

  boolean hasPeak() {
    return wall.layers().stream().anyMatch(l -> hasPeak(l.specificHeatJKgK()));
  }

  /** Whether the conductivity can differ widely between the face and the first sensor. */
  boolean isSteep() {
    Geometry.Place sensor = SteadyWall.placeOf(wall, SteadyWall.frontAnchor(wall));
    return IntStream.rangeClosed(0, sensor.layer())
        .anyMatch(
            l ->
                isSteep(
                    l, l < sensor.layer() ? wall.layers().get(l).thicknessM() : sensor.intoM()));
  }

  private boolean isSteep(int layer, double intoM) {
    Property conductivity = wall.layers().get(layer).conductivityWmK();
    // Not along the path, which has no end for a sensor on an axis.
    double fallWm = fluxWm2 * intoM;
    return knotsC(conductivity)
        .anyMatch(
            sensorC -> {
              double faceC =
                  conductivity.temperatureAtIntegral(conductivity.integral(sensorC) + fallWm);
              double ratio =
                  conductivity.at(Math.min(faceC, span.highestC())) / conductivity.at(sensorC);
              return Math.max(ratio, 1 / ratio) > STEEP_RATIO;
            });
  }

  private boolean hasPeak(Property heat) {
    return knotsC(heat)
        .anyMatch(
            c ->
                2 * heat.at(c)
                    > PEAK_RATIO * (heat.at(c - PEAK_REACH_K) + heat.at(c + PEAK_REACH_K)));
  }

  private DoubleStream knotsC(Property property) {
    return DoubleStream.of(property.temperaturesC())
        .map(c -> Math.max(span.lowestC(), Math.min(span.highestC(), c)));
  }
}
