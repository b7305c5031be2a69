package org.heatflux.board.chips;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.bus.I2cAddress;
import org.heatflux.board.chips.internal.OnI2c;
import org.heatflux.core.input.Section;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one differential input of an ADS1115.
 *
 * @param coldJunction an MCP9808 at the terminals, or null if they are held at {@code heldAtC}
 */
record Ads1115Channel(
    ProbeSettings probe,
    I2cAddress address,
    String input,
    int samplesPerS,
    @Nullable I2cAddress coldJunction,
    double heldAtC)
    implements Channel, OnI2c {

  static final List<String> INPUTS = List.of("A0-A1", "A2-A3");

  /** In the order of their codes. */
  static final List<Integer> RATES = List.of(8, 16, 32, 64, 128, 250, 475, 860);

  /** 24 bytes of 9 bits at 100 kHz, one of the cold junction's reads included, and time to wake. */
  private static final long BUS_NS = 2_500_000;

  private static final long POWER_UP_NS = 50_000;

  static Ads1115Channel parse(Section section, double periodS) {
    ProbeSettings probe =
        ProbeSettings.parse(
            section,
            ProbeSettings.COARSE_FROZEN_AFTER_S,
            "i2c_bus",
            "address",
            "input",
            "samples_per_s",
            "mcp9808_address",
            "cold_junction_c");
    if (section.has("mcp9808_address") == section.has("cold_junction_c")) {
      throw section.problem(
          "cold_junction_c",
          "an ADS1115 cannot measure its cold junction. Give one of mcp9808_address = 0x18, for a"
              + " sensor at the terminals, and cold_junction_c, for terminals held at a known"
              + " temperature.");
    }
    int rate = section.wholeNumber("samples_per_s", 8, 860, quietestRate(periodS));
    if (!RATES.contains(rate)) {
      throw section.wrongValue("samples_per_s", "must be one of " + RATES);
    }
    int bus = section.wholeNumber("i2c_bus", 0, 255, 1);
    return new Ads1115Channel(
        probe,
        new I2cAddress(bus, address(section, "address", 0x48, 0x4B)),
        section.choice("input", INPUTS).orElseThrow(() -> section.missing("input")),
        rate,
        section.has("mcp9808_address")
            ? new I2cAddress(bus, address(section, "mcp9808_address", 0x18, 0x1F))
            : null,
        section.number("cold_junction_c", -50, 150).orElse(Double.NaN));
  }

  @Override
  public String chip() {
    return "ADS1115";
  }

  @Override
  public int inputIndex() {
    return INPUTS.indexOf(input);
  }

  @Override
  public String place() {
    return address + ", " + input;
  }

  @Override
  public String chipPlace() {
    return address.toString();
  }

  @Override
  public Timing timing() {
    return new Timing(conversionNs(samplesPerS), 0, 0, BUS_NS);
  }

  @Override
  public Converter open(Buses buses, LongSupplier clockNs) {
    DoubleSupplier terminalsC =
        coldJunction == null ? () -> heldAtC : new Mcp9808(buses.openI2c(coldJunction), clockNs);
    return new Ads1115(buses.openI2c(address), this, terminalsC);
  }

  /** The chip's clock may be a tenth slow. */
  private static long conversionNs(int samplesPerS) {
    return Math.round(1e9 / (0.9 * samplesPerS)) + POWER_UP_NS;
  }

  /** The slowest rate at which both inputs fit in a period. */
  private static int quietestRate(double periodS) {
    return RATES.stream()
        .filter(rate -> 2.0 * (double) (conversionNs(rate) + BUS_NS) <= periodS * 1e9)
        .findFirst()
        .orElse(RATES.get(RATES.size() - 1));
  }

  private static int address(Section section, String key, int first, int last) {
    double value = section.number(key).orElse(first);
    if (value < first || value > last || value != Math.rint(value)) {
      throw section.wrongValue(
          key, "must be from 0x%x to 0x%x, with the 0x".formatted(first, last));
    }
    return (int) value;
  }
}
