package org.heatflux.calibration.internal.slips;

import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ZERO_CELSIUS_K;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;

/** Holds a log's start against the wall file's temperatures, to find one in the wrong scale. */
final class ScaleWatch {
  /** The median of this many rows is the start, so that one bad reading does not matter. */
  private static final int START_ROWS = 5;

  /** A stated start is a round figure, and this far from the real one at most. */
  private static final double NOMINAL_K = 15;

  /** Rooms, in kelvin. The range stops short of 300, to which people do preheat a wall. */
  private static final double COLDEST_ROOM_K = 287;

  private static final double WARMEST_ROOM_K = 298.5;

  /** Channels of a wall that is at one temperature agree this well. */
  private static final double UNIFORM_K = 2;

  private static final Fix IN_KELVIN = new Fix.Scale("Read the log in kelvin", "K");

  private final Wall wall;
  private final double[][] firstC;
  private int rows;
  private double coldestC = Double.POSITIVE_INFINITY;

  ScaleWatch(Wall wall) {
    this.wall = wall;
    firstC = new double[wall.sensors().size()][START_ROWS];
  }

  void take(double[] readingsC) {
    boolean whole = true;
    for (int s = 0; s < firstC.length; s++) {
      whole &= !Double.isNaN(readingsC[s]);
      coldestC = readingsC[s] < coldestC ? readingsC[s] : coldestC;
    }
    if (whole && rows < START_ROWS) {
      for (int s = 0; s < firstC.length; s++) {
        firstC[s][rows] = readingsC[s];
      }
      rows++;
    }
  }

  Optional<Slip> slip(boolean logStatesUnit) {
    if (rows < START_ROWS) {
      return Optional.empty();
    }
    double[] startsC = Arrays.stream(firstC).mapToDouble(ScaleWatch::median).sorted().toArray();
    double startC = median(startsC);
    boolean uniform = startsC[startsC.length - 1] - startsC[0] < UNIFORM_K;
    Optional<Slip> slip =
        wall.initialC().isPresent()
            ? againstInitial(startC, wall.initialC().getAsDouble())
            : Optional.empty();
    if (slip.isEmpty() && uniform) {
      slip = roomInKelvin(startC, logStatesUnit).or(() -> ambientInKelvin(startC));
    }
    return slip;
  }

  private static Optional<Slip> againstInitial(double startC, double initialC) {
    String evidence =
        "the log starts at %s, but the wall file has initial_c = %s. "
            .formatted(plain(startC, 4), plain(initialC));
    if (Math.abs(startC - initialC) < NOMINAL_K) {
      return Optional.empty();
    }
    if (Math.abs(startC - ZERO_CELSIUS_K - initialC) < NOMINAL_K) {
      return found(
          evidence + "The log is probably in kelvin. Give --unit K, or correct initial_c.",
          IN_KELVIN);
    }
    if (Math.abs(startC + ZERO_CELSIUS_K - initialC) < NOMINAL_K) {
      return found(
          evidence + "That is probably in kelvin. Give the wall file's temperatures in °C.",
          toCelsius(WallEditor.TOP, "initial_c", initialC));
    }
    if (Math.abs((startC - 32) / 1.8 - initialC) < NOMINAL_K / 3) {
      return found(
          evidence + "The log is probably in °F. Give --unit F, or correct initial_c.",
          new Fix.Scale("Read the log in °F", "F"));
    }
    return Optional.empty();
  }

  /** A wall that really starts so hot is rare, and usually cools sooner or later. */
  private Optional<Slip> roomInKelvin(double startC, boolean logStatesUnit) {
    if (logStatesUnit
        || wall.initialC().isPresent()
        || !isRoomInKelvin(startC)
        || coldestC < startC - NOMINAL_K) {
      return Optional.empty();
    }
    return found(
        ("the log states no unit, and starts at %s throughout the wall, which is a room's"
                + " temperature in kelvin. It was read as °C. Give --unit K, or --unit C if the"
                + " wall was that hot.")
            .formatted(plain(startC, 4)),
        IN_KELVIN,
        new Fix.Scale("It is in °C", "C"));
  }

  private Optional<Slip> ambientInKelvin(double startC) {
    Back back = wall.back();
    OptionalDouble ambientC =
        back == null ? wall.passiveAmbientC() : OptionalDouble.of(back.ambientC());
    double stated = ambientC.orElse(Double.NaN);
    if (!isRoomInKelvin(stated) || Math.abs(startC + ZERO_CELSIUS_K - stated) > NOMINAL_K / 3) {
      return Optional.empty();
    }
    String key = back != null && back.isHeld() ? "temperature_c" : "ambient_c";
    return found(
        ("the wall starts at %s °C throughout, but [back] has its surroundings at %s °C. That is"
                + " probably in kelvin. Give the wall file's temperatures in °C.")
            .formatted(plain(startC, 4), plain(stated)),
        toCelsius(WallEditor.section("back"), key, stated));
  }

  private static Optional<Slip> found(String text, Fix... fixes) {
    return Optional.of(new Slip(Slip.Kind.TEMPERATURE_UNIT, text, List.of(fixes)));
  }

  private static Fix toCelsius(WallEditor.Place place, String key, double statedK) {
    return new Fix.Edit(
        "Take it as kelvin", text -> text.set(place, key, statedK - ZERO_CELSIUS_K));
  }

  private static boolean isRoomInKelvin(double value) {
    return value > COLDEST_ROOM_K && value < WARMEST_ROOM_K;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
