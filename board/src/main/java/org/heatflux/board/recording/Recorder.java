package org.heatflux.board.recording;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.sampling.SamplingLoop;
import org.heatflux.board.sampling.internal.ProbeEstimator;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Writes a loop's ticks to disk, on a thread of its own. Whatever breaks the run of ticks, such as
 * a full disk, ends the file; the next starts from a new copy of the estimator's state.
 */
public final class Recorder implements Runnable {
  /** The bound is shared among so many files, so rotation keeps nearly all of it filled. */
  private static final int FILES = 8;

  private static final long POLL_NS = 200_000_000;

  private final RecordingSettings settings;
  private final RunFacts facts;
  private final Health health;
  private final Consumer<String> log;
  private final SampleRing ring;
  private final RecordingFolder folder;
  private final Samples pending;
  private final long flushTicks;
  private @Nullable Path file;
  private long fullAtBytes;
  private boolean awaitingState = true;
  private long nextTick;
  private long retryTick;
  private boolean failing;
  private volatile boolean running = true;

  /** Listens to a loop that has not begun. The disk is not touched yet. */
  public Recorder(
      RecordingSettings settings,
      RunFacts facts,
      SamplingLoop loop,
      Health health,
      Storage storage,
      Consumer<String> log) {
    this(settings, facts, loop.probes().get(0), health, storage, log);
  }

  /** Records one of a loop's probes. */
  public Recorder(
      RecordingSettings settings,
      RunFacts facts,
      ProbeEstimator probe,
      Health health,
      Storage storage,
      Consumer<String> log) {
    this.settings = settings;
    this.facts = facts;
    this.health = health;
    this.log = log;
    ring = new SampleRing(probe, health);
    folder = new RecordingFolder(settings, facts.boot(), storage);
    pending = new Samples(facts.sensors());
    flushTicks = Math.max(1, Math.round(settings.flushS() / facts.samplePeriodS()));
    double leastMb = Math.ceil(4.0 * ring.state().sizeBytes() / 1e5) / 10;
    if (settings.maxBytes() < Math.round(leastMb * 1e6)) {
      throw new BadInputException(
          "max_mb in [recording] is too small for this table's memory. Set it to %s or more%s."
              .formatted(Numbers.plain(leastMb), facts.probe().isEmpty() ? "" : " for each probe"));
    }
    probe.listen(ring);
  }

  @Override
  public void run() {
    while (running) {
      drain();
      LockSupport.parkNanos(POLL_NS);
    }
    finish();
  }

  /** Makes {@link #run} finish. Any thread may call it. */
  public void stop() {
    running = false;
  }

  /** Takes every tick that is waiting, and writes those that are due. */
  public void drain() {
    for (; !ring.isEmpty(); ring.release()) {
      long tick = ring.tick();
      if (tick != nextTick) {
        endFile();
      }
      nextTick = tick + 1;
      if (awaitingState && tick >= ring.stateTick()) {
        awaitingState = false;
        if (tick == ring.stateTick()) {
          beginFile();
        }
      }
      keepOldest();
      boolean needsFile = file == null ? tick >= retryTick : folder.newestBytes() >= fullAtBytes;
      if (needsFile && !awaitingState) {
        awaitingState = true;
        ring.askForState();
      }
    }
  }

  /** Writes all that is left. */
  public void finish() {
    drain();
    endFile();
  }

  private void keepOldest() {
    if (file == null) {
      health.countUnrecorded(1);
      return;
    }
    pending.addFrom(ring);
    if (pending.ticks() >= Math.min(flushTicks, Samples.MAX_TICKS)) {
      flush();
    }
  }

  private void beginFile() {
    endFile();
    try {
      file = folder.begin(RecordingFile.opening(facts, ring.state().toBytes()));
      fullAtBytes = folder.newestBytes() + settings.maxBytes() / FILES;
    } catch (IOException e) {
      fail(e);
    }
  }

  private void endFile() {
    flush();
    file = null;
  }

  private void flush() {
    if (file == null || pending.ticks() == 0) {
      return;
    }
    try {
      folder.append(file, RecordingFile.block(pending::write));
      if (failing) {
        log.accept("Recording in " + settings.folder() + " again.");
      }
      failing = false;
    } catch (IOException e) {
      health.countUnrecorded(pending.ticks());
      fail(e);
    }
    pending.clear();
  }

  private void fail(IOException cause) {
    if (!failing) {
      String reason =
          cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
      log.accept(
          "Cannot record in %s (%s). Measuring goes on, and recording resumes when it can."
              .formatted(settings.folder(), reason));
    }
    failing = true;
    file = null;
    retryTick = nextTick + flushTicks;
  }
}
