package org.heatflux.calibration.methods.internal.gradient;

import java.util.Arrays;
import org.heatflux.calibration.solver.Vectors;

/**
 * Lowers a {@link FluxMisfit} by Polak and Ribière's conjugate gradients, one step at a time. With
 * g the gradient and z the same after the {@link Preconditioner}:
 *
 * <pre>d = −z + γ d        γ = max(0, zᵀ(g − g_before) / (zᵀg)_before)        q = q + β d</pre>
 *
 * β = −gᵀd / Σ (δT/σ)² is exact for a linear wall, and is halved if it overshoots on another.
 */
public final class ConjugateGradient {
  /** If a step 4000 times shorter than the linear one does not help, the direction is at fault. */
  private static final int MAX_HALVINGS = 12;

  private final FluxMisfit misfit;
  private final Preconditioner preconditioner;
  private final double[][] direction;
  private double[][] fluxesWm2;
  private double[][] lastGradient;
  private double lastProduct = Double.POSITIVE_INFINITY;
  private double value;

  public ConjugateGradient(
      FluxMisfit misfit, Preconditioner preconditioner, double[][] firstGuessWm2) {
    this.misfit = misfit;
    this.preconditioner = preconditioner;
    fluxesWm2 = firstGuessWm2;
    direction = new double[fluxesWm2.length][fluxesWm2[0].length];
    lastGradient = new double[fluxesWm2.length][fluxesWm2[0].length];
    value = misfit.at(fluxesWm2);
  }

  /** Each step makes new arrays, so these stay as they are. */
  public double[][] fluxesWm2() {
    return fluxesWm2;
  }

  /** J at those fluxes. */
  public double value() {
    return value;
  }

  /** Must be called after the misfit's allowances change. */
  public void reweigh() {
    value = misfit.before(direction[0].length);
    lastProduct = Double.POSITIVE_INFINITY;
  }

  /** Returns false, with nothing changed, if no step lowers the misfit. */
  public boolean step() {
    double[][] gradient = misfit.gradient();
    double[][] steepest = preconditioner.apply(gradient);
    double product = dot(steepest, gradient);
    double carried = Math.max(0, (product - dot(steepest, lastGradient)) / lastProduct);
    lastGradient = gradient;
    lastProduct = product;
    return search(gradient, steepest, carried) || (carried > 0 && search(gradient, steepest, 0));
  }

  private boolean search(double[][] gradient, double[][] steepest, double carried) {
    for (int face = 0; face < direction.length; face++) {
      for (int row = 0; row < direction[face].length; row++) {
        direction[face][row] = carried * direction[face][row] - steepest[face][row];
      }
    }
    double length = -dot(gradient, direction) / misfit.curvature(direction);
    for (int i = 0; i < MAX_HALVINGS && Double.isFinite(length); i++, length /= 2) {
      double[][] trial = Arrays.stream(fluxesWm2).map(double[]::clone).toArray(double[][]::new);
      for (int face = 0; face < trial.length; face++) {
        Vectors.add(length, direction[face], trial[face]);
      }
      double trialValue = misfit.orInfinity(trial);
      if (trialValue < value) {
        value = trialValue;
        fluxesWm2 = trial;
        return true;
      }
    }
    misfit.at(fluxesWm2);
    return false;
  }

  private static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int face = 0; face < a.length; face++) {
      sum += Vectors.dot(a[face], b[face]);
    }
    return sum;
  }
}
