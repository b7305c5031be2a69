package org.heatflux.tools.demo;

import java.util.Arrays;
import org.heatflux.core.input.Numbers;

/** The demo's readings as lines of text, with a sideways plot, and their error so far. */
public final class DemoTable {
  private static final String ROW = "%7s %10s %10s %9s  %-11s%s";
  private static final int PLOT_WIDTH = 27;

  private double sumOfSquares;
  private int okReadings;

  public static String heading() {
    return ROW.formatted("time", "true", "estimated", "front", "status", " . true  * estimated")
        + System.lineSeparator()
        + ROW.formatted("s", "kW/m2", "kW/m2", "C", "", "").stripTrailing();
  }

  public String row(DemoReading reading) {
    if (reading.isOk()) {
      sumOfSquares += reading.errorWm2() * reading.errorWm2();
      okReadings++;
    }
    char[] plot = new char[PLOT_WIDTH];
    Arrays.fill(plot, ' ');
    mark(plot, reading.trueWm2(), '.');
    mark(plot, reading.estimatedWm2(), '*');
    return ROW.formatted(
            shown(reading.timeS(), 2),
            shown(reading.trueWm2() / 1000, 1),
            shown(reading.estimatedWm2() / 1000, 1),
            shown(reading.frontC(), 1),
            reading.status(),
            "|" + new String(plot))
        .stripTrailing();
  }

  public String summary() {
    if (okReadings == 0) {
      return "No reading had the status ok. Give it more --seconds.";
    }
    double rmsWm2 = Math.sqrt(sumOfSquares / okReadings);
    return "RMS error over %s ok readings: %s kW/m2, or %s %% of the peak."
        .formatted(okReadings, shown(rmsWm2 / 1000, 2), shown(100 * rmsWm2 / DemoRig.PEAK_WM2, 1));
  }

  private static void mark(char[] plot, double fluxWm2, char symbol) {
    if (!Double.isNaN(fluxWm2)) {
      long column = Math.round(fluxWm2 / DemoRig.PEAK_WM2 * (PLOT_WIDTH - 2));
      plot[(int) Math.max(0, Math.min(PLOT_WIDTH - 1, column))] = symbol;
    }
  }

  private static String shown(double value, int decimals) {
    return Double.isNaN(value) ? "-" : Numbers.fixed(value, decimals);
  }
}
