package org.heatflux.core.result.internal;

import static org.heatflux.core.internal.Physics.STEFAN_BOLTZMANN_WM2K4;
import static org.heatflux.core.internal.Physics.ZERO_CELSIUS_K;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_FRONT;
import static org.heatflux.core.result.Quantities.U_FRONT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * Completes an estimate with what follows from its front flux and face temperature. The board,
 * every method and the simulator share it, so a line in {@link #OUTPUTS} is a new column
 * everywhere. Filling allocates nothing. For one thread.
 */
public final class DerivedOutputs {
  public static final String U_INCIDENT = "u_incident_w_m2";
  public static final String H_FRONT = "h_front_w_m2k";
  public static final String U_H = "u_h_w_m2k";
  public static final String T_ADIABATIC = "t_adiabatic_c";

  /** A standard output is written unasked, so it must come with a new key of the wall file. */
  private record Output(
      String name,
      boolean standard,
      Predicate<Surroundings> applies,
      ToDoubleFunction<DerivedOutputs> formula) {}

  private static final List<Output> OUTPUTS =
      List.of(
          new Output("q_incident_w_m2", true, Surroundings::hasGreyFace, d -> d.incidentWm2()),
          new Output(H_FRONT, true, Surroundings::hasFluid, d -> d.coefficientWm2K()),
          new Output(U_H, true, Surroundings::hasFluid, d -> d.uCoefficientWm2K()),
          new Output(U_INCIDENT, false, Surroundings::hasGreyFace, d -> d.uIncidentWm2()),
          new Output(T_ADIABATIC, false, Surroundings::hasGreyFace, d -> d.adiabaticC()));

  /** Where the face is within this many uncertainties of the fluid, h is a ratio of two errors. */
  private static final double LEAST_DIFFERENCE = 3;

  /** Newton's method on a convex function from above: far more rounds than it ever takes. */
  private static final int MOST_ROUNDS = 40;

  private static final double SETTLED_K = 1e-6;

  private final Surroundings around;
  private final Output[] outputs;

  // The row that is being filled.
  private transient @Nullable Quantities indexed;
  private final transient int[] indexes;
  private transient double netWm2;
  private transient double faceC;
  private transient double uNetWm2;
  private transient double uFaceK;
  private transient double covarianceWKm2;
  private transient double gasC;
  private transient double fluidC;

  public DerivedOutputs(Surroundings around) {
    this.around = around;
    outputs = OUTPUTS.stream().filter(o -> o.applies().test(around)).toArray(Output[]::new);
    indexes = new int[outputs.length];
  }

  /** All that is reported of a wall in these surroundings. */
  public Quantities quantities(int sensors, int interfaces, String... wallsOwn) {
    List<String> standard = new ArrayList<>();
    List<String> further = new ArrayList<>();
    for (Output output : outputs) {
      (output.standard() ? standard : further).add(output.name());
    }
    return new Quantities(around.hasGreyFace(), interfaces, wallsOwn)
        .plus(standard, further, sensors);
  }

  /** As far as that can be done with no measured gas or fluid. */
  public void fill(Estimate estimate) {
    fill(estimate, Double.NaN, Double.NaN, 0);
  }

  /**
   * A measured temperature is used only where the wall file gives none.
   *
   * @param errorCovarianceWKm2 of the front flux and the face's temperature
   */
  public void fill(
      Estimate estimate, double measuredGasC, double measuredFluidC, double errorCovarianceWKm2) {
    Quantities quantities = estimate.quantities();
    if (!quantities.equals(indexed)) {
      indexed = quantities;
      for (int i = 0; i < outputs.length; i++) {
        indexes[i] = quantities.indexOf(outputs[i].name());
      }
    }
    netWm2 = estimate.get(Q_FRONT);
    faceC = estimate.get(T_FRONT);
    uNetWm2 = estimate.get(U_FRONT);
    uFaceK = estimate.get(quantities.uTFront());
    covarianceWKm2 = errorCovarianceWKm2;
    gasC = around.measuresGas() ? measuredGasC : around.gasC();
    fluidC = around.measuresFluid() ? measuredFluidC : around.fluidC();
    for (int i = 0; i < outputs.length; i++) {
      if (indexes[i] >= 0) {
        estimate.set(indexes[i], outputs[i].formula().applyAsDouble(this));
      }
    }
  }

  /** T_fluid − T_front in the row last filled; NaN with no fluid. */
  public double fluidExcessK() {
    return fluidC - faceC;
  }

  /** The standard uncertainty of that difference. */
  public double uFluidExcessK() {
    double uKnownK = Double.isNaN(uFaceK) ? 0 : uFaceK;
    return Math.sqrt(square(uKnownK) + square(around.tolerances().ambientK()));
  }

  private double incidentWm2() {
    return Surroundings.incidentWm2(
        netWm2, faceC, around.emissivity(), around.convectionWm2K(), gasC);
  }

  private double uIncidentWm2() {
    double emissivity = around.emissivity();
    double h = around.convectionWm2K();
    double convectedWm2 = h * (faceC - gasC);
    double slopeWm2K = h + 4 * emissivity * STEFAN_BOLTZMANN_WM2K4 * cube(faceC + ZERO_CELSIUS_K);
    Surroundings.Tolerances tolerance = around.tolerances();
    return Math.sqrt(
            varianceOfSum(slopeWm2K)
                + square((netWm2 + convectedWm2) / emissivity * tolerance.emissivity())
                + square(convectedWm2 * tolerance.convectionFraction())
                + square(h * tolerance.ambientK()))
        / emissivity;
  }

  /** h = q / (T_fluid − T_front). */
  private double coefficientWm2K() {
    boolean tells = Math.abs(fluidExcessK()) > LEAST_DIFFERENCE * uFluidExcessK();
    return tells ? netWm2 / fluidExcessK() : Double.NaN;
  }

  private double uCoefficientWm2K() {
    double h = coefficientWm2K();
    return Math.sqrt(varianceOfSum(h) + square(h * around.tolerances().ambientK()))
        / Math.abs(fluidExcessK());
  }

  /** The root of ε σ (T⁴ − T_front⁴) + h (T − T_front) = q, after Wickström. */
  private double adiabaticC() {
    double radiates = around.emissivity() * STEFAN_BOLTZMANN_WM2K4;
    double h = around.convectionWm2K();
    double faceK = faceC + ZERO_CELSIUS_K;
    double totalWm2 = netWm2 + radiates * square(square(faceK)) + h * faceK;
    double rootK = Math.sqrt(Math.sqrt(totalWm2 / radiates));
    double stepK = rootK;
    for (int round = 0; round < MOST_ROUNDS && stepK > SETTLED_K; round++) {
      double cubed = radiates * cube(rootK);
      stepK = ((cubed + h) * rootK - totalWm2) / (4 * cubed + h);
      rootK -= stepK;
    }
    return rootK - ZERO_CELSIUS_K;
  }

  /** Of q + slope · T_front. */
  private double varianceOfSum(double slopeWm2K) {
    return square(uNetWm2) + 2 * slopeWm2K * covarianceWKm2 + square(slopeWm2K * uFaceK);
  }

  private static double square(double x) {
    return x * x;
  }

  private static double cube(double x) {
    return x * x * x;
  }
}
