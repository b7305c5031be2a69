package org.heatflux.core.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.Range;
import org.heatflux.core.table.TableSensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenTest {
  private static final double NOISE_K = 0.05;
  private final Screen screen = new Screen(new TableSensor(NOISE_K, 0, 5, 1.2, Range.ANY), 64);
  private int tick;

  private double rampC() {
    return 100 + 0.5 * tick++;
  }

  private void ramp(int ticks) {
    for (int i = 0; i < ticks; i++) {
      screen.add(rampC(), Status.OK);
    }
  }

  private void assertTheRampIsWhole() {
    for (int age = 0; age < 12; age++) {
      assertThat(screen.cleanC().at(age)).isCloseTo(100 + 0.5 * (tick - 1 - age), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSpikeIsBridgedAndNamedWhenItEnds(int length) {
    ramp(20);
    for (int i = 0; i < length; i++) {
      screen.add(rampC() + 30, Status.OK);
      assertThat(screen.verdict()).isEqualTo(Status.OK);
    }
    ramp(1);
    assertThat(screen.verdict()).isEqualTo(Status.SPIKE);
    assertThat(screen.closedTicks()).isEqualTo(length);
    assertTheRampIsWhole();
  }

  @Test
  void theSquareRootRiseAfterAStepInFluxIsKept() {
    for (int i = 0; i < 20; i++) {
      screen.add(100, Status.OK);
    }
    for (int i = 1; i <= 10; i++) {
      screen.add(100 + 4 * Math.sqrt(i), Status.OK);
    }
    for (int i = 1; i <= 10; i++) {
      assertThat(screen.cleanC().at(10 - i)).isEqualTo(100 + 4 * Math.sqrt(i));
    }
  }

  @Test
  void aHoleIsLostOnlyWhenItIsTooLongToBridge() {
    ramp(20);
    for (int i = 1; i <= Screen.MAX_BRIDGE_TICKS + 1; i++) {
      screen.add(rampC(), Status.OPEN_PROBE);
      assertThat(screen.isLost()).isEqualTo(i > Screen.MAX_BRIDGE_TICKS);
    }
    assertThat(screen.cause()).isEqualTo(Status.OPEN_PROBE);
    ramp(1);
    assertThat(screen.isLost()).isFalse();
    assertTheRampIsWhole();
  }

  @Test
  void aReadingThatStopsDeadInARampIsStuck() {
    ramp(20);
    screen.add(screen.cleanC().at(0), Status.OK);
    assertThat(screen.verdict()).isEqualTo(Status.FROZEN);
  }

  @Test
  void aQuantisedPlateauIsNeitherStuckNorSpiky() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      screen.add(Math.rint(10 * (660 + NOISE_K * random.nextGaussian())) / 10, Status.OK);
      assertThat(screen.verdict()).isEqualTo(Status.OK);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-300, 9.9e37})
  void aReadingThatNoWallCanHaveIsAHole(double readingC) {
    ramp(20);
    screen.add(readingC, Status.OK);
    assertThat(screen.verdict()).isEqualTo(Status.PROBE_OUT_OF_RANGE);
  }

  @Test
  void noiseBeyondTheDesignIsMeasured() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      screen.add(rampC() + 6 * NOISE_K * random.nextGaussian(), Status.OK);
    }
    assertThat(screen.noiseRatio()).isBetween(4.8, 7.2);
  }
}
