package org.heatflux.board.sampling.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.ReadingQueue;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Picks one probe's channels from each sample, and queues its estimate. It is for the sampling
 * thread, and allocates nothing once it is built.
 */
public final class ProbeEstimator {
  /**
   * Hears what the estimator has just been given. It must not allocate, wait, or keep the arrays.
   */
  public interface Listener {
    void ticked(long tick, long unixMs, double[] temperaturesC, Status[] faults);
  }

  private final int[] channels;
  private final int fluidChannel;
  private final int delayTicks;
  private final Estimator estimator;
  private final ReadingQueue queue;
  private final Health health;
  private final double[] temperaturesC;
  private final Status[] faults;
  private final Ring[] coldJunctionsC;
  private final Ring fluidsC;
  private final AtomicBoolean clearWanted = new AtomicBoolean();
  private boolean cleared;
  private @Nullable Listener listener;

  public ProbeEstimator(WiredProbe probe, ReadingQueue queue, Health health) {
    this.queue = queue;
    this.health = health;
    channels = probe.channels().stream().mapToInt(Integer::intValue).toArray();
    fluidChannel = probe.fluidChannel().orElse(-1);
    delayTicks = probe.table().delayTicks();
    estimator = new Estimator(probe.table());
    temperaturesC = new double[channels.length];
    faults = new Status[channels.length];
    coldJunctionsC = new Ring[channels.length];
    Arrays.setAll(coldJunctionsC, i -> new Ring(delayTicks + 1));
    fluidsC = new Ring(delayTicks + 1);
  }

  /** For a {@link Listener} to look at, and not to change. */
  public Estimator estimator() {
    return estimator;
  }

  public int sensorCount() {
    return channels.length;
  }

  /** The gas or bath temperature that the latest tick was given, or NaN. */
  public double fluidC() {
    return fluidsC.at(0);
  }

  /** Whether the flags were cleared just before the latest tick. */
  public boolean wasCleared() {
    return cleared;
  }

  /** Call this before the first tick. */
  public void listen(Listener newListener) {
    listener = newListener;
  }

  /** Has the next tick clear the kept flags. Any thread may call it. */
  public void clearFlags() {
    clearWanted.set(true);
  }

  public void tick(BoardSample sample) {
    for (int i = 0; i < channels.length; i++) {
      temperaturesC[i] = sample.temperatureC(channels[i]);
      faults[i] = sample.status(channels[i]);
      coldJunctionsC[i].push(sample.coldJunctionC(channels[i]));
    }
    fluidsC.push(fluidChannel < 0 ? Double.NaN : sample.temperatureC(fluidChannel));
    cleared = clearWanted.getAndSet(false);
    if (cleared) {
      estimator.clearFlags();
    }
    estimator.setSurroundingsC(fluidC(), fluidC());
    if (estimator.tick(temperaturesC, faults)) {
      enqueue(sample);
    }
    for (int i = 0; i < channels.length; i++) {
      sample.setVerdict(channels[i], estimator.newestStatus(i));
    }
    if (listener != null) {
      listener.ticked(sample.tick(), sample.unixMs(0), temperaturesC, faults);
    }
  }

  private void enqueue(BoardSample sample) {
    Reading reading = queue.claim();
    if (reading == null) {
      health.countDropped();
      return;
    }
    reading.estimate().copyFrom(estimator.estimate());
    for (int i = 0; i < channels.length; i++) {
      reading.setSensorC(i, estimator.readingC(i));
      reading.setColdJunctionC(i, coldJunctionsC[i].at(delayTicks));
    }
    reading.setFluidC(fluidsC.at(delayTicks));
    reading.setTime(sample.timeS(delayTicks), sample.unixMs(delayTicks));
    queue.commit();
  }
}
