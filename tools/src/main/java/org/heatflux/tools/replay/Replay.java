package org.heatflux.tools.replay;

import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.internal.PeriodMean;
import org.heatflux.board.recording.RunFacts;
import org.heatflux.board.recording.Samples;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.estimator.Snapshot;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.csv.ResultCsv;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.estimate.StatusTally;
import org.jspecify.annotations.Nullable;

/**
 * Gives the readings that a board published, from its recording and its table. The recording's
 * digests of the board's own results show whether every bit came out the same.
 */
public final class Replay {
  private final FilterTable table;
  private final Path path;
  private final double[] readingsC;
  private final Status[] faults;
  private Estimator estimator;
  private boolean exact = true;

  private Replay(FilterTable table, Path path) {
    this.table = table;
    this.path = path;
    readingsC = new double[table.sensorCount()];
    faults = new Status[readingsC.length];
    estimator = new Estimator(table);
  }

  /** Null unless the path names a recording, and the probe and settings are the board's own. */
  public static @Nullable Replay of(Probe probe, Settings settings, Path path) {
    FilterTable table = probe.table();
    boolean asOnTheBoard = settings.method() == Method.FILTER && settings.isSelfTuned();
    if (table == null || !asOnTheBoard || !RecordedRun.isAt(path)) {
      return null;
    }
    try (RecordedRun recording = new RecordedRun(path, unheard -> {})) {
      boolean same = recording.facts().tableChecksum().equals(table.checksum());
      return same ? new Replay(table, path) : null;
    }
  }

  /** Writes the readings as CSV, with every digit. {@code before} may put a sink ahead of that. */
  public void print(Writer out, UnaryOperator<EstimateSink> before, Consumer<String> notes) {
    ResultCsv csv = ResultCsv.exact(out, table.quantities());
    StatusTally tally = new StatusTally(before.apply(csv));
    try (RecordedRun recording = new RecordedRun(path, notes)) {
      PeriodMean means = publishedMeans(recording.facts(), tally);
      EstimateSink sink = recording.facts().samplesPerReading() == 1 ? tally : into(means);
      for (Samples samples = recording.next(); samples != null; samples = recording.next()) {
        take(samples, recording.stateAfterGap(), sink);
      }
      means.finish();
      csv.flush();
      notes.accept(
          exact
              ? "The results match the board's own, bit for bit."
              : "The results differ from the board's own, as this release estimates differently."
                  + " For its numbers, use heatflux "
                  + recording.facts().release()
                  + ".");
      notes.accept(tally.summary());
    }
  }

  /**
   * The board had the samples that the recording lacks, so a period with any missing is left out.
   */
  private PeriodMean publishedMeans(RunFacts facts, EstimateSink sink) {
    return new PeriodMean(
        facts.samplesPerReading(),
        facts.samplePeriodS(),
        0,
        table.quantities(),
        0,
        (mean, periodS, whole) -> {
          if (whole) {
            sink.accept(mean.timeS(), mean.estimate());
          }
        });
  }

  private EstimateSink into(PeriodMean means) {
    Reading sample = new Reading(table.quantities(), 0);
    return (timeS, estimate) -> {
      sample.estimate().copyFrom(estimate);
      sample.setTime(timeS, 0);
      means.add(sample);
    };
  }

  private void take(Samples samples, byte @Nullable [] state, EstimateSink sink) {
    if (state != null) {
      // Another release may lay out its state differently, so the state is used only if it
      // reproduces the board's results for this block.
      boolean proven = proves(state, samples);
      estimator = new Estimator(table);
      if (proven) {
        new Snapshot(estimator).restore(state);
      }
    }
    exact &= run(samples, sink);
  }

  private boolean proves(byte[] state, Samples samples) {
    try {
      new Snapshot(estimator).restore(state);
      return run(samples, (timeS, estimate) -> {});
    } catch (IllegalArgumentException | IndexOutOfBoundsException notOurs) {
      return false;
    }
  }

  /** Returns whether the results were the board's. */
  private boolean run(Samples samples, EstimateSink sink) {
    long digest = 0;
    for (int i = 0; i < samples.ticks(); i++) {
      samples.get(i, readingsC, faults);
      if (samples.wasCleared(i)) {
        estimator.clearFlags();
      }
      estimator.setSurroundingsC(samples.fluidC(i), samples.fluidC(i));
      if (estimator.tick(readingsC, faults)) {
        long fluxTick = samples.firstTick() + i - table.delayTicks();
        sink.accept(RecordedRun.timeS(fluxTick, table.samplePeriodS()), estimator.estimate());
      }
      digest = Samples.fold(digest, Samples.digestOf(estimator.estimate()));
    }
    return digest == samples.digest();
  }
}
