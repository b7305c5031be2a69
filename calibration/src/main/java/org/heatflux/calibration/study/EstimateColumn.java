package org.heatflux.calibration.study;

import java.util.Arrays;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.core.result.Estimate;

/** One quantity of a method's estimates, by the log's row. */
final class EstimateColumn implements EstimateSink {
  private final SensorLog log;
  private final int quantity;
  private final double[] values;

  EstimateColumn(SensorLog log, int quantity) {
    this.log = log;
    this.quantity = quantity;
    values = new double[log.rows()];
    Arrays.fill(values, Double.NaN);
  }

  @Override
  public void accept(double timeS, Estimate estimate) {
    int row = (int) Math.round((timeS - log.timeS(0)) / log.periodS());
    if (row >= 0) {
      values[row] = estimate.get(quantity);
    }
  }

  int emptyRows(RowRange rows) {
    return (int) rows.stream().filter(row -> !Double.isFinite(values[row])).count();
  }

  /** NaN in every other row. */
  double[] within(RowRange rows) {
    double[] kept = values.clone();
    Arrays.fill(kept, 0, rows.first(), Double.NaN);
    Arrays.fill(kept, rows.end(), kept.length, Double.NaN);
    return kept;
  }

  /** An empty row counts as the last value before it, so no method gains by keeping silent. */
  double[] held() {
    double[] held = values.clone();
    for (int row = 0; row < held.length; row++) {
      if (!Double.isFinite(held[row])) {
        held[row] = row == 0 ? 0 : held[row - 1];
      }
    }
    return held;
  }
}
