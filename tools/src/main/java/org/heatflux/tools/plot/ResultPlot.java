package org.heatflux.tools.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;

/**
 * Gathers estimates in bounded memory, and plots them: the fluxes with the front's uncertainty, the
 * temperatures, and each further quantity of a method. Rows that are not ok are shaded.
 */
public final class ResultPlot implements EstimateSink {
  private static final String TIME = "Time (s)";
  private static final Map<String, String> UNITS =
      Map.of(
          "_mm", "mm", "_m", "m", "_c", "°C", "_k", "K", "_w_m2", "W/m²", "_mm_s", "mm/s",
          "_kg_m2s", "kg/m²s");

  private final List<Trace> traces = new ArrayList<>();
  private final Trace lower = new Trace();
  private final Trace upper = new Trace();
  private final Map<Status, Stretches> notOk = new EnumMap<>(Status.class);
  private Quantities quantities = new Quantities(false, 0);
  private double lastS = Double.NaN;
  private Status lastStatus = Status.OK;

  @Override
  public void accept(double timeS, Estimate estimate) {
    quantities = estimate.quantities();
    for (int i = 0; i < quantities.count(); i++) {
      trace(i).add(timeS, estimate.get(i));
    }
    double halfWm2 = 2 * estimate.get(Quantities.U_FRONT);
    lower.add(timeS, estimate.get(Quantities.Q_FRONT) - halfWm2);
    upper.add(timeS, estimate.get(Quantities.Q_FRONT) + halfWm2);
    // Each row owns the time that is nearer to it than to its neighbours.
    double middleS = Double.isNaN(lastS) ? timeS : (lastS + timeS) / 2;
    mark(lastStatus, lastS, middleS);
    mark(estimate.status(), middleS, timeS);
    lastS = timeS;
    lastStatus = estimate.status();
  }

  public Figure figure(String title) {
    return new Figure(title, plots());
  }

  /** New plots, to which more can be added: the flux, the temperature, then any others. */
  public List<Plot> plots() {
    List<Plot> plots = new ArrayList<>(List.of(flux(), temperature()));
    for (int i = quantities.extra(0); i < quantities.extra(quantities.extras()); i++) {
      plots.add(new Plot(TIME, label(quantities.names().get(i))).line("", trace(i), Palette.BLUE));
    }
    for (Plot plot : plots) {
      boolean named = plot == plots.get(0);
      notOk.forEach((status, when) -> plot.shade(named ? status.text() : "", when, colour(status)));
    }
    return plots;
  }

  private Plot flux() {
    Trace front = trace(Quantities.Q_FRONT);
    Plot plot = Plot.ofFlux(TIME, "Heat flux", front.peak()).line("front", front, Palette.BLUE);
    if (upper.peak() > 0) {
      plot.band("± 2 standard uncertainties", lower, upper, Palette.BLUE);
    }
    if (quantities.hasIncident()) {
      plot.line("incident", trace(Quantities.Q_INCIDENT), Palette.GREEN);
    }
    for (int i = 0; i < quantities.interfaces(); i++) {
      plot.line("interface " + (i + 1), trace(quantities.qInterface(i)), Palette.series(3 + i % 3));
    }
    return plot.line("back", trace(Quantities.Q_BACK), Palette.VERMILION);
  }

  private Plot temperature() {
    return new Plot(TIME, "Temperature (°C)")
        .line("front face", trace(Quantities.T_FRONT), Palette.BLUE)
        .line("back face", trace(Quantities.T_BACK), Palette.VERMILION);
  }

  private Trace trace(int quantity) {
    while (traces.size() <= quantity) {
      traces.add(new Trace());
    }
    return traces.get(quantity);
  }

  private void mark(Status status, double fromS, double toS) {
    if (status != Status.OK) {
      notOk.computeIfAbsent(status, unused -> new Stretches()).add(fromS, toS);
    }
  }

  private static Color colour(Status status) {
    return switch (status) {
      case WARMING_UP -> Palette.MUTED;

      case OUT_OF_RANGE -> Palette.ORANGE;
      case BRIDGED, UNDETERMINED, NO_SENSOR_NEAR -> Palette.PURPLE;
      default -> Palette.VERMILION;
    };
  }

  /** Turns a column's name such as melt_depth_mm into "Melt depth (mm)". */
  private static String label(String column) {
    String suffix = UNITS.keySet().stream().filter(column::endsWith).findFirst().orElse("");
    String words = column.substring(0, column.length() - suffix.length()).replace('_', ' ');
    return Character.toUpperCase(words.charAt(0))
        + words.substring(1)
        + (suffix.isEmpty() ? "" : " (" + UNITS.get(suffix) + ")");
  }
}
