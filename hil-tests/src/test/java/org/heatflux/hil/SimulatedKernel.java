package org.heatflux.hil;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.heatflux.board.bus.Kernel;
import org.heatflux.board.bus.TransferI2c;
import org.heatflux.tools.sim.I2cChip;
import org.heatflux.tools.sim.SpiChip;

/**
 * Linux's spidev and i2c-dev over simulated chips, after the headers in include/uapi/linux. Every
 * transfer also makes the real system call, on /dev/null, so that whatever JNA allocates is
 * counted.
 */
final class SimulatedKernel implements Kernel {
  private static final int ENOENT = 2;
  private static final int EIO = 5;
  private static final int EINVAL = 22;
  private static final int ENOTTY = 25;
  private static final int EREMOTEIO = 121;
  private static final int I2C_RDWR = 0x0707;
  private static final int I2C_DESCRIPTOR = 2;

  private final Kernel real = Kernel.linux();
  private final Pointer addressZero = new Pointer(0);
  private final List<? extends SpiChip> chips;
  private final byte[] frame = new byte[64];
  private final byte[] answer = new byte[64];
  private final I2cChip[] i2cChips = new I2cChip[128];
  private int realDescriptor;
  // As an earlier program might have left them.
  final int[] modes = {2, 2};
  int openDevices;
  long transfers;

  /** Hears how many bits each I2C message puts on the wire. */
  IntConsumer i2cWire = bits -> {};

  SimulatedKernel(List<? extends SpiChip> chips, Map<Integer, I2cChip> i2cChips) {
    this.chips = chips;
    Arrays.setAll(this.i2cChips, i2cChips::get);
  }

  @Override
  public int open(String path) {
    Integer chip =
        Map.of(
                "/dev/spidev0.0",
                0,
                "/dev/spidev0.1",
                1,
                "/dev/spidev1.0",
                1,
                "/dev/i2c-1",
                I2C_DESCRIPTOR)
            .get(path);
    if (chip == null) {
      return -ENOENT;
    }
    if (openDevices == 0) {
      realDescriptor = real.open("/dev/null");
    }
    openDevices++;
    return chip;
  }

  @Override
  public int ioctl(int chip, int request, Pointer argument) {
    if (real.ioctl(realDescriptor, request, argument) != -ENOTTY) {
      throw new AssertionError("the real ioctl should have answered ENOTTY");
    }
    if (chip == I2C_DESCRIPTOR) {
      return request == I2C_RDWR ? transferI2c(argument) : -ENOTTY;
    }
    if (request == writeRequest(0, 32)) {
      return transfer(chip, argument);
    }
    if (request == writeRequest(1, 1)) {
      modes[chip] = argument.getByte(0);
      return 0;
    }
    return request == writeRequest(3, 1) || request == writeRequest(4, 4) ? 0 : -ENOTTY;
  }

  @Override
  public int close(int chip) {
    openDevices--;
    return openDevices == 0 ? real.close(realDescriptor) : 0;
  }

  private int transferI2c(Pointer request) {
    transfers++;
    int count = request.getInt(Native.POINTER_SIZE);
    for (int i = 0; i < count; i++) {
      long message = pointerAt(request, 0) + i * (8L + Native.POINTER_SIZE);
      I2cChip chip = i2cChips[addressZero.getShort(message)];
      boolean reads = (addressZero.getShort(message + 2) & 1) != 0;
      int length = addressZero.getShort(message + 4);
      long buffer = pointerAt(addressZero, message + 8);
      addressZero.read(buffer, frame, 0, length);
      // A start, the address and each byte with its acknowledgement, and at the end a stop.
      i2cWire.accept(1 + 9 * (1 + length) + (i == count - 1 ? 1 : 0));
      int result = chip.exchange(frame, reads ? 0 : length, answer, reads ? length : 0);
      if (result < 0) {
        return result == TransferI2c.NO_ANSWER ? -EREMOTEIO : result;
      }
      addressZero.write(buffer, answer, 0, reads ? length : 0);
    }
    return count;
  }

  private static long pointerAt(Pointer base, long offset) {
    return Native.POINTER_SIZE == 8 ? base.getLong(offset) : base.getInt(offset);
  }

  private int transfer(int chip, Pointer message) {
    if (message.getInt(20) > 5_000_000 || message.getByte(26) != 8) {
      return -EINVAL;
    }
    transfers++;
    int length = message.getInt(16);
    addressZero.read(message.getLong(0), frame, 0, length);
    if (!chips.get(chip).exchange(frame, length, modes[chip])) {
      return -EIO;
    }
    addressZero.write(message.getLong(8), frame, 0, length);
    return length;
  }

  /** The kernel's _IOW('k', number, size). */
  private static int writeRequest(int number, int size) {
    return 1 << 30 | size << 16 | 'k' << 8 | number;
  }
}
