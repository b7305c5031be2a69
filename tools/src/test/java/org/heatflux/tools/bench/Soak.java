package org.heatflux.tools.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.sampling.Clock;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.result.Status;
import org.heatflux.tools.demo.DemoRig;
import org.heatflux.tools.sim.Failure;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedBoard.Kind;
import org.heatflux.tools.sim.SimulatedChip;
import org.heatflux.tools.sim.SteppedClock;

/**
 * Runs the device for ten million ticks on a stepped clock, with faults, and prints what the
 * sampling thread allocated, the heap in use and the threads. An argument names the converters.
 */
public final class Soak implements Clock {
  private static final long TICKS = 10_000_000;
  private static final int REPORTS = 10;

  /** Enough for every fault to have come, and so for every class to be loaded. */
  private static final long WARM_UP_TICKS = 200_000;

  private static final int MEAN_WAKES_BETWEEN_FAULTS = 2000;
  private static final long LONGEST_STALL_NS = 5_000_000_000L;
  private static final Failure[] FAILURES = Failure.values();

  private final SteppedClock clock = new SteppedClock();
  private final SplittableRandom random = new SplittableRandom(1);
  private final SimulatedBoard board;

  /** Listed once, since what the faults allocate would count as the sampling thread's. */
  private final List<SimulatedChip> chips;

  private SimulatedChip ailing;
  private int ailingWakes;

  private Soak(Kind kind) {
    board = BenchDevice.wire(kind, clock);
    chips = board.chips();
    ailing = chips.get(0);
    clock.holdAt(0);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Kind kind = args.length == 0 ? Kind.MAX31856 : Kind.valueOf(args[0]);
    DemoRig rig = DemoRig.calibrate(Progress.NONE);
    Soak soak = new Soak(kind);
    try (BenchDevice bench = new BenchDevice(rig, kind, soak.board, soak)) {
      soak.measure(bench.device().health(), rig.table().samplePeriodS());
    }
  }

  @Override
  public long nowNs() {
    return clock.nowNs();
  }

  @Override
  public long unixMs() {
    return clock.unixMs();
  }

  /** Faults come while the sampling thread sleeps. */
  @Override
  public void sleepUntil(long wakeNs) {
    if (ailingWakes > 0 && --ailingWakes == 0) {
      ailing.fail(Failure.NONE);
    }
    clock.sleepUntil(wakeNs);
    if (ailingWakes == 0 && random.nextInt(MEAN_WAKES_BETWEEN_FAULTS) == 0) {
      ailing = chips.get(random.nextInt(chips.size()));
      switch (random.nextInt(FAILURES.length)) {
        case 0 -> ailing.reset();
        case 1 -> clock.sleepUntil(wakeNs + random.nextLong(LONGEST_STALL_NS));
        case 2 -> clock.setUnixMs(clock.unixMs() + random.nextInt(7_200_000) - 3_600_000);
        default -> {
          ailing.fail(FAILURES[random.nextInt(FAILURES.length)]);
          ailingWakes = 1 + random.nextInt(random.nextBoolean() ? 8 : 200);
        }
      }
    }
  }

  private void measure(Health health, double periodS) throws InterruptedException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long sampling =
        Arrays.stream(threads.dumpAllThreads(false, false))
            .filter(thread -> thread.getThreadName().equals("heatflux-sampling"))
            .findFirst()
            .orElseThrow()
            .getThreadId();
    long startBytes = 0;
    System.out.println("     ticks  sampling thread, bytes  heap, MB  threads");
    for (int report = 0; report <= REPORTS; report++) {
      long ticks = WARM_UP_TICKS + report * TICKS / REPORTS;
      clock.holdAt((double) (ticks + 2) * periodS);
      while (health.ticks() < ticks) {
        Thread.sleep(20);
      }
      // Publishing cannot keep up with a stepped clock, so it is given time to empty its queue.
      Thread.sleep(500);
      System.gc();
      long bytes = threads.getThreadAllocatedBytes(sampling);
      startBytes = report == 0 ? bytes : startBytes;
      System.out.printf(
          Locale.ROOT,
          "%10d  %22d  %8.1f  %7d%n",
          ticks - WARM_UP_TICKS,
          bytes - startBytes,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
          threads.getThreadCount());
    }
    for (Status status : Status.values()) {
      if (health.faults(status) > 0) {
        System.out.println(health.faults(status) + " samples with " + status.text());
      }
    }
    System.out.println(
        health.dropped() + " readings dropped, " + health.unrecorded() + " ticks unrecorded");
  }
}
