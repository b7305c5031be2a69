package org.heatflux.tools.log.internal.units;

import org.heatflux.tools.log.TimeScale;
import org.jspecify.annotations.Nullable;

/** The units of time: their names in a header, and their lengths. */
public final class TimeUnits {
  private TimeUnits() {}

  /** The unit that a lower-case word of a header names. */
  public static @Nullable TimeScale named(String word) {
    return switch (word) {
      case "us", "μs", "usec", "micros", "microsecond", "microseconds" -> TimeScale.US;
      case "ms", "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds" ->
          TimeScale.MS;
      case "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "秒" -> TimeScale.S;
      case "min", "mins", "minute", "minutes", "minuten", "分", "分钟" -> TimeScale.MIN;
      case "h", "hr", "hrs", "hour", "hours", "stunden" -> TimeScale.H;
      case "d", "days" -> TimeScale.D;
      default -> null;
    };
  }

  public static double toSeconds(TimeScale scale, double value) {
    return switch (scale) {
      case US -> value / 1e6;
      case MS -> value / 1e3;
      case S -> value;
      case MIN -> value * 60;
      case H -> value * 3600;
      case D -> value * 86_400;
    };
  }

  public static String word(TimeScale scale) {
    return switch (scale) {
      case US -> "microseconds";
      case MS -> "milliseconds";
      case S -> "seconds";
      case MIN -> "minutes";
      case H -> "hours";
      case D -> "days";
    };
  }
}
