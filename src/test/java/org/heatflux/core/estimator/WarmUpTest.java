package org.heatflux.core.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.SlugTable;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private static final int REACH_TICKS = 40;

  /** Runs a slug whose quiet level looks far back, and gives the first tick that is trusted. */
  private static int firstTrusted(IntToDoubleFunction readingC, double trueWm2) {
    Estimator estimator = new Estimator(SlugTable.withMemory(REACH_TICKS));
    Estimate estimate = estimator.estimate();
    for (int tick = 0; tick < 200; tick++) {
      if (estimator.tick(new double[] {readingC.applyAsDouble(tick)})) {
        double fluxWm2 = estimate.get(Quantities.Q_FRONT);
        if (estimate.status() == Status.OK) {
          assertThat(fluxWm2).isCloseTo(trueWm2, within(0.01 * SlugTable.FULL_SCALE_WM2));
          return tick;
        }
        assertThat(fluxWm2).isCloseTo(trueWm2, within(2 * estimate.get(Quantities.U_FRONT)));
      }
    }
    throw new AssertionError("it never warms up");
  }

  @Test
  void aWallAtRestInARoomIsTrustedLongBeforeTheMemoryIsFull() {
    assertThat(firstTrusted(tick -> 21, 0)).isLessThan(REACH_TICKS / 4);
  }

  @Test
  void aWallFoundHotAndRisingWaitsForRealReadingsAndSaysHowFarOffItMayBe() {
    assertThat(firstTrusted(tick -> 400 + 2.0 * tick, 2 * SlugTable.CAPACITY_JM2K))
        .isBetween(REACH_TICKS - 2, REACH_TICKS + 2);
  }
}
