package org.heatflux.calibration.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class NumericsTest {
  @Test
  void findsRootsInsideABracketOrFarFromZero() {
    assertThat(Roots.between(Math::cos, 0, 3, 1e-12)).isCloseTo(Math.PI / 2, within(1e-12));
    assertThat(Roots.ofRising(x -> x * x * x + 8e18)).isCloseTo(-2e6, within(1e-6));
    assertThat(Roots.ofRising(x -> x)).isZero();
  }

  @Test
  void keepsToTheSideOfALimitEvenAtAJump() {
    assertThat(Roots.notAboveZero(x -> Math.exp(x) - 2, -5, 9, 0.01).orElseThrow())
        .isBetween(Math.log(2) - 0.01, Math.log(2));
    assertThat(Roots.notAboveZero(x -> x < 0.3 ? 1 : -1, -5, 9, 0.01).orElseThrow())
        .isBetween(0.3, 0.31);
    assertThat(Roots.notAboveZero(x -> 1 + x * x, -5, 9, 0.01)).isEmpty();
    assertThat(Roots.firstNotAboveZero(x -> -x, 1, 9, 0.01)).hasValue(1);
    assertThat(Roots.firstNotAboveZero(x -> 10 - x, 1, 9, 0.01)).isEmpty();
  }

  @Test
  void findsTheBottomOfAValley() {
    DoubleUnaryOperator cost = x -> x + 900 / x;
    assertThat(Minimum.between(cost, 1, 100, 1e-3).at()).isCloseTo(30, within(1e-3));
    assertThat(Minimum.descend(cost, 1, 0.1, 1e4, 4, 1.01, 0).at()).isCloseTo(30, within(0.5));
    assertThat(Minimum.descend(cost, 1, 0.1, 16, 4, 1.01, 0).at()).isEqualTo(16);
  }

  @Test
  void passesOverFailuresAndStopsWhereTheCostLevelsOut() {
    DoubleUnaryOperator cost = x -> x < 2 ? Double.NaN : Math.scalb(64.0, -(int) x);
    assertThat(Minimum.among(cost, DoubleStream.of(0, 5, 3))).isEqualTo(new Minimum(5, 2));
    assertThat(Minimum.of(cost, 0).walk(cost, DoubleStream.of(1, 2, 3, 4, 5, 6, 7), 3))
        .isEqualTo(new Minimum(4, 4));
  }

  @Test
  void followsRosenbrocksValley() {
    assertThat(
            new LeastSquares(NumericsTest::rosenbrock, x -> x, 1e-7)
                .descend(new double[] {-1.2, 1}, 100, 0))
        .containsExactly(new double[] {1, 1}, within(1e-4));
  }

  @Test
  void anUnknownOnItsBoundDoesNotStallTheOthers() {
    LeastSquares bounded =
        new LeastSquares(
            NumericsTest::rosenbrock, x -> new double[] {Math.min(0.5, x[0]), x[1]}, 1e-7);
    assertThat(bounded.descend(new double[] {-1.2, 1}, 100, 0))
        .containsExactly(new double[] {0.5, 0.25}, within(1e-4));
  }

  @Test
  void takesSlopesOnlyAtPointsThatItKeeps() {
    int[] runs = {0};
    new LeastSquares(
            x -> {
              runs[0]++;
              return new double[] {x[0] - 1, x[1] - 1, x[2] - 1, x[3] - 1};
            },
            x -> x,
            1e-7)
        .descend(new double[4], 1, 0);
    assertThat(runs[0]).as("the start, four slopes and one trial").isEqualTo(6);
  }

  private static double[] rosenbrock(double[] x) {
    return new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]};
  }
}
