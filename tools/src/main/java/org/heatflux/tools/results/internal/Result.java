package org.heatflux.tools.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.internal.slips.Slip;
import org.heatflux.calibration.internal.slips.Slips;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.estimate.StatusTally;
import org.heatflux.tools.plot.ResultPlot;
import org.jspecify.annotations.Nullable;

/** All that is kept of one probe's run, in a few megabytes however long the log is. */
public final class Result implements EstimateSink {
  private final String name;
  private final WallFile file;
  private final Answer answer = new Answer();
  private final Flags flags = new Flags();
  private final UsableRows usable = new UsableRows();
  private final ResultPlot plot = new ResultPlot();
  private final Misfits misfits;
  private final Course readingsC;
  private final Slips slips;
  private final StatusTally tally;
  private final List<EstimateSink> parts;
  private final List<String> notes = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private @Nullable FilterTable table;

  /** Each row is passed on to {@code next}. */
  Result(String name, WallFile file, EstimateSink next) {
    this.name = name;
    this.file = file;
    misfits = new Misfits(file.wall().sensors().size());
    readingsC = new Course(file.wall().sensors().size());
    slips = new Slips(file.wall());
    tally = new StatusTally(next);
    parts = List.of(answer, flags, usable, plot, misfits, slips, tally);
  }

  @Override
  public void accept(double timeS, Estimate estimate) {
    for (EstimateSink part : parts) {
      part.accept(timeS, estimate);
    }
  }

  /** The probe's name; empty in a log of one. */
  public String name() {
    return name;
  }

  /** The wall as it was run. */
  public WallFile file() {
    return file;
  }

  /** Null if the method used none. */
  public @Nullable FilterTable table() {
    return table;
  }

  public Answer answer() {
    return answer;
  }

  public AnswerText answerText() {
    return new AnswerText(answer, file.wall(), table == null || table.checksWall());
  }

  public Flags flags() {
    return flags;
  }

  public UsableRows usableRows() {
    return usable;
  }

  public ResultPlot plot() {
    return plot;
  }

  public Misfits misfits() {
    return misfits;
  }

  /** A column for each sensor, zeroed if that was asked for. */
  public Course readingsC() {
    return readingsC;
  }

  /** How the log was read and the method tuned, and last the count of each status. */
  public List<String> notes() {
    return Stream.concat(notes.stream(), Stream.of(tally.summary())).toList();
  }

  /** Those of this probe's readings. {@link Results#warnings} has the wall's too. */
  public List<Warning> warnings() {
    return warnings.stream().map(warning -> warning.inProbe(name)).toList();
  }

  void read(double timeS, double[] rowC) {
    slips.take(rowC);
    readingsC.add(timeS, rowC);
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Ends the run, and looks back over it for slips and flagged stretches. */
  void finish(
      Request request, @Nullable FilterTable used, List<String> columns, boolean statesUnit) {
    table = used;
    List<Slip> found = slips.found(statesUnit);
    found.forEach(slip -> warn(Warning.of(slip, request, name, columns)));
    boolean scaleTold = found.stream().anyMatch(slip -> slip.kind() == Slip.Kind.PAST_FULL_SCALE);
    for (Flags.Flag flag : flags.all()) {
      if (!flag.explanation().isEmpty()
          && !(scaleTold && flag.evidence() == Evidence.PAST_FULL_SCALE)) {
        String text =
            "%s the status is '%s': %s".formatted(flag.when(), flag.status(), flag.explanation());
        warn(new Warning(text, List.of()));
      }
    }
  }
}
