package org.heatflux.calibration.methods.internal.problem;

import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.core.result.Estimate;

/** A method that takes one sample at a time. Users get it as an {@code OnlineMethod}. */
public interface SequentialMethod {
  /** Takes the next row's readings, and returns whether there is an estimate yet. */
  boolean tick(double[] readingsC);

  /** For the row {@link #delayTicks} before the latest. It is reused. */
  Estimate estimate();

  /** The state behind the latest estimate. Not to be changed. */
  double[] state();

  /** The model that the state is of. */
  NodeModel model();

  int delayTicks();

  /**
   * Takes the rows from the second to just before {@code end}, and gives {@code states} the state
   * of each that it estimates.
   */
  default Columns run(
      InverseProblem problem,
      IntFunction<double[]> readingsC,
      int end,
      ObjIntConsumer<double[]> states,
      Progress progress) {
    Columns columns = new Columns(problem);
    columns.put(0, estimate());
    columns.putReadings(0, model(), state());
    for (int row = 1; row < end; row++) {
      RowProgress.report(progress, row, end);
      if (tick(readingsC.apply(row))) {
        columns.put(row - delayTicks(), estimate());
        columns.putReadings(row - delayTicks(), model(), state());
        states.accept(state(), row - delayTicks());
      }
    }
    return columns;
  }

  /** For a caller of {@link #run} that has no use for the states. */
  static void ignore(double[] state, int row) {}
}
