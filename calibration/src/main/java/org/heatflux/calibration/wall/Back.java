package org.heatflux.calibration.wall;

/** A known back face, q_back = h (T_back − T_ambient). An insulated one has h = 0. */
public record Back(double convectionWm2K, double ambientC) {
  public static final Back INSULATED = new Back(0, 0);

  public Back {
    Keys.CONVECTION.check(convectionWm2K);
    Keys.AMBIENT.check(ambientC);
  }

  public double fluxWm2(double backC) {
    return convectionWm2K * (backC - ambientC);
  }
}
