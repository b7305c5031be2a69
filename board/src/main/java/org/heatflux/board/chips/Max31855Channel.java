package org.heatflux.board.chips;

import static org.heatflux.board.chips.Timing.MS;

import com.pi4j.io.spi.SpiMode;
import java.util.function.LongSupplier;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.bus.SpiAddress;
import org.heatflux.board.chips.internal.OnSpi;
import org.heatflux.core.input.Section;
import org.heatflux.core.thermocouple.Thermocouple;

/** The settings of one MAX31855. */
record Max31855Channel(ProbeSettings probe, SpiWiring wiring) implements Channel, OnSpi {
  static Max31855Channel parse(Section section) {
    ProbeSettings probe =
        ProbeSettings.parse(
            section, ProbeSettings.COARSE_FROZEN_AFTER_S, "spi_bus", "chip_select", "spi_clock_hz");
    if (probe.type() == Thermocouple.B) {
      throw section.wrongValue(
          "thermocouple", "must be the letter after MAX31855 on the chip, and none is made for B");
    }
    return new Max31855Channel(probe, SpiWiring.parse(section));
  }

  @Override
  public String chip() {
    return "MAX31855";
  }

  @Override
  public SpiAddress address() {
    return wiring.address();
  }

  @Override
  public String place() {
    return wiring.address().toString();
  }

  @Override
  public Timing timing() {
    return new Timing(0, 100 * MS, 200 * MS, SpiWiring.BUS_NS);
  }

  @Override
  public Converter open(Buses buses, LongSupplier clockNs) {
    return new Max31855(wiring.open(buses, SpiMode.MODE_0), probe);
  }
}
