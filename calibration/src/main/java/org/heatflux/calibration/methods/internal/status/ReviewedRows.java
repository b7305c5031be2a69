package org.heatflux.calibration.methods.internal.status;

import java.util.List;
import org.heatflux.calibration.design.internal.Reviews;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.core.internal.review.Review;
import org.heatflux.core.result.Estimate;

/** Finishes the rows of one record as a board's are finished, by a {@link Review}. */
public final class ReviewedRows {
  /** The prepared wall has the log's own noise. */
  private static final double NOISE_RATIO = 1;

  private ReviewedRows() {}

  public static void emit(InverseProblem problem, Solution solution, EstimateSink sink) {
    PreparedLog readings = problem.readings();
    List<Sensor> sensors = problem.wall().sensors();
    Columns columns = solution.columns().withMisfits(readings);
    RowStatuses statuses = new RowStatuses(problem, solution);
    Review review = Reviews.of(problem.wall());
    Estimate estimate = new Estimate(problem.wall().quantities());
    double[] readingsC = new double[sensors.size()];
    for (int row = 0; row < readings.rows(); row++) {
      statuses.describe(row, estimate);
      columns.describeDoubts(row, estimate);
      for (int s = 0; s < readingsC.length; s++) {
        double measuredC = readings.measuredC(s)[row];
        double predictedC = columns.readingC(sensors.get(s), row);
        if (!estimate.status().isFault()) {
          int misfit = estimate.quantities().misfit(s);
          estimate.set(misfit, columns.get(misfit)[row]);
        }
        // Where the method carries on without a sensor, the review must carry on too.
        double standInC = Double.isNaN(predictedC) ? readings.filledC(s)[row] : predictedC;
        readingsC[s] = Double.isNaN(measuredC) ? standInC : measuredC;
      }
      review.finish(estimate, readingsC, NOISE_RATIO, readings.gasC(row), readings.fluidC(row));
      sink.accept(readings.timeS(row), estimate);
    }
  }
}
