package org.heatflux.calibration.fit;

import java.util.Arrays;
import org.heatflux.calibration.internal.numerics.LeastSquares;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.core.input.BadInputException;
import org.hipparchus.linear.RealMatrix;

/**
 * One round of Levenberg–Marquardt on
 *
 * <pre>χ² = Σ (error / s)² + Σ ((x − x_stated) / width)²</pre>
 *
 * <p>where s allows for errors that are larger than the noise. A width is the number's tolerance.
 * For one that the user freed, it is so wide that it settles only what the run leaves open.
 */
final class Descent {
  /**
   * Far above the solver's rounding, and short enough for a slope right to five digits. It is
   * downwards because a sensor on an interface belongs to the layer in front.
   */
  private static final double DIFFERENCE_STEP = -1e-5;

  private static final int MAX_ITERATIONS = 20;

  /** A step that takes less off χ² moves nothing by more than a third of its uncertainty. */
  private static final double LEAST_FALL = 0.1;

  /**
   * A replay that follows a sensor is trusted to this share of the readings' swing, in so many
   * independent pieces. Closer agreement would be bought by bending numbers that are right.
   */
  private static final double MODEL_ERROR = 3e-4;

  private static final double MODEL_PIECES = 20;

  /** The residual of a trial that the solver cannot follow. */
  private static final double REJECTED = 1e100;

  private final FreeWall free;
  private final Objective objective;
  private final double scale;
  private final int errors;
  private final LeastSquares problem;

  /** In a {@code last} round, what is left of the misfit is the model's, so it must not pull. */
  Descent(FreeWall free, Objective objective, boolean last) {
    this.free = free;
    this.objective = objective;
    Innovations innovations = objective.innovations();
    errors = innovations.errors.length;
    scale = Math.sqrt(variance(innovations, last && free.usesTolerances()));
    problem = new LeastSquares(this::residuals, this::clamped, DIFFERENCE_STEP).inParallel();
  }

  double[] from(double[] start) {
    return problem.descend(start, MAX_ITERATIONS, LEAST_FALL);
  }

  /** How much of χ² lies between the round's start and x. */
  double fall(double[] start, double[] x) {
    double[] before = residuals(start, objective.innovations().errors);
    double[] after = residuals(x);
    return Vectors.dot(before, before) - Vectors.dot(after, after);
  }

  /** The inverse of the coordinates' covariance: JᵀJ, with errors that are alike counted once. */
  RealMatrix information(double[] x) {
    Innovations left = objective.innovations(free.at(x));
    RealMatrix slopes = problem.jacobian(x).getSubMatrix(0, errors - 1, 0, x.length - 1);
    RealMatrix information =
        slopes.transposeMultiply(slopes).scalarMultiply(scale * scale / variance(left, true));
    for (int p = 0; p < x.length; p++) {
      information.addToEntry(p, p, 1 / (free.width(p) * free.width(p)));
    }
    return information;
  }

  private double variance(Innovations left, boolean correlated) {
    Experiment run = objective.experiment;
    double model =
        run.lead < 0
            ? 0
            : MODEL_ERROR * run.overlap.swingK() / run.overlap.noisesK[run.compared[0]];
    return left.variance() * (correlated ? left.correlationRows() : 1)
        + model * model * errors / MODEL_PIECES;
  }

  private double[] clamped(double[] x) {
    double[] clamped = new double[x.length];
    Arrays.setAll(clamped, p -> free.axes.get(p).clamp(x[p]));
    return clamped;
  }

  private double[] residuals(double[] x) {
    try {
      return residuals(x, objective.innovations(free.at(x)).errors);
    } catch (DivergedException | BadInputException wildTrial) {
      return residuals(x, new double[0]);
    }
  }

  private double[] residuals(double[] x, double[] whitened) {
    double[] residuals = new double[errors + x.length];
    for (int i = 0; i < errors; i++) {
      boolean followed = whitened.length == errors && Double.isFinite(whitened[i]);
      residuals[i] = followed ? whitened[i] / scale : REJECTED;
    }
    for (int p = 0; p < x.length; p++) {
      residuals[errors + p] = (x[p] - free.axes.get(p).start()) / free.width(p);
    }
    return residuals;
  }
}
