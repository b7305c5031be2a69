package org.heatflux.board.chips;

import com.pi4j.io.spi.Spi;
import java.util.function.LongSupplier;
import org.heatflux.core.result.Status;

/**
 * A MAX31856, in one-shot or automatic mode (datasheet rev. 0).
 *
 * <p>A chip that is absent or has reset reads as 0 °C with no fault. So each sample fetches all
 * sixteen registers in one transfer, and counts only if the ten settings are still ours.
 */
final class Max31856 implements Converter {
  /** In the order of their codes in CR1. */
  private static final String TYPES = "BEJKNRST";

  private static final int WRITE = 0x80;
  private static final int CR0 = 0x00;
  private static final int CJTH = 0x0A;
  private static final int LTCBH = 0x0C;
  private static final int SR = 0x0F;
  private static final int REGISTERS = 16;

  private static final int CR0_AUTOMATIC = 0x80;
  private static final int CR0_ONE_SHOT = 0x40;
  private static final int CR0_OPEN_CIRCUIT_TEST = 0x10;
  private static final int CR0_50_HZ = 0x01;

  /** Never the power-on value, so that a reset always shows. It only drives the FAULT pin. */
  private static final int MASK_ALL_BUT_OVUV_AND_OPEN = 0xFC;

  private static final int SR_COLD_JUNCTION = 0x80 | 0x20 | 0x10;
  private static final int SR_THERMOCOUPLE = 0x40 | 0x08 | 0x04;
  private static final int SR_OVUV = 0x02;
  private static final int SR_OPEN = 0x01;

  private final Spi spi;
  private final Max31856Channel channel;
  private final LongSupplier clockNs;
  private final long startUpNs;
  private final byte[] settings;
  // In both buffers, the address comes first and the registers follow.
  private final byte[] sent = new byte[1 + REGISTERS];
  private final byte[] received = new byte[1 + REGISTERS];
  private boolean configured;
  private boolean started;
  private long freshFromNs;
  private double temperatureC = Double.NaN;

  Max31856(Spi spi, Max31856Channel channel, LongSupplier clockNs) {
    this.spi = spi;
    this.channel = channel;
    this.clockNs = clockNs;
    startUpNs = channel.timing().startUpNs();
    settings =
        new byte[] {
          (byte) (CR0_OPEN_CIRCUIT_TEST | (channel.mainsHz() == 50 ? CR0_50_HZ : 0)),
          (byte) TYPES.indexOf(channel.probe().type().name()),
          (byte) MASK_ALL_BUT_OVUV_AND_OPEN,
          // The widest limits for the cold junction and the thermocouple, and no offset.
          0x7F,
          (byte) 0xC0,
          0x7F,
          (byte) 0xFF,
          (byte) 0x80,
          0x00,
          0x00
        };
    configured = configure();
  }

  @Override
  public void start() {
    configured = configured || configure();
    started = configured && (channel.automatic() || writeCr0(settings[CR0] | CR0_ONE_SHOT));
  }

  @Override
  public Status read() {
    // Without a start, the registers would still hold the previous sample.
    Status status = started && fetch() ? judge() : Status.TRANSFER_FAILED;
    started = false;
    if (status == Status.CHIP_ABSENT || status == Status.CHIP_RESET) {
      configured = false;
    }
    if (status == Status.OVER_VOLTAGE) {
      // Conversions have stopped, so the old result outlasts the fault.
      freshFromNs = clockNs.getAsLong() + startUpNs;
    }
    temperatureC = status == Status.OK ? resultC() : Double.NaN;
    return status;
  }

  @Override
  public double temperatureC() {
    return temperatureC;
  }

  /** 14 bits of two's complement at the top of 16, in steps of 1/64 °C. */
  @Override
  public double coldJunctionC() {
    return ((register(CJTH) << 24 | register(CJTH + 1) << 16) >> 18) / 64.0;
  }

  /** 19 bits of two's complement at the top of 24, in steps of 1/128 °C. */
  private double resultC() {
    int code = (register(LTCBH) << 24 | register(LTCBH + 1) << 16 | register(LTCBH + 2) << 8) >> 13;
    return code / 128.0;
  }

  private Status judge() {
    if (!holdsOurSettings()) {
      return allRegistersAre(0x00) || allRegistersAre(0xFF)
          ? Status.CHIP_ABSENT
          : Status.CHIP_RESET;
    }
    int faults = register(SR);
    if ((faults & SR_OVUV) != 0) {
      return Status.OVER_VOLTAGE;
    }
    if ((faults & SR_OPEN) != 0) {
      return Status.OPEN_PROBE;
    }
    if ((register(CR0) & CR0_ONE_SHOT) != 0 || clockNs.getAsLong() - freshFromNs < 0) {
      return Status.NO_READING;
    }
    if ((faults & SR_COLD_JUNCTION) != 0) {
      return Status.COLD_JUNCTION;
    }
    return (faults & SR_THERMOCOUPLE) != 0 ? channel.probe().beyondRange(resultC() < 0) : Status.OK;
  }

  private boolean holdsOurSettings() {
    for (int address = CR0 + 1; address < settings.length; address++) {
      if (register(address) != Byte.toUnsignedInt(settings[address])) {
        return false;
      }
    }
    return (register(CR0) & ~CR0_ONE_SHOT) == runningCr0();
  }

  private int runningCr0() {
    return settings[CR0] | (channel.automatic() ? CR0_AUTOMATIC : 0);
  }

  private boolean allRegistersAre(int value) {
    for (int address = 0; address < REGISTERS; address++) {
      if (register(address) != value) {
        return false;
      }
    }
    return true;
  }

  private boolean configure() {
    // Another program may have left it converting, and the filter may change only at rest.
    if (!fetch() || !writeCr0(register(CR0) & CR0_50_HZ)) {
      return false;
    }
    System.arraycopy(settings, 0, sent, 1, settings.length);
    boolean written = transfer(WRITE | CR0, settings.length) && writeCr0(runningCr0());
    freshFromNs = clockNs.getAsLong() + startUpNs;
    return written;
  }

  private boolean writeCr0(int value) {
    sent[1] = (byte) value;
    return transfer(WRITE | CR0, 1);
  }

  private boolean fetch() {
    return transfer(CR0, REGISTERS);
  }

  private boolean transfer(int address, int registers) {
    sent[0] = (byte) address;
    // A failed transfer does not throw, and leaves the old bytes in place.
    return spi.transfer(sent, 0, received, 0, 1 + registers) == 1 + registers;
  }

  private int register(int address) {
    return Byte.toUnsignedInt(received[1 + address]);
  }
}
