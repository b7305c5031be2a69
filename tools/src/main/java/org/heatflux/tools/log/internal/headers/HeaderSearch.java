package org.heatflux.tools.log.internal.headers;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/** Tells titles, names, units and readings apart in the first rows of a file. */
public record HeaderSearch(List<Row> sample, RowShape shape) {
  /** A name row may have rows of units and settings under it. */
  private static final int HEADER_DEPTH = 5;

  /** In a row with such a label, K is a thermocouple's type. */
  private static final Pattern TYPES =
      Pattern.compile("(?i)\\b(type?s?|sensors?|thermocouples?|inputs?)\\b");

  /** Whether the row looks like a header with a time column. */
  public static boolean namesTime(Row row) {
    if (row.filled() < 2) {
      return false;
    }
    for (String cell : row.cells()) {
      Cell kind = Cell.of(cell);
      if (kind.isValue()) {
        // After a number, "time" is in a note beside a reading.
        return false;
      }
      if (kind == Cell.TEXT && new Heading(cell, "").mayNameTime()) {
        return row.cells().stream().noneMatch(c -> Cell.of(c).isTime());
      }
    }
    return false;
  }

  /** The index of the first row of readings, or -1. */
  int findStart() {
    int start = findFirstTimed();
    // Readings whose time is damaged must not pass for names, units or settings.
    for (int i = start - 1; i >= 0; i--) {
      Row row = sample.get(i);
      if (isUntimedReading(row)) {
        start = i;
      } else if (!row.isComment() && row.filled() > 0) {
        break;
      }
    }
    return start;
  }

  private boolean isUntimedReading(Row row) {
    return row.width() >= shape.width()
        && !shape.fits(row)
        && !numbersChannels(row)
        && row.cells().stream().anyMatch(c -> Cell.of(c) == Cell.NUMBER)
        && IntStream.range(0, shape.width())
            .allMatch(i -> !shape.kinds().get(i).isValue() || !isWord(row.cell(i)));
  }

  private static boolean isWord(String cell) {
    return Cell.of(cell) == Cell.TEXT && !Character.isDigit(cell.charAt(0));
  }

  /** Such as ",0,1" or ",101,102": a header that gives the time no name. */
  private static boolean numbersChannels(Row row) {
    List<String> cells = row.cells().stream().filter(c -> !c.isEmpty()).toList();
    return row.cell(0).isEmpty()
        && cells.stream().allMatch(c -> c.matches("\\d{1,4}"))
        && (cells.isEmpty() || cells.get(0).matches("0|1|\\d+01"));
  }

  private int findFirstTimed() {
    int first = -1;
    int passed = 0;
    // A few stray numbers among the titles are not readings if a header follows them.
    for (int i = 0; i < sample.size() && passed < HEADER_DEPTH; i++) {
      if (shape.fits(sample.get(i)) && !namesTime(sample.get(i))) {
        int header = findNames(i);
        if (header > first && namesTime(sample.get(header))) {
          return i;
        }
        first = first < 0 ? i : first;
        passed++;
      }
    }
    return first;
  }

  /** The index of the row that names the columns, or -1. */
  int findNames(int firstData) {
    long values = shape.values();
    int found = -1;
    for (int i = firstData - 1; i >= Math.max(0, firstData - HEADER_DEPTH); i--) {
      Row row = sample.get(i);
      boolean wide =
          row.width() >= shape.width() && row.filled() >= Math.max(Math.min(2, values), values - 2);
      if (isUnits(row) || row.cell(0).endsWith(":")) {
        continue;
      }
      if (namesTime(row) && (wide || (found < 0 && !row.holdsValues(1)))) {
        return i;
      }
      if (wide
          && found < 0
          && !shape.fits(row)
          && row.cells().stream().noneMatch(c -> Cell.of(c).isTime())) {
        found = i;
      }
    }
    return found;
  }

  @Nullable Row findUnits(int nameIndex, int firstData) {
    for (int i = nameIndex < 0 ? Math.max(0, firstData - 1) : nameIndex + 1; i < firstData; i++) {
      Row row = sample.get(i);
      boolean units =
          nameIndex < 0 ? isUnits(row) : row.cells().stream().anyMatch(UnitText::isUnit);
      if (units && !TYPES.matcher(row.cell(0)).find()) {
        return row;
      }
    }
    return nameIndex > 0 && isUnits(sample.get(nameIndex - 1)) ? sample.get(nameIndex - 1) : null;
  }

  private static boolean isUnits(Row row) {
    long units = row.cells().stream().filter(c -> c.equals("-") || UnitText.isUnit(c)).count();
    // Loggers have units of their own, such as Campbell's TS for a time stamp.
    return 2 * units > row.filled() && !row.holdsValues(1);
  }
}
