package org.heatflux.calibration.wall;

import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.List;

/**
 * How the front layer decomposes. The layer's own properties are those of the virgin material.
 *
 * @param densityKgM3 of the char: the virgin density less what the reactions give off
 * @param heatOfPyrolysisJKg absorbed for each kilogram of gas made at {@link #REFERENCE_C}
 */
public record Charring(
    Property conductivityWmK,
    double densityKgM3,
    Property specificHeatJKgK,
    Property gasSpecificHeatJKgK,
    double heatOfPyrolysisJKg,
    List<Reaction> reactions) {

  public static final double REFERENCE_C = 25;

  /** The result column for the depth, from the original face, at which half has decomposed. */
  public static final String DEPTH_COLUMN = "char_depth_mm";

  /** The result column for the gas that leaves the face. */
  public static final String GAS_COLUMN = "gas_flow_kg_m2s";

  /**
   * One part of the material: dρ/dt = −A ρ_v ((ρ − ρ_c)/ρ_v)ⁿ exp(−B/T), above the onset.
   *
   * @param ratePerS A
   * @param activationK B, the activation energy over the gas constant
   */
  public record Reaction(
      double virginKgM3,
      double charKgM3,
      double ratePerS,
      double activationK,
      double order,
      double onsetC) {

    public Reaction {
      Keys.VIRGIN.check(virginKgM3);
      Keys.CHAR.check(charKgM3);
      Keys.REACTION_RATE.check(ratePerS);
      Keys.ACTIVATION.check(activationK);
      Keys.ORDER.check(order);
      Keys.ONSET.check(onsetC);
      if (charKgM3 >= virginKgM3) {
        throw Keys.CHAR.refusal(
            charKgM3,
            "must be below %s = %s: a reaction only takes mass away. Leave out a part that is inert"
                .formatted(Keys.VIRGIN.name(), plain(virginKgM3)));
      }
    }

    public double lossKgM3() {
      return virginKgM3 - charKgM3;
    }

    /** How fast the virgin part would decompose at this temperature, as a share of its loss. */
    public double virginRatePerS(double temperatureC) {
      return temperatureC <= onsetC
          ? 0
          : ratePerS
              * Math.pow(lossKgM3() / virginKgM3, order - 1)
              * Math.exp(-activationK / (temperatureC - ABSOLUTE_ZERO_C));
    }
  }

  public Charring {
    conductivityWmK.check(Keys.CONDUCTIVITY);
    Keys.DENSITY.check(densityKgM3);
    specificHeatJKgK.check(Keys.SPECIFIC_HEAT);
    gasSpecificHeatJKgK.check(Keys.GAS_HEAT);
    Keys.PYROLYSIS_HEAT.check(heatOfPyrolysisJKg);
    reactions = List.copyOf(reactions);
  }
}
