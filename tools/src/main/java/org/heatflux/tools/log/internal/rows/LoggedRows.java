package org.heatflux.tools.log.internal.rows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.columns.NumberColumn;
import org.heatflux.tools.log.internal.formats.SampledRows;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.time.TimeAxis;
import org.jspecify.annotations.Nullable;

/** The chosen columns of each row, at the times that the logger wrote. */
public final class LoggedRows implements Readings {
  /** How long a step takes: far less than any sample period. */
  private static final double STEP_S = 1e-9;

  private final SampledRows rows;
  private final Layout layout;
  private final TimeAxis time;
  private final List<NumberColumn> columns;
  private final double[] values;
  private final double[] readAtS;
  private final RowChecks checks;
  private final boolean staggered;
  private final boolean spaced;
  private @Nullable Row current;

  private double firstTimeS = Double.NaN;
  private double timeS = Double.NaN;
  private double stepAtS = Double.NaN;
  private boolean steps;
  private long count;
  private long gaps;
  private long skipped;

  public LoggedRows(SampledRows rows, Layout layout, TimeAxis time, List<NumberColumn> columns) {
    this.rows = rows;
    this.layout = layout;
    this.time = time;
    this.columns = columns;
    values = new double[columns.size()];
    readAtS = new double[columns.size()];
    Arrays.fill(readAtS, Double.NaN);
    checks =
        new RowChecks(layout, time.columns(), columns.stream().map(NumberColumn::column).toList());
    staggered =
        Scans.areStaggered(
            layout, time.columns(), columns.stream().map(NumberColumn::column).toList());
    spaced = layout.separator() == Separator.SPACE;
    skipped = layout.isJoined() ? 0 : checks.settingsUnderNames();
    rows.startAt(layout.start());
  }

  @Override
  public boolean next() {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      double rowTimeS = row.isComment() ? Double.NaN : time.timeS(row);
      if (Double.isNaN(rowTimeS)) {
        skipped++;
        checks.passOver(row);
        continue;
      }
      checks.refuseUntimed();
      if (staggered && isEmpty(row)) {
        continue;
      }
      if (!(rowTimeS <= timeS) || (staggered && rowTimeS == timeS && !readsAgain(row))) {
        take(row, rowTimeS);
        return true;
      } else if (rowTimeS == timeS && addsNothing(row)) {
        skipped++;
      } else if (steps && rowTimeS == timeS) {
        take(row, timeS + Math.max(STEP_S, 8 * Math.ulp(timeS)));
        stepAtS = rowTimeS;
        return true;
      } else if (rowTimeS == stepAtS) {
        if (current == null || !row.saysTheSameAs(current)) {
          throw BadInputException.at(
              layout.file(),
              row.line(),
              "this is the third row at one time, and a step has two. Delete one.");
        }
        skipped++;
      } else {
        throw notRising(row, rowTimeS);
      }
    }
    return false;
  }

  @Override
  public double timeS() {
    return timeS;
  }

  @Override
  public double[] values() {
    return values;
  }

  /** Takes two rows at one time as a step, unless that time is a clock's, which may be coarse. */
  public void allowSteps() {
    steps = time.columns().stream().noneMatch(c -> c.kind().isTime());
  }

  /** Whether the probes are read at different times, so that a row holds only some of them. */
  public boolean isStaggered() {
    return staggered;
  }

  boolean holds(int column) {
    return current != null && !current.cell(columns.get(column).column().index()).isEmpty();
  }

  @Override
  public long line() {
    return current == null ? 0 : current.line();
  }

  public TimeAxis time() {
    return time;
  }

  public List<NumberColumn> columns() {
    return columns;
  }

  /** What has been read so far. */
  public String describe() {
    return count
        + (count == 1 ? " row from " : " rows from ")
        + Numbers.plain(firstTimeS, 13)
        + " to "
        + Numbers.plain(timeS, 13)
        + " s"
        + (gaps == 0 ? "" : "; bad or missing readings: " + gaps)
        + (skipped == 0 ? "" : "; notes and repeated rows passed over: " + skipped);
  }

  /** A repeated row, or an event that the logger noted at the time of a reading. */
  private boolean addsNothing(Row row) {
    return (current != null && row.saysTheSameAs(current)) || isEmpty(row);
  }

  private boolean isEmpty(Row row) {
    return columns.stream().allMatch(c -> row.cell(c.column().index()).isEmpty());
  }

  /** Whether it has a probe that was already read at this time. */
  private boolean readsAgain(Row row) {
    return IntStream.range(0, values.length)
        .anyMatch(i -> readAtS[i] == timeS && !row.cell(columns.get(i).column().index()).isEmpty());
  }

  private void take(Row row, double rowTimeS) {
    current = row;
    // With only spaces between cells, there is no telling which cell a short row lacks.

    if (spaced && row.width() < layout.usualWidth()) {
      Arrays.fill(values, Double.NaN);
      gaps += values.length;
    } else {
      checks.refuseSplitNumbers(row);
      for (int i = 0; i < values.length; i++) {
        values[i] = columns.get(i).reading(row);
        if (!staggered || holds(i)) {
          readAtS[i] = rowTimeS;
          gaps += Double.isNaN(values[i]) ? 1 : 0;
        }
      }
    }
    firstTimeS = count++ == 0 ? rowTimeS : firstTimeS;
    timeS = rowTimeS;
  }

  private BadInputException notRising(Row row, double rowTimeS) {
    String cell = Cell.quoted(checks.timeCell(row));
    String problem =
        rowTimeS == timeS
            ? "the time %s is that of line %s too. If the clock is coarser than the readings, give the seconds from row to row with --period; else delete one row."
                .formatted(cell, line())
            : "time runs backwards, from %s on line %s to %s. Sort or split the log there; if only its clock was reset, give the seconds from row to row with --period."
                .formatted(
                    Cell.quoted(current == null ? "" : checks.timeCell(current)), line(), cell);
    return BadInputException.at(layout.file(), row.line(), problem);
  }
}
