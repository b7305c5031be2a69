package org.heatflux.calibration.fit;

import org.heatflux.calibration.wall.Wall;
import org.hipparchus.util.FastMath;

/**
 * The coordinate x in which one parameter is searched, so that a step of 1 is a large change of any
 * of them. One that must be positive is scale · eˣ. One that may be zero is scale · sinh x, which
 * is linear near zero and logarithmic far from it.
 */
record Axis(boolean positive, double scale, double start, double lowest, double highest) {
  /** How far from its start a coordinate may go: a factor of about 1000. */
  private static final double REACH = 7;

  private static final double ROUNDING = 1e-12;

  /** What counts as large for a number that the wall file may state as zero. */
  private static final double CONTACT_M2KW = 1e-4;

  private static final double OFFSET_K = 2;
  private static final double CONVECTION_WM2K = 10;
  private static final double LAG_PERIODS = 2;
  private static final double DEPTH_OF_FIRST_LAYER = 0.5;

  /** Below −1, a warmer back would give off less heat. */
  private static final double LEAST_GROWTH = -0.9;

  private static final double MOST_GROWTH = 5;

  /** Without a {@code fixedThickness}, the wall's back sets no bound on a depth. */
  static Axis of(Parameter parameter, Wall wall, boolean fixedThickness) {
    double value = parameter.valueIn(wall);
    double any = Double.POSITIVE_INFINITY;
    return switch (parameter.kind) {
      case EMISSIVITY -> new Axis(true, value, 0, -REACH, -Math.log(value));
      case CONTACT_RESISTANCE -> between(0, any, value, CONTACT_M2KW);
      case CONVECTION -> between(0, any, value, CONVECTION_WM2K);
      case LAG -> between(0, any, value, LAG_PERIODS * wall.samplePeriodS());
      case OFFSET, BACK_AMBIENT -> between(-any, any, value, OFFSET_K);
      case PASSIVE_GROWTH -> between(LEAST_GROWTH, MOST_GROWTH, value, MOST_GROWTH);
      case DEPTH ->
          between(
              0,
              fixedThickness ? wall.thicknessM() * 1000 : any,
              value,
              DEPTH_OF_FIRST_LAYER
                  * Math.min(wall.layers().get(0).thicknessM(), wall.depthOfInterestM())
                  * 1000);
      default -> new Axis(true, value, 0, -REACH, REACH);
    };
  }

  private static Axis between(double min, double max, double value, double scale) {
    double start = FastMath.asinh(value / scale);
    return new Axis(
        false,
        scale,
        start,
        Math.max(FastMath.asinh(min / scale), start - 2 * REACH),
        Math.min(FastMath.asinh(max / scale), start + 2 * REACH));
  }

  double value(double x) {
    return scale * (positive ? Math.exp(x) : Math.sinh(x));
  }

  /** d value / dx. */
  double slope(double x) {
    return scale * (positive ? Math.exp(x) : Math.cosh(x));
  }

  /** Whether x is at the bound that lies in this direction. */
  boolean blocks(double x, double direction) {
    return direction > 0 ? x >= highest - ROUNDING : x <= lowest + ROUNDING;
  }

  double clamp(double x) {
    return Math.max(lowest, Math.min(highest, x));
  }
}
