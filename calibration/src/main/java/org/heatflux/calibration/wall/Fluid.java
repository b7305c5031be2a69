package org.heatflux.calibration.wall;

import org.heatflux.calibration.internal.input.BrokenRule;
import org.jspecify.annotations.Nullable;

/**
 * The wall file's {@code [fluid]}: the bath or gas at the front, to which h refers.
 *
 * @param temperatureC NaN if it is measured
 * @param column the log's column that measures it, or null
 */
public record Fluid(double temperatureC, @Nullable String column) {
  public Fluid {
    if (Double.isNaN(temperatureC) == (column == null)) {
      throw new BrokenRule(
          "column",
          "[fluid] needs either temperature_c, if the bath or gas is steady, or column, if the log"
              + " holds its temperature. Give one of the two.");
    }
    if (column == null) {
      Keys.TEMPERATURE.check(temperatureC);
    }
  }

  public static Fluid at(double temperatureC) {
    return new Fluid(temperatureC, null);
  }

  public static Fluid measuredIn(String column) {
    return new Fluid(Double.NaN, column);
  }
}
