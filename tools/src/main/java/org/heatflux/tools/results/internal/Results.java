package org.heatflux.tools.results.internal;

import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heatflux.calibration.methods.UnfinishedException;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.replay.Replay;
import org.jspecify.annotations.Nullable;

/**
 * What came of a {@link Request}: a {@link Result} for each probe, in the order asked for.
 *
 * <pre>{@code
 * Results results = Results.of(request, LogSource.of(path, notes::add), name -> rows, progress);
 * results.probes().get(0).answerText().figures();
 * }</pre>
 *
 * @param unfinished why a method stopped early, if one did. The rows before that are kept.
 */
public record Results(
    Request request, List<Result> probes, @Nullable UnfinishedException unfinished) {
  /**
   * Runs one probe after another.
   *
   * @param rowsOf called with each probe's name as its turn comes, and gives where its rows go
   */
  public static Results of(
      Request request, LogSource log, Function<String, EstimateSink> rowsOf, Progress progress) {
    return new ProbeRuns(request, log, progress).run(rowsOf);
  }

  /**
   * Replays a board's recording with the board's own table, and writes its rows with every digit.
   */
  public static Results ofReplay(
      Request request, Replay replay, Writer csv, Consumer<String> notes) {
    List<Result> only = new ArrayList<>();
    replay.print(
        csv,
        next -> {
          only.add(new Result("", request.probe().wallFile(), next));
          return only.get(0);
        },
        notes);
    only.get(0).finish(request, request.probe().table(), List.of(), true);
    return new Results(request, only, null);
  }

  /** The wall's, and then each probe's. */
  public List<Warning> warnings() {
    return Stream.concat(
            Warning.inWall(request).stream(), probes.stream().flatMap(p -> p.warnings().stream()))
        .toList();
  }

  /** What all the probes share is said once. */
  public List<String> notes() {
    return merged(Result::notes);
  }

  /** The answer of each probe, for a terminal. */
  public List<String> answerLines() {
    List<String> lines = new ArrayList<>();
    for (Result probe : probes) {
      AnswerText text = probe.answerText();
      lines.add((probe.name().isEmpty() ? "" : "Probe " + probe.name() + ". ") + text.basis());
      text.figures().forEach(row -> lines.add("  %-12s%s".formatted(row.get(0), row.get(1))));
    }
    lines.addAll(advice());
    if (!warnings().isEmpty() && probes.stream().anyMatch(probe -> !probe.answer().isEmpty())) {
      lines.add("Do not use these figures until you have settled each warning above.");
    }
    return lines;
  }

  /** Each probe's {@link AnswerText#advice}, with what they share said once. */
  public List<String> advice() {
    return merged(probe -> probe.answerText().advice());
  }

  /** One probe's plots, or the flux and the face's temperature of several. */
  public Figure figure(String title) {
    if (probes.size() == 1) {
      return probes.get(0).plot().figure(title);
    }
    double peakWm2 =
        probes.stream()
            .filter(probe -> !probe.answer().isEmpty())
            .mapToDouble(probe -> Math.abs(probe.answer().peakWm2().value()))
            .max()
            .orElse(0);
    Plot flux = Plot.ofFlux("Time (s)", "Heat flux", peakWm2);
    Plot face = new Plot("Time (s)", "Front face (°C)");
    for (Result probe : probes) {
      UsableRows usable = probe.usableRows();
      flux.line(probe.name(), usable.timesS(), usable.values(UsableRows.Column.Q_FRONT));
      face.line("", usable.timesS(), usable.values(UsableRows.Column.T_FRONT));
    }
    return new Figure(title, List.of(flux, face));
  }

  private List<String> merged(Function<Result, List<String>> sentencesOf) {
    Map<String, List<String>> namesBySentence = new LinkedHashMap<>();
    for (Result probe : probes) {
      for (String sentence : sentencesOf.apply(probe)) {
        namesBySentence.computeIfAbsent(sentence, s -> new ArrayList<>()).add(probe.name());
      }
    }
    List<String> lines = new ArrayList<>();
    namesBySentence.forEach(
        (sentence, names) ->
            lines.add(
                names.size() >= probes.size()
                    ? sentence
                    : String.join(", ", names) + ": " + sentence));
    return lines;
  }
}
