package org.heatflux.calibration.pipe;

import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.heatflux.calibration.internal.numerics.LeastSquares;

/**
 * Least squares for a groove. The unknowns are the depth, in fifths of the wall, and the two edges,
 * in units of how far heat spreads.
 */
final class GrooveFit {
  private static final double DIFFERENCE = 1e-3;

  private final LeastSquares problem;
  private final double[] scalesM;
  private final double[] lowest;
  private final double[] highest;
  private final double shortest;

  GrooveFit(Pipe pipe, Function<Groove, double[]> residuals) {

    scalesM = new double[] {0.2 * pipe.wallM(), pipe.reachM(), pipe.reachM()};
    shortest = shortestM(pipe) / pipe.reachM();
    lowest = scaled(new Groove(1e-4 * pipe.wallM(), pipe.nearEndM(), pipe.nearEndM()));
    highest = scaled(new Groove(Groove.DEEPEST * pipe.wallM(), pipe.farEndM(), pipe.farEndM()));
    problem = new LeastSquares(x -> residuals.apply(groove(x)), this::bounded, DIFFERENCE);
  }

  /** The model's narrowest groove. A slit hardly hinders heat that flows inwards. */
  static double shortestM(Pipe pipe) {
    return 0.1 * pipe.wallM();
  }

  Groove descend(Groove from, int mostSteps) {
    return groove(problem.descend(scaled(from), mostSteps, GrooveMisfit.SETTLED));
  }

  /** The standard uncertainty of a size if the model were linear, and at most about a step. */
  double linearUncertaintyM(Groove at, Dimension dimension) {

    DMatrixRMaj covariance =
        Algebra.inverseGram(problem.jacobian(scaled(at)).transpose().getData(), 1);
    double variance = 0;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        variance += dimension.of(unit(i)) * covariance.get(i, j) * dimension.of(unit(j));
      }
    }
    return Math.sqrt(variance);
  }

  private Groove unit(int index) {
    double[] x = new double[3];
    x[index] = 1;
    return groove(x);
  }

  private double[] bounded(double[] x) {
    double middle = (x[1] + x[2]) / 2;
    return new double[] {
      Math.max(lowest[0], Math.min(highest[0], x[0])),
      Math.max(lowest[1], Math.min(Math.min(highest[1], middle + shortest / 2) - shortest, x[1])),
      Math.min(highest[2], Math.max(Math.max(lowest[2], middle - shortest / 2) + shortest, x[2]))
    };
  }

  private double[] scaled(Groove groove) {
    return new double[] {
      groove.depthM() / scalesM[0], groove.startM() / scalesM[1], groove.endM() / scalesM[2]
    };
  }

  private Groove groove(double[] x) {
    return new Groove(x[0] * scalesM[0], x[1] * scalesM[1], x[2] * scalesM[2]);
  }
}
