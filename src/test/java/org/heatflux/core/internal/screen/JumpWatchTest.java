package org.heatflux.core.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heatflux.core.table.Range;
import org.heatflux.core.table.TableSensor;
import org.junit.jupiter.api.Test;

class JumpWatchTest {
  /** The ticks that are refused when this is added to a noisy ramp. */
  private static List<Integer> refused(IntToDoubleFunction addedK) {
    JumpWatch watch = new JumpWatch(new TableSensor(0.05, 0, 5, 1.2, Range.ANY), false);
    Random random = new Random(1);
    return IntStream.range(0, 200)
        .filter(
            t -> watch.refuses(0.3 * t + 0.05 * random.nextGaussian() + addedK.applyAsDouble(t)))
        .boxed()
        .toList();
  }

  @Test
  void aNewLevelIsRefusedFromItsFourthSampleUntilItReturns() {
    assertThat(refused(t -> t >= 100 && t < 108 ? 20 : 0)).containsExactly(103, 104, 105, 106, 107);
  }

  @Test
  void aSpikeIsLeftToTheScreen() {
    assertThat(refused(t -> t >= 100 && t < 103 ? 20 : 0)).isEmpty();
  }

  @Test
  void aStepInFluxIsNoJumpHoweverLarge() {
    assertThat(refused(t -> 50 * Math.sqrt(Math.max(0, t - 100)))).isEmpty();
  }

  @Test
  void aChangeThatTheFullScaleCouldMakeInOneSampleIsLetThrough() {
    assertThat(refused(t -> t >= 100 ? 5 : 0)).isEmpty();
  }
}
