package org.heatflux.tools.results.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heatflux.tools.plot.FluxUnit;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.Trace;

/** A value with its standard uncertainty, which is NaN if the method gave none. */
public record Measured(double value, double u) {
  /** Results are stated with this many standard uncertainties, as the plots' bands are. */
  public static final int COVERAGE = 2;

  private static final int MOST_DIGITS = 5;

  /** For a value in W/m², such as "111.3 ± 9.4 kW/m²". */
  public String asFlux() {
    FluxUnit unit = FluxUnit.suiting(size());
    return text(unit.sizeWm2(), unit.symbol());
  }

  /** For a value in J/m². */
  public String asHeat() {
    FluxUnit unit = FluxUnit.suiting(size());
    return text(unit.sizeWm2(), unit.symbol().replace('W', 'J'));
  }

  /** For a value in W/m² K. */
  public String asCoefficient() {
    return text(1, "W/m² K");
  }

  /** Draws values on a plot, within the band that their standard uncertainties give. */
  static Plot banded(Plot plot, double[] x, double[] values, double[] u) {
    IntFunction<Trace> shifted =
        times ->
            Trace.of(
                x,
                IntStream.range(0, x.length).mapToDouble(i -> values[i] + times * u[i]).toArray());
    return plot.fromZero()
        .line("", x, values)
        .band("", shifted.apply(-COVERAGE), shifted.apply(COVERAGE), Palette.BLUE);
  }

  /** Both numbers in one unit of this size, to the uncertainty's second digit. */
  public String text(double unitSize, String symbol) {
    double shown = value / unitSize;
    double half = COVERAGE * u / unitSize;
    if (!(half > 0 && Double.isFinite(half + shown))) {
      return plain(shown, 3) + " " + symbol;
    }
    int decimals = Math.min(1 - power(half), MOST_DIGITS - power(Math.max(half, Math.abs(shown))));
    return "%s ± %s %s"
        .formatted(
            BigDecimal.valueOf(shown).setScale(decimals, RoundingMode.HALF_UP).toPlainString(),
            BigDecimal.valueOf(half).setScale(decimals, RoundingMode.HALF_UP).toPlainString(),
            symbol);
  }

  private double size() {
    return COVERAGE * u > Math.abs(value) ? COVERAGE * u : value;
  }

  private static int power(double positive) {
    return (int) Math.floor(Math.log10(positive));
  }
}
