package org.heatflux.calibration.methods.internal.melting;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Wall;

/**
 * Checks melting_c against where the readings stand still. Some flux fits one sensor whatever the
 * melting point, so the misfit would not show a wrong one.
 */
final class ThermalArrestCheck {
  /** The log is averaged over this many windows; a pause is three level ones in a row. */
  private static final int WINDOWS = 40;

  /** A shorter window would average out too little noise. */
  private static final int LEAST_TICKS = 5;

  /** Temperatures within this many standard errors count as the same. */
  private static final double SIGMAS = 3;

  /** More than a thermocouple's tolerance, or a little impurity, would explain. */
  private static final double FARTHEST_K = 15;

  /**
   * A pause further off than this share of the sensor's range is put down to a lull in the flux.
   */
  private static final double FARTHEST_SHARE = 0.1;

  private ThermalArrestCheck() {}

  /** Whether a reading is at a melting point, to within its noise. */
  static boolean holds(PreparedLog readings, int sensor, int row) {
    return readings.wall().layers().stream()
        .map(Layer::melting)
        .anyMatch(
            melting ->
                melting != null
                    && Math.abs(readings.filledC(sensor)[row] - melting.pointC())
                        <= SIGMAS * readings.noiseK(sensor));
  }

  /** A sentence for each sensor that pauses near its layer's melting point, but never at it. */
  static List<String> warnings(PreparedLog readings) {
    Wall wall = readings.wall();
    Geometry geometry = wall.geometry();
    List<String> warnings = new ArrayList<>();
    for (int l = 0; l < wall.layers().size(); l++) {
      Melting melting = wall.layers().get(l).melting();
      for (int s = 0; melting != null && s < readings.sensors(); s++) {
        double depthM = wall.sensors().get(s).depthM();
        double pauseC = nearestPauseC(readings.filledC(s), readings.noiseK(s), melting.pointC());
        double offK = Math.abs(pauseC - melting.pointC());
        if (depthM >= geometry.frontM(l)
            && depthM <= geometry.frontM(l + 1)
            && offK > SIGMAS * readings.noiseK(s)
            && offK < farthestK(readings.filledC(s))) {
          warnings.add(
              "Sensor %s stands still at %s °C, not at melting_c = %s. If that is where it freezes or melts, the flux is wrong: correct melting_c or the sensor's offset_k."
                  .formatted(s + 1, plain(pauseC, 4), plain(melting.pointC())));
        }
      }
    }
    return warnings;
  }

  /** How far from the melting point a pause may be and still be taken for an arrest. */
  private static double farthestK(double[] seriesC) {
    DoubleSummaryStatistics rangeC = Arrays.stream(seriesC).summaryStatistics();
    return Math.min(FARTHEST_K, (rangeC.getMax() - rangeC.getMin()) * FARTHEST_SHARE);
  }

  /** NaN if it pauses nowhere but where it starts or ends. */
  private static double nearestPauseC(double[] seriesC, double noiseK, double pointC) {
    int ticks = Math.max(LEAST_TICKS, seriesC.length / WINDOWS);
    double[] meansC = new double[seriesC.length / ticks];
    Arrays.setAll(meansC, i -> Arrays.stream(seriesC, i * ticks, (i + 1) * ticks).sum() / ticks);
    double stillK = SIGMAS * noiseK * Math.sqrt(2.0 / ticks);
    return IntStream.range(1, meansC.length - 1)
        .filter(
            i ->
                Math.abs(meansC[i] - meansC[i - 1]) < stillK
                    && Math.abs(meansC[i] - meansC[i + 1]) < stillK)
        .mapToObj(i -> meansC[i])
        .filter(c -> (c - seriesC[0]) * (seriesC[seriesC.length - 1] - c) > 0)
        .filter(
            c ->
                Math.min(Math.abs(c - seriesC[0]), Math.abs(c - seriesC[seriesC.length - 1]))
                    > 2 * SIGMAS * noiseK)
        .min(Comparator.comparingDouble(c -> Math.abs(c - pointC)))
        .orElse(Double.NaN);
  }
}
