package org.heatflux.calibration.pipe;

import org.heatflux.core.input.Numbers;

/** A way in which the test can differ from its file, with its key in {@code [tolerance]}. */
public enum SetUpError {
  FLUX("flux_percent", "the heater's flux", "%", 30, 5),
  CONDUCTIVITY("conductivity_percent", "the conductivity", "%", 30, 6),
  // The surface cannot tell this from errors of flux and conductivity, whose usual sizes cover it.
  HEAT_CAPACITY("heat_capacity_percent", "the heat capacity", "%", 30, 0),
  CONVECTION("convection_percent", "the convection", "%", 100, 50),
  INITIAL("initial_k", "the starting temperature", "K", 50, 3),
  START("start_s", "the heater's start", "s", 10, 0.5),

  OFFSET("offset_k", "the offset", "K", 10, 0.5),
  POSITION("position_mm", "the position", "mm", 5, 1),
  LAG("lag_s", "the heater's lag", "s", 100, 1.5);

  final String key;
  final String subject;
  private final String unit;
  final double largest;

  /** The standard uncertainty that is tried when the stated one does not explain a log. */
  final double usual;

  SetUpError(String key, String subject, String unit, double largest, double usual) {
    this.key = key;
    this.subject = subject;
    this.unit = unit;
    this.largest = largest;
    this.usual = usual;
  }

  /** Whether each position has such an error of its own. */
  boolean isOfEachPosition() {
    return this == OFFSET || this == POSITION;
  }

  /** Per cents are taken as logarithmic, which keeps each quantity positive. */
  static double ratio(double percent) {
    return Math.exp(percent / 100);
  }

  /** Such as "+3.1 %". */
  String describe(double error) {
    double shown = unit.equals("%") && this != CONVECTION ? 100 * (ratio(error) - 1) : error;
    return (shown > 0 ? "+" : "") + Numbers.plain(shown, 2) + " " + unit;
  }
}
