package org.heatflux.calibration.methods.internal.published;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.problem.SingleFluxProblem;
import org.heatflux.calibration.solver.Tangent;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The middle row f of F = (XᵀX + αI)⁻¹ Xᵀ for one {@link SingleFluxProblem}, where X is the
 * lower-triangular Toeplitz matrix of the increments of the step response. Far from a record's ends
 * F is a convolution, so f follows from the Fourier transform, without the cubic cost of the
 * inverse:
 *
 * <pre>f(ω) = X*(ω) / (|X(ω)|² + α)</pre>
 *
 * Several sensors are weighed by their variances, against that of the one nearest the face.
 */
final class MiddleRow {
  /** Bounds the transforms' memory on a wall that forgets very slowly. */
  private static final int MAX_RESPONSE_TICKS = 1 << 18;

  /** A wall's memory is followed for this many times the record, so that little wraps round. */
  private static final int RECORDS_REMEMBERED = 8;

  /** The increments have settled once their drift adds up to less than this share of the rise. */
  private static final double SETTLED = 1e-7;

  /** A response is not judged sooner, while a deep sensor may not yet have moved. */
  private static final int LEAST_RESPONSE_TICKS = 64;

  /** Stands for the infinite X(0) of a wall that keeps its heat, so that f sums to zero. */
  private static final double POLE_GAIN = 1e3;

  private final int rows;
  private final int size;
  private final double[] shares;

  /** By sensor, the real and the imaginary parts of X(ω). */
  private final double[][][] spectra;

  MiddleRow(SingleFluxProblem pass, int rows) {
    this.rows = rows;
    double[][] increments =
        increments(pass, Math.min(MAX_RESPONSE_TICKS, powerOfTwo(RECORDS_REMEMBERED * rows)));
    size = Math.max(2 * increments[0].length, powerOfTwo(2 * rows));
    shares = new double[increments.length];
    double nearestNoiseK = pass.nearestNoiseK();
    Arrays.setAll(shares, s -> Math.pow(nearestNoiseK / pass.noiseK(s), 2));
    spectra = Arrays.stream(increments).map(this::spectrum).toArray(double[][][]::new);
  }

  /** How many readings after the instant have a weight. */
  private int aheadTicks() {
    return Math.min(rows - 1, size / 4);
  }

  /** By sensor, the weights by age, from the reading {@link #aheadTicks} after the instant. */
  double[][] weights(double weight) {
    double[] denominators = new double[size];
    Arrays.fill(denominators, weight);
    for (int s = 0; s < spectra.length; s++) {
      for (int i = 0; i < size; i++) {
        double[][] x = spectra[s];
        denominators[i] += shares[s] * (x[0][i] * x[0][i] + x[1][i] * x[1][i]);
      }
    }
    double[][] weights = new double[spectra.length][aheadTicks() + Math.min(rows, size / 2)];
    for (int s = 0; s < spectra.length; s++) {
      double[][] f = new double[2][size];
      for (int i = 0; i < size; i++) {
        f[0][i] = shares[s] * spectra[s][0][i] / denominators[i];
        f[1][i] = -shares[s] * spectra[s][1][i] / denominators[i];
      }
      transform(f, TransformType.INVERSE);
      Arrays.setAll(weights[s], age -> f[0][(age - aheadTicks() + size) % size]);
    }
    return weights;
  }

  /** How far ahead one must look to leave out no more than this share of Σ |f|. */
  int reachTicks(double[][] weights, double share) {
    double rest =
        share * Arrays.stream(weights).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
    int age = 0;
    for (; age < aheadTicks() && rest >= 0; age++) {
      for (double[] sensorWeights : weights) {
        rest -= Math.abs(sensorWeights[age]);
      }
    }
    return aheadTicks() - age + 1;
  }

  /** Σ f ρ at each row. Before the record ρ is zero, and after it ρ keeps its trend. */
  double[] apply(double[] weights, double[] residualsK) {
    int ahead = aheadTicks();
    int length = powerOfTwo(rows + weights.length);
    double[][] series = {Arrays.copyOf(residualsK, length), new double[length]};
    for (int i = 1; i <= ahead; i++) {
      series[0][rows - 1 + i] = 2 * residualsK[rows - 1] - residualsK[rows - 1 - i];
    }
    double[][] filter = {Arrays.copyOf(weights, length), new double[length]};
    transform(series, TransformType.FORWARD);
    transform(filter, TransformType.FORWARD);
    for (int i = 0; i < length; i++) {
      double real = series[0][i] * filter[0][i] - series[1][i] * filter[1][i];
      series[1][i] = series[0][i] * filter[1][i] + series[1][i] * filter[0][i];
      series[0][i] = real;
    }
    transform(series, TransformType.INVERSE);
    return Arrays.copyOfRange(series[0], ahead, ahead + rows);
  }

  /** By sensor, until they no longer change. */
  private static double[][] increments(SingleFluxProblem pass, int most) {
    Tangent tangent = pass.model.newTangent();
    double[] change = new double[pass.model.size()];
    double[][] increments = new double[pass.fitted.length][most];
    double total = 0;
    for (int tick = 0; tick < most; tick++) {
      pass.drive(change, tick == 0 ? 1 : 0, 0);
      tangent.apply(change);
      double drift = 0;
      for (int s = 0; s < increments.length; s++) {
        increments[s][tick] = change[pass.model.junction(pass.fitted[s])];
        total += increments[s][tick];
        drift += Math.abs(increments[s][tick] - increments[s][tick / 2]);
      }
      int count = tick + 1;
      if (count >= LEAST_RESPONSE_TICKS
          && Integer.bitCount(count) == 1
          && drift * count < SETTLED * total) {
        return Arrays.stream(increments).map(x -> Arrays.copyOf(x, count)).toArray(double[][]::new);
      }
    }
    return increments;
  }

  /** A wall that keeps its heat has a last increment that lasts for ever: x∞ / (1 − e^(−iω)). */
  private double[][] spectrum(double[] increments) {
    double lasting = increments[increments.length - 1];
    double[][] x = new double[2][size];
    for (int i = 0; i < increments.length; i++) {
      x[0][i] = increments[i] - lasting;
    }
    transform(x, TransformType.FORWARD);
    x[0][0] += lasting * size * POLE_GAIN;
    for (int i = 1; i < size; i++) {
      x[0][i] += lasting / 2;
      x[1][i] -= lasting / (2 * StrictMath.tan(Math.PI * i / size));
    }
    return x;
  }

  private static void transform(double[][] parts, TransformType type) {
    FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, type);
  }

  private static int powerOfTwo(int least) {
    return Integer.highestOneBit(2 * least - 1);
  }
}
