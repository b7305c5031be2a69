package org.heatflux.calibration.methods.internal.problem;

/** A two-sided exponential smoother, in linear time. */
public final class ExponentialSmoother {
  private ExponentialSmoother() {}

  /** Multiplies by the matrix exp(−|i − j|/ℓ), scaled so that a constant passes unchanged. */
  public static void apply(double[] z, double lengthTicks) {
    double decay = Math.exp(-1 / lengthTicks);
    double[] later = z.clone();
    for (int row = z.length - 2; row >= 0; row--) {
      later[row] += decay * later[row + 1];
    }
    double earlier = 0;
    for (int row = 0; row < z.length; row++) {
      double own = z[row];
      z[row] = (earlier + later[row]) * (1 - decay) / (1 + decay);
      earlier = decay * (earlier + own);
    }
  }
}
