package org.heatflux.tools.sim;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.heatflux.board.sampling.Clock;
import org.heatflux.core.thermocouple.Thermocouple;

/**
 * An ADS1115's registers and conversion times, from its datasheet, with a thermocouple and bias
 * resistors on each differential input. A conversion ends with the settings that it began with.
 */
final class SimulatedAds1115 extends SimulatedWordChip {
  private static final int CONFIG = 1;
  private static final int START_OR_IDLE = 0x8000;
  private static final int SINGLE_SHOT = 0x0100;
  private static final int POWER_ON = 0x0583;
  private static final int[] RATES = {8, 16, 32, 64, 128, 250, 475, 860};
  private static final double[] RANGES_MV = {6144, 4096, 2048, 1024, 512, 256, 256, 256};

  /** 3.3 V through two resistors of 1 MΩ into the chip's 710 kΩ. */
  private static final double OPEN_MV = 865;

  private final LongToDoubleFunction[] probesC = {atNs -> Double.NaN, atNs -> Double.NaN};
  private final Thermocouple[] types = {Thermocouple.K, Thermocouple.K};
  private final Failure[] inputFailures = {Failure.NONE, Failure.NONE};
  private final int[] results = new int[2];
  private int config = POWER_ON;
  private int result;
  private boolean converting;
  private int convertingConfig;
  private long endNs;

  /** Both inputs are open until they are connected. */
  SimulatedAds1115(Clock clock) {
    super(clock);
  }

  /** Input 0 is A0-A1, and 1 is A2-A3. The probe gives its temperature at a time on the clock. */
  synchronized void connect(int input, Thermocouple type, LongToDoubleFunction probeC) {
    types[input] = type;
    probesC[input] = probeC;
  }

  /** A failure of the probe spares the other input; one of the chip does not. */
  synchronized void fail(int input, Failure newFailure) {
    inputFailures[input] = newFailure;
    failure =
        inputFailures[0].isOfChip()
            ? inputFailures[0]
            : inputFailures[1].isOfChip() ? inputFailures[1] : Failure.NONE;
  }

  @Override
  public synchronized void fit(Thermocouple type) {
    Arrays.fill(types, type);
  }

  @Override
  public synchronized void reset() {
    config = POWER_ON;
    result = 0;
    converting = false;
  }

  @Override
  void catchUp(long nowNs) {
    while (converting && nowNs - endNs >= 0 && failure != Failure.HUNG) {
      int input = (convertingConfig >> 12) & 7;
      Failure ofInput = failure == Failure.NONE ? inputFailures[input & 1] : failure;
      if (ofInput != Failure.FROZEN) {
        double steps = inputMv(input, ofInput) / RANGES_MV[(convertingConfig >> 9) & 7] * 32_768;
        results[input & 1] = (int) Math.round(Math.max(-32_768, Math.min(32_767, steps)));
      }
      result = results[input & 1];
      converting = false;
      if ((config & SINGLE_SHOT) == 0) {
        begin(endNs);
      }
    }
  }

  @Override
  void store(int register, int value) {
    if (register == CONFIG) {
      config = value & ~START_OR_IDLE;
      if (!converting && ((value & START_OR_IDLE) != 0 || (value & SINGLE_SHOT) == 0)) {
        begin(clock.nowNs());
      }
    }
  }

  @Override
  int load(int register) {
    return register == CONFIG ? config | (converting ? 0 : START_OR_IDLE) : result;
  }

  private void begin(long atNs) {
    converting = true;
    convertingConfig = config;
    endNs = atNs + conversionNs();
  }

  private long conversionNs() {
    return Math.round(1e9 / RATES[(convertingConfig >> 5) & 7] / (slowest ? 0.9 : 1));
  }

  private double inputMv(int input, Failure ofInput) {
    if (ofInput == Failure.OPEN_PROBE || ofInput == Failure.OVER_VOLTAGE) {
      return ofInput == Failure.OPEN_PROBE ? OPEN_MV : -OPEN_MV;
    }
    if (input != 0 && input != 3) {
      return 0;
    }
    double probeC = probesC[input & 1].applyAsDouble(endNs - conversionNs() / 2);
    return Double.isNaN(probeC) ? OPEN_MV : terminalsMv(probeC, types[input & 1], ofInput);
  }
}
