package org.heatflux.tools.export.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.Stretch;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.results.internal.HTable;
import org.heatflux.tools.results.internal.Result;
import org.heatflux.tools.results.internal.Results;
import org.heatflux.tools.results.internal.Times;
import org.heatflux.tools.results.internal.UsableRows;
import org.heatflux.tools.results.internal.UsableRows.Column;

/**
 * Keyword cards for CalculiX or Abaqus, to include before the first step: an amplitude for each
 * history, and for Abaqus h against temperature too, which CalculiX cannot read.
 */
final class InputDeck {
  /** CalculiX silently misreads a number of more than 20 characters. These take 17 at most. */
  private static final int DIGITS = 7;

  private static final int TIME_DIGITS = 10;

  /** Abaqus wants exactly so many on each line but the last. */
  private static final int PAIRS_PER_LINE = 4;

  /** Both programs limit a line's length. */
  private static final int COMMENT_WIDTH = 96;

  /** In {@code use}, which says how a step applies it, @ stands for its name. */
  private record Amplitude(String name, String use, Supplier<double[]> values) {}

  private final StringBuilder deck = new StringBuilder();
  private final boolean abaqus;
  private final Remarks remarks;

  InputDeck(boolean abaqus, Remarks remarks) {
    this.abaqus = abaqus;
    this.remarks = remarks;
  }

  String text(Results results, String logName) {
    comment("Boundary conditions from heatflux, of the log " + logName + ".");
    comment("Units: m, s, W and degrees C. Include this file before the first *STEP.");
    results.warnings().forEach(warning -> comment(warning.line()));
    // One clock for all the probes, since they may heat one model.
    double zeroS = results.probes().stream().mapToDouble(this::firstUsableS).min().orElseThrow();
    comment("Time 0 is " + Times.time(zeroS) + " on the log's clock.");
    for (int p = 0; p < results.probes().size(); p++) {
      Result probe = results.probes().get(p);
      addProbe(probe, probe.name().isEmpty() ? "" : "_" + (p + 1), zeroS);
    }
    return deck.toString();
  }

  private double firstUsableS(Result probe) {
    int[] known = known(probe.usableRows().values(Column.Q_FRONT));
    if (known.length < 2) {
      throw remarks.refusal(probe, "no stretch of rows is usable. See their status.");
    }
    return probe.usableRows().timesS()[known[0]];
  }

  private void addProbe(Result probe, String suffix, double zeroS) {
    UsableRows usable = probe.usableRows();
    Wall wall = probe.file().wall();
    double[] timesS = usable.timesS();
    double[] fluxWm2 = usable.values(Column.Q_FRONT);
    double[] faceC = usable.values(Column.T_FRONT);
    int[] rows = known(fluxWm2);
    Interval spanS = new Interval(timesS[rows[0]], timesS[rows[rows.length - 1]]);
    String means =
        usable.rowsPerPoint() == 1 ? "" : ", as means of " + usable.rowsPerPoint() + " rows";
    String holds =
        "holds the usable rows %s%s. Its time 0 is %s, and the face starts at %s °C."
            .formatted(Times.span(spanS), means, Times.time(zeroS), plain(faceC[rows[0]], 4));
    remarks.note(probe, holds);
    comment("");
    comment((suffix.isEmpty() ? "It " : "Probe " + probe.name() + " ") + holds);
    String flux =
        abaqus ? "*DSFLUX, AMPLITUDE=@ / surface, S, 1." : "*DFLUX, AMPLITUDE=@ / elements, S1, 1.";
    Map<String, List<String>> namesByHoles = new LinkedHashMap<>();
    List<Amplitude> amplitudes = new ArrayList<>();
    amplitudes.add(
        new Amplitude("QFRONT", "The net flux into the front face: " + flux, () -> fluxWm2));
    if (wall.back() == null) {
      double[] intoBackWm2 = Arrays.stream(usable.values(Column.Q_BACK)).map(q -> -q).toArray();
      amplitudes.add(
          new Amplitude("QBACK", "The net flux into the back face: " + flux, () -> intoBackWm2));
    }
    if (wall.fluid() != null) {
      amplitudes.addAll(film(usable, suffix));
    }
    for (Amplitude amplitude : amplitudes) {
      String name = amplitude.name() + suffix;
      String holes = holes(timesS, amplitude.values().get(), rows[0], rows[rows.length - 1]);
      comment("");
      comment(amplitude.use().replace("@", name));
      if (!holes.isEmpty()) {
        comment("Warning: it has no values " + holes + " on the log's clock.");
        namesByHoles.computeIfAbsent(holes, first -> new ArrayList<>()).add(name);
      }
      addAmplitude(name, timesS, zeroS, amplitude.values().get());
    }
    namesByHoles.forEach(
        (holes, names) ->
            remarks.warn(
                probe,
                "has no values of %s %s, where the rows are flagged or empty. A model will draw a straight line there. Check that this suits it."
                    .formatted(String.join(", ", names), holes)));
    if (abaqus && wall.fluid() != null) {
      addFilmProperty(probe, "HTABLE" + suffix, suffix);
    }
  }

  private List<Amplitude> film(UsableRows usable, String suffix) {
    // Noise takes a nil h below zero, which a solver does not expect.
    double[] hWm2K = Arrays.stream(usable.values(Column.H)).map(h -> Math.max(0, h)).toArray();
    String cards =
        abaqus
            ? "*SFILM, AMPLITUDE=TFLUID%s, FILM AMPLITUDE=@ / surface, F, 1., 1."
            : "*FILM, AMPLITUDE=TFLUID%s, FILM AMPLITUDE=@ / elements, F1, 1., 1.";
    return List.of(
        new Amplitude("HFRONT", "Or h against time: " + cards.formatted(suffix), () -> hWm2K),
        new Amplitude("TFLUID", "The fluid's temperature.", () -> usable.values(Column.T_FLUID)));
  }

  private void addAmplitude(String name, double[] timesS, double zeroS, double[] values) {
    int[] rows = known(values);
    if (rows.length == 0) {
      return;
    }
    deck.append("*AMPLITUDE, NAME=").append(name).append('\n');
    for (int i = 0; i < rows.length; i++) {
      boolean endsLine = i == rows.length - 1 || (i + 1) % PAIRS_PER_LINE == 0;
      deck.append(plain(timesS[rows[i]] - zeroS, TIME_DIGITS))
          .append(", ")
          .append(plain(values[rows[i]], DIGITS))
          .append(endsLine ? "\n" : ", ");
    }
  }

  private void addFilmProperty(Result probe, String name, String suffix) {
    HTable table = HTable.of(probe.usableRows());
    if (table.points().isEmpty()) {
      return;
    }
    remarks.describe(probe, table);
    comment("");
    comment(
        "Or h against the surface's temperature: *SFILM, AMPLITUDE=TFLUID%s / surface, F, 1., %s"
            .formatted(suffix, name));
    deck.append("*FILM PROPERTY, NAME=").append(name).append('\n');
    for (HTable.Point point : table.points()) {
      deck.append(plain(point.hWm2K(), DIGITS) + ", " + plain(point.faceC(), DIGITS) + "\n");
    }
  }

  /** A user's text cannot leave the comment, whatever it holds. */
  private void comment(String text) {
    String rest =
        text.replace("°", "degrees ").replace("²", "2").replace("³", "3").replaceAll("[^ -~]", "?");
    do {
      int space = rest.lastIndexOf(' ', COMMENT_WIDTH);
      int end = rest.length() <= COMMENT_WIDTH ? rest.length() : space > 0 ? space : COMMENT_WIDTH;
      deck.append(("** " + rest.substring(0, end)).strip()).append('\n');
      rest = rest.substring(end).strip();
    } while (!rest.isEmpty());
  }

  /** The stretches with no value from one row to another, in words; empty if there are none. */
  private static String holes(double[] timesS, double[] values, int first, int last) {
    List<Interval> holesS =
        Stretch.where(last + 1, row -> row >= first && Double.isNaN(values[row])).stream()
            .map(hole -> new Interval(timesS[hole.first()], timesS[hole.end() - 1]))
            .toList();
    return Times.spans(holesS, holesS.size());
  }

  private static int[] known(double[] values) {
    return IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
  }
}
