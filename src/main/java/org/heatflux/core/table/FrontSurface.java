package org.heatflux.core.table;

import org.heatflux.core.result.internal.Surroundings;

/**
 * The heat balance of a grey front face, with T in kelvin in the last term:
 *
 * <pre>q_incident = (q_net + h (T − T_gas)) / ε + σ T⁴</pre>
 */
public record FrontSurface(double emissivity, double convectionWm2K, double gasC) {

  public double incidentWm2(double netWm2, double faceC) {
    return Surroundings.incidentWm2(netWm2, faceC, emissivity, convectionWm2K, gasC);
  }

  /** For the library's own use. */
  public Surroundings surroundings() {
    return Surroundings.grey(emissivity, convectionWm2K, gasC);
  }

  public double netWm2(double incidentWm2, double faceC) {
    return emissivity * (incidentWm2 - incidentWm2(0, faceC));
  }
}
