package org.heatflux.tools.results.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.methods.UnfinishedException;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.estimate.internal.Pass;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.plot.Interval;
import org.jspecify.annotations.Nullable;

/** Does a {@link Request}: zeroes the probes, designs their one filter, and runs each. */
final class ProbeRuns {
  /** A probe's name, how its columns are read, and its offsets if it is zeroed. */
  private record Part(String name, LogSettings reading, @Nullable Zero zero) {
    void correct(double[] readingsC) {
      if (zero != null) {
        zero.correct(readingsC);
      }
    }
  }

  /** A probe's liveliness is its front sensor's range, less this share of readings at each end. */
  private static final double OUTLYING = 0.01;

  private final Request request;
  private final LogSource log;
  private final Progress progress;
  private final List<Part> parts;
  private final Probe probe;
  private final boolean fromTable;
  private @Nullable UnfinishedException unfinished;

  ProbeRuns(Request request, LogSource log, Progress progress) {
    this.request = request;
    this.log = log;
    this.progress = progress;
    fromTable = request.probe().table() != null && request.method().method() == Method.FILTER;
    if (request.zeroS() != null || !request.probes().isEmpty()) {
      log.keep();
    }
    parts =
        request.probes().isEmpty()
            ? List.of(part("", request.reading()))
            : IntStream.range(0, request.probes().size())
                .mapToObj(p -> part(request.probes().get(p).name(), request.readingOf(p)))
                .toList();
    probe = fromTable ? request.probe() : withZeroedTolerance(request.probe());
  }

  Results run(Function<String, EstimateSink> rowsOf) {
    boolean shares = parts.size() > 1 && !fromTable && request.method().method() == Method.FILTER;
    Outcome design = shares ? design() : null;
    List<Result> results = new ArrayList<>();
    for (Part part : parts) {
      results.add(run(part, design, rowsOf.apply(part.name())));
    }
    return new Results(request, results, unfinished);
  }

  /** A probe's misnamed column is refused here, before any row of another is written. */
  private Part part(String name, LogSettings reading) {
    Interval zeroS = request.zeroS();
    if (zeroS == null && name.isEmpty()) {
      return new Part(name, reading, null);
    }
    try (LogReader reader = log.open(reading)) {
      Wall wall = request.probe().wallFileFor(reader, request.method().method()).wall();
      if (zeroS != null) {
        return new Part(name, reading, Zero.of(wall, reader, zeroS));
      }
      reader.resampled(wall);
      return new Part(name, reading, null);
    }
  }

  private Probe withZeroedTolerance(Probe given) {
    WallFile stated = given.wallFile();
    double leftK =
        parts.stream()
            .map(Part::zero)
            .mapToDouble(zero -> zero == null ? Double.POSITIVE_INFINITY : zero.leftK())
            .max()
            .orElseThrow();
    if (leftK >= WallTolerances.of(stated.wall()).size(WallTolerances.Source.OFFSET)) {
      return given;
    }
    WallEditor text = WallEditor.of(stated.text());
    double roundedK = Double.parseDouble(plain(leftK, 2));
    WallFile changed =
        WallFile.parseForLog(
            text.set(WallEditor.section("tolerance"), "offset_k", roundedK).text(),
            stated.fileName());
    return new Probe(
        stated.hasSamplePeriod()
            ? changed.withSamplePeriodS(stated.wall().samplePeriodS())
            : changed,
        null);
  }

  /** A filter that was tuned on a quiet probe would blur the others. */
  private Outcome design() {
    Map<Part, Double> swingsK = new LinkedHashMap<>();
    parts.forEach(part -> swingsK.put(part, swingK(part)));
    Part liveliest = Collections.max(swingsK.entrySet(), Map.Entry.comparingByValue()).getKey();
    try (LogReader reader = log.open(liveliest.reading())) {
      Outcome outcome =
          new Pass(
                  paced(reader),
                  request.method(),
                  (rowC, timeS) -> liveliest.correct(rowC),
                  (timeS, estimate) -> {},
                  progress)
              .design(reader);
      List<String> notes = new ArrayList<>(outcome.notes());
      notes.add("All the probes share that filter, which was tuned on " + liveliest.name() + ".");
      return new Outcome(outcome.chosen(), notes, outcome.table());
    }
  }

  private double swingK(Part part) {
    try (LogReader reader = log.open(part.reading())) {
      Wall wall = paced(reader).wall();
      double[] frontC = reader.sensorLog(wall).seriesC(SteadyWall.frontAnchor(wall));
      double[] sortedC = Arrays.stream(frontC).filter(Double::isFinite).sorted().toArray();
      int outliers = (int) (OUTLYING * sortedC.length);
      return sortedC[sortedC.length - 1 - outliers] - sortedC[outliers];
    }
  }

  private Result run(Part part, @Nullable Outcome design, EstimateSink rows) {
    try (LogReader reader = log.open(part.reading())) {
      WallFile file = paced(reader);
      Result result = new Result(part.name(), file, rows);
      Pass pass =
          new Pass(
              file,
              request.method(),
              (rowC, timeS) -> {
                part.correct(rowC);
                result.read(timeS, rowC);
              },
              result,
              progress);
      FilterTable used = null;
      try {
        Outcome outcome =
            design == null || design.table() == null
                ? pass.run(probe.table(), reader)
                : pass.repeat(design, reader);
        outcome.notes().forEach(result::note);
        used = outcome.table();
      } catch (UnfinishedException e) {

        unfinished = unfinished == null ? e : unfinished;
      }
      tellOfZero(part.zero(), result);
      List<String> named = part.reading().columns();
      List<String> columns = named.isEmpty() ? reader.chosenColumns() : named;
      result.finish(
          request, used, columns.subList(0, file.wall().sensors().size()), reader.statesUnit());
      return result;
    }
  }

  private WallFile paced(LogReader reader) {
    return probe.wallFileFor(reader, request.method().method());
  }

  private void tellOfZero(@Nullable Zero zero, Result result) {
    if (zero == null) {
      return;
    }
    result.note(zero.note());
    if (fromTable) {
      result.note(
          "A table keeps its offset tolerance. With the wall file, zeroing shrinks it too.");
    }
    List<Warning.Remedy> remedies =
        List.of(new Warning.Remedy("Do not zero", request.withoutZero()));
    zero.doubt().ifPresent(text -> result.warn(new Warning(text, remedies)));
  }
}
