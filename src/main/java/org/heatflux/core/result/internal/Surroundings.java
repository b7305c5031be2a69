package org.heatflux.core.result.internal;

import static org.heatflux.core.internal.Physics.STEFAN_BOLTZMANN_WM2K4;
import static org.heatflux.core.internal.Physics.ZERO_CELSIUS_K;

/**
 * What the front face trades heat with. The balance of a grey face, with T in kelvin in the last
 * term, is
 *
 * <pre>q_incident = (q_net + h (T − T_gas)) / ε + σ T⁴</pre>
 *
 * @param emissivity NaN if the wall file does not describe the face
 * @param gasC NaN if it is measured
 * @param fluidC NaN if it is measured, or if there is no fluid
 */
public record Surroundings(
    double emissivity,
    double convectionWm2K,
    double gasC,
    boolean hasFluid,
    double fluidC,
    Tolerances tolerances) {
  /** Standard uncertainties. The last is that of the gas's and the fluid's temperatures. */
  public record Tolerances(double emissivity, double convectionFraction, double ambientK) {
    public static final Tolerances NONE = new Tolerances(0, 0, 0);
  }

  public static final Surroundings UNKNOWN = grey(Double.NaN, Double.NaN, Double.NaN);

  public static Surroundings grey(double emissivity, double convectionWm2K, double gasC) {
    return new Surroundings(emissivity, convectionWm2K, gasC, false, Double.NaN, Tolerances.NONE);
  }

  /** With a fluid at this temperature, or at a measured one if it is NaN. */
  public Surroundings withFluidC(double newFluidC) {
    return new Surroundings(emissivity, convectionWm2K, gasC, true, newFluidC, tolerances);
  }

  public Surroundings withTolerances(Tolerances newTolerances) {
    return new Surroundings(emissivity, convectionWm2K, gasC, hasFluid, fluidC, newTolerances);
  }

  public boolean hasGreyFace() {
    return !Double.isNaN(emissivity);
  }

  public boolean measuresGas() {
    return hasGreyFace() && Double.isNaN(gasC);
  }

  public boolean measuresFluid() {
    return hasFluid && Double.isNaN(fluidC);
  }

  public static double incidentWm2(
      double netWm2, double faceC, double emissivity, double convectionWm2K, double gasC) {
    double faceK = faceC + ZERO_CELSIUS_K;
    double emittedWm2 = STEFAN_BOLTZMANN_WM2K4 * faceK * faceK * faceK * faceK;
    return (netWm2 + convectionWm2K * (faceC - gasC)) / emissivity + emittedWm2;
  }
}
