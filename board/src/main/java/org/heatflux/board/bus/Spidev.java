package org.heatflux.board.bus;

import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProvider;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import org.heatflux.core.input.BadInputException;

/**
 * One /dev/spidevB.C, for one thread at a time. A transfer is one ioctl on the kernel's {@code
 * struct spi_ioc_transfer}, whose layout is the same on every architecture:
 *
 * <pre>
 *  0 tx_buf (64)   8 rx_buf (64)   16 len (32)   20 speed_hz (32)   26 bits_per_word (8)   32 end
 * </pre>
 */
final class Spidev extends TransferSpi {
  private static final int SPI_IOC_MESSAGE_1 = 0x40206B00;
  private static final int SPI_IOC_WR_MODE = 0x40016B01;
  private static final int SPI_IOC_WR_BITS_PER_WORD = 0x40016B03;
  private static final int SPI_IOC_WR_MAX_SPEED_HZ = 0x40046B04;
  private static final byte BITS_PER_WORD = 8;

  /** The kernel's default limit on one message. */
  private static final int MAX_BYTES = 4096;

  private static final int ENOENT = 2;
  private static final int EACCES = 13;

  private final Kernel kernel;
  private final String path;
  private final Memory message = new Memory(32);
  private final Memory sent = new Memory(MAX_BYTES);
  private final Memory received = new Memory(MAX_BYTES);
  private int descriptor = -1;

  Spidev(SpiProvider provider, SpiConfig config, Kernel kernel) {
    super(provider, config);
    this.kernel = kernel;
    path = new SpiAddress(config.bus().getBus(), config.address()).toString();
    message.clear();
    message.setLong(0, Pointer.nativeValue(sent));
    message.setLong(8, Pointer.nativeValue(received));
    message.setInt(20, config.baud());
    message.setByte(26, BITS_PER_WORD);
  }

  @Override
  public void open() {
    if (isOpen()) {
      return;
    }
    int opened = kernel.open(path);
    if (opened < 0) {
      throw new BadInputException(path + ": " + openProblem(-opened));
    }
    descriptor = opened;
    super.open();
    try (Memory value = new Memory(Integer.BYTES)) {
      // The mode is replaced whole, so none of an earlier program's bits survive.
      value.setByte(0, (byte) config.mode().getMode());
      set(SPI_IOC_WR_MODE, value, "SPI mode " + config.mode().getMode());
      value.setByte(0, BITS_PER_WORD);
      set(SPI_IOC_WR_BITS_PER_WORD, value, "8-bit words");
      value.setInt(0, config.baud());
      set(SPI_IOC_WR_MAX_SPEED_HZ, value, "a clock of " + config.baud() + " Hz");
    }
  }

  @Override
  public int transfer(byte[] write, int writeOffset, byte[] read, int readOffset, int length) {
    sent.write(0, write, writeOffset, length);
    message.setInt(16, length);
    int result = kernel.ioctl(descriptor, SPI_IOC_MESSAGE_1, message);
    if (result == length) {
      received.read(0, read, readOffset, length);
    }
    return result;
  }

  @Override
  public void close() {
    if (isOpen()) {
      kernel.close(descriptor);
      descriptor = -1;
    }
    super.close();
  }

  private void set(int request, Pointer value, String what) {
    int result = kernel.ioctl(descriptor, request, value);
    if (result < 0) {
      close();
      throw new BadInputException(
          path + ": it refuses " + what + " (error " + -result + "). Use spi_bus = 0.");
    }
  }

  private static String openProblem(int errorNumber) {
    return switch (errorNumber) {
      case ENOENT ->
          "no such device. Turn SPI on (sudo raspi-config nonint do_spi 0), and check spi_bus and"
              + " chip_select. With no hardware, try 'heatflux rig'.";
      case EACCES -> "permission denied. Add this user to the group spi, and log in again.";
      default -> "cannot be opened (error " + errorNumber + "). Check spi_bus and chip_select.";
    };
  }
}
