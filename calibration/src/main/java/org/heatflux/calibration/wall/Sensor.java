package org.heatflux.calibration.wall;

import org.heatflux.calibration.internal.input.BrokenRule;
import org.jspecify.annotations.Nullable;

/**
 * A thermocouple. One on an interface with contact resistance belongs to the layer in front.
 *
 * @param noiseK the standard deviation of a reading; 0 serves only to simulate
 * @param lagS the junction's first-order time constant
 * @param offsetK how much too high it reads
 * @param column its column in a log, or null to take the temperature columns in order
 */
public record Sensor(
    double depthM, double noiseK, double lagS, double offsetK, @Nullable String column) {

  public Sensor {
    Keys.DEPTH.check(depthM);
    if (noiseK != 0) {
      Keys.NOISE.check(noiseK);
    }
    Keys.LAG.check(lagS);
    Keys.OFFSET.check(offsetK);
    if (column != null && column.isBlank()) {
      throw new BrokenRule(
          "column", "column = \"\" must name a column of the log, or be left out.");
    }
  }

  public static Sensor at(double depthM, double noiseK) {
    return new Sensor(depthM, noiseK, 0, 0, null);
  }

  public Sensor withDepthM(double newDepthM) {
    return with(newDepthM, noiseK, lagS, offsetK);
  }

  public Sensor withNoiseK(double newNoiseK) {
    return with(depthM, newNoiseK, lagS, offsetK);
  }

  public Sensor withLagS(double newLagS) {
    return with(depthM, noiseK, newLagS, offsetK);
  }

  public Sensor withOffsetK(double newOffsetK) {
    return with(depthM, noiseK, lagS, newOffsetK);
  }

  /** Every copy is made here, so that none can drop a component. */
  private Sensor with(double newDepthM, double newNoiseK, double newLagS, double newOffsetK) {
    return new Sensor(newDepthM, newNoiseK, newLagS, newOffsetK, column);
  }
}
