package org.heatflux.board.chips.internal;

import org.heatflux.board.bus.SpiAddress;

/** A channel whose chip is on an SPI bus. */
public interface OnSpi {
  SpiAddress address();
}
