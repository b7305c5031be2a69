package org.heatflux.calibration.methods.internal.smoother;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.RowProgress;
import org.heatflux.calibration.methods.internal.problem.Start;
import org.heatflux.calibration.methods.internal.smoother.FluxFilter.Correction;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;

/**
 * Minimises Tikhonov's sum over a whole record, in time and memory that grow in step with it:
 *
 * <pre>Σ ((Y − T(q)) / σ)² + Σ w²</pre>
 *
 * where w are the draws of the fluxes' {@link Roughness} and of the {@link Start}. A {@link
 * FluxFilter} runs forwards and its adjoint backwards. Where properties vary, that is one
 * Gauss–Newton step, and it is repeated about its own answer.
 */
public final class RecordSmoother {
  /** Rounding would build up in the rebuilt states, so they start afresh this often. */
  private static final int ANCHOR_ROWS = 64;

  /** Bounds the cost on a wall whose Gauss–Newton steps converge slowly. */
  private static final int MAX_PASSES = 6;

  /** The passes end when the flux moves by less than this share of its peak. */
  private static final double CONVERGED = 3e-3;

  private final NodeModel model;
  private final PreparedLog readings;

  private final Tangent tangent;
  private final Progress progress;
  private final Correction[] corrections;
  private final double[][] draws;
  private final double[] fluxesWm2;

  /** Where properties vary: by row, the state at which the step to it is linearised. */
  private final double[][] points;

  private RecordSmoother(InverseProblem problem, Progress progress) {
    this.progress = progress;
    model = problem.model();
    readings = problem.readings();

    tangent = model.newTangent();
    corrections = new Correction[readings.rows()];
    draws = new double[readings.rows()][];
    fluxesWm2 = new double[readings.rows()];
    points = new double[model.isLinear() ? 0 : readings.rows()][];
  }

  /** Gives {@code states} each row's state in order, once for every pass. The array is reused. */
  public static void smooth(
      InverseProblem problem,
      Roughness roughness,
      Progress progress,
      ObjIntConsumer<double[]> states) {
    RecordSmoother smoother = new RecordSmoother(problem, progress);
    int passes = problem.model().isLinear() || problem.model().isSketch() ? 1 : MAX_PASSES;
    for (int pass = 0; pass < passes; pass++) {
      if (smoother.pass(new FluxFilter(problem, roughness), pass == 0, states) < CONVERGED) {
        return;
      }
    }
  }

  /** Each row's state after one pass, which is near enough to linearise the model about. */
  public static double[][] firstPass(
      InverseProblem problem, Roughness roughness, Progress progress) {
    double[][] states = new double[problem.readings().rows()][];
    new RecordSmoother(problem, progress)
        .pass(
            new FluxFilter(problem, roughness, true),
            true,
            (state, row) -> states[row] = state.clone());
    return states;
  }

  /** −2 ln of the log's likelihood, but for a constant. */
  public static double deviance(InverseProblem problem, Roughness roughness) {
    PreparedLog readings = problem.readings();
    FluxFilter filter = new FluxFilter(problem, roughness, problem.model().isSketch());
    Tangent tangent = problem.model().newTangent();
    double[] readingsC = new double[readings.sensors()];
    filter.begin(readings.row(0, readingsC));
    for (int row = 1; row < readings.rows(); row++) {
      filter.advance(row, readings.row(row, readingsC), null, tangent);
    }
    return filter.deviance();
  }

  /** Returns the RMS change in the front flux, over its peak. */
  private double pass(FluxFilter filter, boolean first, ObjIntConsumer<double[]> states) {
    List<double[]> anchors = new ArrayList<>();
    List<Covariance> doubts = new ArrayList<>();
    double[] readingsC = new double[readings.sensors()];
    for (int row = 0; row < readings.rows(); row++) {
      readings.row(row, readingsC);
      boolean ownPoint = first || model.isLinear();

      corrections[row] =
          row == 0
              ? filter.begin(readingsC)
              : filter.advance(row, readingsC, ownPoint ? null : points[row], tangent);
      if (first && !model.isLinear()) {
        points[row] = filter.point().clone();
      }
      RowProgress.report(progress, row, readings.rows());
      if (row % ANCHOR_ROWS == 0) {
        anchors.add(filter.state().clone());
        doubts.add(Covariance.of(model, filter.size()));
        doubts.get(row / ANCHOR_ROWS).copyFrom(filter.covariance());
      }
    }
    retrace(filter, anchors, doubts);
    return rebuild(filter, anchors, states);
  }

  private void retrace(FluxFilter filter, List<double[]> anchors, List<Covariance> doubts) {
    double[] adjoint = new double[filter.size()];
    for (int row = readings.rows() - 1; row >= 0; row--) {
      if (row % ANCHOR_ROWS == 0) {
        doubts.get(row / ANCHOR_ROWS).addProduct(adjoint, anchors.get(row / ANCHOR_ROWS));
      }
      if (row > 0) {
        if (!model.isLinear()) {
          model.step(row, points[row].clone(), tangent);
        }
        filter.retrace(corrections[row], tangent, adjoint);
        draws[row] = filter.likeliestDraws(row, adjoint);
        filter.unshift(adjoint);
      }
    }
  }

  private double rebuild(
      FluxFilter filter, List<double[]> anchors, ObjIntConsumer<double[]> states) {
    double[] state = anchors.get(0);
    double squaredChanges = 0;
    for (int row = 0; row < readings.rows(); row++) {
      if (row > 0) {
        filter.shift(state);
        filter.addDraws(draws[row], state);
        if (!model.isLinear()) {
          System.arraycopy(state, 0, points[row], 0, state.length);
        }
        model.step(row, state);
        filter.bias().add(1, state);
      }
      state = row % ANCHOR_ROWS == 0 ? anchors.get(row / ANCHOR_ROWS) : state;
      states.accept(state, row);
      double changeWm2 = state[model.to(FRONT)] - fluxesWm2[row];
      squaredChanges += changeWm2 * changeWm2;
      fluxesWm2[row] += changeWm2;
    }
    double peakWm2 = Arrays.stream(fluxesWm2).map(Math::abs).max().orElseThrow();
    return Math.sqrt(squaredChanges / fluxesWm2.length) / (peakWm2 + Double.MIN_NORMAL);
  }
}
