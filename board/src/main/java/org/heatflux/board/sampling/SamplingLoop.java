package org.heatflux.board.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.chips.ProbeSettings;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.ReadingQueue;
import org.heatflux.board.sampling.internal.BoardSample;
import org.heatflux.board.sampling.internal.ProbeEstimator;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;

/**
 * Samples every channel at each tick, and queues each probe's estimate.
 *
 * <pre>tick k is due at origin + k × period</pre>
 *
 * <p>So lateness never adds up. A tick that cannot start within half a period of its time is fed to
 * the estimator as missed. One thread drives the loop, which allocates nothing once it is built.
 */
public final class SamplingLoop {
  /** Hears, on the sampling thread, what the estimator has just been given. */
  public interface Listener {
    /** Must not allocate, wait, or keep the arrays. */
    void ticked(long tick, long unixMs, double[] temperaturesC, Status[] faults);
  }

  private final Clock clock;
  private final Sampler sampler;
  private final ProbeSettings[] corrections;

  private final Retimer[] retimers;
  private final ProbeEstimator[] probes;
  private final Health health;
  private final double periodNs;
  private final long startUpNs;
  private final long instantNs;
  private final BoardSample sample;
  private boolean begun;
  private long originNs;
  private long tick;
  private boolean converting;

  /** Opens and sets up the converters. The ticks are counted from the first {@link #step}. */
  public SamplingLoop(
      SamplingSettings settings,
      FilterTable table,
      Buses buses,
      Clock clock,
      ReadingQueue queue,
      Health health) {
    this(settings, List.of(WiredProbe.only(table)), buses, clock, List.of(queue), health);
  }

  /** For several probes of one sample period, with a queue for each. */
  public SamplingLoop(
      SamplingSettings settings,
      List<WiredProbe> wired,
      Buses buses,
      Clock clock,
      List<ReadingQueue> queues,
      Health health) {
    this.clock = clock;
    this.health = health;
    periodNs = wired.get(0).table().samplePeriodS() * 1e9;
    sampler = new Sampler(settings, wired, buses, clock);
    corrections = settings.channels().stream().map(Channel::probe).toArray(ProbeSettings[]::new);

    retimers = new Retimer[corrections.length];
    Arrays.setAll(retimers, i -> new Retimer(periodNs));
    probes = new ProbeEstimator[wired.size()];
    Arrays.setAll(probes, i -> new ProbeEstimator(wired.get(i), queues.get(i), health));
    startUpNs = settings.schedule().startUpNs();
    instantNs = settings.schedule().instantNs();
    sample = new BoardSample(retimers.length, periodNs);
  }

  public List<ProbeEstimator> probes() {
    return List.of(probes);
  }

  /** The first probe's, for a {@link Listener} to look at, and not to change. */
  public Estimator estimator() {
    return probes[0].estimator();
  }

  /** Hears the first probe. Call this before the first step. */
  public void listen(Listener newListener) {
    probes[0].listen(newListener::ticked);
  }

  /** Steps and sleeps for as long as {@code running} says. */
  public void run(BooleanSupplier running) {
    while (running.getAsBoolean()) {
      clock.sleepUntil(step());
    }
  }

  /** Does one piece of work if it is due, and returns when the next is. Never waits. */
  public long step() {
    long nowNs = clock.nowNs();
    if (!begun) {
      begun = true;
      originNs = nowNs + startUpNs;
    }
    long latenessNs = nowNs - nextDueNs();
    if (latenessNs >= 0 && !converting) {
      health.noteLateness(latenessNs);
      if (latenessNs > periodNs / 2) {
        missTick();
      } else {
        sampler.start();
        converting = true;
      }
    } else if (latenessNs >= 0 && sampler.advance()) {
      converting = false;
      for (int i = 0; i < retimers.length; i++) {
        take(i);
      }
      finishTick();
    }
    return nextDueNs();
  }

  private long nextDueNs() {
    return converting ? sampler.readyNs() : dueNs(tick);
  }

  private long dueNs(long ofTick) {
    return originNs + Math.round((double) ofTick * periodNs);
  }

  private void take(int channel) {
    // The thread can be held up between any two transfers, not only between ticks.
    long takenNs = sampler.instantNs(channel);
    long lateNs = takenNs - (dueNs(tick) + instantNs);
    Status status = lateNs >= periodNs ? Status.MISSED_TICK : sampler.status(channel);
    if (status == Status.OK) {
      double correctedC = corrections[channel].correctedC(sampler.temperatureC(channel));
      sample.setReading(
          channel,
          retimers[channel].retime(correctedC, takenNs, lateNs),
          sampler.coldJunctionC(channel));
    } else {
      sample.setFault(channel, status);
    }
  }

  private void missTick() {
    for (int i = 0; i < retimers.length; i++) {
      sample.setFault(i, Status.MISSED_TICK);
    }
    health.countOverrun();
    finishTick();
  }

  private void finishTick() {
    sample.setTime(tick, clock.unixMs(), clock.nowNs() - (dueNs(tick) + instantNs));
    for (ProbeEstimator probe : probes) {
      probe.tick(sample);
    }
    for (int i = 0; i < retimers.length; i++) {
      health.noteSample(i, sample.status(i));
    }
    health.countTick();
    tick++;
  }
}
