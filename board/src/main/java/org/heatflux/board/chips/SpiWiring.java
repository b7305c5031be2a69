package org.heatflux.board.chips;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiMode;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.bus.SpiAddress;
import org.heatflux.core.input.Section;

/** The keys of a {@code [[channel]]} on SPI. */
record SpiWiring(SpiAddress address, int clockHz) {
  static final long BUS_NS = 2_500_000;

  static SpiWiring parse(Section section) {
    if (!section.has("chip_select")) {
      throw section.missing("chip_select");
    }
    return new SpiWiring(
        new SpiAddress(
            section.wholeNumber("spi_bus", 0, 6, 0), section.wholeNumber("chip_select", 0, 15, 0)),
        section.wholeNumber("spi_clock_hz", 100_000, 5_000_000, 1_000_000));
  }

  Spi open(Buses buses, SpiMode mode) {
    return buses.openSpi(address, mode, clockHz);
  }
}
