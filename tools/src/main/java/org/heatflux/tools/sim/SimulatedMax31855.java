package org.heatflux.tools.sim;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.heatflux.board.sampling.Clock;

/** A MAX31855K's frame and conversion times, from its datasheet. It converts without pause. */
public final class SimulatedMax31855 extends SimulatedChip implements SpiChip {
  private static final double SENSITIVITY_MV_K = 0.041276;
  private static final long POWER_UP_NS = 200_000_000;
  private static final int FAULT = 1 << 16;

  /** With a fault, the thermocouple's bits are at their highest. */
  private static final int NO_RESULT = 0x1FFF << 18;

  private final LongToDoubleFunction probeC;
  private long endNs;
  private int word;

  /** The {@code probeC} gives the temperature at a time on the clock; times never go back. */
  public SimulatedMax31855(Clock clock, LongToDoubleFunction probeC) {
    super(clock);
    this.probeC = probeC;
    reset();
  }

  @Override
  public synchronized void reset() {
    word = 0;
    endNs = clock.nowNs() + POWER_UP_NS;
  }

  @Override
  public synchronized boolean exchange(byte[] frame, int length, int mode) {
    if (failure == Failure.BUS_ERROR) {
      return false;
    }
    Arrays.fill(frame, 0, length, failure.idleByte());
    long conversionNs = slowest ? 100_000_000 : 70_000_000;
    long sinceNs = clock.nowNs() - endNs;
    if (sinceNs >= 0) {
      endNs += sinceNs / conversionNs * conversionNs;
      convert(endNs - conversionNs / 2);
      endNs += conversionNs;
    }
    // The chip shifts on the falling edge, so sampling on that edge is one bit out.
    int sent = mode == 0 || mode == 3 ? word : word << 1;
    for (int i = 0; i < Math.min(length, Integer.BYTES) && !failure.isAbsent(); i++) {
      frame[i] = (byte) (sent >> (24 - 8 * i));
    }
    return true;
  }

  private void convert(long atNs) {
    int cold = ((int) Math.round(terminalsC * 16) & 0xFFF) << 4;
    double reportedC = terminalsC + terminalsMv(probeC.applyAsDouble(atNs)) / SENSITIVITY_MV_K;
    word =
        switch (Double.isNaN(reportedC) ? Failure.OPEN_PROBE : failure) {
          case FROZEN, HUNG -> word;
          case OPEN_PROBE -> NO_RESULT | FAULT | cold | 1;
          case SHORT_TO_GROUND -> NO_RESULT | FAULT | cold | 2;
          case OVER_VOLTAGE -> NO_RESULT | FAULT | cold | 4;
          default -> (int) Math.round(reportedC * 4) << 18 | cold;
        };
  }
}
