package org.heatflux.calibration.wall;

import java.util.OptionalDouble;

/**
 * The wall file's {@code [tolerance]}: standard uncertainties of what it states.
 *
 * @param offsetK between two channels
 * @param depthM of each sensor, independently
 * @param gainFraction between two channels
 * @param convectionFraction of h, at either face
 * @param emissivity of the front face, in its own units
 * @param ambientK of a stated gas, fluid or ambient temperature
 * @param meltingK of each melting point
 */
public record Tolerances(
    OptionalDouble offsetK,
    OptionalDouble depthM,
    OptionalDouble conductivityFraction,
    OptionalDouble heatCapacityFraction,
    OptionalDouble gainFraction,
    OptionalDouble convectionFraction,
    OptionalDouble emissivity,
    OptionalDouble lagFraction,
    OptionalDouble contactFraction,
    OptionalDouble ambientK,
    OptionalDouble meltingK,
    OptionalDouble recessionFraction) {

  private static final OptionalDouble UNSET = OptionalDouble.empty();

  public static final Tolerances NONE = new Tolerances(UNSET, UNSET, UNSET, UNSET);

  public Tolerances {
    offsetK.ifPresent(Keys.OFFSET_TOLERANCE::check);
    depthM.ifPresent(Keys.DEPTH_TOLERANCE::check);
    conductivityFraction.ifPresent(Keys.CONDUCTIVITY_TOLERANCE::check);
    heatCapacityFraction.ifPresent(Keys.CAPACITY_TOLERANCE::check);
    gainFraction.ifPresent(Keys.GAIN_TOLERANCE::check);
    convectionFraction.ifPresent(Keys.CONVECTION_TOLERANCE::check);
    emissivity.ifPresent(Keys.EMISSIVITY_TOLERANCE::check);
    lagFraction.ifPresent(Keys.LAG_TOLERANCE::check);
    contactFraction.ifPresent(Keys.CONTACT_TOLERANCE::check);
    ambientK.ifPresent(Keys.AMBIENT_TOLERANCE::check);
    meltingK.ifPresent(Keys.MELTING_TOLERANCE::check);
    recessionFraction.ifPresent(Keys.RECESSION_TOLERANCE::check);
  }

  /** With the other tolerances left out. */
  public Tolerances(
      OptionalDouble offsetK,
      OptionalDouble depthM,
      OptionalDouble conductivityFraction,
      OptionalDouble heatCapacityFraction) {
    this(
        offsetK,
        depthM,
        conductivityFraction,
        heatCapacityFraction,
        UNSET,
        UNSET,
        UNSET,
        UNSET,
        UNSET,
        UNSET,
        UNSET,
        UNSET);
  }
}
