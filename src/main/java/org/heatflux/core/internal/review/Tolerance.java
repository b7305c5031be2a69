package org.heatflux.core.internal.review;

/**
 * One number of the wall file that may be off, independently of the others.
 *
 * @param index of the layer or the sensor, where the kind has one
 * @param size its standard uncertainty, in the kind's unit
 * @param knownFromC with {@code knownToC}, the temperatures outside which a layer's property is
 *     extrapolated
 */
public record Tolerance(Kind kind, int index, double size, double knownFromC, double knownToC) {
  /** The doubt of an extrapolated value grows with its distance from the data, up to a limit. */
  private static final double DOUBT_PER_K = 0.04 / 100;

  private static final double MOST_DOUBT = 0.15;

  /** Tables store these by position, so a new one goes at the end. */
  public enum Kind {
    /** Of a layer, as a fraction. */
    CONDUCTIVITY,
    /** Of a layer, as a fraction. */
    CAPACITY,
    /** Of the resistance behind a layer, as a fraction. */
    CONTACT,
    /** Of a known back's h, as a fraction. */
    CONVECTION,
    /** Of the back's surroundings, in kelvin. */
    AMBIENT,
    /** Of a sensor, in kelvin. */
    OFFSET,
    /** Of a sensor, as a fraction of its rise above the terminals. */
    GAIN,
    /** Of a sensor, in metres. */
    DEPTH,
    /** Of a sensor, in seconds. */
    LAG;

    public boolean isOfSensor() {
      return this == OFFSET || this == GAIN || this == DEPTH || this == LAG;
    }
  }

  public Tolerance {
    if (index < 0 || !(size >= 0 && size < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("a tolerance must be 0 or more");
    }
  }

  public Tolerance(Kind kind, int index, double size) {
    this(kind, index, size, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** How many times its size it is at a temperature. A size of 0 leaves extrapolation out too. */
  public double widening(double temperatureC) {
    double beyondK = Math.max(knownFromC - temperatureC, temperatureC - knownToC);
    if (!(beyondK > 0) || size == 0) {
      return 1;
    }
    double ratio = Math.min(MOST_DOUBT, DOUBT_PER_K * beyondK) / size;
    return Math.sqrt(1 + ratio * ratio);
  }

  public double sizeAt(double temperatureC) {
    return size * widening(temperatureC);
  }
}
