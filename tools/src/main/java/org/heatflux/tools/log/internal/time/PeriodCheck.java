package org.heatflux.tools.log.internal.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.TimeUnits;

/** Compares a log's first steps with the period wanted, before any result is written. */
public final class PeriodCheck {
  /** A log whose usual step is longer than this many periods cannot feed the filter. */
  public static final double SLOWEST_STEP = 1.5;

  /** Enough steps for their median to pass over a pause at the start. */
  private static final int STEPS = 25;

  /** A step within this fraction of the period, in another unit, suggests that unit. */
  private static final double NEAR_THE_PERIOD = 0.2;

  /** With no unit stated, a log this many times too fast is more likely in days or hours. */
  private static final double IMPLAUSIBLY_FAST = 500;

  private record Step(double seconds, long line) {}

  private PeriodCheck() {}

  /** Uses up the {@code time} axis. */
  public static void check(Layout layout, TimeAxis time, double periodS) {
    List<Step> steps = new ArrayList<>();
    double beforeS = Double.NaN;
    for (Row row : layout.data().subList(0, Math.min(layout.data().size(), STEPS + 1))) {
      double timeS = time.timeS(row);
      if (timeS <= beforeS) {
        // That fault has a better message of its own.
        return;
      }
      if (timeS > beforeS) {
        steps.add(new Step(timeS - beforeS, row.line()));
      }
      beforeS = timeS;
    }
    if (steps.isEmpty()) {
      return;
    }
    double stepS =
        steps.stream()
            .sorted(Comparator.comparingDouble(Step::seconds))
            .toList()
            .get((steps.size() - 1) / 2)
            .seconds();
    long line =
        steps.stream().filter(s -> s.seconds() >= 0.99 * stepS).findFirst().orElseThrow().line();
    if (time.unitAssumed()) {
      refuseOtherUnit(layout, line, stepS, periodS);
    }
    if (stepS > SLOWEST_STEP * periodS * 1.001) {
      String also = time.unitAssumed() ? ", or give --time-unit if the time is not in seconds" : "";
      throw tooSlow(layout.file(), line, stepS, periodS, also);
    }
  }

  public static BadInputException tooSlow(
      String file, long line, double stepS, double periodS, String also) {
    return BadInputException.at(
        file,
        line,
        "the readings are %s s apart, too slow for a filter that needs one every %s s. Set sample_period_s = %s in the wall file and calibrate again%s."
            .formatted(
                Numbers.plain(stepS, 4), Numbers.plain(periodS), Numbers.plain(stepS, 4), also));
  }

  /** Days since 1900, from 1982 to 2091, in steps that no logger would take as seconds. */
  static boolean looksLikeDays(double[] times) {
    int last = times.length - 1;
    if (last < 1 || times[0] < 30_000 || times[0] > 70_000) {
      return false;
    }
    double step = (times[last] - times[0]) / last;
    return step > 0 && step < 0.01 && !isRound(step);
  }

  private static void refuseOtherUnit(Layout layout, long line, double step, double periodS) {
    for (TimeScale scale : TimeScale.values()) {
      boolean fits = Math.abs(TimeUnits.toSeconds(scale, step) / periodS - 1) < NEAR_THE_PERIOD;
      if (scale != TimeScale.S && fits) {
        throw unclear(layout, line, step, periodS, scale.name().toLowerCase(Locale.ROOT));
      }
    }
    // Whole fractions of a second are how fast loggers run; 0.0166667 is a second in minutes.
    boolean roundInMinutes = isRound(step * 60) && !isRound(step) && step < periodS / 30;
    if (roundInMinutes || step * IMPLAUSIBLY_FAST < periodS) {
      throw unclear(layout, line, step, periodS, "min, h, d");
    }
  }

  private static boolean isRound(double value) {
    return Math.abs(Double.parseDouble(Numbers.plain(value, 2)) / value - 1) < 2e-3;
  }

  private static BadInputException unclear(
      Layout layout, long line, double step, double periodS, String other) {
    return BadInputException.at(
        layout.file(),
        line,
        "the time has no unit and steps by %s, while the filter's period is %s s. Give its unit with --time-unit: %s or s."
            .formatted(Numbers.plain(step, 4), Numbers.plain(periodS), other));
  }
}
