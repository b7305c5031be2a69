package org.heatflux.board.check;

import static org.heatflux.core.input.Numbers.fixed;
import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.heatflux.core.thermocouple.Thermocouple;

/** No fault bit shows a wrong type or a steady offset; only a known temperature does. */
record KnownTemperature(double knownC) {
  /** About what a class 2 probe and its converter may be off by together. */
  private static final double TOLERANCE_K = 4;

  private static final double TOLERANCE_SHARE = 0.01;
  private static final double BOILING_C = 100;

  /** The height over which water's boiling point falls by a kelvin, in the standard atmosphere. */
  private static final double BOILING_M_K = 300;

  private static final double HIGHEST_PLANT_M = 4000;

  void compare(ChannelSurvey survey, Findings findings) {
    double errorK = survey.correctedC() - knownC;
    String off = "%s K from the known %s °C.".formatted(fixed(errorK, 1), plain(knownC));
    Thermocouple assumed = survey.channel().probe().type();
    List<String> suspects =
        Arrays.stream(Thermocouple.values())
            .filter(
                type ->
                    type != assumed
                        && fits(type.temperatureC(survey.voltageMv(), survey.terminalsC())))
            .map(type -> "a probe of type " + type)
            .collect(Collectors.toCollection(ArrayList::new));
    if (fits(survey.correctedC())) {
      findings.say("  It is " + off);
      if (Math.abs(knownC - survey.terminalsC()) < WallSurvey.HEATED_K) {
        findings.caution("so near the terminals' temperature, a probe of any type reads right.");
      } else if (!suspects.isEmpty()) {
        findings.caution(
            String.join(" or ", suspects)
                + " would pass here too, and read wrong when hotter. Go by the probe's label, or check at a higher temperature.");
      }
      return;
    }
    if (fits(assumed.temperatureC(-survey.voltageMv(), survey.terminalsC()))) {
      suspects.add("reversed wires");
    }
    double heightM = -errorK * BOILING_M_K;
    if (knownC == BOILING_C && heightM > 0 && heightM < HIGHEST_PLANT_M) {
      suspects.add(
          0,
          "water that boils %s m above the sea (then give --known-c its true boiling point)"
              .formatted(plain(heightM, 2)));
    }
    findings.problem(
        "it is "
            + off
            + (suspects.isEmpty()
                ? " Look for a probe that touches metal, a fan or relay on the board's supply, or extension wire of the wrong type."
                : " That is what " + String.join(" or ", suspects) + " would give."));
  }

  private boolean fits(double readingC) {
    return Math.abs(readingC - knownC) <= Math.max(TOLERANCE_K, TOLERANCE_SHARE * Math.abs(knownC));
  }
}
