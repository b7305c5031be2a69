package org.heatflux.core.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.heatflux.core.internal.state.Ring;
import org.junit.jupiter.api.Test;

class MollifierKernelTest {
  @Test
  void aWeightIsTheKernelsIntegralOverItsCell() {
    // erf(0.5) / erf(3), from Abramowitz and Stegun's table 7.1.
    assertThat(new MollifierKernel(1).ownWeight()).isCloseTo(0.5204999 / 0.9999779, within(1e-6));
  }

  @Test
  void aRampIsUntouchedRightUpToTheNewestReading() {
    Ring ramp = new Ring(64);
    for (int i = 0; i < 64; i++) {
      ramp.push(800 + 3 * i);
    }
    MollifierKernel kernel = new MollifierKernel(4.7);
    for (int age = 0; age < 30; age++) {
      assertThat(kernel.smooth(ramp, age)).isCloseTo(ramp.at(age), within(1e-9));
    }
  }
}
