package org.heatflux.board.handoff.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.ReadingQueue;

/**
 * Gives every probe's readings to every consumer, on a thread of its own, so that the sampling
 * thread does the same work however many there are.
 */
public final class Dispatcher implements Runnable {
  /** For each probe. At 100 Hz, this thread may be held up for five seconds. */
  private static final int READINGS = 512;

  /** A simulated clock can make thousands between two polls. */
  private static final int SIMULATED_READINGS = 4096;

  private static final long POLL_NS = 10_000_000;

  private final List<ReadingQueue> queues;
  private final List<Consumer<Reading>> consumers = new ArrayList<>();
  private volatile boolean running = true;

  public Dispatcher(List<ProbeFacts> probes) {
    queues =
        probes.stream()
            .map(p -> new ReadingQueue(p.simulated() ? SIMULATED_READINGS : READINGS, p))
            .toList();
  }

  /** One for each probe, for the sampling thread to fill. */
  public List<ReadingQueue> queues() {
    return queues;
  }

  /**
   * Call this before the thread starts. Consumers hear each reading in the order in which they were
   * added, so each sees the alarms that an earlier one set. None may keep the reading, or wait for
   * a disk or a network: one that must, copies it to a queue of its own.
   */
  public void add(Consumer<Reading> consumer) {
    consumers.add(consumer);
  }

  /** Returns after {@link #stop}, having handed on all that was queued. */
  @Override
  public void run() {
    while (running) {
      drain();
      LockSupport.parkNanos(POLL_NS);
    }
    drain();
  }

  /** Any thread may call this. */
  public void stop() {
    running = false;
  }

  /** Indexed loops, since an iterator for each poll would be garbage. */
  private void drain() {
    for (int probe = 0; probe < queues.size(); probe++) {
      ReadingQueue queue = queues.get(probe);
      for (int left = queue.size(); left > 0; left--) {
        Reading reading = Objects.requireNonNull(queue.peek());
        reading.setAlarmBits(0);
        for (int i = 0; i < consumers.size(); i++) {
          consumers.get(i).accept(reading);
        }
        queue.release();
      }
    }
  }
}
