package org.heatflux.calibration.methods.internal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.internal.slips.Slips;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;

/** What a table and the search for slips said of one log. */
record Verdict(List<String> complaints) {

  static Verdict of(Wall wall, FilterTable table, SensorLog log) {
    Slips slips = new Slips(wall).takeAll(log);
    List<String> complaints = new ArrayList<>();

    Estimator estimator = new Estimator(table);
    double[] readingsC = new double[log.sensors()];
    for (int row = 0; row < log.rows(); row++) {
      int at = row;
      Arrays.setAll(readingsC, s -> log.temperatureC(s, at));
      if (estimator.tick(readingsC)) {
        int instant = row - table.delayTicks();
        Estimate estimate = estimator.estimate();
        slips.accept(instant * log.periodS(), estimate);
        if (!estimate.status().isUsable()
            && estimate.status() != Status.WARMING_UP
            && complaints.isEmpty()) {
          complaints.add(estimate.status() + " from row " + instant);
        }
      }
    }
    Stream.concat(Slips.inWall(wall).stream(), slips.found(false).stream())
        .forEach(slip -> complaints.add(slip.toString()));
    return new Verdict(complaints);
  }

  boolean isFlagged() {
    return !complaints.isEmpty();
  }
}
