package org.heatflux.tools.log.internal.time;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Limits;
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

  /** A logger's clock, and the rounding of its times, stay well within this many periods. */
  private static final double SAME_PERIOD = 1.05;

  /** Steps this long with no unit are as often milliseconds, which would put the flux far out. */
  private static final double LIKELY_MILLISECONDS = 10;

  /** Of a period: the grid then drifts by a hundredth of a row in a million rows. */
  private static final int MOST_DIGITS = 9;

  private record Step(double seconds, long line) {}

  private PeriodCheck() {}

  /** Refuses a log that cannot feed a filter of this period. Uses up the {@code time} axis. */
  public static void check(Layout layout, List<Row> rows, TimeAxis time, double periodS) {
    List<Step> steps = steps(rows, time, STEPS);
    if (steps.isEmpty()) {
      return;
    }
    Step usual = usual(steps);
    if (time.unitAssumed()) {
      refuseOtherUnit(layout, usual.line(), usual.seconds(), periodS);
    }
    if (usual.seconds() > SLOWEST_STEP * periodS * 1.001) {
      String also = time.unitAssumed() ? ", or give --time-unit if the time is not in seconds" : "";
      throw BadInputException.at(
          layout.file(),
          usual.line(),
          "the readings are %s s apart, too slow for a table that needs one every %s s. Use the wall file in place of the table, which takes a log at its own period%s."
              .formatted(Numbers.plain(usual.seconds(), 4), Numbers.plain(periodS), also));
    }
  }

  /**
   * The stated period, or the log's own if that is longer or the stated one is NaN. Uses up the
   * {@code time} axis.
   */
  public static double periodToUseS(Layout layout, List<Row> rows, TimeAxis time, double statedS) {
    List<Step> steps = steps(rows, time, Limits.SAMPLE_ROWS);
    if (steps.isEmpty()) {
      if (Double.isNaN(statedS)) {
        throw layout.problem(
            "the first rows' times do not rise, so they give no period. Correct them, or give --period.");
      }
      return statedS;
    }
    Step usual = usual(steps);
    double ownS = meanS(steps, usual.seconds());
    if (ownS <= SAME_PERIOD * statedS) {
      return statedS;
    }
    if (time.unitAssumed()) {
      if (!Double.isNaN(statedS)) {
        refuseOtherUnit(layout, usual.line(), usual.seconds(), statedS);
      }
      if (ownS >= LIKELY_MILLISECONDS || (Double.isNaN(statedS) && isRoundInMinutesAlone(ownS))) {
        throw BadInputException.at(
            layout.file(),
            usual.line(),
            "the time has no unit and steps by %s, which need not be seconds. Give its unit with --time-unit: ms, s, min or h."
                .formatted(Numbers.plain(ownS, 4)));
      }
    }
    return ownS;
  }

  public static BadInputException slowsDown(String file, long line, double stepS, double periodS) {
    return BadInputException.at(
        file,
        line,
        "from here the readings are %s s apart, too slow for a filter that needs one every %s s. Split the log there, or use a wall file with sample_period_s = %s."
            .formatted(Numbers.plain(stepS, 4), Numbers.plain(periodS), Numbers.plain(stepS, 4)));
  }

  /** Up to the first time that does not rise: that fault has a better message of its own. */
  private static List<Step> steps(List<Row> rows, TimeAxis time, int most) {
    List<Step> steps = new ArrayList<>();
    double beforeS = Double.NaN;
    for (Row row : rows.subList(0, Math.min(rows.size(), most + 1))) {
      double timeS = time.timeS(row);
      if (timeS <= beforeS) {
        return steps.size() < STEPS ? List.of() : steps;
      }
      if (timeS > beforeS) {
        steps.add(new Step(timeS - beforeS, row.line()));
      }
      beforeS = timeS;
    }
    return steps;
  }

  /** The median, at the first line that is as slow. */
  private static Step usual(List<Step> steps) {
    double stepS =
        steps.stream().mapToDouble(Step::seconds).sorted().toArray()[(steps.size() - 1) / 2];
    long line =
        steps.stream().filter(s -> s.seconds() >= 0.99 * stepS).findFirst().orElseThrow().line();
    return new Step(stepS, line);
  }

  /**
   * The mean of the steps that skip no row, in as few digits as the jitter of their times allows.
   */
  private static double meanS(List<Step> steps, double usualS) {
    DoubleSummaryStatistics near =
        steps.stream()
            .mapToDouble(Step::seconds)
            .filter(s -> s > usualS / SLOWEST_STEP && s < usualS * SLOWEST_STEP)
            .summaryStatistics();
    double slackS = (near.getMax() - near.getMin()) / near.getCount();
    double roundS = usualS;
    for (int digits = MOST_DIGITS; digits > 0; digits--) {
      double shorterS = Double.parseDouble(Numbers.plain(near.getAverage(), digits));
      if (digits == MOST_DIGITS || Math.abs(shorterS - near.getAverage()) <= slackS) {
        roundS = shorterS;
      }
    }
    return roundS;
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
    boolean roundInMinutes = isRoundInMinutesAlone(step) && step < periodS / 30;
    if (roundInMinutes || step * IMPLAUSIBLY_FAST < periodS) {
      throw unclear(layout, line, step, periodS, "min, h, d");
    }
  }

  /** Whole fractions of a second are how fast loggers run; 0.0166667 is a second in minutes. */
  private static boolean isRoundInMinutesAlone(double step) {
    return isRound(step * 60) && !isRound(step);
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
