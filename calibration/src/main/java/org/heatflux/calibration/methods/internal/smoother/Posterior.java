package org.heatflux.calibration.methods.internal.smoother;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.RowProgress;
import org.heatflux.calibration.methods.internal.smoother.FluxFilter.Correction;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.calibration.solver.Vectors;

/**
 * What a log leaves in doubt of each face's flux and temperature. A {@link FluxFilter} runs
 * forwards; its adjoint λ and that adjoint's covariance Λ run backwards (Bierman's form of Bryson
 * and Frazier's smoother):
 *
 * <pre>x̂ = x + P λ        P̂ = P − P Λ P</pre>
 *
 * Only the faces' entries are wanted, so only their columns of P are kept.
 */
public final class Posterior {
  /** To bound the memory, a long log is swept in blocks, each with a look-ahead into the next. */
  private static final int BLOCK_ROWS = 8192;

  private static final int LOOK_AHEAD_ROWS = BLOCK_ROWS / 4;

  /** Takes the rows in any order. Only the faces' entries of the states have seen later rows. */
  @FunctionalInterface
  private interface Sink {
    void accept(int row, double[] expected, double[] raised);
  }

  /** What the filter knew at one row. */
  private final class Filtered {
    final int row;
    final Correction correction;
    final double[] point = filter.point().clone();
    final double[] state = filter.state().clone();
    final double[][] columns;

    Filtered(int row, Correction correction) {
      this.row = row;
      this.correction = correction;
      Filtered last = waiting.isEmpty() ? null : waiting.get(waiting.size() - 1);
      columns = last != null && correction.hasGainsOf(last.correction) ? last.columns : columns();
    }

    private double[][] columns() {
      double[][] found = new double[entries.length][filter.size()];
      for (int i = 0; i < entries.length; i++) {
        double[] unit = new double[filter.size()];
        unit[entries[i]] = 1;
        filter.covariance().addProduct(unit, found[i]);
      }
      return found;
    }
  }

  private final NodeModel model;
  private final FluxFilter filter;
  private final Tangent tangent;
  private final int[] entries;
  private final boolean withSpread;
  private final Sink sink;
  private final List<Filtered> waiting = new ArrayList<>();

  private Posterior(InverseProblem problem, Roughness roughness, boolean withSpread, Sink sink) {
    this.withSpread = withSpread;
    this.sink = sink;
    model = problem.model();
    // A spread is the small difference of two large numbers, so it needs exact gains.
    filter = new FluxFilter(problem, roughness, model.isSketch() && !withSpread);
    tangent = model.newTangent();
    entries = new int[] {model.to(FRONT), model.to(BACK), model.face(FRONT), model.face(BACK)};
  }

  /** Writes the faces' expected values, and in {@code raised} those plus a standard deviation. */
  public static void find(
      InverseProblem problem,
      Roughness roughness,
      Columns expected,
      Columns raised,
      Progress progress) {
    Sink sink =
        (row, mean, above) -> {
          expected.put(row, problem.model(), mean);
          raised.put(row, problem.model(), above);
        };
    new Posterior(problem, roughness, true, sink).run(problem.readings(), progress);
  }

  /**
   * Writes the expected values alone, at a fraction of the cost.
   *
   * @return −2 ln of the log's likelihood, but for a constant
   */
  public static double expect(
      InverseProblem problem, Roughness roughness, Columns expected, Progress progress) {
    Sink sink = (row, mean, above) -> expected.put(row, problem.model(), mean);
    return new Posterior(problem, roughness, false, sink).run(problem.readings(), progress);
  }

  private double run(PreparedLog readings, Progress progress) {
    double[] readingsC = new double[readings.sensors()];
    for (int row = 0; row < readings.rows(); row++) {
      RowProgress.report(progress, row, readings.rows());
      readings.row(row, readingsC);
      Correction correction =
          row == 0 ? filter.begin(readingsC) : filter.advance(row, readingsC, null, tangent);
      waiting.add(new Filtered(row, correction));
      if (waiting.size() == BLOCK_ROWS + LOOK_AHEAD_ROWS) {
        sweep(BLOCK_ROWS);
      }
    }
    sweep(waiting.size());
    return filter.deviance();
  }

  /** Runs back over all the waiting rows, and finishes this many of the oldest. */
  private void sweep(int count) {
    double[] adjoint = new double[filter.size()];
    Covariance information = Covariance.of(model, filter.size());
    for (int i = waiting.size() - 1; i >= 0; i--) {
      Filtered at = waiting.get(i);
      if (i < count) {
        finish(at, adjoint, information);
      }
      if (i > 0) {
        if (!model.isLinear()) {
          model.step(at.row, at.point.clone(), tangent);
        }
        stepBack(at.correction, adjoint);
        if (withSpread) {
          stepBack(at.correction, information);
        }
      }
    }
    waiting.subList(0, count).clear();
  }

  private void stepBack(Correction correction, double[] adjoint) {
    filter.retrace(correction, tangent, adjoint);
    filter.unshift(adjoint);
  }

  /** Each reading's surprise is independent of every other's, so their effects on λ add up in Λ. */
  private void stepBack(Correction correction, Covariance information) {
    Correction calm = correction.withoutSurprise();
    information.transform(adjoint -> stepBack(calm, adjoint));
    for (int s = 0; s < model.wall().sensors().size(); s++) {
      double[] effect = new double[filter.size()];
      stepBack(correction.withUsualSurprise(s), effect);
      information.add(effect);
    }
  }

  private void finish(Filtered at, double[] adjoint, Covariance information) {
    double[] expected = at.state;
    filter.bias().add(-1, expected);
    double[] raised = expected.clone();
    for (int i = 0; i < entries.length; i++) {
      double[] column = at.columns[i];
      expected[entries[i]] += Vectors.dot(column, adjoint);
      if (withSpread) {
        double[] informed = new double[column.length];
        information.addProduct(column, informed);
        double variance = column[entries[i]] - Vectors.dot(column, informed);
        raised[entries[i]] = expected[entries[i]] + Math.sqrt(Math.max(0, variance));
      }
    }
    sink.accept(at.row, expected, raised);
  }
}
