package org.heatflux.calibration.methods.internal.tikhonov;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.List;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.smoother.Posterior;
import org.heatflux.calibration.methods.internal.smoother.RecordSmoother;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.methods.internal.tuning.Penalty;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.table.Range;

/** Tikhonov regularisation of the whole record, which the {@link RecordSmoother} solves. */
public final class TikhonovMethod {
  /** Where the readings end, order 0 pulls the flux to zero for this many blind times. */
  private static final int EDGE_BLIND_TIMES = 3;

  private TikhonovMethod() {}

  public static Solution solve(MethodTuning tuning, Choices settings, Progress progress) {
    InverseProblem problem = tuning.problem();
    Penalty penalty = Penalty.choose(tuning, settings, TikhonovMethod::trial, progress);
    String note =
        "Tikhonov: order %s, %s."
            .formatted(penalty.order(), Penalty.describe(penalty.weight(), settings));
    Columns columns = run(problem, penalty.roughness(), progress);

    int edgeTicks =
        penalty.order() == 0
            ? EDGE_BLIND_TIMES * problem.blindTicks(FRONT, columns.fluxesWm2(FRONT))
            : 0;
    return new Solution(columns, penalty.fix(settings), List.of(note), true, edgeTicks, Range.ANY);
  }

  /** The faces' values alone, which on a sketch are the same and come sooner. */
  private static Columns trial(InverseProblem sketch, Roughness roughness) {
    Columns columns = new Columns(sketch);
    Posterior.expect(sketch, roughness, columns, Progress.NONE);
    return columns;
  }

  private static Columns run(InverseProblem problem, Roughness roughness, Progress progress) {
    Columns columns = new Columns(problem);
    RecordSmoother.smooth(
        problem, roughness, progress, (state, row) -> columns.put(row, problem.model(), state));
    return columns;
  }
}
