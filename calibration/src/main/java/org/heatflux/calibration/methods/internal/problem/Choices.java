package org.heatflux.calibration.methods.internal.problem;

import java.util.Optional;

/** The values behind the public {@code Settings}. A method chooses each that is empty. */
public record Choices(
    Optional<Double> weight,
    Optional<Integer> order,
    Optional<Integer> futureSteps,
    Optional<Integer> iterations,
    Optional<Double> mollifierS,
    boolean recursion) {
  /** Bounds the memory of a fixed lag, which keeps a covariance for each step. */
  public static final int MAX_FUTURE_STEPS = 5000;

  public static final Choices NONE =
      new Choices(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          false);

  public boolean isSelfTuned() {
    return equals(NONE);
  }

  public Choices withWeight(double value) {
    return new Choices(Optional.of(value), order, futureSteps, iterations, mollifierS, recursion);
  }

  public Choices withOrder(int value) {
    return new Choices(weight, Optional.of(value), futureSteps, iterations, mollifierS, recursion);
  }

  public Choices withFutureSteps(int value) {
    return new Choices(weight, order, Optional.of(value), iterations, mollifierS, recursion);
  }

  public Choices withIterations(int value) {
    return new Choices(weight, order, futureSteps, Optional.of(value), mollifierS, recursion);
  }

  public Choices withMollifierS(double value) {
    return new Choices(weight, order, futureSteps, iterations, Optional.of(value), recursion);
  }

  public Choices withRecursion() {
    return new Choices(weight, order, futureSteps, iterations, mollifierS, true);
  }
}
