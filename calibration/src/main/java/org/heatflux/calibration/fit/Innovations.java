package org.heatflux.calibration.fit;

import java.util.stream.IntStream;

/** Misfits after whitening: independent and of unit size if the wall and the doubts are right. */
final class Innovations {
  /** Chance gives an autocorrelation of up to this many times 1/√n. */
  private static final double CHANCE_SIGMAS = 2;

  /** Beyond a quarter of the series, too few pairs are left to estimate one. */
  private static final int ERRORS_PER_LAG = 4;

  /** One sensor's after another's, without the gaps. */
  final double[] errors;

  private final double logDeterminant;

  /** The errors come by sensor and row; the determinant is that of the misfits' covariance. */
  Innovations(double[][] errors, double[][] misfitK, double logDeterminant) {
    int rows = errors[0].length;
    this.errors =
        IntStream.range(0, errors.length * rows)
            .filter(i -> !Double.isNaN(misfitK[i / rows][i % rows]))
            .mapToDouble(i -> errors[i / rows][i % rows])
            .toArray();
    this.logDeterminant = logDeterminant;
  }

  /** At least 1: a fit that is closer than the stated noise earns no smaller uncertainty. */
  double variance() {
    return Math.max(1, products(0) / errors.length);
  }

  /** −2 ln likelihood, less a constant, with all variances scaled together to suit the errors. */
  double deviance() {
    double variance = variance();
    return logDeterminant + errors.length * Math.log(variance) + products(0) / variance;
  }

  /**
   * How many errors in a row are worth one independent error: 1 + 2 Σ ρ over the autocorrelations,
   * up to the first that chance could explain. It is large when the model misses something.
   */
  double correlationRows() {
    double total = variance() * errors.length;
    double rows = 1;
    for (int lag = 1; lag < errors.length / ERRORS_PER_LAG; lag++) {
      double correlation = products(lag) / total;
      if (correlation < CHANCE_SIGMAS / Math.sqrt(errors.length)) {
        break;
      }
      rows += 2 * correlation;
    }
    return rows;
  }

  private double products(int lag) {
    double sum = 0;
    for (int i = lag; i < errors.length; i++) {
      sum += errors[i] * errors[i - lag];
    }
    return sum;
  }
}
