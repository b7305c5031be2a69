package org.heatflux.calibration.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Φ = ∂x′/∂x for one sample of a {@link NodeModel}: the exact derivative of the steps that the
 * solver took, halved ones included. Its transpose is the discrete adjoint. Entries beyond the
 * model's state are left alone. It is filled again by each step that is given it.
 */
public final class Tangent {
  private final Supplier<StepSlopes> blank;
  private final double periodS;
  private List<StepSlopes> steps = new ArrayList<>();
  private final double[] work;
  private double[][] workRows = {{}};
  private int count;
  private double startS;

  Tangent(int unknowns, double periodS, Supplier<StepSlopes> blank) {
    this.blank = blank;
    this.periodS = periodS;
    work = new double[unknowns];
  }

  /** x ← Φ x. */
  public void apply(double[] change) {
    for (int i = 0; i < count; i++) {
      steps.get(i).apply(change, work);
    }
  }

  /** X ← Φ X. */
  public void apply(double[][] rows) {
    if (workRows[0].length != rows[0].length) {
      workRows = new double[work.length][rows[0].length];
    }
    for (int i = 0; i < count; i++) {
      steps.get(i).apply(rows, workRows);
    }
  }

  /** λ ← Φᵀ λ. */
  public void applyTransposed(double[] adjoint) {
    for (int i = count - 1; i >= 0; i--) {
      steps.get(i).applyTransposed(adjoint, work);
    }
  }

  /** Stands for the other, which is never filled again. Nor may this one be. */
  void share(Tangent other) {
    steps = other.steps;
    count = other.count;
  }

  void restart(double newStartS) {
    startS = newStartS;
    count = 0;
  }

  /** Room for a step that is about to be tried. */
  StepSlopes next(double fromS, double toS, HeatBalance balance) {
    if (count == steps.size()) {
      steps.add(blank.get());
    }
    StepSlopes slopes = steps.get(count);
    slopes.begin((fromS - startS) / periodS, (toS - startS) / periodS, toS - fromS, balance);
    return slopes;
  }

  /** The step that was tried has converged. */
  void keep(HeatBalance balance) {
    steps.get(count++).finish(balance);
  }
}
