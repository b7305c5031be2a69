package org.heatflux.calibration.wall;

/** A layer's change between solid and liquid, at one temperature and with no change of volume. */
public record Melting(double pointC, double latentHeatJKg) {
  /** The result column: the depth of the first boundary between solid and liquid. */
  public static final String FRONT_COLUMN = "melt_front_mm";

  public Melting {
    Keys.MELTING.check(pointC);
    Keys.LATENT_HEAT.check(latentHeatJKg);
  }
}
