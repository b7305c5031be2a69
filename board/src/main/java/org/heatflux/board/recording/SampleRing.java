package org.heatflux.board.recording;

import java.util.concurrent.atomic.AtomicLong;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.sampling.internal.ProbeEstimator;
import org.heatflux.core.estimator.Snapshot;
import org.heatflux.core.result.Status;

/**
 * Carries ticks, and on request the estimator's state, from the sampling thread to the recorder's.
 * Only {@link #ticked} is the sampling thread's. A full ring refuses the tick.
 */
final class SampleRing implements ProbeEstimator.Listener {
  /** At 100 Hz the disk may stall for over two minutes. */
  private static final int CAPACITY = 1 << 14;

  private static final long WANTED = Long.MAX_VALUE;

  private final ProbeEstimator probe;
  private final Snapshot snapshot;
  private final Health health;
  private final int sensors;
  private final long[] ticks = new long[CAPACITY];
  private final long[] unixMs = new long[CAPACITY];
  private final long[] digests = new long[CAPACITY];
  private final double[] fluidsC = new double[CAPACITY];
  private final boolean[] cleared = new boolean[CAPACITY];
  private final double[] temperaturesC;
  private final Status[] faults;
  private final AtomicLong written = new AtomicLong();
  private final AtomicLong released = new AtomicLong();
  private volatile long stateTick;

  /** The estimator must not have had a tick yet. */
  SampleRing(ProbeEstimator probe, Health health) {
    this.probe = probe;
    this.health = health;
    snapshot = new Snapshot(probe.estimator());
    sensors = probe.sensorCount();
    temperaturesC = new double[CAPACITY * sensors];
    faults = new Status[CAPACITY * sensors];
  }

  @Override
  public void ticked(long tick, long tickUnixMs, double[] tickC, Status[] tickFaults) {
    if (written.get() - released.get() == CAPACITY) {
      health.countUnrecorded(1);
      return;
    }
    int slot = Math.floorMod(written.get(), CAPACITY);
    ticks[slot] = tick;
    unixMs[slot] = tickUnixMs;
    digests[slot] = Samples.digestOf(probe.estimator().estimate());
    fluidsC[slot] = probe.fluidC();
    cleared[slot] = probe.wasCleared();
    System.arraycopy(tickC, 0, temperaturesC, slot * sensors, sensors);
    System.arraycopy(tickFaults, 0, faults, slot * sensors, sensors);
    written.incrementAndGet();
    if (stateTick == WANTED) {
      snapshot.take();
      stateTick = tick + 1;
    }
  }

  /** Gives up the state that is held; the next tick takes a new one. */
  void askForState() {
    stateTick = WANTED;
  }

  /** The tick before which {@link #state} was taken; later than any while one is wanted. */
  long stateTick() {
    return stateTick;
  }

  Snapshot state() {
    return snapshot;
  }

  boolean isEmpty() {
    return written.get() == released.get();
  }

  /** This and the next five are of the oldest tick, until it is {@link #release}d. */
  long tick() {
    return ticks[oldest()];
  }

  long unixMs() {
    return unixMs[oldest()];
  }

  long digest() {
    return digests[oldest()];
  }

  double fluidC() {
    return fluidsC[oldest()];
  }

  boolean wasCleared() {
    return cleared[oldest()];
  }

  void copyTo(double[] intoC, Status[] intoFaults, int start) {
    System.arraycopy(temperaturesC, oldest() * sensors, intoC, start, sensors);
    System.arraycopy(faults, oldest() * sensors, intoFaults, start, sensors);
  }

  void release() {
    released.incrementAndGet();
  }

  private int oldest() {
    return Math.floorMod(released.get(), CAPACITY);
  }
}
