package org.heatflux.calibration.series.internal;

import java.util.Optional;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Status;

/**
 * The end of a sensor in a wall that ablates. Loggers go on writing numbers for a thermocouple that
 * has burnt out, so there a jump or a stuck reading is final. So is the face passing the sensor.
 */
record Burnout(int row, String cause) {
  /** A sensor that falls silent this few rows before the face comes was ended by the face. */
  private static final int PASSING_TICKS = 3;

  /** The wall's clock must read 0 at the first row. The faults are those of {@link Screening}. */
  static Optional<Burnout> of(Wall wall, double depthM, Status[] faults) {
    int passed = 0;
    while (passed < faults.length
        && !wall.ablation().hasPassed(depthM, passed * wall.samplePeriodS())) {
      passed++;
    }
    for (Stretch hole : Stretch.where(passed, row -> faults[row] != Status.OK)) {
      if (faults[hole.first()] == Status.FROZEN) {
        return Optional.of(new Burnout(Math.max(0, hole.first() - 1), "sticks at one value"));
      }
      for (int row = hole.first(); row < hole.end(); row++) {
        if (faults[row] == Status.JUMP || faults[row] == Status.FROZEN) {
          return Optional.of(new Burnout(hole.first(), "jumps"));
        }
      }
      if (hole.end() == passed && hole.rows() > PASSING_TICKS) {
        return Optional.of(new Burnout(hole.first(), "stops reading"));
      }
    }
    return passed < faults.length
        ? Optional.of(new Burnout(passed, "is passed by the face"))
        : Optional.empty();
  }
}
