package org.heatflux.core.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.SlugTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class EstimatorTest {
  private final Estimator estimator = new Estimator(SlugTable.create());
  private final Estimate estimate = estimator.estimate();

  @Test
  void aRampGivesItsFluxOneDelayLater() {
    for (int tick = 0; tick <= 50; tick++) {
      assertThat(estimator.tick(new double[] {100 + 2.0 * tick})).isEqualTo(tick >= 3);
    }
    assertThat(estimate.status()).isEqualTo(Status.OK);
    assertThat(estimator.readingC(0)).isEqualTo(194);
    assertThat(estimate.get(Quantities.Q_FRONT)).isCloseTo(20_000, within(0.01));
    assertThat(estimate.get(Quantities.T_FRONT)).isCloseTo(194, within(1e-6));
    // (20000 + 10 × 174) / 0.9 + 5.670374e-8 × 467.15⁴
    assertThat(estimate.get(Quantities.Q_INCIDENT)).isCloseTo(24_155.6 + 2_700.5, within(0.2));
  }

  @Test
  void aTemperatureBeyondTheTableIsFlagged() {
    for (int tick = 0; tick < 100; tick++) {
      estimator.tick(new double[] {850 + tick});
      if (tick > 20) {
        assertThat(estimate.status()).isEqualTo(tick - 3 > 50 ? Status.OUT_OF_RANGE : Status.OK);
      }
    }
  }

  @Test
  void aSensorThatIsDeadFromTheStartGivesNoNumbersUntilItWorks() {
    for (int tick = 0; tick < 20; tick++) {
      estimator.tick(new double[] {0}, new Status[] {Status.OPEN_PROBE});
    }
    assertThat(estimate.statusText()).isEqualTo("open probe on sensor 1");
    assertThat(estimate.get(Quantities.T_FRONT)).isNaN();
    for (int tick = 0; tick < 20; tick++) {
      estimator.tick(new double[] {400});
    }
    assertThat(estimate.status()).isEqualTo(Status.OK);
    assertThat(estimate.get(Quantities.Q_FRONT)).isCloseTo(0, within(0.01));
  }

  @Test
  @Tag("slow")
  void theRunningSumsStayExactAfterTheyWrap() {
    // 9000 °C × 2²⁶ wraps a long after 15 million ticks.
    double[] readingC = {9000.123};
    for (int tick = 0; tick < 16_000_000; tick++) {
      estimator.tick(readingC);
    }
    assertThat(estimate.get(Quantities.T_FRONT)).isCloseTo(9000.123, within(1e-6));
    assertThat(estimate.get(Quantities.Q_FRONT)).isCloseTo(0, within(1e-3));
  }

  @Test
  void aTickAllocatesNothingOnAnyPath() {
    Random random = new Random(1);
    double[] readingsC = new double[4000];
    for (int i = 0; i < readingsC.length; i++) {
      double noiseK = SlugTable.NOISE_K * (i > 2000 ? 15 : 1);
      readingsC[i] = 500 + 450 * Math.sin(i / 300.0) + noiseK * random.nextGaussian();
      readingsC[i] += i % 211 == 0 ? 40 : 0;
      readingsC[i] = i % 500 > 480 || i % 307 == 0 ? Double.NaN : readingsC[i];
    }
    Set<Status> seen = EnumSet.noneOf(Status.class);
    double[] reading = new double[1];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long leastBytes = Long.MAX_VALUE;
    // The first pass loads classes, and the compiler may cost a pass a few bytes of its own.
    for (int pass = 0; pass < 4; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (double readingC : readingsC) {
        reading[0] = readingC;
        estimator.tick(reading);
        seen.add(estimate.status());
      }
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(leastBytes).isZero();
    assertThat(estimator.mollifierWidthS()).isPositive();
    assertThat(seen)
        .contains(
            Status.OK, Status.WARMING_UP, Status.BRIDGED, Status.OUT_OF_RANGE, Status.NO_READING);
  }
}
