package org.heatflux.tools.sim;

import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.sampling.Clock;

/** Two type K probes on simulated converters, and the board file's text for them. */
public final class SimulatedBoard {
  /** The converters, and the keys of each channel. */
  public enum Kind {
    MAX31856("chip = 'max31856'\n", "chip_select = 0", "chip_select = 1"),
    MAX31856_AUTOMATIC(
        "chip = 'max31856'\nmode = 'automatic'\n", "chip_select = 0", "chip_select = 1"),
    MAX31855("chip = 'max31855'\n", "chip_select = 0", "chip_select = 1"),
    ADS1115("chip = 'ads1115'\nmcp9808_address = 0x18\n", "input = 'A0-A1'", "input = 'A2-A3'");

    private final String first;
    private final String second;

    Kind(String both, String first, String second) {
      this.first = both + first;
      this.second = both + second;
    }

    /** The {@code [[channel]]} tables, each ending in the further keys given. */
    public String channels(String firstKeys, String secondKeys) {
      String heading = "[[channel]]\nthermocouple = 'K'";
      return String.join("\n", heading, first, firstKeys, heading, second, secondKeys, "");
    }
  }

  private final List<SimulatedChip> chips;
  private final List<SpiChip> spiChips;
  private final Map<Integer, I2cChip> i2cChips;

  /** Each probe gives its temperature at a time on the clock. */
  public SimulatedBoard(
      Kind kind, Clock clock, LongToDoubleFunction firstC, LongToDoubleFunction secondC) {
    if (kind == Kind.ADS1115) {
      SimulatedAds1115 converter = new SimulatedAds1115(clock, firstC, secondC);
      SimulatedMcp9808 terminals = new SimulatedMcp9808(clock);
      chips = List.of(converter, terminals);
      spiChips = List.of();
      i2cChips = Map.of(0x48, converter, 0x18, terminals);
    } else {
      chips = List.of(onSpi(kind, clock, firstC), onSpi(kind, clock, secondC));
      spiChips = chips.stream().map(SpiChip.class::cast).toList();
      i2cChips = Map.of();
    }
  }

  /** The first channel's converter; then the second's, or the MCP9808 if they share one. */
  public List<SimulatedChip> chips() {
    return chips;
  }

  /** By chip select. */
  public List<SpiChip> spiChips() {
    return spiChips;
  }

  /** By address. */
  public Map<Integer, I2cChip> i2cChips() {
    return i2cChips;
  }

  public Buses buses() {
    return Buses.simulated(
        () -> new SimulatedSpiProvider(spiChips), () -> new SimulatedI2cProvider(i2cChips));
  }

  private static SimulatedChip onSpi(Kind kind, Clock clock, LongToDoubleFunction probeC) {
    return kind == Kind.MAX31855
        ? new SimulatedMax31855(clock, probeC)
        : new SimulatedMax31856(clock, probeC);
  }
}
