package org.heatflux.tools.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.bus.I2cAddress;
import org.heatflux.board.bus.SpiAddress;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.chips.internal.OnI2c;
import org.heatflux.board.chips.internal.OnSpi;
import org.heatflux.board.sampling.Clock;
import org.heatflux.core.thermocouple.Thermocouple;

/** Probes on simulated converters, wired as a board file says. */
public final class SimulatedBoard {
  /** Converters for two type K probes, and the board file's text for them. */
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

  /** A channel's converter, and which of its inputs. */
  private record Input(SimulatedChip chip, int index) {}

  private final Clock clock;
  private final List<Input> inputs = new ArrayList<>();
  private final Map<SpiAddress, SpiChip> spiChips = new LinkedHashMap<>();
  private final Map<I2cAddress, SimulatedWordChip> i2cChips = new LinkedHashMap<>();

  /** Each probe gives its temperature at a time on the clock. */
  public SimulatedBoard(
      Kind kind, Clock clock, LongToDoubleFunction firstC, LongToDoubleFunction secondC) {
    this.clock = clock;
    for (LongToDoubleFunction probeC : List.of(firstC, secondC)) {
      if (kind == Kind.ADS1115) {
        wire(new I2cAddress(1, 0x48), inputs.size(), Thermocouple.K, probeC);
        i2cChips.putIfAbsent(new I2cAddress(1, 0x18), new SimulatedMcp9808(clock));
      } else {
        wire(new SpiAddress(0, inputs.size()), kind == Kind.MAX31855, Thermocouple.K, probeC);
      }
    }
  }

  /** For any channels. {@code probesC} gives the probe of each, counted from 0. */
  public SimulatedBoard(
      List<Channel> channels, Clock clock, IntFunction<LongToDoubleFunction> probesC) {
    this.clock = clock;
    for (Channel channel : channels) {
      LongToDoubleFunction probeC = probesC.apply(inputs.size());
      Thermocouple type = channel.probe().type();
      if (channel instanceof OnI2c on) {
        SimulatedChip chip = wire(on.address(), on.inputIndex(), type, probeC);
        I2cAddress terminals = on.coldJunction();
        if (terminals == null) {
          chip.setTerminalsC(on.heldAtC());
        } else {
          i2cChips.putIfAbsent(terminals, new SimulatedMcp9808(clock));
        }
      } else {
        wire(((OnSpi) channel).address(), channel.chip().equals("MAX31855"), type, probeC);
      }
    }
  }

  /** Each converter once, in the order of the channels, and then each MCP9808. */
  public List<SimulatedChip> chips() {
    return Stream.<SimulatedChip>concat(
            inputs.stream().map(Input::chip), i2cChips.values().stream())
        .distinct()
        .toList();
  }

  /** In the order of the channels. */
  public List<SpiChip> spiChips() {
    return List.copyOf(spiChips.values());
  }

  /** By address, for a board with one I2C bus. */
  public Map<Integer, I2cChip> i2cChips() {
    return i2cChips.keySet().stream().collect(Collectors.toMap(I2cAddress::device, i2cChips::get));
  }

  /** Fails one channel, counted from 0. Another input of its chip works on, if the chip does. */
  public void fail(int channel, Failure failure) {
    Input input = inputs.get(channel);
    if (input.chip() instanceof SimulatedAds1115 shared) {
      shared.fail(input.index(), failure);
    } else {
      input.chip().fail(failure);
    }
  }

  public Buses buses() {
    return Buses.simulated(
        () -> new SimulatedSpiProvider(at -> requireNonNull(spiChips.get(at))),
        () -> new SimulatedI2cProvider(i2cChips));
  }

  private void wire(
      SpiAddress address, boolean max31855, Thermocouple type, LongToDoubleFunction probeC) {
    var chip =
        max31855 ? new SimulatedMax31855(clock, probeC) : new SimulatedMax31856(clock, probeC);
    chip.fit(type);
    spiChips.put(address, chip);
    inputs.add(new Input(chip, 0));
  }

  private SimulatedChip wire(
      I2cAddress address, int input, Thermocouple type, LongToDoubleFunction probeC) {
    var chip =
        (SimulatedAds1115) i2cChips.computeIfAbsent(address, at -> new SimulatedAds1115(clock));
    chip.connect(input, type, probeC);
    inputs.add(new Input(chip, input));
    return chip;
  }
}
