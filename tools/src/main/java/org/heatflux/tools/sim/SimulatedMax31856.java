package org.heatflux.tools.sim;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.heatflux.board.sampling.Clock;
import org.heatflux.core.thermocouple.Thermocouple;

/**
 * A MAX31856's registers and conversion times, from its datasheet (rev. 0). An open probe reads as
 * the terminals' temperature until the chip has tested for it.
 */
public final class SimulatedMax31856 extends SimulatedChip implements SpiChip {
  private static final int[] POWER_ON = {
    0x00, 0x03, 0xFF, 0x7F, 0xC0, 0x7F, 0xFF, 0x80, 0x00, 0x00, 0, 0, 0, 0, 0, 0
  };
  private static final int CR0 = 0x00;
  private static final int CR1 = 0x01;
  private static final int CJHF = 0x03;
  private static final int CJLF = 0x04;
  private static final int LTHFTH = 0x05;
  private static final int LTLFTH = 0x07;
  private static final int CJTO = 0x09;
  private static final int CJTH = 0x0A;
  private static final int LTCBH = 0x0C;
  private static final int SR = 0x0F;
  private static final int AUTOMATIC = 0x80;
  private static final int ONE_SHOT = 0x40;
  private static final int OPEN_TEST = 0x30;
  private static final int FAULT_CLEAR = 0x02;
  private static final int FILTER_50_HZ = 0x01;

  // In ms, typical then longest: by filter, 60 Hz then 50 Hz, or by open-circuit mode.
  private static final double[][] FIRST_MS = {{143, 169}, {155, 185}};
  private static final double[][] LATER_MS = {{82, 98}, {90, 110}};
  private static final double[][] OPEN_TEST_MS = {{0, 13.3, 33.4, 113.4}, {0, 15, 37, 125}};

  /** In the order of their codes in CR1. */
  private static final Thermocouple[] TYPES = Thermocouple.values();

  private final LongToDoubleFunction probeC;
  private final int[] registers = POWER_ON.clone();

  private boolean converting;
  private long startNs;
  private long endNs;
  private long conversions;

  /** The {@code probeC} gives the temperature at a time on the clock; times never go back. */
  public SimulatedMax31856(Clock clock, LongToDoubleFunction probeC) {
    super(clock);
    this.probeC = probeC;
  }

  @Override
  public synchronized void reset() {
    System.arraycopy(POWER_ON, 0, registers, 0, registers.length);
    converting = false;
  }

  /** When the latest conversion began. */
  public synchronized long conversionStartNs() {
    return startNs;
  }

  @Override
  public synchronized boolean exchange(byte[] frame, int length, int mode) {
    if (failure == Failure.BUS_ERROR) {
      return false;
    }
    boolean wrongPhase = mode % 2 == 0;
    if (wrongPhase || failure.isAbsent()) {
      Arrays.fill(frame, 0, length, failure.idleByte());
      return true;
    }
    long nowNs = clock.nowNs();
    while (converting && nowNs - endNs >= 0 && failure != Failure.HUNG) {
      finishConversion();
    }
    boolean writing = frame[0] < 0;
    int first = frame[0] & 0x7F;
    frame[0] = 0;
    for (int i = 1; i < length; i++) {
      int address = (first + i - 1) & 0x7F;
      if (writing && address <= CJTO) {
        registers[address] = Byte.toUnsignedInt(frame[i]);
      }
      frame[i] = (byte) (writing ? 0 : address <= SR ? registers[address] : 0xFF);
    }
    if (writing && first == CR0 && length > 1) {
      obeyCr0(nowNs);
    }
    return true;
  }

  private void obeyCr0(long nowNs) {
    registers[CR0] &= ~FAULT_CLEAR;
    converting = (registers[CR0] & (AUTOMATIC | ONE_SHOT)) != 0;
    if (converting) {
      conversions = 0;
      beginConversion(nowNs);
    }
  }

  private void beginConversion(long atNs) {
    int speed = slowest ? 1 : 0;
    int filter = registers[CR0] & FILTER_50_HZ;
    int extraSamples = (1 << Math.min(4, (registers[CR1] >> 4) & 7)) - 1;
    double mainsCycleMs = 1000.0 / (filter == 0 ? 60 : 50);
    double durationMs =
        conversions == 0
            ? FIRST_MS[speed][filter] + 2 * extraSamples * mainsCycleMs
            : LATER_MS[speed][filter] + extraSamples * mainsCycleMs;
    if (testsForOpenProbe()) {
      durationMs += OPEN_TEST_MS[speed][(registers[CR0] & OPEN_TEST) >> 4];
    }
    startNs = atNs;
    endNs = atNs + Math.round(durationMs * 1e6);
  }

  private boolean testsForOpenProbe() {
    return (registers[CR0] & OPEN_TEST) != 0 && conversions % 16 == 0;
  }

  private void finishConversion() {
    if (failure == Failure.OVER_VOLTAGE || failure == Failure.SHORT_TO_GROUND) {
      // The old result stays.
      registers[SR] |= 0x02;
    } else if (failure != Failure.FROZEN) {
      storeResult();
    }
    registers[CR0] &= ~ONE_SHOT;
    converting = (registers[CR0] & AUTOMATIC) != 0;
    conversions++;
    if (converting) {
      beginConversion(endNs);
    }
  }

  private void storeResult() {
    Thermocouple type = TYPES[registers[CR1] & 7];
    double trueC = failure == Failure.OPEN_PROBE ? Double.NaN : probeC.applyAsDouble(middleNs());
    boolean open = Double.isNaN(trueC);
    double coldC = terminalsC + (byte) registers[CJTO] / 16.0;
    // A sound probe of the selected type needs no trip through its voltage, which is slow.
    boolean sound = !open && failure == Failure.NONE && type == fitted && registers[CJTO] == 0;
    double foundC = sound ? trueC : type.temperatureC(open ? 0 : terminalsMv(trueC), coldC);
    double hotC = Math.max(type.minC(), Math.min(type.maxC(), foundC));
    registers[SR] =
        (coldC < -55 || coldC > 125 ? 0x80 : 0)
            | (foundC != hotC ? 0x40 : 0)
            | (coldC > (byte) registers[CJHF] ? 0x20 : 0)
            | (coldC < (byte) registers[CJLF] ? 0x10 : 0)
            | (hotC > limitC(LTHFTH) ? 0x08 : 0)
            | (hotC < limitC(LTLFTH) ? 0x04 : 0)
            | (testsForOpenProbe() ? (open ? 1 : 0) : registers[SR] & 1);
    store(CJTH, 2, (int) Math.round(coldC * 64) << 2);
    store(LTCBH, 3, (int) Math.round(hotC * 128) << 5);
  }

  private double limitC(int address) {
    return (short) (registers[address] << 8 | registers[address + 1]) / 16.0;
  }

  private long middleNs() {
    return startNs + (endNs - startNs) / 2;
  }

  private void store(int address, int bytes, int value) {
    for (int i = 0; i < bytes; i++) {
      registers[address + i] = (value >> (8 * (bytes - 1 - i))) & 0xFF;
    }
  }
}
