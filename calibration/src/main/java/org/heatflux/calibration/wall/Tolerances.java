package org.heatflux.calibration.wall;

import java.util.OptionalDouble;

/**
 * The wall file's {@code [tolerance]}: standard uncertainties of what it states.
 *
 * @param offsetK between two channels
 * @param depthM of each sensor, independently
 */
public record Tolerances(
    OptionalDouble offsetK,
    OptionalDouble depthM,
    OptionalDouble conductivityFraction,
    OptionalDouble heatCapacityFraction) {

  private static final OptionalDouble UNSET = OptionalDouble.empty();

  public static final Tolerances NONE = new Tolerances(UNSET, UNSET, UNSET, UNSET);

  public Tolerances {
    offsetK.ifPresent(Keys.OFFSET_TOLERANCE::check);
    depthM.ifPresent(Keys.DEPTH_TOLERANCE::check);
    conductivityFraction.ifPresent(Keys.CONDUCTIVITY_TOLERANCE::check);
    heatCapacityFraction.ifPresent(Keys.CAPACITY_TOLERANCE::check);
  }
}
