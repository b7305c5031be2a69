package org.heatflux.calibration.wall;

/**
 * A known back face, q_back = h (T_back − T_ambient). An insulated one has h = 0. Every kind obeys
 * that law, so the models need not tell them apart.
 */
public record Back(double convectionWm2K, double ambientC, Kind kind) {
  /** What the law stands for. */
  public enum Kind {
    /** Itself: insulated or convective. */
    STATED,
    /** A face held at {@code ambientC}, by a very large h. */
    HELD,
    /** The insulated end of a last layer so thick that heat does not get there. */
    SEMI_INFINITE
  }

  public static final Back INSULATED = new Back(0, 0);

  static final Back SEMI_INFINITE = new Back(0, 0, Kind.SEMI_INFINITE);

  /** h over the wall's own conductance. A stiffer hold would drown the slow modes in rounding. */
  private static final double HOLDING_BIOT = 1e4;

  public Back {
    Keys.CONVECTION.check(convectionWm2K);
    Keys.AMBIENT.check(ambientC);
  }

  public Back(double convectionWm2K, double ambientC) {
    this(convectionWm2K, ambientC, Kind.STATED);
  }

  /** A back held at a temperature, to a ten-thousandth of the steady drop across this wall. */
  public static Back heldAt(double temperatureC, Geometry wall) {
    double resistanceM2KW = wall.resistanceM2KW(temperatureC) * wall.backArea();
    return new Back(HOLDING_BIOT / resistanceM2KW, temperatureC, Kind.HELD);
  }

  public boolean isHeld() {
    return kind == Kind.HELD;
  }

  public double fluxWm2(double backC) {
    return convectionWm2K * (backC - ambientC);
  }
}
