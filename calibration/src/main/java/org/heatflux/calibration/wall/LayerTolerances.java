package org.heatflux.calibration.wall;

import java.util.OptionalDouble;
import org.heatflux.core.table.Range;

/**
 * How well one layer's properties are known. A standard uncertainty that is given here takes the
 * place of the one in {@link Tolerances}.
 *
 * @param conductivityKnown with {@code specificHeatKnown}, the temperatures at which the property
 *     is not extrapolated
 */
public record LayerTolerances(
    OptionalDouble conductivityFraction,
    OptionalDouble heatCapacityFraction,
    Range conductivityKnown,
    Range specificHeatKnown) {
  public static final LayerTolerances NONE =
      new LayerTolerances(OptionalDouble.empty(), OptionalDouble.empty(), Range.ANY, Range.ANY);

  public LayerTolerances {
    conductivityFraction.ifPresent(Keys.CONDUCTIVITY_TOLERANCE::check);
    heatCapacityFraction.ifPresent(Keys.CAPACITY_TOLERANCE::check);
  }
}
