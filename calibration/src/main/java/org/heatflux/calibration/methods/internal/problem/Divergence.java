package org.heatflux.calibration.methods.internal.problem;

import java.util.function.DoubleSupplier;
import org.heatflux.calibration.solver.DivergedException;

/** Lets a search step past a trial with which the wall's model runs away. */
public final class Divergence {
  private Divergence() {}

  /** The trial's cost, or infinity if it diverges. */
  public static double orInfinity(DoubleSupplier cost) {
    try {
      return cost.getAsDouble();
    } catch (DivergedException ranAway) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
