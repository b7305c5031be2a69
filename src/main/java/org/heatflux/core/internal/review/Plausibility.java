package org.heatflux.core.internal.review;

import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.result.internal.DerivedOutputs;

/** Flags a result that breaks physics, or what the wall file says of its surroundings. */
final class Plausibility {
  /** Past the melting or subliming of every solid. */
  private static final double HOTTEST_SOLID_C = 4200;

  /**
   * A stated full scale is a guess, and may be low; but by no more than ten times, which a step
   * overshoots.
   */
  private static final double OVERLOAD = 15;

  /** Heat that comes in at the back and leaves by the front is unusual, so it gets less room. */
  private static final double BACKWARD_OVERLOAD = 2;

  private final double fullScaleWm2;
  private final int uIncident;

  Plausibility(Quantities quantities, double statedFullScaleWm2) {
    fullScaleWm2 = statedFullScaleWm2;
    uIncident = quantities.indexOf(DerivedOutputs.U_INCIDENT);
  }

  static boolean isPossibleC(double temperatureC) {
    return !(temperatureC < ABSOLUTE_ZERO_C || temperatureC > HOTTEST_SOLID_C);
  }

  /** The derived outputs have just been filled. A comparison with NaN flags nothing. */
  void check(Estimate estimate, DerivedOutputs derived) {
    double fluxWm2 = estimate.get(Quantities.Q_FRONT);
    double faceC = estimate.get(Quantities.T_FRONT);
    double excessK = derived.fluidExcessK();
    if (!isPossibleC(faceC)) {
      flag(
          estimate,
          Evidence.FACE_TEMPERATURE,
          faceC,
          faceC < 0 ? ABSOLUTE_ZERO_C : HOTTEST_SOLID_C);
    } else if (Math.abs(fluxWm2) > OVERLOAD * fullScaleWm2) {
      flag(estimate, Evidence.PAST_FULL_SCALE, fluxWm2, fullScaleWm2);
    } else if (backwardWm2(estimate) > BACKWARD_OVERLOAD * fullScaleWm2) {
      flag(estimate, Evidence.FLOWS_BACKWARDS, -fluxWm2, fullScaleWm2);
    } else if (uIncident >= 0
        && estimate.get(Quantities.Q_INCIDENT) < -WallAudit.LIMIT * estimate.get(uIncident)) {
      double allowedWm2 = WallAudit.LIMIT * estimate.get(uIncident);
      flag(estimate, Evidence.NEGATIVE_RADIATION, estimate.get(Quantities.Q_INCIDENT), allowedWm2);
    } else if (fluxWm2 * excessK < 0
        && Math.abs(fluxWm2) > WallAudit.LIMIT * estimate.get(Quantities.U_FRONT)
        && Math.abs(excessK) > WallAudit.LIMIT * derived.uFluidExcessK()) {
      flag(estimate, Evidence.AGAINST_THE_FLUID, fluxWm2, excessK);
    }
  }

  /** What surely crosses both faces from back to front. */
  private static double backwardWm2(Estimate estimate) {
    double doubtWm2 = WallAudit.LIMIT * estimate.get(estimate.quantities().uBack());
    return Math.min(-estimate.get(Quantities.Q_FRONT), -estimate.get(Quantities.Q_BACK) - doubtWm2);
  }

  private static void flag(Estimate estimate, Evidence evidence, double found, double allowed) {
    estimate.setStatus(Status.IMPLAUSIBLE, Estimate.NO_SENSOR);
    estimate.finding().set(evidence, found, allowed);
  }
}
