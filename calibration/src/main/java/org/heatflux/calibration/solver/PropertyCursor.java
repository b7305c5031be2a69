package org.heatflux.calibration.solver;

import java.util.Arrays;
import org.heatflux.calibration.wall.Property;

/**
 * Reads a {@link Property} at one node. It stays on the straight piece that it last read, which a
 * node seldom leaves, since searching the table would be most of a step's cost:
 *
 * <pre>p = p₀ + s ΔT        ∫ p dT = I₀ + ΔT (p₀ + p) / 2</pre>
 */
final class PropertyCursor {
  private final Property property;
  private final double[] pointsC;

  /** The ends of the piece. There is none before the first reading. */
  private double lowC = Double.NaN;

  private double highC;
  private double lowIntegral = Double.NaN;
  private double highIntegral;

  /** T₀, p₀, I₀ and s. */
  private double baseC;

  private double baseValue;
  private double baseIntegral;
  private double slope;
  private double value;

  PropertyCursor(Property property) {
    this.property = property;
    pointsC = property.temperaturesC();
  }

  /** As {@link Property#integral}. */
  double integral(double temperatureC) {
    if (!(temperatureC >= lowC && temperatureC <= highC)) {
      moveTo(temperatureC);
    }
    double riseK = temperatureC - baseC;
    value = baseValue + slope * riseK;
    return baseIntegral + riseK * (baseValue + value) / 2;
  }

  /** As {@link Property#temperatureAtIntegral}. */
  double temperatureAtIntegral(double integral) {
    if (!(integral >= lowIntegral && integral <= highIntegral)) {
      moveTo(property.temperatureAtIntegral(integral));
    }
    double rest = integral - baseIntegral;
    value = Math.sqrt(baseValue * baseValue + 2 * slope * rest);
    return baseC + 2 * rest / (baseValue + value);
  }

  /** The property where it was last read. */
  double value() {
    return value;
  }

  private void moveTo(double temperatureC) {
    int found = Arrays.binarySearch(pointsC, temperatureC);
    int above = found < 0 ? -found - 1 : found + 1;
    boolean first = above == 0;
    boolean last = above == pointsC.length;
    baseC = pointsC[first ? 0 : above - 1];
    baseValue = property.at(baseC);
    baseIntegral = property.integral(baseC);
    lowC = first ? Double.NEGATIVE_INFINITY : baseC;
    highC = last ? Double.POSITIVE_INFINITY : pointsC[above];
    lowIntegral = first ? lowC : baseIntegral;
    highIntegral = last ? highC : property.integral(highC);
    slope = first || last ? 0 : property.slopeAt((lowC + highC) / 2);
  }
}
