package org.heatflux.board.chips;

import com.pi4j.io.i2c.I2C;
import java.util.function.DoubleSupplier;
import org.heatflux.board.bus.TransferI2c;
import org.heatflux.board.chips.internal.TimedBus;
import org.heatflux.core.result.Status;

/**
 * One differential input of an ADS1115, in single shots at ±256 mV.
 *
 * <p>The result register does not say which input it is of, or when. So a result counts only if the
 * chip is idle and still holds this input's settings.
 */
final class Ads1115 implements Converter, TimedBus {
  private static final int RESULT = 0;
  private static final int CONFIG = 1;

  /** Written, it starts a conversion. Read, it says that none is under way. */
  private static final int START_OR_IDLE = 0x8000;

  private static final int INPUT_A2_A3 = 0x3000;
  private static final int RANGE_256_MV = 0x0A00;
  private static final int SINGLE_SHOT = 0x0100;
  private static final int RATE_SHIFT = 5;
  private static final int COMPARATOR_OFF = 0x0003;
  private static final double STEP_MV = 256.0 / 32_768;

  private final WordRegisters registers;
  private final ProbeSettings probe;
  private final DoubleSupplier terminalsC;
  private final int settings;
  private final double readsPerSample;
  private Status started = Status.NO_READING;
  private double temperatureC = Double.NaN;
  private double coldJunctionC = Double.NaN;

  /** The {@code terminalsC} gives NaN when it has a fault. */
  Ads1115(I2C chip, Ads1115Channel channel, DoubleSupplier terminalsC) {
    registers = new WordRegisters(chip);
    probe = channel.probe();
    this.terminalsC = terminalsC;
    // Three reads of five bytes, a write of four, and one read of the cold junction.
    readsPerSample = channel.coldJunction() == null ? 3.8 : 4.8;
    settings =
        channel.inputIndex() * INPUT_A2_A3
            | RANGE_256_MV
            | SINGLE_SHOT
            | Ads1115Channel.RATES.indexOf(channel.samplesPerS()) << RATE_SHIFT
            | COMPARATOR_OFF;
  }

  @Override
  public void start() {
    // A busy chip ignores a start, and would later give the result of the input before.
    int config = registers.read(CONFIG);
    int result = config < 0 ? config : registers.write(CONFIG, settings | START_OR_IDLE);
    if (result < 0) {
      started = busFault(result);
    } else {
      started = (config & START_OR_IDLE) == 0 ? Status.NO_READING : Status.OK;
    }
  }

  @Override
  public Status read() {
    temperatureC = Double.NaN;
    Status status = started == Status.OK ? fetch() : started;
    started = Status.NO_READING;
    return status;
  }

  @Override
  public double temperatureC() {
    return temperatureC;
  }

  @Override
  public double coldJunctionC() {
    return coldJunctionC;
  }

  @Override
  public boolean trialRead() {
    return registers.read(CONFIG) >= 0;
  }

  @Override
  public double readsPerSample() {
    return readsPerSample;
  }

  private Status fetch() {
    int config = registers.read(CONFIG);
    int result = config < 0 ? config : registers.read(RESULT);
    if (result < 0) {
      return busFault(result);
    }
    if ((config & ~START_OR_IDLE) != settings) {
      return Status.CHIP_RESET;
    }
    return (config & START_OR_IDLE) == 0 ? Status.NO_READING : linearise((short) result);
  }

  private Status linearise(short code) {
    // The bias resistors pull an open input past the top of the range.
    if (code == Short.MAX_VALUE || code == Short.MIN_VALUE) {
      return code > 0 ? Status.OPEN_PROBE : Status.OVER_VOLTAGE;
    }
    coldJunctionC = terminalsC.getAsDouble();
    if (Double.isNaN(coldJunctionC)) {
      return Status.COLD_JUNCTION;
    }
    double hotC = probe.type().temperatureC(code * STEP_MV, coldJunctionC);
    if (Double.isInfinite(hotC)) {
      return probe.beyondRange(hotC < 0);
    }
    temperatureC = hotC;
    return Status.OK;
  }

  private static Status busFault(int code) {
    return code == TransferI2c.NO_ANSWER ? Status.CHIP_ABSENT : Status.TRANSFER_FAILED;
  }
}
