package org.heatflux.calibration.methods.internal.ablation;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.heatflux.calibration.methods.internal.problem.LogReadings;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;

/**
 * How far the face of an ablating wall is from its nearest live sensor, row by row, as the time
 * that heat needs to get there:
 *
 * <pre>t = (Σ L/√α)²</pre>
 *
 * with the virgin properties at the start. Char conducts better as a rule, so this errs on the long
 * side.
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

  /** A sensor counts as live through a gap of this many rows. */
  private static final int BRIDGED_TICKS = 5;

  private final Wall wall;
  private final double[] soakTicks;
  private final BitSet outrun = new BitSet();

  public Handovers(LogReadings readings) {
    wall = readings.wall();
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
      double soakS = Double.isFinite(nearestM) ? soakS(faceM, nearestM) : nearestM;
      soakTicks[row] = soakS / periodS;
      double speedMS = (wall.ablation().recessionM((row + 1) * periodS) - faceM) / periodS;
      outrun.set(row, speedMS * soakS > FARTHEST_SKINS * (nearestM - faceM));
    }
  }

  /** The lag that suits the widest gap, given the one that suits the first row. */
  public double lagTicks(int firstTicks) {
    double mostTicks = Math.min(MOST_STRETCH * firstTicks, soakTicks.length / 4.0);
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

  private static boolean isLive(double[] seriesC, int row) {
    return IntStream.range(row, Math.min(seriesC.length, row + BRIDGED_TICKS + 1))
        .anyMatch(later -> !Double.isNaN(seriesC[later]));
  }

  private double soakS(double fromM, double toM) {
    double[] boundariesM = wall.boundaryDepthsM();
    double rootS = 0;
    for (int l = 0; l < wall.layers().size(); l++) {
      Layer layer = wall.layers().get(l);
      double crossedM = Math.min(toM, boundariesM[l + 1]) - Math.max(fromM, boundariesM[l]);
      double diffusivityM2S = layer.diffusivityM2S(wall.initialC().orElse(Simulation.ROOM_C));
      rootS += Math.max(0, crossedM) / Math.sqrt(diffusivityM2S);
    }
    return rootS * rootS;
  }
}
