package org.heatflux.core.result.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.junit.jupiter.api.Test;

class DerivedOutputsTest {
  @Test
  void theAdiabaticSurfaceTemperatureBalancesTheNetFlux() {
    // 0.8 σ (1067.27⁴ − 773.15⁴) + 25 × 294.12 is 50 kW/m².
    assertThat(derive(Surroundings.grey(0.8, 25, 20), 50_000, 500, DerivedOutputs.T_ADIABATIC))
        .isCloseTo(794.12, within(0.01));
    assertThat(derive(Surroundings.grey(0.8, 25, 20), 0, 500, DerivedOutputs.T_ADIABATIC))
        .isCloseTo(500, within(1e-6));
  }

  @Test
  void hIsPositiveInHeatingAndCoolingAndEmptyNearTheFluid() {
    Surroundings bath = Surroundings.UNKNOWN.withFluidC(100);
    assertThat(derive(bath, -200_000, 500, DerivedOutputs.H_FRONT)).isEqualTo(500);
    assertThat(derive(bath, 40_000, 20, DerivedOutputs.H_FRONT)).isEqualTo(500);
    assertThat(derive(bath, 1000, 98, DerivedOutputs.H_FRONT)).isNaN();
    // 1000 of 200,000 W/m², and 1 of 400 K.
    assertThat(derive(bath, -200_000, 500, DerivedOutputs.U_H))
        .isCloseTo(500 * Math.hypot(0.005, 0.0025), within(1e-9));
  }

  /** With 1000 W/m² and 1 K of uncertainty. */
  private static double derive(Surroundings around, double fluxWm2, double faceC, String name) {
    DerivedOutputs derived = new DerivedOutputs(around);
    Estimate estimate = new Estimate(derived.quantities(1, 0));
    estimate.set(Quantities.Q_FRONT, fluxWm2);
    estimate.set(Quantities.U_FRONT, 1000);
    estimate.set(Quantities.T_FRONT, faceC);
    estimate.set(estimate.quantities().uTFront(), 1);
    derived.fill(estimate);
    return estimate.get(estimate.quantities().indexOf(name));
  }
}
