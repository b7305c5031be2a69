package org.heatflux.calibration.methods.internal.smoother;

import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.methods.internal.problem.ExponentialSmoother;

/**
 * A flux that jumps once and is calm elsewhere has no one {@link Roughness}. So the draws are made
 * large where an estimate of it was rough, and small where it was not.
 */
public final class Envelope {
  /** It is drawn from the log itself, so only a gain in deviance this large is evidence. */
  public static final double LEAST_GAIN = 20;

  /** Keeps the flux free to move a little where it has seemed calm. */
  private static final double LEAST = 1e-4;

  private Envelope() {}

  /** By row, the local mean square of the flux's differences, over that of all its rows. */
  public static List<Double> of(double[] fluxesWm2, int differences, int localTicks) {
    double[] squares = fluxesWm2.clone();
    for (int order = 0; order < differences; order++) {
      for (int row = squares.length - 1; row >= order; row--) {
        squares[row] = row == order ? 0 : squares[row] - squares[row - 1];
      }
    }
    Arrays.setAll(squares, row -> squares[row] * squares[row]);
    double mean = Arrays.stream(squares).average().orElseThrow() + Double.MIN_NORMAL;
    ExponentialSmoother.apply(squares, localTicks);
    return Arrays.stream(squares).mapToObj(square -> square / mean + LEAST).toList();
  }
}
