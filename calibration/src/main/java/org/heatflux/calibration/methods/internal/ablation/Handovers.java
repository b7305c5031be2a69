package org.heatflux.calibration.methods.internal.ablation;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.screen.Screen;

/**
 * How far the face of an ablating wall is from its nearest live sensor, row by row, as the {@link
 * Geometry#diffusionTimeS} t, with the virgin properties at the start. Char conducts better as a
 * rule, so this errs on the long side.
 */
public final class Handovers {
  /**
   * A sensor is near if the lag is at least this share of t, by when it has seen a fifth of the
   * face's rise.
   */
  private static final double NEAR_FOURIER = 0.5;

  /** Heat fades as exp(−v x/α) ahead of a receding face; to a twentieth at this exponent. */
  private static final double FARTHEST_SKINS = 3;

  /** One sensor far behind the rest must not delay every row by more than this factor. */
  private static final int MOST_STRETCH = 10;

  /**
   * The rows within the last lag have less look-ahead, so it takes at most this share of the log.
   */
  private static final double MOST_LAG_SHARE = 0.25;

  private final double[] soakTicks;
  private final BitSet outrun = new BitSet();

  public Handovers(PreparedLog readings) {
    Wall wall = readings.wall();
    Geometry geometry = wall.geometry();
    double virginC = wall.initialC().orElse(Simulation.ROOM_C);
    soakTicks = new double[readings.rows()];
    double periodS = wall.samplePeriodS();
    for (int row = 0; row < soakTicks.length; row++) {
      double faceM = wall.ablation().recessionM(row * periodS);
      double nearestM = Double.POSITIVE_INFINITY;
      for (int s = 0; s < readings.sensors(); s++) {
        double depthM = wall.sensors().get(s).depthM();
        if (depthM >= faceM && isLive(readings.measuredC(s), row)) {
          nearestM = Math.min(nearestM, depthM);
        }
      }
      double soakS =
          Double.isFinite(nearestM) ? geometry.diffusionTimeS(faceM, nearestM, virginC) : nearestM;
      soakTicks[row] = soakS / periodS;
      double speedMS = (wall.ablation().recessionM((row + 1) * periodS) - faceM) / periodS;
      outrun.set(row, speedMS * soakS > FARTHEST_SKINS * (nearestM - faceM));
    }
  }

  /** The lag that suits the widest gap, given the one that suits the first row. */
  public double lagTicks(int firstTicks) {
    double mostTicks = Math.min(MOST_STRETCH * firstTicks, MOST_LAG_SHARE * soakTicks.length);
    double lagTicks = firstTicks;
    for (double ticks : soakTicks) {
      lagTicks = Double.isFinite(ticks) ? Math.max(lagTicks, Math.min(ticks, mostTicks)) : lagTicks;
    }
    return lagTicks;
  }

  /** The rows whose heat reaches no live sensor within the lag. */
  public BitSet tooFar(int lagTicks) {
    BitSet far = (BitSet) outrun.clone();
    for (int row = 0; row < soakTicks.length; row++) {
      if (NEAR_FOURIER * soakTicks[row] > lagTicks + 1) {
        far.set(row);
      }
    }
    // Heat from the rows just before a sensor is lost arrives too late for it, so they are far too.
    for (int row = soakTicks.length - 1; row >= 0; row--) {
      int felt = (int) Math.min(soakTicks.length - 1, row + soakTicks[row] * NEAR_FOURIER);
      if (far.get(felt) && NEAR_FOURIER * soakTicks[felt] > lagTicks + 1) {
        far.set(row);
      }
    }
    return far;
  }

  /** A sensor counts as live through a gap that is short enough to bridge. */
  private static boolean isLive(double[] seriesC, int row) {
    return IntStream.range(row, Math.min(seriesC.length, row + Screen.MAX_BRIDGE_TICKS + 1))
        .anyMatch(later -> !Double.isNaN(seriesC[later]));
  }
}
