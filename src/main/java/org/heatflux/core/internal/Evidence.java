package org.heatflux.core.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.List;

/** Why a row is doubted, as two numbers that can be kept without allocating and worded later. */
public enum Evidence {
  NONE(""),
  SPARE_SENSOR(
      "the sensors differ by %s K from what the wall file predicts, where its tolerances allow %s K."
          + " A material, a depth or the back may not be as the file says, or a probe has drifted."
          + " Check them, or correct the file with 'heatflux fit'."),
  ODD_SENSOR(
      "sensor # reads %s K off what the others predict, where the tolerances allow %s K."
          + " It has probably drifted or come loose, or its depth is wrong. Check that probe."),
  BACK_TAKES_IN_HEAT(
      "the readings need %s W/m² more from behind than a passive back can give, where the tolerances"
          + " allow %s W/m². The sensors may be swapped, or the front one has come out of the wall."
          + " Check their order and their seating, and ambient_c."),
  BACK_LOSES_TOO_MUCH(
      "the readings need %s W/m² more to leave by the back than its surroundings can take, where the"
          + " tolerances allow %s W/m². The rear probe may be shorted or out of the wall."
          + " Check it, and ambient_c."),
  LEVEL_JUMPED(
      "sensor # jumped by %s K in one sample and stayed there, where heat could move it by %s K."
          + " Look for leads that touch, a ground loop or a loose probe. If it was a flash of heat,"
          + " raise full_scale_w_m2."),
  FACE_TEMPERATURE(
      "the front face comes out at %s °C, past the %s °C that is possible."
          + " Check the sensors' order, their depths and the wall's units."),
  PAST_FULL_SCALE(
      "the flux comes out at %s W/m², far past the full scale of %s W/m²."
          + " Check the wall's units and the probes, or raise full_scale_w_m2."),
  NEGATIVE_RADIATION(
      "the incident radiation comes out at %s W/m², which is below zero by more than the %s W/m²"
          + " allowed. Check the emissivity, convection and gas temperature in [front]."),
  AGAINST_THE_FLUID(
      "a flux of %s W/m² runs from cold to hot, with the fluid %s K hotter than the face."
          + " Check the temperature in [fluid], and the sensors' order."),
  FLOWS_BACKWARDS(
      "%s W/m² comes out as flowing from the back to the front, far past the full scale of %s W/m²."
          + " The front probe has probably come out of the wall, or its leads touch. Check it, or raise full_scale_w_m2."),
  METHOD_NOISE(
      "the method's own error of %s W/m² is more than the largest flux that the log holds, %s W/m²."
          + " Raise --future-steps or --weight, lower --iterations, or let the method tune itself."),
  ABLATING_MISFIT(
      "a sensor is up to %s K off the estimate, where the tolerances allow %s K. Check the sensors'"
          + " order and depths, the recession and the material, or take out a sensor that drifts."),

  NO_PHASE_CHANGE(
      "next to nothing freezes or melts in the estimate, though a sensor comes within %s K of melting_c = %s. If something did in the test, correct melting_c. If that is right, state melting_k in [tolerance].");

  private static final int DIGITS = 3;

  private static final List<Evidence> ALL = List.of(values());

  private final String wording;

  Evidence(String wording) {
    this.wording = wording;
  }

  /** For saving. A new kind goes at the end. */
  public int position() {
    return ALL.indexOf(this);
  }

  public static Evidence at(int position) {
    if (position < 0 || position >= ALL.size()) {
      throw new IllegalArgumentException("no evidence has position " + position);
    }
    return ALL.get(position);
  }

  /** The evidence, its likely cause and the remedy. The sensor counts from 0. */
  public String text(int sensor, double seen, double allowed) {
    return this == NONE
        ? ""
        : wording
            .replace("#", Integer.toString(sensor + 1))
            .formatted(plain(seen, DIGITS), plain(allowed, DIGITS));
  }
}
