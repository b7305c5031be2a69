package org.heatflux.core.internal;

/** Constants of nature, and of rooms. */
public final class Physics {
  public static final double ZERO_CELSIUS_K = 273.15;
  public static final double ABSOLUTE_ZERO_C = -ZERO_CELSIUS_K;
  public static final double STEFAN_BOLTZMANN_WM2K4 = 5.670374419e-8;

  /** Where a wall, and a converter's terminals, are taken to be when nothing says otherwise. */
  public static final double ROOM_C = 20;

  private Physics() {}
}
