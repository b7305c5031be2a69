package org.heatflux.calibration.fit;

import java.util.Arrays;
import org.heatflux.calibration.internal.numerics.LeastSquares;
import org.heatflux.calibration.solver.DivergedException;
import org.hipparchus.linear.RealMatrix;

/**
 * One round of Levenberg–Marquardt on
 *
 * <pre>Σ (error / s)² + Σ ((x − x_stated) / 3)²</pre>
 *
 * <p>where s allows for errors that are larger than the noise. The second sum is a weak pull to the
 * wall file, which settles only what the run leaves open.
 */
final class Descent {
  /** In an axis's coordinate: a factor of 20. */
  static final double PULL_WIDTH = 3;

  /**
   * Far above the solver's rounding, and short enough for a slope right to five digits. It is
   * downwards because a sensor on an interface belongs to the layer in front.
   */
  private static final double DIFFERENCE_STEP = -1e-5;

  private static final int MAX_ITERATIONS = 20;

  /** The residual of a trial that the solver cannot follow. */
  private static final double REJECTED = 1e100;

  private final FreeWall free;
  private final Objective objective;
  private final double scale;
  private final int errors;
  private final LeastSquares problem;

  Descent(FreeWall free, Objective objective) {
    this.free = free;
    this.objective = objective;
    Innovations innovations = objective.innovations();
    scale = Math.sqrt(innovations.variance());
    errors = innovations.errors.length;
    problem = new LeastSquares(this::residuals, this::clamped, DIFFERENCE_STEP);
  }

  double[] from(double[] start) {
    return problem.descend(start, MAX_ITERATIONS, 0);
  }

  /** The inverse of the coordinates' covariance: JᵀJ, with errors that are alike counted once. */
  RealMatrix information(double[] x) {
    Innovations left = objective.innovations(free.at(x));
    RealMatrix slopes = problem.jacobian(x).getSubMatrix(0, errors - 1, 0, x.length - 1);
    RealMatrix information =
        slopes
            .transposeMultiply(slopes)
            .scalarMultiply(scale * scale / (left.variance() * left.correlationRows()));
    for (int p = 0; p < x.length; p++) {
      information.addToEntry(p, p, 1 / (PULL_WIDTH * PULL_WIDTH));
    }
    return information;
  }

  private double[] clamped(double[] x) {
    double[] clamped = new double[x.length];
    Arrays.setAll(clamped, p -> free.axes.get(p).clamp(x[p]));
    return clamped;
  }

  private double[] residuals(double[] x) {
    double[] residuals = new double[errors + x.length];
    try {
      double[] whitened = objective.innovations(free.at(x)).errors;
      for (int i = 0; i < whitened.length; i++) {
        residuals[i] = Double.isFinite(whitened[i]) ? whitened[i] / scale : REJECTED;
      }
    } catch (DivergedException wildTrial) {
      Arrays.fill(residuals, REJECTED);
    }
    for (int p = 0; p < x.length; p++) {
      residuals[errors + p] = (x[p] - free.axes.get(p).start()) / PULL_WIDTH;
    }
    return residuals;
  }
}
