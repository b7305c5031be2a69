package org.heatflux.tools.log.internal.rows;

import java.util.Arrays;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.TimedRows;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.columns.NumberColumn;
import org.heatflux.tools.log.internal.formats.SampledRows;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.HeaderSearch;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.time.TimeAxis;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/** The chosen columns of each row, at the times that the logger wrote. */
public final class LoggedRows implements TimedRows {
  private final SampledRows rows;
  private final Layout layout;
  private final TimeAxis time;
  private final List<NumberColumn> columns;
  private final double[] values;
  private final @Nullable Separator separator;
  private @Nullable Row current;
  private @Nullable Row untimed;
  private double firstTimeS = Double.NaN;
  private double timeS = Double.NaN;
  private long count;
  private long gaps;
  private long skipped;

  public LoggedRows(SampledRows rows, Layout layout, TimeAxis time, List<NumberColumn> columns) {
    this.rows = rows;
    this.layout = layout;
    this.time = time;
    this.columns = columns;
    values = new double[columns.size()];
    separator = rows.source().separator();
    rows.startAt(layout.start());
    for (Row row : layout.underNames()) {
      // A first reading with a damaged time must not pass for a row of settings.
      if (holdsReading(row) && !row.isComment() && !HeaderSearch.namesTime(row)) {
        if (hasDigit(timeCell(row)) || Cell.isGapMark(timeCell(row))) {
          throw noTime(row);
        }
        skipped++;
      }
    }
  }

  @Override
  public boolean next() {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      double rowTimeS = row.isComment() ? Double.NaN : time.timeS(row);
      if (Double.isNaN(rowTimeS)) {
        passOver(row);
      } else if (untimed != null) {
        throw noTime(untimed);
      } else if (!(rowTimeS <= timeS)) {
        take(row, rowTimeS);
        return true;
      } else if (rowTimeS == timeS && addsNothing(row)) {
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

  long line() {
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
    return (current != null && row.saysTheSameAs(current))
        || columns.stream().allMatch(c -> row.cell(c.column().index()).isEmpty());
  }

  private void take(Row row, double rowTimeS) {
    // With only spaces between cells, there is no telling which cell a short row lacks.
    if (separator == Separator.SPACE && row.width() < layout.usualWidth()) {
      Arrays.fill(values, Double.NaN);
      gaps += values.length;
    } else {
      refuseSplitNumbers(row);
      for (int i = 0; i < values.length; i++) {
        values[i] = columns.get(i).reading(row);
        gaps += Double.isNaN(values[i]) ? 1 : 0;
      }
    }
    firstTimeS = count++ == 0 ? rowTimeS : firstTimeS;
    timeS = rowTimeS;
    current = row;
  }

  /** A comma inside a number, or a lost line end, moves every later cell into the wrong column. */
  private void refuseSplitNumbers(Row row) {
    Row names = layout.names();
    int width = names == null ? layout.columns().size() : names.width();
    if (separator == null || separator == Separator.SPACE) {
      return;
    }
    for (int i = width; i < row.width(); i++) {
      if (Cell.of(row.cell(i)) == Cell.NUMBER) {
        throw BadInputException.at(
            layout.file(),
            row.line(),
            "the number %s stands beyond the last of the %s columns, so the row's cells may be out of place. If commas are in the numbers, save the log with semicolons; if it is a column, give it a name."
                .formatted(Cell.quoted(row.cell(i)), width));
      }
    }
  }

  /** Lets notes, repeated headers and closing totals go by, but nothing that may be a reading. */
  private void passOver(Row row) {
    skipped++;
    if (row.isComment() || layout.above().stream().anyMatch(row::saysTheSameAs)) {
      return;
    }
    if (isOtherHeader(row)) {
      throw BadInputException.at(
          layout.file(),
          row.line(),
          "a different header starts here. Give each table a file of its own.");
    }
    if (holdsReading(row)) {
      if (hasDigit(timeCell(row))) {
        throw noTime(row);
      }
      untimed = untimed == null ? row : untimed;
    }
  }

  private boolean holdsReading(Row row) {
    return columns.stream().anyMatch(c -> Cell.of(row.cell(c.column().index())) == Cell.NUMBER);
  }

  private static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(Character::isDigit);
  }

  private boolean isOtherHeader(Row row) {
    long units =
        columns.stream().filter(c -> UnitText.inUnit(row.cell(c.column().index())) != null).count();
    return units == columns.size()
        || (HeaderSearch.namesTime(row) && row.filled() > columns.size() && !row.holdsValues(1));
  }

  private String timeCell(Row row) {
    List<Column> timeColumns = time.columns();
    return row.cell(timeColumns.isEmpty() ? 0 : timeColumns.get(timeColumns.size() - 1).index());
  }

  private BadInputException noTime(Row row) {
    String cell = timeCell(row);
    return BadInputException.at(
        layout.file(),
        row.line(),
        (cell.isEmpty()
                ? "the time is missing"
                : Cell.quoted(cell) + " is not a time like those above")
            + ". Correct it, or delete the row.");
  }

  private BadInputException notRising(Row row, double rowTimeS) {
    String cell = Cell.quoted(timeCell(row));
    String problem =
        rowTimeS == timeS
            ? "the time %s is that of line %s too. If the clock is coarser than the readings, give the seconds from row to row with --period; else delete one row."
                .formatted(cell, line())
            : "time runs backwards, from %s on line %s to %s. Sort or split the log there; if only its clock was reset, give the seconds from row to row with --period."
                .formatted(Cell.quoted(current == null ? "" : timeCell(current)), line(), cell);
    return BadInputException.at(layout.file(), row.line(), problem);
  }
}
