package org.heatflux.calibration.methods.internal.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RecordMollifierTest {
  @Test
  void theMollifierKeepsALevelAndBlursAStepAsAnErrorFunction() {
    double[] series = new double[100];
    Arrays.setAll(series, row -> row < 50 ? 7 : 9);
    double[] smoothed = new RecordMollifier(5).smooth(series);
    assertThat(smoothed[0]).isCloseTo(7, within(1e-12));
    assertThat(smoothed[99]).isCloseTo(9, within(1e-12));
    // erf(0.5) = 0.5205, two and a half samples after the step.
    assertThat(smoothed[52]).isCloseTo(8.5205, within(1e-3));
  }
}
