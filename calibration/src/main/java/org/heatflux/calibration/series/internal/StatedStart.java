package org.heatflux.calibration.series.internal;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.internal.review.Tolerance;

/** How far the first readings of a log bear out the wall file's {@code initial_c}. */
public enum StatedStart {
  /** To within their noise. */
  EXACT,
  /** To within the sensors' tolerances: the wall was at rest, and they read a little off. */
  WITHIN_TOLERANCE,
  /** None is stated, the log has paused since, or the readings are something else. */
  NONE;

  /** A reading within this many deviations agrees with a temperature, for all but 1 in 16 000. */
  public static final double SIGMAS = 4;

  public static StatedStart of(PreparedLog log) {
    OptionalDouble initialC = log.wall().initialC();
    if (initialC.isEmpty() || log.firstRow() > 0) {
      return NONE;
    }
    double statedC = initialC.getAsDouble();
    if (agrees(log, statedC)) {
      return EXACT;
    }
    boolean near =
        IntStream.range(0, log.sensors())
            .allMatch(
                s -> Math.abs(log.filledC(s)[0] - statedC) <= SIGMAS * doubtK(log, s, statedC));
    return near ? WITHIN_TOLERANCE : NONE;
  }

  /** Whether the first readings are, to within their noise, those of a wall that is uniform. */
  public static boolean agrees(PreparedLog log, double uniformC) {
    return IntStream.range(0, log.sensors())
        .allMatch(s -> Math.abs(log.filledC(s)[0] - uniformC) <= SIGMAS * log.noiseK(s));
  }

  private static double doubtK(PreparedLog log, int sensor, double temperatureC) {
    double doubtK = log.noiseK(sensor);
    for (Tolerance tolerance : WallTolerances.of(log.wall()).each()) {
      double perUnitK =
          switch (tolerance.kind()) {
            case OFFSET -> 1;
            case GAIN -> temperatureC - Physics.ROOM_C;
            default -> 0;
          };
      doubtK = Math.hypot(doubtK, tolerance.index() == sensor ? perUnitK * tolerance.size() : 0);
    }
    return doubtK;
  }
}
