package org.heatflux.board.chips.internal;

import org.heatflux.board.bus.I2cAddress;
import org.jspecify.annotations.Nullable;

/** A channel that is one input of a chip on an I2C bus. */
public interface OnI2c {
  I2cAddress address();

  /** Counted from 0. */
  int inputIndex();

  /** The sensor at the terminals, or null if they are held at {@link #heldAtC}. */
  @Nullable I2cAddress coldJunction();

  double heldAtC();
}
