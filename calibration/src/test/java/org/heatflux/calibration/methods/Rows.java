package org.heatflux.calibration.methods;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;

/** Everything that one run gave. */
public record Rows(List<Estimate> estimates, Outcome outcome) {
  public static Rows of(Inversion inversion, Settings settings) {
    List<Estimate> estimates = new ArrayList<>();
    Outcome outcome =
        inversion.run(
            settings,
            (timeS, estimate) -> {
              Estimate copy = new Estimate(estimate.quantities());
              copy.copyFrom(estimate);
              estimates.add(copy);
            },
            Progress.NONE);
    return new Rows(estimates, outcome);
  }

  public double[] column(int quantity) {
    return estimates.stream().mapToDouble(estimate -> estimate.get(quantity)).toArray();
  }

  public Status status(int row) {
    return estimates.get(row).status();
  }

  /** NaN if any of these rows has no value. */
  public double rmsError(int quantity, double[] truth, int from, int to) {
    double sum = 0;
    for (int row = from; row < to; row++) {
      sum += Math.pow(estimates.get(row).get(quantity) - truth[row], 2);
    }
    return Math.sqrt(sum / (to - from));
  }
}
