package org.heatflux.tools.log.internal.columns;

import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.units.FluxUnits;
import org.heatflux.tools.log.internal.units.UnitText;

/** How a column's numbers become the unit that is worked in. */
public sealed interface Conversion {

  /** NaN for a number that marks a bad reading. */
  double apply(double number);

  /** The same, for a number with a unit of its own; NaN if that unit does not suit. */
  default double apply(double number, String unit) {
    return Double.NaN;
  }

  /** Such as " in °F". */
  String describe();

  record Plain() implements Conversion {
    public static final Conversion NONE = new Plain();

    /** Instruments write an overload as 9.9E37 or the like. */
    static final double OVERLOAD = 1e30;

    @Override
    public double apply(double number) {
      return Math.abs(number) >= OVERLOAD || number == -9999 ? Double.NaN : number;
    }

    @Override
    public String describe() {
      return "";
    }
  }

  record Temperature(TemperatureUnit unit, double hottestC) implements Conversion {
    /** No thermocouple reads beyond this, so marks such as 7999 and 3276.7 need no list. */
    public static final double HOTTEST_READING_C = 3200;

    @Override
    public double apply(double number) {
      double celsius = UnitText.toCelsius(unit, Plain.NONE.apply(number));
      return celsius > ABSOLUTE_ZERO_C && celsius < hottestC ? celsius : Double.NaN;
    }

    @Override
    public double apply(double number, String own) {
      return UnitText.inUnit(own) == unit ? apply(number) : Double.NaN;
    }

    @Override
    public String describe() {
      return " in " + UnitText.symbol(unit);
    }
  }

  record Flux(double wattsPerM2) implements Conversion {
    @Override
    public double apply(double number) {
      return Plain.NONE.apply(number) * wattsPerM2;
    }

    @Override
    public double apply(double number, String own) {
      double size = FluxUnits.wattsPerM2(own);
      return size == 0 ? Double.NaN : number * size;
    }

    @Override
    public String describe() {
      return wattsPerM2 == 1
          ? " in W/m²"
          : wattsPerM2 == 1e3 ? " in kW/m²" : " in units of " + Numbers.plain(wattsPerM2) + " W/m²";
    }
  }
}
