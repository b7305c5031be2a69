package org.heatflux.core.internal.review;

import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_BACK;
import static org.heatflux.core.result.Quantities.U_FRONT;

import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.core.result.internal.Surroundings;
import org.jspecify.annotations.Nullable;

/**
 * The last stage of every estimate, on the board and on the desktop. It widens a method's own
 * uncertainties by the wall's tolerances, adds the derived outputs and the energy, and flags a row
 * that the wall file or physics contradicts. Give it every row in order. It allocates nothing.
 */
public final class Review {
  private final Quantities quantities;
  private final DerivedOutputs derived;
  private final EnergyMeter energy;
  private final @Nullable WallAudit audit;
  private final @Nullable Plausibility plausibility;

  private Review(
      Quantities quantities,
      Surroundings around,
      double periodS,
      @Nullable WallAudit audit,
      @Nullable Plausibility plausibility) {
    this.quantities = quantities;
    derived = new DerivedOutputs(around);
    energy = new EnergyMeter(periodS);
    this.audit = audit;
    this.plausibility = plausibility;
  }

  /** For a method whose uncertainties hold its noise and blur alone. */
  public static Review of(Quantities quantities, Surroundings around, AuditPlan plan) {
    return new Review(
        quantities,
        around,
        plan.samplePeriodS(),
        new WallAudit(plan),
        new Plausibility(quantities, plan.statedFullScaleWm2()));
  }

  /** For a wall that melts or chars, whose method must count the tolerances itself. */
  public static Review withoutAudit(
      Quantities quantities, Surroundings around, double periodS, double statedFullScaleWm2) {
    return new Review(
        quantities, around, periodS, null, new Plausibility(quantities, statedFullScaleWm2));
  }

  /** For a table of format 1, whose statuses must stay what they were. */
  public static Review withoutChecks(Quantities quantities, Surroundings around, double periodS) {
    return new Review(quantities, around, periodS, null, null);
  }

  /**
   * Finishes one row.
   *
   * @param readingsC the row's screened readings, less their offsets
   * @param noiseRatio their noise over that in the wall file
   * @param gasC as measured, or NaN; so is {@code fluidC}
   */
  public void finish(
      Estimate estimate, double[] readingsC, double noiseRatio, double gasC, double fluidC) {
    double fluxWm2 = estimate.get(Q_FRONT);
    energy.add(fluxWm2, estimate.get(U_FRONT));
    boolean whole = !Double.isNaN(fluxWm2);
    for (double readingC : readingsC) {
      whole &= !Double.isNaN(readingC);
    }
    double covariance = 0;
    double energyVariance = energy.leaningVariance();
    if (audit != null) {
      if (whole) {
        audit.add(readingsC, fluxWm2, estimate.get(Q_BACK), noiseRatio);
      } else {
        audit.interrupt();
      }
      if (audit.isInsulated() && !Double.isNaN(estimate.get(Q_BACK))) {
        // The weights leave a rounding error, which would be printed.
        estimate.set(Q_BACK, 0);
      }
      ToleranceEffects effects = audit.effects();
      estimate.setErrorSources(effects);
      widen(estimate, U_FRONT, effects.frontVariance(fluxWm2));
      widen(estimate, quantities.uBack(), effects.backVariance());
      widen(estimate, quantities.uTFront(), effects.faceVariance());
      covariance = effects.covariance(fluxWm2);
      energyVariance = energy.scatterVariance() + effects.energyVariance();
    }
    if (Double.isNaN(fluxWm2)) {
      return;
    }
    estimate.set(quantities.energy(), energy.energyJm2());
    estimate.set(quantities.uEnergy(), Math.sqrt(energyVariance));
    derived.fill(estimate, gasC, fluidC, covariance);
    if (plausibility != null) {
      flag(estimate, plausibility);
    }
  }

  /** For a row that will be withheld, but whose readings may yet bear the wall out. */
  public void watch(Estimate estimate, double[] readingsC, double noiseRatio) {
    energy.add(Double.NaN, Double.NaN);
    if (audit != null) {
      audit.add(readingsC, estimate.get(Q_FRONT), estimate.get(Q_BACK), noiseRatio);
    }
  }

  /**
   * Replaces the spare sensors' misfits by the audit's. A blend of linear filters predicts those
   * sensors a few per cent wrong where the properties vary, and the audit's wall does not.
   */
  public void auditMisfits(Estimate estimate) {
    for (int s = 0; audit != null && s < quantities.sensors(); s++) {
      if (!Double.isNaN(audit.misfitK(s) + estimate.get(quantities.misfit(s)))) {
        estimate.set(quantities.misfit(s), audit.misfitK(s));
      }
    }
  }

  /** Whether evidence against the wall file is being kept. */
  public boolean hasFlag() {
    return audit != null && audit.raised() != null;
  }

  /** Whether the other sensors show that this one is not off by so much. */
  public boolean rulesOut(int sensor, double errorK) {
    return audit != null && audit.rulesOut(sensor, errorK);
  }

  /** Drops the evidence that has been kept. A fault that is still there raises its flag again. */
  public void clearFlags() {
    if (audit != null) {
      audit.clearFlags();
    }
  }

  public void keep(StateWalk state) {
    energy.keep(state);
    if (audit != null) {
      audit.keep(state);
    }
  }

  private void flag(Estimate estimate, Plausibility checks) {
    if (!Plausibility.isPossibleC(estimate.get(T_BACK))) {
      estimate.set(Q_BACK, Double.NaN);
      estimate.set(T_BACK, Double.NaN);
      estimate.set(quantities.uBack(), Double.NaN);
    } else if (audit != null && !audit.knowsBackFace(estimate.get(quantities.uBack()))) {
      estimate.set(T_BACK, Double.NaN);
    }
    Suspicion raised = audit == null ? null : audit.raised();
    if (raised != null) {
      raised.flag(estimate);
    } else if (estimate.status().isUsable() || estimate.status() == Status.OUT_OF_RANGE) {
      checks.check(estimate, derived);
    }
  }

  private static void widen(Estimate estimate, int quantity, double variance) {
    double own = estimate.get(quantity);
    estimate.set(quantity, Math.sqrt(own * own + variance));
  }
}
