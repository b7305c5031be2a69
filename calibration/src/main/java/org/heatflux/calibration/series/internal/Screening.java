package org.heatflux.calibration.series.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.core.internal.screen.Screen;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.Range;
import org.heatflux.core.table.TableSensor;

/**
 * Which of one sensor's readings to distrust, and why. The board's {@link Screen} finds spikes,
 * jumps and impossible values. It must judge a repeated reading at once; here the whole log is
 * known, so {@link Repeats} has the last word on those.
 */
public final class Screening {
  /** A step in flux grows as √t at the face, and faster below it; less a margin for noise. */
  private static final double STEP_GROWTH = 1.2;

  /** The screen revises no more than a hole that it bridges, and the reading before it. */
  private static final int SPAN_TICKS = Screen.MAX_BRIDGE_TICKS + 2;

  /** As good as no limit; the screen needs a finite one. */
  private static final double MOST_SLEW_K = 1e6;

  private Screening() {}

  /** A copy with NaN for each distrusted reading, where nothing is known of the wall. */
  public static double[] trustedC(double[] seriesC, double noiseK) {
    return trustedC(seriesC, faults(seriesC, noiseK, SensorLimits.UNKNOWN));
  }

  /** A copy with straight lines across the gaps, level at the ends. All NaN if nothing is left. */
  public static double[] filledC(double[] seriesC) {
    double[] filledC = seriesC.clone();
    for (Stretch gap : Stretch.where(seriesC.length, row -> Double.isNaN(seriesC[row]))) {
      int before = gap.first() - 1;
      double fromC = seriesC[before < 0 ? Math.min(gap.end(), seriesC.length - 1) : before];
      double toC = gap.end() == seriesC.length ? fromC : seriesC[gap.end()];
      for (int row = gap.first(); row < gap.end(); row++) {
        filledC[row] = fromC + (toC - fromC) * (row - before) / (gap.rows() + 1);
      }
    }
    return filledC;
  }

  static double[] trustedC(double[] seriesC, Status[] faults) {
    return IntStream.range(0, seriesC.length)
        .mapToDouble(row -> faults[row] == Status.OK ? seriesC[row] : Double.NaN)
        .toArray();
  }

  /** By row, {@link Status#OK} or the reading's fault. */
  static Status[] faults(double[] seriesC, double noiseK, SensorLimits limits) {
    Repeats repeats = new Repeats(seriesC, noiseK, limits);
    double slewK = Math.min(MOST_SLEW_K, Math.max(repeats.slewK(), limits.flashK()));
    TableSensor sensor = new TableSensor(noiseK, 0, slewK, STEP_GROWTH, Range.ANY);
    Status[] known = new Status[seriesC.length];
    Arrays.fill(known, Status.OK);
    Status[] onBoard = screen(seriesC, sensor, known);
    List<Stretch> stuck = repeats.stuck(row -> onBoard[row] == Status.FROZEN);
    stuck.forEach(rows -> Arrays.fill(known, rows.first(), rows.end(), Status.FROZEN));
    // Told of them, the screen does not take the end of a stuck stretch for a jump.
    Status[] faults = stuck.isEmpty() ? onBoard : screen(seriesC, sensor, known);
    // Any other repeat stays a reading, and Noise counts what its age costs.
    Arrays.setAll(faults, row -> faults[row] == Status.FROZEN ? known[row] : faults[row]);
    keepStairs(seriesC, faults);
    joinJumps(seriesC, faults);
    return faults;
  }

  /** A reading is trusted if the screen, when it has seen what follows, has left it as it was. */
  private static Status[] screen(double[] seriesC, TableSensor sensor, Status[] known) {
    Screen screen = new Screen(sensor, SPAN_TICKS);
    Status[] faults = new Status[seriesC.length];
    for (int row = 0; row < seriesC.length; row++) {
      screen.add(seriesC[row], known[row]);
      faults[row] = screen.holeTicks() > 0 ? screen.cause() : Status.OK;
      // A jump passes for a spike until it has lasted too long for one.
      for (int held = row - 1;
          held >= 0 && faults[row] == Status.JUMP && faults[held] == Status.SPIKE;
          held--) {
        faults[held] = Status.JUMP;
      }
      for (int age = Math.min(row, screen.revisedTicks()); age > 0; age--) {
        Status fault = faults[row - age];
        if (fault == Status.OK || fault == Status.SPIKE) {
          faults[row - age] =
              screen.cleanC().at(age) == seriesC[row - age] ? Status.OK : Status.SPIKE;
        }
      }
    }
    return faults;
  }

  /** The screen soon believes a new level. Here it is false until the reading has jumped back. */
  private static void joinJumps(double[] seriesC, Status[] faults) {
    int from = 0;
    double awayK = 0;
    for (Stretch jump : Stretch.where(seriesC.length, row -> faults[row] == Status.JUMP)) {
      if (awayK != 0) {
        Arrays.fill(faults, from, jump.first(), Status.JUMP);
      }
      from = jump.end();
      double jumpK = changeK(seriesC, jump.first());
      if (!cancels(jumpK, changeK(seriesC, jump.end()))) {
        awayK = cancels(awayK, jumpK) ? 0 : awayK + jumpK;
      }
    }
    if (awayK != 0) {
      Arrays.fill(faults, from, faults.length, Status.JUMP);
    }
  }

  /** Whether a change takes the reading more than half of the way back, as the screen asks. */
  private static boolean cancels(double jumpK, double changeK) {
    return Math.abs(jumpK + changeK) < Math.abs(jumpK) / 2;
  }

  private static double changeK(double[] seriesC, int row) {
    return row > 0 && row < seriesC.length ? seriesC[row] - seriesC[row - 1] : 0;
  }

  /** A slow converter's stair leaves the screen's line too, but it is held, and does not return. */
  private static void keepStairs(double[] seriesC, Status[] faults) {
    for (Stretch spike : Stretch.where(seriesC.length, row -> faults[row] == Status.SPIKE)) {
      int before = Math.max(0, spike.first() - 1);
      int after = Math.min(seriesC.length - 1, spike.end());
      for (int row = before + 1; row < after; row++) {
        boolean held = seriesC[row] == seriesC[row - 1] || seriesC[row] == seriesC[row + 1];
        boolean between = (seriesC[row] - seriesC[before]) * (seriesC[after] - seriesC[row]) >= 0;
        faults[row] = held && between && faults[after] == Status.OK ? Status.OK : Status.SPIKE;
      }
    }
  }
}
