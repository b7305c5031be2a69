package org.heatflux.calibration.methods.internal.melting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.Objection;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;

/**
 * Doubts an estimate in which next to nothing freezes or melts, though the readings come near the
 * melting point. A wrong melting_c does that, and some flux fits the readings all the same.
 */
final class PhaseChangeCheck {
  /** A wrong alloy or a slip of the pen is seldom further off. */
  private static final double FARTHEST_K = 100;

  /** Latent heat below this share of the heat that the wall took or lost bears nothing out. */
  private static final double SLIGHT_SHARE = 0.05;

  private PhaseChangeCheck() {}

  /** A file that states melting_k has vouched for its melting point. */
  static void judge(PreparedLog readings, Columns results, double[] frontsMm) {
    Wall wall = readings.wall();
    if (WallTolerances.of(wall).isStated(WallTolerances.Source.MELTING)) {
      return;
    }
    DoubleSummaryStatistics travelMm =
        Arrays.stream(frontsMm).filter(Double::isFinite).summaryStatistics();
    double heatJm2 =
        wall.samplePeriodS()
            * Math.abs(
                Arrays.stream(results.get(Quantities.Q_FRONT)).sum()
                    - Arrays.stream(results.get(Quantities.Q_BACK)).sum());
    for (Layer layer : wall.layers()) {
      Melting melting = layer.melting();
      if (melting == null) {
        continue;
      }
      double latentJm2 =
          melting.latentHeatJKg()
              * layer.densityKgM3()
              * (travelMm.getMax() - travelMm.getMin())
              / 1000;
      boolean isSlight =
          travelMm.getCount() == 0
              || (travelMm.getCount() < frontsMm.length && latentJm2 < SLIGHT_SHARE * heatJm2);
      double nearestK =
          IntStream.range(0, readings.sensors())
              .mapToObj(readings::filledC)
              .flatMapToDouble(Arrays::stream)
              .map(c -> Math.abs(c - melting.pointC()))
              .min()
              .orElseThrow();
      if (isSlight && nearestK < FARTHEST_K) {
        BitSet rows = new BitSet();
        rows.set(0, results.rows());
        results.object(
            new Objection(
                rows,
                Status.IMPLAUSIBLE,
                Evidence.NO_PHASE_CHANGE,
                Math.ceil(nearestK),
                melting.pointC()));
      }
    }
  }
}
