package org.heatflux.calibration.internal.numerics;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Solves f(x) = 0 by Brent's method. */
public final class Roots {
  /** Some tens of roundings, which is as well as f itself is known. */
  private static final double ROUNDING = 1e-14;

  /** Bisection alone would exhaust a double's digits in far fewer. */
  private static final int MOST_EVALUATIONS = 2000;

  /** Higher orders gain nothing on a function that is only roughly smooth. */
  private static final int QUADRATIC = 2;

  private static final double WIDENING = 32;
  private static final double FARTHEST = 1e30;

  private Roots() {}

  /** The root, to within {@code tolerance}. The signs of f at the two ends must differ. */
  public static double between(DoubleUnaryOperator f, double low, double high, double tolerance) {
    return new BrentSolver(ROUNDING, tolerance, 0)
        .solve(MOST_EVALUATIONS, f::applyAsDouble, low, high);
  }

  /**
   * A point within {@code tolerance} of the root at which f ≤ 0, for a limit that must be kept.
   * Empty if f does not change sign.
   */
  public static OptionalDouble notAboveZero(
      DoubleUnaryOperator f, double low, double high, double tolerance) {
    try {
      return OptionalDouble.of(
          new BracketingNthOrderBrentSolver(ROUNDING, tolerance, 0, QUADRATIC)
              .solve(MOST_EVALUATIONS, f::applyAsDouble, low, high, AllowedSolution.BELOW_SIDE));
    } catch (MathIllegalArgumentException refused) {
      if (refused.getSpecifier() != LocalizedCoreFormats.NOT_BRACKETING_INTERVAL) {
        throw refused;
      }
      return OptionalDouble.empty();
    }
  }

  /** For a falling f, the least x in the range at which f ≤ 0. Empty if there is none. */
  public static OptionalDouble firstNotAboveZero(
      DoubleUnaryOperator f, double low, double high, double tolerance) {
    OptionalDouble root = notAboveZero(f, low, high, tolerance);
    return root.isEmpty() && f.applyAsDouble(low) <= 0 ? OptionalDouble.of(low) : root;
  }

  /** The root of a rising function, to rounding, sought outwards from 0. */
  public static double ofRising(DoubleUnaryOperator f) {
    double atZero = f.applyAsDouble(0);
    if (atZero == 0) {
      return 0;
    }
    double far = -Math.signum(atZero);
    while (f.applyAsDouble(far) * atZero > 0 && Math.abs(far) < FARTHEST) {
      far *= WIDENING;
    }
    return between(f, Math.min(0, far), Math.max(0, far), ROUNDING);
  }
}
