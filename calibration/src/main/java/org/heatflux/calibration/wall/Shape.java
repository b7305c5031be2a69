package org.heatflux.calibration.wall;

/**
 * The wall file's {@code [shape]}. With r the radius at a depth, the area there over the front's is
 *
 * <pre>A = (r / r_front)^m,    m = 0 when flat, 1 in a cylinder, 2 in a sphere</pre>
 *
 * @param frontDiameterM infinite when flat
 * @param frontInside whether depth runs outwards, as in a tube that is heated from within
 */
public record Shape(Kind kind, double frontDiameterM, boolean frontInside) {
  public enum Kind {
    FLAT,
    CYLINDER,
    SPHERE
  }

  public static final Shape FLAT = new Shape(Kind.FLAT, Double.POSITIVE_INFINITY, false);

  public Shape {
    if (kind == Kind.FLAT) {
      frontDiameterM = Double.POSITIVE_INFINITY;
      frontInside = false;
    } else {
      Keys.DIAMETER.check(frontDiameterM);
    }
  }

  public boolean isFlat() {
    return kind == Kind.FLAT;
  }

  public double diameterM(double depthM) {
    return frontDiameterM * radiusRatio(depthM);
  }

  /** Whether a depth is, but for rounding, that of the axis or the centre. */
  public boolean endsAt(double depthM) {
    return Math.abs(depthM - axisDepthM()) <= Geometry.SAME_DEPTH * depthM;
  }

  /** Infinite if depth does not run towards an axis or a centre. */
  double axisDepthM() {
    return frontInside ? Double.POSITIVE_INFINITY : frontDiameterM / 2;
  }

  double area(double depthM) {
    double ratio = radiusRatio(depthM);
    return kind == Kind.SPHERE ? ratio * ratio : ratio;
  }

  /** The mean of A between two depths. */
  double meanArea(double fromM, double toM) {
    double a = radiusRatio(fromM);
    double b = radiusRatio(toM);
    return kind == Kind.SPHERE ? (a * a + a * b + b * b) / 3 : (a + b) / 2;
  }

  /** The harmonic mean of A between two depths: the area through which steady heat flows. */
  double conductingArea(double fromM, double toM) {
    double a = radiusRatio(fromM);
    double b = radiusRatio(toM);
    if (kind == Kind.SPHERE) {
      return a * b;
    }
    return a == b ? a : (b - a) / Math.log1p((b - a) / a);
  }

  private double radiusRatio(double depthM) {
    return Math.max(0, 1 + (frontInside ? 2 : -2) * depthM / frontDiameterM);
  }
}
