package org.heatflux.calibration.methods.internal.gradient;

import static org.heatflux.core.input.Numbers.plain;

/** Judges a misfit by its ratio to the one that noise alone would leave. */
public final class DiscrepancyRule {
  public static final String STAGE = "iterating";

  /** A misfit within this factor of the bound is near it: a fifth more, as an RMS. */
  public static final double NEAR = 1.44;

  private DiscrepancyRule() {}

  /** How much of the way from the first ratio to 1 is done, on the log scale on which it falls. */
  public static double shareDone(double firstRatio, double ratio) {
    return Math.max(0, 1 - Math.log(ratio) / Math.log(Math.max(firstRatio, 2)));
  }

  public static String describe(double ratio) {
    return "with a misfit of %s times the noise.".formatted(plain(Math.sqrt(ratio), 3));
  }
}
