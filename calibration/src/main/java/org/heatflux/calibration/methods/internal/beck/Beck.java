package org.heatflux.calibration.methods.internal.beck;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.problem.FaceInputs;
import org.heatflux.calibration.methods.internal.problem.SequentialMethod;
import org.heatflux.calibration.methods.internal.problem.SingleFluxProblem;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * Beck's function specification: the flux is held over the next r samples and fitted to them, and
 * only the first is kept. With φ the response to a unit step, and T* what the sensors would read if
 * the flux stayed as it was:
 *
 * <pre>q_M = q_M−1 + Σ kᵢ (Y − T*)ᵢ        kᵢ = (φᵢ/σ²) / Σ φᵢ²/σ²</pre>
 *
 * <p>Σ kᵢ T*ᵢ is linear in the state's next change, with weights that one adjoint sweep finds. So a
 * step costs O(nodes + r), not O(nodes × r). Where properties vary, they are held over the r
 * samples, as Beck does, and the weights are found afresh as the wall warms.
 */
final class Beck implements SequentialMethod {
  /**
   * Properties change little within r samples, so the weights are found only this often in them.
   */
  private static final int REFRESHES_PER_HORIZON = 4;

  /** Nor before a face has moved this far, over which properties change by well under 1 %. */
  private static final double STALE_K = 1;

  private final SingleFluxProblem pass;
  private final NodeModel model;
  private final int steps;
  private final double @Nullable [] frontWm2;
  private final Tangent tangent;
  private final double[] state;
  private final double[] trial;
  private final Estimate estimate;

  /** By fitted sensor and then step: k. */
  private final double[][] gains;

  /** The weights in Σ k T* of the state's next change, and of each later change of known input. */
  private final double[] changeWeights;

  private final double[] knownWeights;

  /** The last r rows, twice over, so that any r in a row lie side by side. */
  private final double[][] windowsC;

  private final double[] knowns;

  /** By face, its temperature when the weights were found. */
  private final double[] weighedC = new double[2];

  private double rearC;
  private int ticks;

  /** {@code frontWm2} is the first pass's flux by row, or null if this is the first pass. */
  Beck(SingleFluxProblem pass, int steps, Quantities quantities, double @Nullable [] frontWm2) {
    this.frontWm2 = frontWm2;
    this.pass = pass;
    this.steps = steps;
    model = pass.model;
    tangent = model.newTangent();
    state = pass.firstState.clone();
    trial = new double[state.length];
    estimate = new Estimate(quantities);
    gains = new double[pass.fitted.length][steps];
    changeWeights = new double[state.length];
    knownWeights = new double[steps + 1];
    windowsC = new double[gains.length][2 * steps];
    knowns = new double[2 * steps];
    rearC = Double.NaN;
  }

  /** No reading may be missing. */
  @Override
  public boolean tick(double[] readingsC) {
    if (!pass.knowsTemperature()) {
      return tick(readingsC, frontWm2 == null ? 0 : frontWm2[ticks + 1]);
    }
    double beforeC = ticks == 0 ? readingsC[pass.rear] : rearC;
    rearC = readingsC[pass.rear];
    return tick(readingsC, pass.boundaryC(rearC, beforeC));
  }

  /** With the other face's input at this row. */
  private boolean tick(double[] readingsC, double known) {
    int slot = ticks++ % steps;
    for (int s = 0; s < gains.length; s++) {
      windowsC[s][slot] = readingsC[pass.columns[s]];
      windowsC[s][slot + steps] = windowsC[s][slot];
    }
    knowns[slot] = known;
    knowns[slot + steps] = known;
    int row = ticks - steps + 1;
    if (row < 1) {
      return false;
    }
    int first = ticks % steps;
    double fluxWm2 = state[model.to(pass.face)];
    pass.drive(state, fluxWm2, knowns[first]);
    System.arraycopy(state, 0, trial, 0, state.length);
    boolean stale = row == 1 || (!model.isLinear() && isStale(row));
    model.step(row, trial, stale ? tangent : null);
    if (stale) {
      Arrays.setAll(weighedC, face -> model.faceC(face, state));
      findGains();
      findWeights();
    }
    fluxWm2 += misfit(first);
    FaceInputs.hold(model, state, pass.face, fluxWm2);
    model.step(row, state);
    model.describe(state, estimate);
    return true;
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public NodeModel model() {
    return model;
  }

  @Override
  public double[] state() {
    return state;
  }

  @Override
  public int delayTicks() {
    return steps - 1;
  }

  private boolean isStale(int row) {
    return row % Math.max(1, steps / REFRESHES_PER_HORIZON) == 0
        && Math.max(
                Math.abs(model.faceC(NodeModel.FRONT, state) - weighedC[NodeModel.FRONT]),
                Math.abs(model.faceC(NodeModel.BACK, state) - weighedC[NodeModel.BACK]))
            > STALE_K;
  }

  /** Σ k (Y − T*), over the window that starts at {@code first}. */
  private double misfit(int first) {
    double sum = 0;
    for (int s = 0; s < gains.length; s++) {
      double nowC = state[model.junction(pass.fitted[s])];
      for (int i = 0; i < steps; i++) {
        sum += gains[s][i] * (windowsC[s][first + i] - nowC);
      }
    }
    for (int i = 0; i < state.length; i++) {
      sum -= changeWeights[i] * (trial[i] - state[i]);
    }
    double before = state[model.from(pass.otherFace())];
    for (int i = 0; i < steps; i++) {
      sum -= knownWeights[i] * (knowns[first + i] - before);
      before = knowns[first + i];
    }
    return sum;
  }

  private void findGains() {
    double[] response = changeWeights;
    Arrays.fill(response, 0);
    FaceInputs.hold(model, response, pass.face, 1);
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      tangent.apply(response);
      for (int s = 0; s < gains.length; s++) {
        double riseK = response[model.junction(pass.fitted[s])];
        gains[s][i] = riseK / (pass.noiseK(s) * pass.noiseK(s));
        sum += riseK * gains[s][i];
      }
    }
    for (double[] sensorGains : gains) {
      for (int i = 0; i < steps; i++) {
        sensorGains[i] /= sum;
      }
    }
  }

  /** Each change of the state is Φ times the one before, and counts in every later reading. */
  private void findWeights() {
    int from = model.from(pass.otherFace());
    int to = model.to(pass.otherFace());
    Arrays.fill(changeWeights, 0);
    Arrays.fill(knownWeights, 0);
    double[] laterGains = new double[gains.length];
    for (int i = steps - 1; i >= 0; i--) {
      for (int s = 0; s < gains.length; s++) {
        laterGains[s] += gains[s][i];
        changeWeights[model.junction(pass.fitted[s])] += laterGains[s];
      }
      if (i > 0) {
        tangent.applyTransposed(changeWeights);
        knownWeights[i] += changeWeights[to];
        knownWeights[pass.knowsTemperature() ? i - 1 : i] += changeWeights[from];
        FaceInputs.clear(model, changeWeights);
      }
    }
  }
}
