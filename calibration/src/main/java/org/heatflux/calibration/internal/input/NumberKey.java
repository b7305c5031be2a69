package org.heatflux.calibration.internal.input;

import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.OptionalDouble;
import org.heatflux.core.input.Section;

/**
 * A number that a user states, and its range. A file must keep to the range, which catches a slip
 * of units. A constructor asks only for the sign that the range implies, since a fit's trials and a
 * wall's slices rightly go beyond it.
 *
 * @param min with {@code max}, in the file's unit
 * @param perSiUnit the file's units in the library's, such as 1000 for millimetres
 */
public record NumberKey(String name, double min, double max, double perSiUnit) {

  public NumberKey(String name, double min, double max) {
    this(name, min, max, 1);
  }

  /** In the library's unit. */
  public OptionalDouble read(Section table) {
    return table.number(name, min, max).stream().map(value -> value / perSiUnit).findFirst();
  }

  public double required(Section table) {
    return read(table).orElseThrow(() -> table.missing(name));
  }

  /** Refuses a value, in the library's unit, that can mean nothing. */
  public void check(double value) {
    if (!Double.isFinite(value)) {
      throw new BrokenRule(name, name + " = " + value + " must be a finite number.");
    }
    if (min > 0 && value <= 0) {
      throw refusal(value, "must be above 0");
    }
    if ((min == 0 || min == ABSOLUTE_ZERO_C) && value < min) {
      throw refusal(value, "must be " + plain(min) + " or more");
    }
  }

  /** A complaint that quotes the value; the {@code rule} starts like "must be". */
  public BrokenRule refusal(double value, String rule) {
    return new BrokenRule(name, name + " = " + plain(value * perSiUnit, 12) + " " + rule + ".");
  }
}
