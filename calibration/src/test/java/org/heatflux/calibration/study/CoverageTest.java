package org.heatflux.calibration.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summarizingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Tolerances;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.FilterTable;
import org.junit.jupiter.api.Test;

class CoverageTest {
  @Test
  void theTruthLiesWithinTwoUncertaintiesForEveryKindOfFlux() {
    Map<RandomTrial.Shape, DoubleSummaryStatistics> shares =
        IntStream.range(0, 35)
            .mapToObj(RandomTrial::of)
            .collect(
                groupingBy(
                    RandomTrial::shape, TreeMap::new, summarizingDouble(CoverageTest::covered)));
    assertThat(shares).containsOnlyKeys(RandomTrial.Shape.values());
    shares.forEach(
        (shape, share) -> {
          System.out.printf(
              "%s: %.1f %% within 2u; worst wall %.1f %%%n",
              shape, 100 * share.getAverage(), 100 * share.getMin());
          assertThat(share.getAverage()).isBetween(0.90, 0.99);
        });
  }

  private static double covered(RandomTrial trial) {
    // The log is of the wall exactly as drawn.
    OptionalDouble no = OptionalDouble.of(0);
    Wall exact =
        trial.wall().withTolerances(new Tolerances(no, no, no, no, no, no, no, no, no, no, no, no));
    FilterTable table = Calibrator.of(exact).tunedOn(trial.log()).calibrate(Progress.NONE).table();
    Estimator estimator = new Estimator(table);
    double[] truth = trial.run().truth(Quantities.Q_FRONT);
    double[] readingsC = new double[trial.log().sensors()];
    int covered = 0;
    int scored = 0;
    for (int row = 0; row < truth.length; row++) {
      int newest = row;
      Arrays.setAll(readingsC, s -> trial.log().temperatureC(s, newest));
      if (estimator.tick(readingsC) && row - table.delayTicks() >= trial.firstScoredRow()) {
        double errorWm2 =
            estimator.estimate().get(Quantities.Q_FRONT) - truth[row - table.delayTicks()];
        covered += Math.abs(errorWm2) <= 2 * estimator.estimate().get(Quantities.U_FRONT) ? 1 : 0;
        scored++;
      }
    }
    return covered / (double) scored;
  }
}
