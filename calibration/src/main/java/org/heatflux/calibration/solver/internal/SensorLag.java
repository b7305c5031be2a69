package org.heatflux.calibration.solver.internal;

/**
 * How a junction at y trails the wall's temperature T, with the time constant τ ≥ 0:
 *
 * <pre>τ dy/dt = T − y</pre>
 *
 * Over a step in which T runs straight, exactly y₁ = a y₀ + (1 − a − b) T₀ + b T₁.
 */
public final class SensorLag {
  private SensorLag() {}

  /** a. */
  public static double keptShare(double lagS, double stepS) {
    return lagS == 0 ? 0 : Math.exp(-stepS / lagS);
  }

  /** b. */
  public static double endShare(double lagS, double stepS) {
    if (lagS == 0) {
      return 1;
    }
    return stepS == 0 ? 0 : 1 + Math.expm1(-stepS / lagS) * lagS / stepS;
  }

  /** y₁. */
  public static double followC(
      double lagS, double stepS, double junctionC, double wallBeforeC, double wallC) {
    return wallC
        - keptShare(lagS, stepS) * (wallBeforeC - junctionC)
        - (1 - endShare(lagS, stepS)) * (wallC - wallBeforeC);
  }

  /** T, from a reading and the rate at which it rises. */
  public static double undoneC(double lagS, double readingC, double rateKS) {
    return readingC + lagS * rateKS;
  }

  /** y/T for a part of T that dies away at this rate. */
  public static double modeGain(double lagS, double ratePerS) {
    return 1 / (1 - ratePerS * lagS);
  }
}
