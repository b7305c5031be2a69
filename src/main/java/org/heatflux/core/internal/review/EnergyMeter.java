package org.heatflux.core.internal.review;

import org.heatflux.core.internal.state.StateWalk;

/**
 * The heat that has entered the front, E = ∫ q dt, by trapezoids. A stretch with no flux is crossed
 * by one long trapezoid, which is then half in doubt.
 */
final class EnergyMeter {
  private final double periodS;
  private double lastWm2 = Double.NaN;
  private double sinceS;
  private double energyJm2;
  private double gapsJm2;
  private double summedJm2;
  private double scatterJm2Squared;

  EnergyMeter(double periodS) {
    this.periodS = periodS;
  }

  /** Takes every row's flux, NaN if it has none, and the uncertainty that its method gave it. */
  void add(double fluxWm2, double uWm2) {
    sinceS += periodS;
    if (Double.isNaN(fluxWm2)) {
      return;
    }
    if (!Double.isNaN(lastWm2)) {
      energyJm2 += sinceS * (lastWm2 + fluxWm2) / 2;
      gapsJm2 += (sinceS - periodS) * Math.max(Math.abs(lastWm2), Math.abs(fluxWm2)) / 2;
      double doubtJm2 = Double.isNaN(uWm2) ? 0 : periodS * uWm2;
      summedJm2 += doubtJm2;
      scatterJm2Squared += doubtJm2 * doubtJm2;
    }
    lastWm2 = fluxWm2;
    sinceS = 0;
  }

  double energyJm2() {
    return energyJm2;
  }

  /** If the rows' errors are independent, as noise and blur nearly are. */
  double scatterVariance() {
    return scatterJm2Squared + gapsJm2 * gapsJm2;
  }

  /** If the rows' errors all lean one way, as those from tolerances may. */
  double leaningVariance() {
    return summedJm2 * summedJm2 + gapsJm2 * gapsJm2;
  }

  void keep(StateWalk state) {
    lastWm2 = state.keep(lastWm2);
    sinceS = state.keep(sinceS);
    energyJm2 = state.keep(energyJm2);
    gapsJm2 = state.keep(gapsJm2);
    summedJm2 = state.keep(summedJm2);
    scatterJm2Squared = state.keep(scatterJm2Squared);
  }
}
