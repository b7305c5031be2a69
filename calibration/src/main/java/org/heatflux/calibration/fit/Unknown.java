package org.heatflux.calibration.fit;

import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.jspecify.annotations.Nullable;

/**
 * A number that may be off, and what is known of it before the run.
 *
 * @param source the key that gives its tolerance, or null if no wall file does
 * @param tolerance standard; in per cent if it {@link #isRelative}, else in the number's own unit.
 *     NaN if there is none.
 * @param widening how many times larger extrapolation makes that in this run
 * @param named whether the user freed it, so that its tolerance does not hold it back
 */
record Unknown(
    Parameter parameter,
    @Nullable Source source,
    double tolerance,
    double widening,
    boolean named) {
  Unknown(Parameter parameter, @Nullable Source source, double tolerance) {
    this(parameter, source, tolerance, 1, false);
  }

  Unknown asNamed() {
    return new Unknown(parameter, source, tolerance, widening, true);
  }

  boolean isHeldByTolerance() {
    return !named && !Double.isNaN(tolerance);
  }

  boolean isRelative() {
    return switch (parameter.kind) {
      case DEPTH, THICKNESS, OFFSET, EMISSIVITY, BACK_AMBIENT, PASSIVE_GROWTH -> false;
      default -> true;
    };
  }

  /** How much of the tolerance's unit a step of 1 along the axis is worth at x. */
  double perStep(Axis axis, double x) {
    return axis.slope(x) * (isRelative() ? 100 / axis.value(x) : 1);
  }
}
