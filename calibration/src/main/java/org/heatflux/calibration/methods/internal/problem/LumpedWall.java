package org.heatflux.calibration.methods.internal.problem;

import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;

/**
 * A whole wall as one capacity C and one resistance R.
 *
 * @param soakTicks RC in samples: no less than the time that heat takes to cross the wall
 */
public record LumpedWall(double capacityJm2K, double resistanceM2KW, double soakTicks) {
  public static LumpedWall of(Wall wall, double temperatureC) {
    double capacityJm2K = 0;
    double resistanceM2KW = 0;
    for (Layer layer : wall.layers()) {
      capacityJm2K += layer.thicknessM() * layer.capacityJM3K(temperatureC);
      resistanceM2KW +=
          layer.thicknessM() / layer.conductivityWmK().at(temperatureC)
              + layer.contactResistanceM2KW();
    }
    return new LumpedWall(
        capacityJm2K, resistanceM2KW, capacityJm2K * resistanceM2KW / wall.samplePeriodS());
  }
}
