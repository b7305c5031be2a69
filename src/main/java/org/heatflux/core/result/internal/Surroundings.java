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
 */
public record Surroundings(double emissivity, double convectionWm2K, double gasC) {
  public static final Surroundings UNKNOWN = new Surroundings(Double.NaN, Double.NaN, Double.NaN);

  public boolean hasGreyFace() {
    return !Double.isNaN(emissivity);
  }

  public static double incidentWm2(
      double netWm2, double faceC, double emissivity, double convectionWm2K, double gasC) {
    double faceK = faceC + ZERO_CELSIUS_K;
    double emittedWm2 = STEFAN_BOLTZMANN_WM2K4 * faceK * faceK * faceK * faceK;
    return (netWm2 + convectionWm2K * (faceC - gasC)) / emissivity + emittedWm2;
  }
}
