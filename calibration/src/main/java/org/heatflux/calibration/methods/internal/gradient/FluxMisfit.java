package org.heatflux.calibration.methods.internal.gradient;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.Divergence;
import org.heatflux.calibration.methods.internal.problem.FaceInputs;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;

/**
 * How badly a history of fluxes fits the log, with the exact derivatives of the discrete model:
 *
 * <pre>J(q) = ½ Σ ((T(q) − Y) / σ)²        λ_before = Φᵀ (λ + Hᵀ (T − Y) / σ²)</pre>
 *
 * The gradient is the adjoint λ at the faces' inputs. Fluxes are indexed by unknown face and then
 * row, and run straight between rows. Missing readings are left out.
 */
public final class FluxMisfit {
  /** Each row's Φ takes about 10 kB, so a longer log works them out again when it needs them. */
  private static final int MAX_KEPT_TANGENTS = 5000;

  private final NodeModel model;
  private final PreparedLog readings;
  private final int faces;
  private final double[] firstState;
  private final double[][] states;
  private final Tangent[] tangents;
  private final double[] work;

  /** By sensor and row, the variance of the model's own error, which counts as noise. */
  private double[][] allowancesK2;

  public FluxMisfit(InverseProblem problem, double[] firstState) {
    this.firstState = firstState;
    model = problem.model();
    readings = problem.readings();
    faces = problem.faces();
    states = new double[readings.rows()][model.size()];
    tangents = new Tangent[readings.rows() <= MAX_KEPT_TANGENTS ? readings.rows() : 1];
    Arrays.setAll(tangents, row -> model.newTangent());
    work = new double[model.size()];
    allowancesK2 = new double[readings.sensors()][readings.rows()];
  }

  /** J. The states, errors and derivatives are then those of these fluxes. */
  public double at(double[][] fluxesWm2) {
    run(fluxesWm2, 0, tangents.length > 1);
    return before(states.length);
  }

  /** Brings only the states up to date, for fluxes that are as before ahead of {@code firstRow}. */
  public void rerun(double[][] fluxesWm2, int firstRow) {
    run(fluxesWm2, firstRow, false);
  }

  private void run(double[][] fluxesWm2, int firstRow, boolean keepTangents) {
    for (int row = firstRow; row < states.length; row++) {
      System.arraycopy(row == 0 ? firstState : states[row - 1], 0, states[row], 0, work.length);
      drive(states[row], fluxesWm2, row);
      if (row > 0) {
        model.step(row, states[row], keepTangents ? tangents[row] : null);
      }
    }
  }

  /** As {@link #at}, but infinite for fluxes that the wall cannot bear. */
  public double orInfinity(double[][] fluxesWm2) {
    return Divergence.orInfinity(() -> at(fluxesWm2));
  }

  /** As {@link #rerun} from the start, but false for fluxes that the wall cannot bear. */
  public boolean bears(double[][] fluxesWm2) {
    return Double.isFinite(
        Divergence.orInfinity(
            () -> {
              rerun(fluxesWm2, 0);
              return before(states.length);
            }));
  }

  public void allow(double[][] newAllowancesK2) {
    allowancesK2 = newAllowancesK2;
  }

  public double allowanceK2(int sensor, int row) {
    return allowancesK2[sensor][row];
  }

  /** The J that noise alone would leave. */
  public double expected() {
    return IntStream.range(0, readings.sensors())
            .mapToLong(s -> Arrays.stream(readings.measuredC(s)).filter(Double::isFinite).count())
            .sum()
        / 2.0;
  }

  /** Whether each error is no more like the next than chance allows, at two standard deviations. */
  public boolean isWhite() {
    double products = 0;
    for (int s = 0; s < readings.sensors(); s++) {
      for (int row = 1; row < states.length; row++) {
        products +=
            errorK(s, row - 1)
                * errorK(s, row)
                / Math.sqrt(variance(s, row - 1) * variance(s, row));
      }
    }
    return products / (2 * before(states.length)) < 2 / Math.sqrt(2 * expected());
  }

  /** Says where the fit is worst. */
  public String complaint() {
    int sensor = 0;
    int worstRow = 0;
    double worst = 0;
    for (int s = 0; s < readings.sensors(); s++) {
      for (int row = 0; row < states.length; row++) {
        double squared = Math.pow(errorK(s, row), 2) / variance(s, row);
        if (squared > worst) {
          worst = squared;
          sensor = s;
          worstRow = row;
        }
      }
    }
    return "no flux was found that fits the log. Sensor %s is still %s K off, %s s after the start."
        .formatted(
            sensor + 1,
            plain(Math.abs(errorK(sensor, worstRow)), 2),
            plain(worstRow * model.wall().samplePeriodS()));
  }

  public Columns columns() {
    Columns columns = new Columns(model.wall().quantities(), states.length);
    for (int row = 0; row < states.length; row++) {
      columns.put(row, model, states[row]);
    }
    return columns;
  }

  /** One row's part in J, with no allowance. */
  static double of(PreparedLog readings, NodeModel model, int row, double[] state) {
    double sum = 0;
    for (int s = 0; s < readings.sensors(); s++) {
      double sigmas = (state[model.junction(s)] - readings.measuredC(s)[row]) / readings.noiseK(s);
      sum += Double.isNaN(sigmas) ? 0 : sigmas * sigmas / 2;
    }
    return sum;
  }

  /** The part in J of the rows before {@code end}. */
  public double before(int end) {
    return IntStream.range(0, end).mapToDouble(this::part).sum();
  }

  /** Not to be changed. */
  public double[] state(int row) {
    return states[row];
  }

  /** ∂J/∂q, by the adjoint problem. */
  public double[][] gradient() {
    double[][] gradient = new double[faces][states.length];
    double[] adjoint = new double[model.size()];
    for (int row = states.length - 1; row > 0; row--) {
      for (int s = 0; s < readings.sensors(); s++) {
        adjoint[model.junction(s)] += errorK(s, row) / variance(s, row);
      }
      tangent(row).applyTransposed(adjoint);
      for (int face = 0; face < faces; face++) {
        gradient[face][row - 1] += adjoint[model.from(face)];
        gradient[face][row] += adjoint[model.to(face)];
      }
      FaceInputs.clear(model, adjoint);
    }
    return gradient;
  }

  /** Σ (δT/σ)² for a change of the fluxes, by the sensitivity problem. */
  double curvature(double[][] changeWm2) {
    double[] change = new double[model.size()];
    double sum = 0;
    for (int row = 1; row < states.length; row++) {
      drive(change, changeWm2, row);
      tangent(row).apply(change);
      for (int s = 0; s < readings.sensors(); s++) {
        double changeK = change[model.junction(s)];
        sum += Double.isNaN(readings.measuredC(s)[row]) ? 0 : changeK * changeK / variance(s, row);
      }
    }
    return sum;
  }

  private Tangent tangent(int row) {
    if (tangents.length == 1 && !model.isLinear()) {
      int inputs = model.from(NodeModel.FRONT);
      System.arraycopy(states[row - 1], 0, work, 0, inputs);
      System.arraycopy(states[row], inputs, work, inputs, work.length - inputs);
      model.step(row, work, tangents[0]);
    }
    return tangents[row % tangents.length];
  }

  private void drive(double[] state, double[][] fluxesWm2, int row) {
    for (int face = 0; face < faces; face++) {
      state[model.from(face)] = fluxesWm2[face][Math.max(0, row - 1)];
      state[model.to(face)] = fluxesWm2[face][row];
    }
  }

  private double part(int row) {
    double sum = 0;
    for (int s = 0; s < readings.sensors(); s++) {
      sum += errorK(s, row) * errorK(s, row) / variance(s, row) / 2;
    }
    return sum;
  }

  /** 0 in a gap. */
  public double errorK(int sensor, int row) {
    double measuredC = readings.measuredC(sensor)[row];
    return Double.isNaN(measuredC) ? 0 : states[row][model.junction(sensor)] - measuredC;
  }

  private double variance(int sensor, int row) {
    return readings.noiseK(sensor) * readings.noiseK(sensor) + allowancesK2[sensor][row];
  }
}
