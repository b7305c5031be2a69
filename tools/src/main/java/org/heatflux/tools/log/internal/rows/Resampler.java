package org.heatflux.tools.log.internal.rows;

import java.util.Arrays;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.TimedRows;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.time.PeriodCheck;

/**
 * Puts readings on the grid g = t0 + k P, using none later than the first at or after g.
 *
 * <p>A reading on the grid passes through unchanged, and between two readings the value is linear.
 * Where (g − P, g] holds three or more, the value is that at g of their least-squares line,
 *
 * <pre>T(g) = (Σu² ΣT − Σu ΣuT) / (n Σu² − (Σu)²),  u = (t − g) / P,</pre>
 *
 * which averages their noise without the half period of lag that their mean would have. A point
 * next to a bad reading, or inside a hole in time, is NaN.
 */
public final class Resampler implements TimedRows {
  /** A step longer than this many periods is a hole: three or more rows are missing. */
  static final double LONGEST_STEP = 3.5;

  /** Times within this fraction of a period are the same; loggers round theirs. */
  private static final double SAME_TIME = 1e-3;

  /** So many slow steps are a change of the logger's rate, and not a few missed rows. */
  private static final int SLOW_STEPS_IN_A_ROW = 20;

  /** A line through two readings would average no noise. */
  private static final int FEWEST_TO_FIT = 3;

  private final Readings readings;
  private final String file;
  private final double periodS;
  private final double[] values;
  private final double[] before;
  private final Line[] lines;
  private double startS = Double.NaN;
  private double beforeAt;
  private double readingAt = Double.NEGATIVE_INFINITY;
  private long row = -1;
  private double shortestStep = Double.POSITIVE_INFINITY;
  private double longestStep;
  private int slowSteps;
  private long firstSlowLine;

  public Resampler(Readings readings, String file, double periodS) {
    this.readings = readings;
    this.file = file;
    this.periodS = periodS;
    values = new double[readings.values().length];
    before = new double[values.length];
    lines = new Line[values.length];
    Arrays.setAll(lines, i -> new Line());
  }

  @Override
  public boolean next() {
    long next = row + 1;
    for (Line line : lines) {
      line.clear();
    }
    // The reading that closed the last row may lie in this row's period.
    gather(next);
    while (readingAt < next - SAME_TIME) {
      if (!advance()) {
        return false;
      }
      gather(next);
    }
    row = next;
    double[] after = readings.values();
    boolean onGrid = readingAt <= row + SAME_TIME;
    double step = readingAt - beforeAt;
    for (int i = 0; i < values.length; i++) {
      if (onGrid) {
        values[i] = after[i];
      } else if (step > LONGEST_STEP) {
        values[i] = Double.NaN;
      } else {
        values[i] = before[i] + (after[i] - before[i]) * (row - beforeAt) / step;
      }
      if (lines[i].count >= FEWEST_TO_FIT && !Double.isNaN(values[i])) {
        if (!onGrid) {
          lines[i].add(readingAt - row, after[i]);
        }
        values[i] = lines[i].atZero();
      }
    }
    return true;
  }

  @Override
  public double timeS() {
    return startS + row * periodS;
  }

  @Override
  public double[] values() {
    return values;
  }

  /** A clause on the steps so far; empty if each was one period. */
  public String describe() {
    if (shortestStep > 1 - 2 * SAME_TIME && longestStep < 1 + 2 * SAME_TIME) {
      return "";
    }
    String shortest = Numbers.plain(shortestStep * periodS, 3);
    String longest = Numbers.plain(longestStep * periodS, 3);
    return "; steps of %s s resampled to %s s"
        .formatted(
            shortest.equals(longest) ? shortest : shortest + " to " + longest,
            Numbers.plain(periodS));
  }

  private void gather(long gridRow) {
    double u = readingAt - gridRow;
    if (u > SAME_TIME - 1 && u <= SAME_TIME) {
      for (int i = 0; i < lines.length; i++) {
        lines[i].add(u, readings.values()[i]);
      }
    }
  }

  private boolean advance() {
    System.arraycopy(readings.values(), 0, before, 0, before.length);
    if (!readings.next()) {
      return false;
    }
    boolean first = Double.isNaN(startS);
    startS = first ? readings.timeS() : startS;
    beforeAt = first ? 0 : readingAt;
    readingAt = (readings.timeS() - startS) / periodS;
    if (!first) {
      checkStep(readingAt - beforeAt);
      shortestStep = Math.min(shortestStep, readingAt - beforeAt);
      longestStep = Math.max(longestStep, readingAt - beforeAt);
    }
    return true;
  }

  private void checkStep(double step) {
    if (step > Limits.HOLE_PERIODS) {
      throw BadInputException.at(
          file,
          readings.line(),
          "time jumps by %s s, more than the limit of %s sample periods. Correct the time, or split the log there."
              .formatted(Numbers.plain(step * periodS), Limits.HOLE_PERIODS));
    }
    slowSteps = step > PeriodCheck.SLOWEST_STEP + SAME_TIME ? slowSteps + 1 : 0;
    firstSlowLine = slowSteps == 1 ? readings.line() : firstSlowLine;
    if (slowSteps == SLOW_STEPS_IN_A_ROW) {
      throw PeriodCheck.slowsDown(file, firstSlowLine, step * periodS, periodS);
    }
  }

  /** The sums of a least-squares line through the good readings. */
  private static final class Line {
    private int count;
    private double sumU;
    private double sumUu;
    private double sumT;
    private double sumUt;

    void clear() {
      count = 0;
      sumU = 0;
      sumUu = 0;
      sumT = 0;
      sumUt = 0;
    }

    void add(double u, double value) {
      if (!Double.isNaN(value)) {
        count++;
        sumU += u;
        sumUu += u * u;
        sumT += value;
        sumUt += u * value;
      }
    }

    double atZero() {
      double spread = count * sumUu - sumU * sumU;
      return spread > 1e-12 ? (sumUu * sumT - sumU * sumUt) / spread : sumT / count;
    }
  }
}
