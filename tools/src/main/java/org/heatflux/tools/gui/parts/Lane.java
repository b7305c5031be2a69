package org.heatflux.tools.gui.parts;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.input.internal.FailureText;
import org.jspecify.annotations.Nullable;

/**
 * Does long work off the event thread, one piece at a time. Starting a piece drops the one before,
 * whose result is never delivered. Only the event thread may call it, and is called back.
 */
public final class Lane {
  private static final class Job {
    final Consumer<String> failed;
    volatile String words;
    volatile double fraction = Double.NaN;
    volatile boolean dropped;

    Job(String words, Consumer<String> failed) {
      this.words = words;
      this.failed = failed;
    }
  }

  static final String CANCELLED = "Cancelled.";

  private final ExecutorService worker =
      new ThreadPoolExecutor(0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  private @Nullable Job current;

  Lane() {}

  /** If the work throws or is cancelled, {@code failed} hears why in words for the user. */
  public <T> void start(
      String words, Function<Progress, T> work, Consumer<T> done, Consumer<String> failed) {
    drop();
    Job job = new Job(words, failed);
    current = job;
    Progress progress =
        (stage, fraction) -> {
          if (job.dropped) {
            throw new CancellationException();
          }
          job.words = words + ": " + stage;
          job.fraction = fraction;
        };
    worker.execute(
        () -> {
          try {
            if (!job.dropped) {
              T result = work.apply(progress);
              deliver(job, () -> done.accept(result));
            }
          } catch (RuntimeException | Error e) {
            deliver(job, () -> failed.accept(FailureText.sentence(e)));
          }
        });
  }

  /** Forgets the work in hand, in silence. */
  public void drop() {
    if (current != null) {
      current.dropped = true;
      current = null;
    }
  }

  void cancel() {
    Job job = current;
    drop();
    if (job != null) {
      job.failed.accept(CANCELLED);
    }
  }

  boolean isBusy() {
    return current != null;
  }

  String words() {
    return current == null ? "" : current.words;
  }

  /** NaN if it is not known. */
  double fraction() {
    return current == null ? Double.NaN : current.fraction;
  }

  private void deliver(Job job, Runnable outcome) {
    SwingUtilities.invokeLater(
        () -> {
          if (!job.dropped) {
            current = null;
            outcome.run();
          }
        });
  }
}
