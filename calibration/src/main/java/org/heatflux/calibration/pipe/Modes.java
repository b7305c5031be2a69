package org.heatflux.calibration.pipe;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.heatflux.calibration.solver.Vectors;

/**
 * The answer of M Ṫ + K T = f to a step of f, as y(t) = Σ cⱼ (1 − exp(−λⱼ t)) / λⱼ.
 *
 * <p>Lanczos's recurrence on A = (K + σM)⁻¹ M, from (K + σM)⁻¹ f, gives a small tridiagonal matrix.
 * Its eigenvalues θ give the rates λ = 1/θ − σ. The error falls geometrically with the count.
 */
final class Modes {
  private final double[] ratesPerS;

  /** By mode, then by output. */
  private final double[][] weights;

  private Modes(double[] ratesPerS, double[][] weights) {
    this.ratesPerS = ratesPerS;
    this.weights = weights;
  }

  /**
   * Reduces one load's response.
   *
   * @param shifted K + σM, factored
   * @param observe a linear map from a field to the outputs
   */
  static Modes of(
      Skyline shifted,
      double shiftPerS,
      double[] mass,
      double[] load,
      int count,
      UnaryOperator<double[]> observe) {
    double[] next = load.clone();
    shifted.solve(next);
    double size = Math.sqrt(Vectors.dot(next, Algebra.product(mass, next)));
    if (size == 0) {
      return new Modes(new double[0], new double[0][]);
    }
    DMatrixRMaj reduced = new DMatrixRMaj(count, count);
    double[][] seen = new double[count][];
    double[] previous = new double[load.length];
    double norm = size;
    for (int j = 0; j < count; j++) {
      double[] v = new double[load.length];
      Vectors.add(1 / norm, next, v);
      seen[j] = observe.apply(v);
      double[] weighted = Algebra.product(mass, v);
      next = weighted.clone();
      shifted.solve(next);
      Vectors.add(-norm, previous, next);
      reduced.set(j, j, Vectors.dot(next, weighted));
      Vectors.add(-reduced.get(j, j), v, next);
      if (j > 0) {
        reduced.set(j, j - 1, norm);
        reduced.set(j - 1, j, norm);
      }
      norm = Math.sqrt(Vectors.dot(next, Algebra.product(mass, next)));
      previous = v;
    }
    return diagonalised(reduced, shiftPerS, size, seen);
  }

  /** Adds {@code factor} times y(t) to the outputs. Before the step, y is 0. */
  void add(double[] outputs, double factor, double timeS) {
    add(outputs, factor, timeS, 0);
  }

  /**
   * For a load that rises as 1 − exp(−t/τ), each mode falls short by (e^(−t/τ) − e^(−λt)) / (λ −
   * 1/τ).
   */
  void add(double[] outputs, double factor, double timeS, double lagS) {
    for (int j = 0; j < ratesPerS.length && timeS > 0; j++) {
      double ratePerS = ratesPerS[j];
      double shortS =
          lagS > 0
              ? Math.exp(-Math.min(ratePerS, 1 / lagS) * timeS)
                  * grownS(Math.abs(ratePerS - 1 / lagS), timeS)
              : 0;
      Vectors.add(factor * (grownS(ratePerS, timeS) - shortS), weights[j], outputs);
    }
  }

  private static double grownS(double ratePerS, double timeS) {
    double decay = ratePerS * timeS;
    return decay < 1e-5 ? timeS * (1 - decay / 2) : (1 - Math.exp(-decay)) / ratePerS;
  }

  private static Modes diagonalised(
      DMatrixRMaj reduced, double shiftPerS, double size, double[][] seen) {
    int count = seen.length;
    var eigen = DecompositionFactory_DDRM.eig(count, true, true);
    if (!eigen.decompose(reduced)) {
      throw new IllegalStateException("the pipe's modes cannot be found. Check its file's units.");
    }
    double[] ratesPerS = new double[count];
    double[][] weights = new double[count][seen[0].length];
    for (int j = 0; j < count; j++) {
      double thetaS = eigen.getEigenvalue(j).real;
      DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(j));
      ratesPerS[j] = Math.max(0, 1 / thetaS - shiftPerS);
      for (int i = 0; i < count; i++) {
        Vectors.add(size * vector.get(0) * vector.get(i) / thetaS, seen[i], weights[j]);
      }
    }
    return new Modes(ratesPerS, weights);
  }
}
