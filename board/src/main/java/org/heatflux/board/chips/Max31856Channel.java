package org.heatflux.board.chips;

import static org.heatflux.board.chips.Timing.MS;

import com.pi4j.io.spi.SpiMode;
import java.util.List;
import java.util.function.LongSupplier;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.bus.SpiAddress;
import org.heatflux.board.chips.internal.OnSpi;
import org.heatflux.core.input.Section;

/** The settings of one MAX31856. */
record Max31856Channel(ProbeSettings probe, SpiWiring wiring, int mainsHz, boolean automatic)
    implements Channel, OnSpi {

  /** Its noise is several steps wide, so about one sample in ten repeats the last by chance. */
  private static final int FROZEN_AFTER_SAMPLES = 6;

  static Max31856Channel parse(Section section, int mainsHz, double periodS) {
    ProbeSettings probe =
        ProbeSettings.parse(
            section,
            FROZEN_AFTER_SAMPLES * periodS,
            "spi_bus",
            "chip_select",
            "spi_clock_hz",
            "mode");
    String mode = section.choice("mode", List.of("one-shot", "automatic")).orElse("one-shot");
    return new Max31856Channel(probe, SpiWiring.parse(section), mainsHz, mode.equals("automatic"));
  }

  @Override
  public String chip() {
    return "MAX31856";
  }

  @Override
  public SpiAddress address() {
    return wiring.address();
  }

  @Override
  public String place() {
    return wiring.address().toString();
  }

  /** The open-circuit test adds 15 ms to every one-shot, and to one in 16 automatic conversions. */
  @Override
  public Timing timing() {
    long firstNs = ((mainsHz == 50 ? 185 : 155) + 15) * MS;
    long laterNs = ((mainsHz == 50 ? 110 : 90) + 1) * MS;
    return automatic
        ? new Timing(0, laterNs, firstNs, SpiWiring.BUS_NS)
        : new Timing(firstNs, 0, 0, SpiWiring.BUS_NS);
  }

  @Override
  public Converter open(Buses buses, LongSupplier clockNs) {
    return new Max31856(wiring.open(buses, SpiMode.MODE_1), this, clockNs);
  }
}
