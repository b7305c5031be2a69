package org.heatflux.tools.sim;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProviderBase;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.bus.SpiAddress;
import org.heatflux.board.bus.TransferSpi;

/** A Pi4J provider with a simulated chip on each chip select. */
public final class SimulatedSpiProvider extends SpiProviderBase {
  private final Function<SpiAddress, SpiChip> chips;

  SimulatedSpiProvider(Function<SpiAddress, SpiChip> chips) {
    super("simulated-spi", "heatflux simulated SPI provider");
    this.chips = chips;
  }

  /** Buses on which chip select {@code i} leads to the {@code i}th chip. */
  public static Buses busesWith(List<? extends SpiChip> chips) {
    return Buses.simulated(
        () -> new SimulatedSpiProvider(at -> chips.get(at.chipSelect())),
        () -> new SimulatedI2cProvider(Map.of()));
  }

  @Override
  public Spi create(SpiConfig config) {
    SpiChip chip = chips.apply(new SpiAddress(config.bus().getBus(), config.address()));
    int mode = config.mode().getMode();
    byte[] frame = new byte[256];
    Spi spi =
        new TransferSpi(this, config) {
          @Override
          public int transfer(byte[] write, int writeAt, byte[] read, int readAt, int length) {
            System.arraycopy(write, writeAt, frame, 0, length);
            if (!chip.exchange(frame, length, mode)) {
              return -1;
            }
            System.arraycopy(frame, 0, read, readAt, length);
            return length;
          }
        };
    spi.open();
    context.registry().add(spi);
    return spi;
  }
}
