package org.heatflux.tools.sim;

import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProviderBase;
import java.util.Map;
import org.heatflux.board.bus.I2cAddress;
import org.heatflux.board.bus.TransferI2c;

/** A Pi4J provider with simulated chips at some addresses, and no answer at the others. */
final class SimulatedI2cProvider extends I2CProviderBase {
  private final Map<I2cAddress, I2cChip> chips;

  SimulatedI2cProvider(Map<I2cAddress, ? extends I2cChip> chips) {
    super("simulated-i2c", "heatflux simulated I2C provider");
    this.chips = Map.copyOf(chips);
  }

  @Override
  public I2C create(I2CConfig config) {
    I2cChip chip = chips.get(new I2cAddress(config.bus(), config.device()));
    I2C device =
        new TransferI2c(this, config) {
          @Override
          protected int transfer(byte[] write, int writeLength, byte[] read, int readLength) {
            return chip == null ? NO_ANSWER : chip.exchange(write, writeLength, read, readLength);
          }
        };
    context.registry().add(device);
    return device;
  }
}
