package org.heatflux.calibration.methods.internal.kalman;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import org.heatflux.calibration.methods.internal.problem.FaceInputs;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.SequentialMethod;
import org.heatflux.calibration.methods.internal.smoother.Covariance;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.core.result.Estimate;

/**
 * Kalman input estimation, as Molavi, Sedaghat and Salimpour (2014) give it. A Kalman filter runs
 * without the flux, which it takes for white noise; its gain is K, and its innovation z has the
 * covariance S. Recursive least squares finds the flux from z. With N = MΓ:
 *
 * <pre>
 * B = H (ΦN + Γ)        N = (I − KH)(ΦN + Γ)        γ = min(1, σ/|z|)
 * K_b = (P_b/γ) Bᵀ (B (P_b/γ) Bᵀ + S)⁻¹        P_b = (I − K_b B) P_b/γ
 * q = q + K_b (z − Bq)        T̂ = T̄ + N q</pre>
 *
 * <p>T̂ is carried in place of T̄, so that the wall is relinearised about its best estimate; z − Bq
 * is then T̂'s own innovation. Readings are taken one by one, so any may be missing.
 */
final class InputRecursion implements SequentialMethod {
  private final NodeModel model;
  private final Tangent tangent;
  private final Estimate estimate;
  private final Covariance covariance;
  private final double[] state;
  private final double[] gain;

  /** By unknown face: q, N, the white noise as a change of state, and the most that P_b may be. */
  private final double[] fluxesWm2;

  private final double[][] effects;
  private final double[][] draws;
  private final double[] mostVariances;

  /** P_b, B for one sensor, and P_b Bᵀ. */
  private final double[][] fluxCovariance;

  private final double[] sensitivities;
  private final double[] spread;
  private int row;

  /** {@code noiseWm2} is the white noise at the front; the back's is in proportion to its flux. */
  InputRecursion(InverseProblem problem, double noiseWm2) {
    model = problem.model();
    int faces = problem.faces();
    tangent = model.newTangent();
    estimate = new Estimate(problem.wall().quantities());
    state = problem.start().state.clone();
    gain = new double[state.length];
    covariance = Covariance.of(model, state.length);
    problem.start().doubts.forEach(covariance::add);
    fluxesWm2 = new double[faces];
    effects = new double[faces][state.length];
    draws = new double[faces][state.length];
    mostVariances = new double[faces];
    fluxCovariance = new double[faces][faces];
    sensitivities = new double[faces];
    spread = new double[faces];
    for (int face = 0; face < faces; face++) {
      double scaleWm2 = problem.sensitivity(face).scaleWm2();
      fluxesWm2[face] = state[model.to(face)];
      FaceInputs.hold(
          model, draws[face], face, noiseWm2 * scaleWm2 / problem.sensitivity(FRONT).scaleWm2());
      mostVariances[face] = scaleWm2 * scaleWm2;
      fluxCovariance[face][face] = mostVariances[face];
    }
    model.describe(state, estimate);
  }

  /** A missing reading is NaN. */
  @Override
  public boolean tick(double[] readingsC) {
    predict();
    forget(readingsC);
    for (int s = 0; s < readingsC.length; s++) {
      if (!Double.isNaN(readingsC[s])) {
        correct(s, readingsC[s]);
      }
    }
    for (int face = 0; face < fluxesWm2.length; face++) {
      FaceInputs.hold(model, state, face, fluxesWm2[face]);
    }
    model.describe(state, estimate);
    return true;
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public int delayTicks() {
    return 0;
  }

  @Override
  public NodeModel model() {
    return model;
  }

  @Override
  public double[] state() {
    return state;
  }

  private void predict() {
    model.step(++row, state, tangent);
    for (int input = model.from(FRONT); input < model.size(); input++) {
      covariance.clear(input);
    }
    for (int face = 0; face < fluxesWm2.length; face++) {
      covariance.add(draws[face]);
      FaceInputs.clear(model, effects[face]);
      FaceInputs.hold(model, effects[face], face, 1);
      tangent.apply(effects[face]);
    }
    covariance.advance(tangent);
  }

  /** P_b ← P_b/γ, but never past its first value, or a flux that is hardly felt would wind up. */
  private void forget(double[] readingsC) {
    double squares = 0;
    int present = 0;
    for (int s = 0; s < readingsC.length; s++) {
      double innovationK = readingsC[s] - state[model.junction(s)];
      for (int face = 0; face < fluxesWm2.length; face++) {
        innovationK += effects[face][model.junction(s)] * fluxesWm2[face];
      }
      if (!Double.isNaN(innovationK)) {
        squares += Math.pow(innovationK / noiseK(s), 2);
        present++;
      }
    }
    double growth = Math.max(1, Math.sqrt(squares / Math.max(1, present)));
    for (int i = 0; i < fluxesWm2.length; i++) {
      double factor = Math.sqrt(Math.min(growth, mostVariances[i] / fluxCovariance[i][i]));
      for (int j = 0; j < fluxesWm2.length; j++) {
        fluxCovariance[i][j] *= factor;
        fluxCovariance[j][i] *= factor;
      }
    }
  }

  private void correct(int sensor, double readingC) {
    int junction = model.junction(sensor);
    double innovationK = readingC - state[junction];
    double variance = covariance.observe(junction, noiseK(sensor), gain);
    Vectors.add(innovationK, gain, state);
    for (int face = 0; face < fluxesWm2.length; face++) {
      sensitivities[face] = effects[face][junction];
      Vectors.add(-sensitivities[face], gain, effects[face]);
    }
    for (int face = 0; face < fluxesWm2.length; face++) {
      spread[face] = Vectors.dot(fluxCovariance[face], sensitivities);
    }
    variance += Vectors.dot(sensitivities, spread);
    for (int face = 0; face < fluxesWm2.length; face++) {
      double changeWm2 = spread[face] / variance * innovationK;
      fluxesWm2[face] += changeWm2;
      Vectors.add(changeWm2, effects[face], state);
      for (int other = 0; other < spread.length; other++) {
        // In this order the product is the same both ways round, so P_b stays symmetric.
        fluxCovariance[face][other] -= spread[face] * spread[other] / variance;
      }
    }
  }

  private double noiseK(int sensor) {
    return model.wall().sensors().get(sensor).noiseK();
  }
}
