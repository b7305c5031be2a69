package org.heatflux.calibration.internal.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Minimises χ² = ‖r(x)‖² within bounds by Levenberg–Marquardt,
 *
 * <pre>(JᵀJ + μ D) δ = −Jᵀr</pre>
 *
 * with J = ∂r/∂x by finite differences. For one thread at a time.
 */
public final class LeastSquares {
  /** A relative change of χ² or of the move that is too small to pursue. */
  private static final double TOLERANCE = 1e-5;

  private final UnaryOperator<double[]> residuals;
  private final UnaryOperator<double[]> confine;
  private final double differenceStep;
  private boolean parallel;
  private double[] lastX = {};
  private double[] lastResiduals = {};

  /**
   * Unknowns should be scaled alike, since they share one difference step.
   *
   * @param confine gives the allowed point nearest to its argument, and an allowed one unchanged
   * @param differenceStep its sign is the direction that is tried first
   */
  public LeastSquares(
      UnaryOperator<double[]> residuals, UnaryOperator<double[]> confine, double differenceStep) {
    this.residuals = residuals;
    this.confine = confine;
    this.differenceStep = differenceStep;
  }

  /** Works out the columns of J on all cores, so the residuals must be safe on any thread. */
  public LeastSquares inParallel() {
    parallel = true;
    return this;
  }

  /** The point reached after {@code mostSteps}, or when χ² falls by less than {@code leastFall}. */
  public double[] descend(double[] from, int mostSteps, double leastFall) {
    // The optimiser sizes its first step by the start's distance from 0, so it is given the move.
    RealVector start = new ArrayRealVector(confine.apply(from));
    double[] first = residualsAt(start.toArray());
    RealVector move =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(1 + new ArrayRealVector(first).getNorm())
            .withCostRelativeTolerance(TOLERANCE)
            .withParameterRelativeTolerance(TOLERANCE)
            .optimize(
                new LeastSquaresBuilder()
                    .start(new double[from.length])
                    .target(new double[first.length])
                    .model(
                        tried -> residualsAt(moved(start, tried)),
                        tried -> freeJacobian(moved(start, tried)).getData())
                    .parameterValidator(
                        tried -> new ArrayRealVector(moved(start, tried.toArray())).subtract(start))
                    .checker(
                        (step, before, now) ->
                            step >= mostSteps
                                || before.getChiSquare() - now.getChiSquare() < leastFall)
                    .lazyEvaluation(true)
                    .maxIterations(Integer.MAX_VALUE)
                    .maxEvaluations(Integer.MAX_VALUE)
                    .build())
            .getPoint();
    return moved(start, move.toArray());
  }

  /** J, by residual and then unknown. */
  public RealMatrix jacobian(double[] x) {
    double[] here = residualsAt(x);
    IntStream unknowns = IntStream.range(0, x.length);
    double[][] columns =
        (parallel ? unknowns.parallel() : unknowns)
            .mapToObj(p -> column(x, p, here))
            .toArray(double[][]::new);
    return new Array2DRowRealMatrix(columns, false).transpose();
  }

  private double[] column(double[] x, int p, double[] here) {
    double step = hasRoom(x, p, differenceStep) ? differenceStep : -differenceStep;
    double[] beside = residuals.apply(nudged(x, p, step));
    return IntStream.range(0, here.length).mapToDouble(i -> (beside[i] - here[i]) / step).toArray();
  }

  /** An unknown that presses on its bound gets no slope, or it would stall the others. */
  private RealMatrix freeJacobian(double[] x) {
    RealMatrix jacobian = jacobian(x);
    double[] uphill = jacobian.preMultiply(residualsAt(x));
    for (int p = 0; p < x.length; p++) {
      double step = Math.copySign(differenceStep, -uphill[p]);
      if (Math.abs(confine.apply(nudged(x, p, step))[p] - x[p]) < TOLERANCE * Math.abs(step)) {
        jacobian.setColumn(p, new double[jacobian.getRowDimension()]);
      }
    }
    return jacobian;
  }

  private boolean hasRoom(double[] x, int p, double step) {
    double[] beside = nudged(x, p, step);
    return confine.apply(beside)[p] == beside[p];
  }

  private double[] moved(RealVector start, double[] move) {
    return confine.apply(start.add(new ArrayRealVector(move)).toArray());
  }

  /** The optimiser asks for one point several times, and each costs a run of the model. */
  private double[] residualsAt(double[] x) {
    if (!Arrays.equals(x, lastX)) {
      lastResiduals = residuals.apply(x);
      lastX = x.clone();
    }
    return lastResiduals;
  }

  private static double[] nudged(double[] x, int p, double step) {
    double[] beside = x.clone();
    beside[p] += step;
    return beside;
  }
}
