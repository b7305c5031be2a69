package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;

/**
 * The end of a sensor in a wall that ablates. Loggers go on writing numbers for a thermocouple that
 * has burnt out, so it is dropped for good at the first of these: the face passes it, its reading
 * jumps as no buried point can, or its reading sticks.
 */
record Burnout(int row, String cause) {
  /** A jump is this many noises, on top of so many times the changes on either side of it. */
  private static final double JUMP_SIGMAS = 12;

  private static final double JUMP_RATIO = 8;

  /** A reading that comes back within this many rows was a spike. */
  private static final int SPIKE_TICKS = 3;

  /** Longer than any converter repeats a reading. */
  private static final int STUCK_TICKS = 20;

  /** The wall's clock must read 0 at the first row. A gap is NaN. */
  static Optional<Burnout> of(Wall wall, int sensor, double[] seriesC, double noiseK) {
    Sensor own = wall.sensors().get(sensor);
    int[] rows =
        IntStream.range(0, seriesC.length).filter(row -> !Double.isNaN(seriesC[row])).toArray();
    int passed = 0;
    while (passed < seriesC.length
        && !wall.ablation().hasPassed(own.depthM(), passed * wall.samplePeriodS())) {
      passed++;
    }
    double[] valuesC = Arrays.stream(rows).mapToDouble(row -> seriesC[row]).toArray();
    for (int i = 1; i < rows.length && rows[i] < passed; i++) {
      if (rows[i] - rows[i - 1] <= SPIKE_TICKS && jumps(valuesC, i, noiseK)) {
        return Optional.of(new Burnout(rows[i], "jumps"));
      }
      if (sticks(valuesC, i, noiseK)) {
        return Optional.of(new Burnout(rows[i], "sticks at one value"));
      }
    }
    int silent = rows.length == 0 ? 0 : rows[rows.length - 1] + 1;
    if (silent < passed - SPIKE_TICKS) {
      return Optional.of(new Burnout(silent, "stops reading"));
    }
    return passed < seriesC.length
        ? Optional.of(new Burnout(passed, "is passed by the face"))
        : Optional.empty();
  }

  String note(int sensor, SensorLog log) {
    return "Sensor %s %s at %s s, and is not used from then on."
        .formatted(sensor + 1, cause, plain(log.timeS(row), 13));
  }

  private static boolean jumps(double[] valuesC, int i, double noiseK) {
    double changeK = valuesC[i] - valuesC[i - 1];
    double beforeK = i < 2 ? 0 : Math.abs(valuesC[i - 1] - valuesC[i - 2]);
    double onwardK = 0;
    for (int later = i + 1; later <= i + SPIKE_TICKS && later < valuesC.length; later++) {
      if (Math.abs(valuesC[later] - valuesC[i - 1]) < Math.abs(changeK) / 4) {
        return false;
      }
      double stepK = Math.signum(changeK) * (valuesC[later] - valuesC[later - 1]);
      onwardK = Math.max(onwardK, later == i + 1 ? stepK : 0);
    }
    // A slow converter's repeats, and the way back from a spike, show in the rows before.
    for (int earlier = Math.max(1, i - STUCK_TICKS); earlier < i; earlier++) {
      beforeK = Math.max(beforeK, Math.abs(valuesC[earlier] - valuesC[earlier - 1]));
    }
    return Math.abs(changeK) > JUMP_SIGMAS * noiseK + JUMP_RATIO * Math.max(beforeK, onwardK);
  }

  private static boolean sticks(double[] valuesC, int i, double noiseK) {
    if (i + STUCK_TICKS > valuesC.length
        || Math.abs(valuesC[i] - valuesC[Math.max(0, i - STUCK_TICKS)]) < JUMP_SIGMAS * noiseK) {
      return false;
    }
    return Arrays.stream(valuesC, i, i + STUCK_TICKS).allMatch(c -> c == valuesC[i]);
  }
}
