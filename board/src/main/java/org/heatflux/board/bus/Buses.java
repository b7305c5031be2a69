package org.heatflux.board.bus;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.pi4j.provider.Provider;
import com.sun.jna.Platform;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.heatflux.core.input.BadInputException;

/**
 * Opens devices through Pi4J providers, and closes them all. Each device has a context of its own,
 * as Pi4J's registry knows a device by its bare number and so confuses buses and pins.
 */
public final class Buses implements AutoCloseable {
  /** The providers that a board file may name; the first is the default. */
  public static final List<String> SPI_PROVIDERS = List.of(SpidevProvider.ID, "linuxfs-spi");

  private final Supplier<SpiProvider> spiProviders;
  private final Supplier<I2CProvider> i2cProviders;
  private final boolean simulated;
  private final Deque<Runnable> closers = new ArrayDeque<>();

  /** The suppliers must make a new provider each time. */
  public Buses(Supplier<SpiProvider> spiProviders, Supplier<I2CProvider> i2cProviders) {
    this(spiProviders, i2cProviders, false);
  }

  private Buses(
      Supplier<SpiProvider> spiProviders, Supplier<I2CProvider> i2cProviders, boolean simulated) {
    this.spiProviders = spiProviders;
    this.i2cProviders = i2cProviders;
    this.simulated = simulated;
  }

  /** Buses with stand-in chips, whose readings say that they are simulated. */
  public static Buses simulated(
      Supplier<SpiProvider> spiProviders, Supplier<I2CProvider> i2cProviders) {
    return new Buses(spiProviders, i2cProviders, true);
  }

  /** This machine's own buses, through one of {@link #SPI_PROVIDERS}. */
  public static Buses real(String spiProvider) {
    if (spiProvider.equals(SpidevProvider.ID)) {
      return over(Kernel.linux());
    }
    // Pi4J 2.8 passes the ioctl request as 64 bits, which shifts the argument that follows it.
    if (!Platform.is64Bit()) {
      throw new BadInputException(
          "spi_provider = \"%s\" cannot work on a 32-bit system. Remove that line."
              .formatted(spiProvider));
    }
    return new Buses(LinuxFsSpiProvider::newInstance, () -> new I2cDevProvider(Kernel.linux()));
  }

  /** The buses of a kernel, through the providers that allocate nothing. */
  public static Buses over(Kernel kernel) {
    return new Buses(() -> new SpidevProvider(kernel), () -> new I2cDevProvider(kernel));
  }

  public boolean isSimulated() {
    return simulated;
  }

  public Spi openSpi(SpiAddress address, SpiMode mode, int clockHz) {
    Spi spi =
        explained(
            address.toString(),
            () -> {
              SpiProvider provider = spiProviders.get();
              return provider.create(
                  Spi.newConfigBuilder(contextOf(provider))
                      .id(address.toString())
                      .bus(SpiBus.getByNumber(address.bus()))
                      .address(address.chipSelect())
                      .mode(mode)
                      .baud(clockHz)
                      .build());
            });
    // Shutting a context down leaves its SPI descriptors open.
    closers.push(spi::close);
    return spi;
  }

  public I2C openI2c(I2cAddress address) {
    I2C device =
        explained(
            address.toString(),
            () -> {
              I2CProvider provider = i2cProviders.get();
              return provider.create(
                  I2C.newConfigBuilder(contextOf(provider))
                      .id(address.toString())
                      .bus(address.bus())
                      .device(address.device())
                      .build());
            });
    closers.push(device::close);
    return device;
  }

  @Override
  public void close() {
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }

  private Context contextOf(Provider<?, ?, ?> provider) {
    // Never auto-detect: on a board that it does not know, Pi4J may choose a mock.
    Context context = Pi4J.newContextBuilder().noAutoDetect().add(provider).build();
    closers.push(context::shutdown);
    return context;
  }

  private static <T> T explained(String place, Supplier<T> opening) {
    try {
      return opening.get();
    } catch (LinkageError e) {
      throw new IllegalStateException(
          place
              + ": the native library for the bus did not load. It needs Linux, and a folder from"
              + " which programs may run (-Djna.tmpdir=FOLDER).",
          e);
    } catch (BadInputException explainedAlready) {
      throw explainedAlready;
    } catch (RuntimeException e) {
      // linuxfs-spi throws no narrower kind when the bus is off.
      throw new BadInputException(
          place
              + ": cannot be opened ("
              + e.getMessage()
              + "). Check that the bus is on and that this user is in the groups spi and i2c.",
          e);
    }
  }
}
