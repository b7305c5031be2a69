package org.heatflux.tools.gui.analyse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.ResultPlot;
import org.heatflux.tools.plot.Trace;
import org.heatflux.tools.results.internal.HTable;
import org.heatflux.tools.results.internal.Measured;
import org.heatflux.tools.results.internal.Misfits;
import org.heatflux.tools.results.internal.Result;
import org.heatflux.tools.results.internal.Times;
import org.heatflux.tools.results.internal.UsableRows;

/** What can be plotted of one probe, and what the pointer reads off it. */
enum Chart {
  TEMPERATURES("Flux and temperatures"),
  MISFITS("Flux and misfits"),
  H_IN_TIME("Flux and h"),
  H_CURVE("h against surface temperature");

  private static final String BETWEEN = "     ";

  final String title;

  Chart(String title) {
    this.title = title;
  }

  static List<Chart> suiting(Result result) {
    return Stream.of(values())
        .filter(
            chart ->
                switch (chart) {
                  case TEMPERATURES -> true;
                  case MISFITS -> !result.misfits().isEmpty();
                  case H_IN_TIME -> result.file().wall().fluid() != null;
                  case H_CURVE -> !HTable.of(result.usableRows()).points().isEmpty();
                })
        .toList();
  }

  boolean isInTime() {
    return this != H_CURVE;
  }

  Figure figure(Analysis.OneProbe probe, String heading, Interval spanS) {
    if (!isInTime()) {
      HTable table = HTable.of(probe.result().usableRows());
      return new Figure(heading, List.of(table.hPlot(), table.fluxPlot()));
    }
    ResultPlot result = new ResultPlot();
    probe.rows().replayAround(spanS, result);
    List<Plot> plots = result.plots();
    if (this == TEMPERATURES) {
      addReadings(plots.get(1), probe.preview(), spanS);
      return new Figure(heading, plots, spanS);
    }
    Plot second = this == MISFITS ? misfits(probe, spanS) : coefficient(probe, spanS);
    return new Figure(heading, List.of(plots.get(0), second), spanS);
  }

  /** The values at a time, or for {@link #H_CURVE} at a surface temperature. */
  String reading(Analysis.OneProbe probe, double x) {
    if (!isInTime()) {
      HTable.Point point =
          Collections.min(
              HTable.of(probe.result().usableRows()).points(),
              Comparator.comparingDouble(p -> Math.abs(p.faceC() - x)));
      return String.join(
          BETWEEN,
          "surface " + Math.round(point.faceC()) + " °C",
          "h " + new Measured(point.hWm2K(), point.uHWm2K()).asCoefficient(),
          "flux " + new Measured(point.fluxWm2(), point.uFluxWm2()).asFlux());
    }
    List<String> parts = new ArrayList<>();
    probe
        .rows()
        .replayNearest(
            x,
            (timeS, estimate) -> {
              parts.add(Times.time(timeS));
              addValue(
                  parts,
                  "flux",
                  estimate,
                  Quantities.Q_FRONT,
                  Quantities.U_FRONT,
                  Measured::asFlux);
              addOwnValues(parts, estimate);
              if (estimate.status() != Status.OK) {
                parts.add(1, "⚠ " + estimate.statusText());
              }
            });
    return String.join(BETWEEN, parts);
  }

  private void addOwnValues(List<String> parts, Estimate estimate) {
    Quantities names = estimate.quantities();
    if (this == MISFITS) {
      for (int s = 0; s < names.sensors(); s++) {
        addValue(parts, "sensor " + (s + 1), estimate, names.misfit(s), -1, k -> k.text(1, "K"));
      }
      return;
    }
    addValue(parts, "face", estimate, Quantities.T_FRONT, names.uTFront(), c -> c.text(1, "°C"));
    if (this == H_IN_TIME) {
      addValue(
          parts,
          "h",
          estimate,
          names.indexOf(DerivedOutputs.H_FRONT),
          names.indexOf(DerivedOutputs.U_H),
          Measured::asCoefficient);
    } else if (names.hasIncident()) {
      addValue(
          parts,
          "incident",
          estimate,
          Quantities.Q_INCIDENT,
          names.indexOf(DerivedOutputs.U_INCIDENT),
          Measured::asFlux);
    } else {
      addValue(parts, "back", estimate, Quantities.Q_BACK, names.uBack(), Measured::asFlux);
    }
  }

  /** An index of −1 is a quantity that there is not. */
  private static void addValue(
      List<String> parts,
      String name,
      Estimate estimate,
      int value,
      int u,
      Function<Measured, String> words) {
    if (value >= 0 && !Double.isNaN(estimate.get(value))) {
      parts.add(
          name
              + " "
              + words.apply(
                  new Measured(estimate.get(value), u < 0 ? Double.NaN : estimate.get(u))));
    }
  }

  private static void addReadings(Plot plot, LogPreview preview, Interval spanS) {
    PlottedRows readingsC = preview.readingsC();
    for (int s = 0; s < preview.chosen().size(); s++) {
      int sensor = s;
      Trace trace = new Trace();
      readingsC.around(spanS).forEach(r -> trace.add(readingsC.timeS(r), readingsC.get(r, sensor)));
      plot.dashed(
          "sensor " + (s + 1) + ": " + preview.chosen().get(s), trace, Palette.series(2 + s % 4));
    }
  }

  private static Plot misfits(Analysis.OneProbe probe, Interval spanS) {
    Misfits misfits = new Misfits(probe.result().file().wall().sensors().size());
    probe.rows().replayAround(spanS, misfits);
    return misfits.plot();
  }

  private static Plot coefficient(Analysis.OneProbe probe, Interval spanS) {
    UsableRows usable = new UsableRows();
    probe.rows().replayAround(spanS, usable);
    return usable.hPlot();
  }
}
