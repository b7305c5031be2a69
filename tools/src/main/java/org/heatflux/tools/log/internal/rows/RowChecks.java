package org.heatflux.tools.log.internal.rows;

import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.HeaderSearch;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/** Lets notes, repeated headers and closing totals go by, but nothing that may be a reading. */
public final class RowChecks {
  private final Layout layout;
  private final List<Column> time;
  private final List<Column> readings;
  private @Nullable Row untimed;

  public RowChecks(Layout layout, List<Column> time, List<Column> readings) {
    this.layout = layout;
    this.time = time;
    this.readings = readings;
  }

  /**
   * Counts the rows of settings under the names. A first reading with a damaged time must not pass
   * for one.
   */
  public int settingsUnderNames() {
    int count = 0;
    for (Row row : layout.underNames()) {
      if (holdsReading(row) && !row.isComment() && !HeaderSearch.namesTime(row)) {
        if (hasDigit(timeCell(row)) || Cell.isGapMark(timeCell(row))) {
          throw noTime(row);
        }
        count++;
      }
    }
    return count;
  }

  /** Takes a row that has no time. */
  public void passOver(Row row) {
    if (row.isComment() || repeatsHeader(row)) {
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

  /** For when a timed row comes: a reading with no time before it was no closing total. */
  public void refuseUntimed() {
    if (untimed != null) {
      throw noTime(untimed);
    }
  }

  public boolean repeatsHeader(Row row) {
    return layout.above().stream().anyMatch(row::saysTheSameAs);
  }

  /** A comma inside a number, or a lost line end, moves every later cell into the wrong column. */
  public void refuseSplitNumbers(Row row) {
    if (layout.separator() == null || layout.separator() == Separator.SPACE || layout.isJoined()) {
      return;
    }
    Row names = layout.names();
    int width = names == null ? layout.columns().size() : names.width();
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

  public String timeCell(Row row) {
    return row.cell(time.isEmpty() ? 0 : time.get(time.size() - 1).index());
  }

  private boolean holdsReading(Row row) {
    return readings.stream().anyMatch(c -> Cell.of(row.cell(c.index())) == Cell.NUMBER);
  }

  private static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(Character::isDigit);
  }

  private boolean isOtherHeader(Row row) {
    return (!readings.isEmpty()
            && readings.stream().allMatch(c -> UnitText.inUnit(row.cell(c.index())) != null))
        || (HeaderSearch.namesTime(row) && row.filled() > readings.size() && !row.holdsValues(1));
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
}
