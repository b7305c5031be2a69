package org.heatflux.calibration.solver;

import static org.heatflux.calibration.solver.Stepper.CARRY;
import static org.heatflux.calibration.solver.Stepper.GAMMA;

import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.solver.internal.SensorLag;
import org.heatflux.calibration.wall.Sensor;

/**
 * The derivative of one {@link Stepper} step and of the junctions' step after it. With A = I − w
 * ∂F/∂E at the start, the middle and the end, and b what the faces' inputs add to F:
 *
 * <pre>
 * A_γ δE_γ = (2I − A₀) δE₀ + w (b₀ + b_γ)
 * A₁ δE₁ = δE₀ + (δE_γ − δE₀) / (γ (2 − γ)) + w b₁
 * δy₁ = α δy₀ + β δT₀(x_sensor) + (1 − α − β) δT₁(x_sensor)</pre>
 *
 * Vectors are laid out as a {@link NodeModel}'s state.
 */
final class StepSlopes {
  /** The weights of consecutive nodes' energies in a junction's temperature. */
  private static final class Weights {
    final double[] values;
    int first;

    Weights(int count) {
      values = new double[count];
    }
  }

  private static final int INPUTS = 4;

  final StepMatrix start;
  final StepMatrix middle;
  final StepMatrix end;

  private final int size;
  private final int last;
  private final int firstInput;
  private final List<Sensor> sensors;
  private final Mesh.Stencil[] stencils;
  private final double backGain;

  /** By sensor: α, and the weights of its stencil's energies at the start and at the end. */
  private final double[] kept;

  private final Weights[] fromStart;
  private final Weights[] fromEnd;
  private final double[] endShares;

  /** By input, its weight in the first stage and in the second. */
  private final double[] middleInputs = new double[INPUTS];

  private final double[] endInputs = new double[INPUTS];

  /** The step's w, and the fractions of the sample between which it runs. */
  private double stageS;

  private double from;
  private double to;

  /**
   * The solver may replace the {@code stencils} after each step. {@code backGain} is the heat that
   * a unit of the back's input adds to the last node.
   */
  StepSlopes(HeatBalance balance, List<Sensor> sensors, Mesh.Stencil[] stencils, double backGain) {
    size = balance.unknowns.length;
    last = balance.temperaturesC.length - 1;
    this.sensors = sensors;
    this.stencils = stencils;
    this.backGain = backGain;
    firstInput = size + stencils.length;
    start = balance.newMatrix();
    middle = balance.newMatrix();
    end = balance.newMatrix();
    kept = new double[stencils.length];
    endShares = new double[stencils.length];
    fromStart = new Weights[stencils.length];
    fromEnd = new Weights[stencils.length];
    Arrays.setAll(fromStart, s -> new Weights(stencils[s].weights.length));
    Arrays.setAll(fromEnd, s -> new Weights(stencils[s].weights.length));
  }

  /** Before the step, which runs between these fractions of the sample. */
  void begin(double newFrom, double newTo, double stepS, HeatBalance balance) {
    from = newFrom;
    to = newTo;
    stageS = GAMMA * stepS / 2;
    Arrays.fill(middleInputs, 0);
    Arrays.fill(endInputs, 0);
    weighInputs(from, balance, middleInputs);
    for (int s = 0; s < stencils.length; s++) {
      double lagS = sensors.get(s).lagS();
      kept[s] = SensorLag.keptShare(lagS, stepS);
      endShares[s] = SensorLag.endShare(lagS, stepS);
      weigh(s, 1 - kept[s] - endShares[s], balance, fromStart[s]);
    }
  }

  /** After the first stage has converged. */
  void halfway(HeatBalance balance) {
    weighInputs(from + GAMMA * (to - from), balance, middleInputs);
  }

  /** After the step has converged. */
  void finish(HeatBalance balance) {
    weighInputs(to, balance, endInputs);
    start.keep();
    middle.factor();
    end.factor();
    for (int s = 0; s < stencils.length; s++) {
      weigh(s, endShares[s], balance, fromEnd[s]);
    }
  }

  /** x ← Φ x. */
  void apply(double[] x, double[] work) {
    for (int s = 0; s < stencils.length; s++) {
      x[size + s] = kept[s] * x[size + s] + dot(fromStart[s], x);
    }
    start.reflect(x, work);
    for (int at = 0; at < INPUTS; at++) {
      work[at < 2 ? 0 : last] += middleInputs[at] * x[firstInput + at];
    }
    middle.solveFactored(work);
    for (int i = 0; i < size; i++) {
      x[i] += CARRY * (work[i] - x[i]);
    }
    for (int at = 0; at < INPUTS; at++) {
      x[at < 2 ? 0 : last] += endInputs[at] * x[firstInput + at];
    }
    end.solveFactored(x);
    for (int s = 0; s < stencils.length; s++) {
      x[size + s] += dot(fromEnd[s], x);
    }
  }

  /** X ← Φ X. Working along whole rows is several times quicker than a column at a time. */
  void apply(double[][] x, double[][] work) {
    for (int s = 0; s < stencils.length; s++) {
      Vectors.add(kept[s] - 1, x[size + s], x[size + s]);
      addStencil(s, fromStart[s], x);
    }
    start.reflect(x, work);
    addInputs(middleInputs, x, work);
    middle.solveFactored(work);
    for (int i = 0; i < size; i++) {
      double[] row = x[i];
      double[] staged = work[i];
      for (int j = 0; j < row.length; j++) {
        row[j] += CARRY * (staged[j] - row[j]);
      }
    }
    addInputs(endInputs, x, x);
    end.solveFactored(x);
    for (int s = 0; s < stencils.length; s++) {
      addStencil(s, fromEnd[s], x);
    }
  }

  /** λ ← Φᵀ λ: the statements of {@link #apply(double[], double[])}, transposed and in reverse. */
  void applyTransposed(double[] x, double[] work) {
    spread(fromEnd, x);
    end.solveFactoredTransposed(x);
    for (int at = 0; at < INPUTS; at++) {
      x[firstInput + at] += endInputs[at] * x[at < 2 ? 0 : last];
    }
    for (int i = 0; i < size; i++) {
      work[i] = CARRY * x[i];
      x[i] -= work[i];
    }
    middle.solveFactoredTransposed(work);
    for (int at = 0; at < INPUTS; at++) {
      x[firstInput + at] += middleInputs[at] * work[at < 2 ? 0 : last];
    }
    start.addReflectedTransposed(work, x);
    spread(fromStart, x);
    for (int s = 0; s < stencils.length; s++) {
      x[size + s] *= kept[s];
    }
  }

  private void weighInputs(double part, HeatBalance balance, double[] weights) {
    for (int at = 0; at < INPUTS; at += 2) {
      double gainS = stageS * (at == 0 ? balance.boost(0) : backGain * balance.boost(last));
      weights[at] += gainS * (1 - part);
      weights[at + 1] += gainS * part;
    }
  }

  private void weigh(int sensor, double share, HeatBalance balance, Weights weights) {
    Mesh.Stencil stencil = stencils[sensor];
    weights.first = stencil.first;
    for (int i = 0; i < weights.values.length; i++) {
      weights.values[i] = share * stencil.weights[i] * balance.warmingKm2J[stencil.first + i];
    }
  }

  private void spread(Weights[] weights, double[] x) {
    for (int s = 0; s < weights.length; s++) {
      for (int i = 0; i < weights[s].values.length; i++) {
        x[weights[s].first + i] += weights[s].values[i] * x[size + s];
      }
    }
  }

  private void addStencil(int sensor, Weights weights, double[][] x) {
    for (int i = 0; i < weights.values.length; i++) {
      Vectors.add(weights.values[i], x[weights.first + i], x[size + sensor]);
    }
  }

  private void addInputs(double[] weights, double[][] x, double[][] sums) {
    for (int at = 0; at < INPUTS; at++) {
      Vectors.add(weights[at], x[firstInput + at], sums[at < 2 ? 0 : last]);
    }
  }

  private static double dot(Weights weights, double[] x) {
    double sum = 0;
    for (int i = 0; i < weights.values.length; i++) {
      sum += weights.values[i] * x[weights.first + i];
    }
    return sum;
  }
}
