package org.heatflux.core.internal.review;

/**
 * One number of the wall file that may be off, independently of the others.
 *
 * @param index of the layer or the sensor, where the kind has one
 * @param size its standard uncertainty, in the kind's unit
 */
public record Tolerance(Kind kind, int index, double size) {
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
}
