package org.heatflux.calibration.internal.slips;

import java.util.List;

/**
 * A likely mistake in files that could also be right.
 *
 * @param text the evidence, the likely cause and the remedy, starting in lower case
 * @param fixes to choose one from, the likeliest first
 */
public record Slip(Kind kind, String text, List<Fix> fixes) {
  public enum Kind {
    SPECIFIC_HEAT_UNIT,
    DENSITY_UNIT,
    LENGTH_UNIT,
    TEMPERATURE_UNIT,
    SENSOR_ORDER,
    PAST_FULL_SCALE
  }
}
