package org.heatflux.calibration.design;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.elementMaxAbs;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAdd;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.Taps;

/**
 * The steady fixed-lag Kalman smoother of a wall whose fluxes follow a {@link Prior}. It equals the
 * row of the whole-record Tikhonov solution that lies d samples from the end:
 *
 * <pre>
 * x̂ₖ₊₁ = L x̂ₖ + K yₖ,    L = A − K H,    K = A P Hᵀ S⁻¹,    S = H P Hᵀ + I
 * ẑₖ = c x̂ₖ + Σᵢ₌₀..d  c P (Lᵀ)ⁱ Hᵀ S⁻¹ (yₖ₊ᵢ − H x̂ₖ₊ᵢ)
 * </pre>
 */
final class Smoother {
  private static final int MAX_DOUBLINGS = 20;

  private final StateModel model;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj precision;
  private final DMatrixRMaj corrections;
  private final DMatrixRMaj gain;
  private final DMatrixRMaj loop;

  Smoother(ModalWall wall, Prior prior) {
    this(new StateModel(wall, prior.solvableOn(wall)));
  }

  Smoother(StateModel model) {
    this.model = model;
    covariance = Riccati.solve(model.transition(), model.readings(), model.process());
    DMatrixRMaj crossed = multTransB(covariance, model.readings(), null);
    precision = CommonOps_DDRM.identity(model.wall().sensors());
    multAdd(model.readings(), crossed, precision);
    CommonOps_DDRM.invert(precision);
    corrections = mult(crossed, precision, null);
    gain = mult(model.transition(), corrections, null);
    loop = model.transition().copy();
    multAdd(-1, gain, model.readings(), loop);
  }

  /** The weights, on the taps of {@link TapPlan#longest}. */
  Weights weights(int delayTicks) {
    return weights(gain.createLike(), delayTicks);
  }

  /**
   * The same estimate, as a correction to an observer of the same model whose gain is K_o. The two
   * states differ by e, and eₖ₊₁ = L eₖ + (K − K_o) νₖ for the observer's innovations ν.
   */
  Weights weightsOnInnovations(Smoother observer, int delayTicks) {
    return weights(observer.gain, delayTicks);
  }

  int stateSize() {
    return loop.numRows;
  }

  /** How far one kelvin of a sensor's innovation moves a part of the present state. */
  double correction(int part, int sensor) {
    double noiseK = model.wall().wall().sensors().get(sensor).noiseK();
    return corrections.get(part, sensor) * model.unit(part) / noiseK;
  }

  private Weights weights(DMatrixRMaj observerGain, int delayTicks) {
    Taps taps = TapPlan.longest(delayTicks);
    Weights weights = new Weights(model.wall(), taps, delayTicks);
    DMatrixRMaj adjoint = weighLookAhead(weights, taps, delayTicks, observerGain);
    weighPast(
        weights, taps, delayTicks, adjoint, CommonOps_DDRM.subtract(gain, observerGain, null));
    return weights;
  }

  /**
   * Σ νᵀS⁻¹ν over the innovations ν of a log's counted rows. It is also the least value of the
   * whole-record Tikhonov objective, misfit plus penalty.
   */
  double objective(TuningLog log) {
    int sensors = precision.numRows;
    double[] state = new double[loop.numRows];
    double[] innovation = new double[sensors];
    double[][] gains = CommonOps_DDRM.transpose(gain, null).get2DData();
    double sum = 0;
    for (int row = 0; row < log.rows(); row++) {
      if (log.startsRecord(row)) {
        Arrays.fill(state, 0);
      }
      model.innovate(state, log.departuresK(row), innovation);
      model.advance(state);
      for (int s = 0; s < sensors; s++) {
        for (int i = 0; i < state.length; i++) {
          state[i] += gains[s][i] * innovation[s];
        }
        for (int t = 0; log.isCounted(row) && t < sensors; t++) {
          sum += innovation[s] * precision.get(s, t) * innovation[t];
        }
      }
    }
    return sum;
  }

  /** −2 log of a log's likelihood, less a constant. */
  double deviance(TuningLog log) {
    double sum = objective(log) - log.countedRows() * StrictMath.log(CommonOps_DDRM.det(precision));
    return Double.isFinite(sum) ? sum : Double.MAX_VALUE;
  }

  /** Runs back from the newest reading, and returns what multiplies x̂ at the instant itself. */
  private DMatrixRMaj weighLookAhead(
      Weights weights, Taps taps, int delayTicks, DMatrixRMaj observerGain) {
    DMatrixRMaj[] lagged = new DMatrixRMaj[delayTicks + 1];
    DMatrixRMaj whitened = multTransA(model.readings(), precision, null);
    DMatrixRMaj reach = mult(model.outputs(), covariance, null);
    for (int i = 0; i <= delayTicks; i++) {
      lagged[i] = mult(reach, whitened, null);
      reach = multTransB(reach, loop, null);
    }
    DMatrixRMaj adjoint = new DMatrixRMaj(reach.numRows, reach.numCols);
    for (int age = 0, tap = 0; age <= delayTicks; age++) {
      tap += age == taps.startTicks(tap + 1) ? 1 : 0;
      DMatrixRMaj weight = lagged[delayTicks - age];
      multAdd(adjoint, gain, weight);
      DMatrixRMaj net = weight.copy();
      multAdd(-1, adjoint, observerGain, net);
      weights.add(tap, net, net, age - taps.centreTicks(tap), 0);
      adjoint = mult(adjoint, model.transition(), null);
      multAdd(-1, weight, model.readings(), adjoint);
    }
    addEquals(adjoint, model.outputs());
    return adjoint;
  }

  /** Crosses each tap in one stride, by Lᵇ, Σ LʲK and Σ j LʲK, all doubled as the taps widen. */
  private void weighPast(
      Weights weights, Taps taps, int delayTicks, DMatrixRMaj start, DMatrixRMaj input) {
    DMatrixRMaj adjoint = start;
    DMatrixRMaj stride = loop;
    DMatrixRMaj sum = input;
    DMatrixRMaj moment = new DMatrixRMaj(gain.numRows, gain.numCols);
    int width = 1;
    for (int tap = 0; tap < taps.count(); tap++) {
      if (elementMaxAbs(stride) <= 1e-12) {
        return;
      }
      if (taps.startTicks(tap) <= delayTicks) {
        continue;
      }
      if (taps.widthTicks(tap) > width) {
        DMatrixRMaj later = moment.copy();
        addEquals(later, width, sum);
        multAdd(stride, later, moment);
        multAdd(stride, sum.copy(), sum);
        stride = mult(stride, stride, null);
        width *= 2;
      }
      weights.add(tap, mult(adjoint, sum, null), mult(adjoint, moment, null), 1, (1 - width) / 2.0);
      adjoint = mult(adjoint, stride, null);
    }
    // A thick wall sampled fast remembers past the last tap, and that weight must not be lost.
    for (int i = 0; i < MAX_DOUBLINGS && elementMaxAbs(stride) > 1e-12; i++) {
      multAdd(stride, sum.copy(), sum);
      stride = mult(stride, stride, null);
    }
    if (!(elementMaxAbs(stride) < 1) || MatrixFeatures_DDRM.hasUncountable(sum)) {
      throw new BadInputException(
          "no stable filter was found for this wall. Check the units of its numbers, and that noise_k is not far too small.");
    }
    weights.addBeyond(mult(adjoint, sum, null));
  }
}
