package org.heatflux.board.sampling;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import org.heatflux.board.chips.Converter;
import org.heatflux.board.chips.internal.TimedBus;
import org.heatflux.core.input.BadInputException;

/**
 * Times the I2C transfers, whose clock the system sets, and refuses a period that they cannot keep.
 * A Raspberry Pi derives that clock from its core's, which slows when the board is idle. So a bus
 * with little to spare is timed again after a rest, as starting Java has just made the board busy.
 */
final class BusSpeed {
  /** A Pi 4's core falls from 500 MHz to 200. */
  private static final double IDLE_SLOWING = 2.5;

  /** Several of the governor's looks at the load. */
  private static final long REST_NS = 1_000_000_000;

  /** Their median is taken, so a few that were interrupted do not count. */
  private static final int TRIALS = 9;

  private final Schedule schedule;
  private final Converter[] converters;
  private final Clock clock;
  private long slowestReadNs;

  BusSpeed(Schedule schedule, Converter[] converters, Clock clock) {
    this.schedule = schedule;
    this.converters = converters;
    this.clock = clock;
  }

  void check(double periodS) {
    long periodNs = Math.round(periodS * 1e9);
    if (fastestPeriodNs(IDLE_SLOWING) <= periodNs || slowestReadNs == 0) {
      return;
    }
    long restedNs = clock.nowNs() + REST_NS;
    while (clock.nowNs() - restedNs < 0) {
      clock.sleepUntil(restedNs);
    }
    long fastestNs = fastestPeriodNs(1);
    if (fastestNs > periodNs) {
      throw new BadInputException(
          ("the I2C bus carries only about %s kbit/s, so the fastest period that it can keep is %s s, and the table's is %s s."
                  + " In /boot/firmware/config.txt set dtparam=i2c_arm_baudrate=400000, and on a Pi 4 also core_freq=500 and core_freq_min=500; then reboot."
                  + " Or raise samples_per_s, or calibrate with a longer sample_period_s.")
              .formatted(
                  plain(TimedBus.TRIAL_BITS * 1e6 / (double) slowestReadNs, 2),
                  plain(Math.ceil((double) fastestNs / 1e5) / 1e4),
                  plain(periodS)));
    }
  }

  private long fastestPeriodNs(double slowing) {
    slowestReadNs = 0;
    long transfersNs = 0;
    for (int i = 0; i < converters.length; i++) {
      if (converters[i] instanceof TimedBus bus) {
        long readNs = readNs(bus);
        slowestReadNs = Math.max(slowestReadNs, readNs);
        transfersNs += Math.round(slowing * bus.readsPerSample() * (double) readNs);
      } else {
        transfersNs += schedule.timing(i).busNs();
      }
    }
    return schedule.fastestPeriodNs(transfersNs);
  }

  /** It is 0 for a chip that does not answer, which its samples will tell. */
  private long readNs(TimedBus bus) {
    long[] trialsNs = new long[TRIALS];
    for (int i = 0; i < TRIALS; i++) {
      long startNs = clock.nowNs();
      if (!bus.trialRead()) {
        return 0;
      }
      trialsNs[i] = clock.nowNs() - startNs;
    }
    Arrays.sort(trialsNs);
    return trialsNs[TRIALS / 2];
  }
}
