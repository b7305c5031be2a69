package org.heatflux.tools.internal.rig;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.device.Device;
import org.heatflux.board.sampling.Clock;
import org.heatflux.board.sampling.Schedule;
import org.heatflux.tools.sim.Failure;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedChip;
import org.heatflux.tools.sim.SteppedClock;

/**
 * The real device on simulated converters, which take their datasheets' longest times. Its clock
 * moves only while the sampling thread sleeps, so a run gives the same readings at any speed and on
 * a busy computer.
 */
public final class Rig implements AutoCloseable {
  /** Far less than any period, and more than the rounding of a time. */
  private static final double INSTANT_S = 1e-6;

  private final SteppedClock stepped = new SteppedClock();
  private final double periodS;
  private final double startUpS;
  private final long firstSampleNs;
  private final List<Fault> faults;
  private final Failure[] failures;
  private final SimulatedBoard converters;
  private final Device device;
  private double speed = Double.POSITIVE_INFINITY;
  private long realStartNs;
  private volatile long allowedTicks;

  /**
   * Opens the device, which stands still until it has {@link #begin begun} and is {@link #allow}ed.
   */
  public Rig(BoardFile board, Feed feed, List<Fault> faults, Consumer<String> log) {
    Schedule schedule = board.sampling().schedule();
    periodS = board.table().samplePeriodS();
    startUpS = schedule.startUpNs() / 1e9;
    firstSampleNs = stepped.nowNs() + schedule.firstSampleNs();
    setFirstSampleUnixMs(stepped.unixMs());
    this.faults = List.copyOf(faults);
    failures = new Failure[board.sampling().channels().size()];
    Arrays.fill(failures, Failure.NONE);
    Feed spoilt = spoil(feed, faults);
    converters =
        new SimulatedBoard(
            board.sampling().channels(),
            stepped,
            channel -> atNs -> spoilt.readingC(channel, feedS(atNs)));
    converters.chips().forEach(SimulatedChip::beSlowest);
    stepped.holdAt(0);
    device = Device.open(board, converters.buses(), new PacedClock(), log);
  }

  public Device device() {
    return device;
  }

  public SimulatedBoard converters() {
    return converters;
  }

  public SteppedClock clock() {
    return stepped;
  }

  /** Starts the threads, to run as fast as they can. */
  public void begin() {
    device.begin();
  }

  /** Starts the threads, to run so many times faster than real time, from the present date. */
  public void begin(double timesFaster) {
    speed = timesFaster;
    realStartNs = System.nanoTime();
    setFirstSampleUnixMs(System.currentTimeMillis());
    begin();
  }

  /** Lets the device take the samples before this time of the feed, and no more. */
  public void allow(double timeS) {
    allowedTicks = (long) Math.ceil((timeS - INSTANT_S) / periodS);
    stepped.holdAt(startUpS + (double) allowedTicks * periodS - INSTANT_S);
  }

  /** Whether it has taken all that it is allowed. */
  public boolean hasCaughtUp() {
    return device.health().ticks() >= allowedTicks;
  }

  @Override
  public void close() {
    device.close();
  }

  private static Feed spoil(Feed sound, List<Fault> faults) {
    Feed feed = sound;
    for (Fault fault : faults) {
      feed = fault.spoil(feed);
    }
    return feed;
  }

  private void setFirstSampleUnixMs(long unixMs) {
    stepped.setUnixMs(unixMs - (firstSampleNs - stepped.nowNs()) / 1_000_000);
  }

  private double feedS(long atNs) {
    return Math.max(0, (atNs - firstSampleNs) / 1e9);
  }

  private void applyFaults() {
    double timeS = feedS(stepped.nowNs());
    for (int channel = 0; channel < failures.length; channel++) {
      Failure failure = Failure.NONE;
      for (Fault fault : faults) {
        failure =
            failure == Failure.NONE && fault.channel() == channel
                ? fault.failureAt(timeS)
                : failure;
      }
      if (failure != failures[channel]) {
        failures[channel] = failure;
        converters.fail(channel, failure);
      }
    }
  }

  private final class PacedClock implements Clock {
    @Override
    public long nowNs() {
      return stepped.nowNs();
    }

    @Override
    public long unixMs() {
      return stepped.unixMs();
    }

    @Override
    public void sleepUntil(long wakeNs) {
      long waitNs =
          Double.isInfinite(speed)
              ? 0
              : Math.round(feedS(wakeNs) * 1e9 / speed) - (System.nanoTime() - realStartNs);
      if (waitNs > 0) {
        LockSupport.parkNanos(waitNs);
      } else {
        stepped.sleepUntil(wakeNs);
        applyFaults();
      }
    }
  }
}
