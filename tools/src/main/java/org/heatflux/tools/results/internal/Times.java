package org.heatflux.tools.results.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.List;
import java.util.stream.Collectors;
import org.heatflux.tools.plot.Interval;

/** Times and stretches of time, as the results' sentences give them. */
public final class Times {
  /** Enough for a clock in seconds since 1970, and few enough to hide rounding error. */
  private static final int TIME_DIGITS = 13;

  private static final int MOST_LISTED = 4;

  private Times() {}

  /** Such as "12.5 s". */
  public static String time(double timeS) {
    return seconds(timeS) + " s";
  }

  /** Such as "from 3 to 7.5 s", or "at 3 s". */
  public static String span(Interval spanS) {
    return spanS.length() == 0
        ? "at " + time(spanS.from())
        : "from " + seconds(spanS.from()) + " to " + time(spanS.to());
  }

  /** The first few of {@code count} stretches, and how many more there are. */
  public static String spans(List<Interval> firstS, long count) {
    String listed =
        firstS.stream().limit(MOST_LISTED).map(Times::span).collect(Collectors.joining(", "));
    long more = count - Math.min(MOST_LISTED, firstS.size());
    return more == 0
        ? listed
        : listed + " and " + more + (more == 1 ? " more time" : " more times");
  }

  private static String seconds(double timeS) {
    return plain(Math.rint(timeS * 1e9) / 1e9, TIME_DIGITS);
  }
}
