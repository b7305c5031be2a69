package org.heatflux.calibration.series.internal;

import java.util.List;
import java.util.Objects;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;

/**
 * What heat alone can do to a sensor that would otherwise look like a fault. A flash of one sample
 * raises it by no more than
 *
 * <pre>ΔT = q Δt / C</pre>
 *
 * where q is the full scale, and C the heat capacity between the face and the sensor.
 *
 * @param flashK the largest jump in level that can be real; infinite if nothing bounds it
 * @param canStopDead whether the wall evens out so soon that a ramp can end in a level line
 * @param meltingPointsC where a reading may stand still for as long as latent heat flows
 */
record SensorLimits(double flashK, boolean canStopDead, List<Double> meltingPointsC) {
  /** For a series whose wall is not known: any shape may be real. */
  static final SensorLimits UNKNOWN = new SensorLimits(Double.POSITIVE_INFINITY, true, List.of());

  /** With x²/α of this many samples, a flash takes four to arrive, so it is no jump. */
  private static final double BURIED_TICKS = 8;

  /** A junction that lags by this many samples spreads a flash as widely. */
  private static final double LAGGING_TICKS = 2;

  /** With L²/α of this many samples, a wall's slowest mode lasts at least five. */
  private static final double EVENING_TICKS = 50;

  /** A thermocouple's tolerance at 1000 °C, and some undercooling. */
  private static final double MELTING_BAND_K = 10;

  /** The properties are taken at this temperature; only their order of size matters. */
  private static final double TYPICAL_C = 20;

  static SensorLimits of(Wall wall, Sensor sensor) {
    double flashK = flashK(wall, 0, sensor.depthM());
    if (wall.back() == null) {
      flashK = Math.max(flashK, flashK(wall, sensor.depthM(), wall.thicknessM()));
    }
    // In a wall that ablates, a jump is far likelier to be the sensor's end than a flash.
    boolean noJump =
        wall.ablation().isPresent() || sensor.lagS() > LAGGING_TICKS * wall.samplePeriodS();
    return new SensorLimits(
        noJump ? 0 : flashK,
        wall.geometry().diffusionTimeS(0, wall.thicknessM(), TYPICAL_C)
            < EVENING_TICKS * wall.samplePeriodS(),
        wall.layers().stream()
            .map(Layer::melting)
            .filter(Objects::nonNull)
            .map(Melting::pointC)
            .toList());
  }

  boolean isMeltingAt(double temperatureC) {
    return meltingPointsC.stream().anyMatch(c -> Math.abs(c - temperatureC) < MELTING_BAND_K);
  }

  private static double flashK(Wall wall, double fromM, double toM) {
    Geometry geometry = wall.geometry();
    if (geometry.diffusionTimeS(fromM, toM, TYPICAL_C) > BURIED_TICKS * wall.samplePeriodS()) {
      return 0;
    }
    double mostWm2 = wall.filter().fullScaleWm2().orElse(Double.POSITIVE_INFINITY);
    return mostWm2 * wall.samplePeriodS() / geometry.capacityJm2K(fromM, toM, TYPICAL_C);
  }
}
