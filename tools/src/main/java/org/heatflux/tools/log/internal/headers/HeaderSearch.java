package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/** Tells titles, names, units and readings apart in the first rows of a file. */
public record HeaderSearch(List<Row> sample, RowShape shape) {
  /** A name row may have rows of units and settings under it. */
  private static final int HEADER_DEPTH = 5;

  /** A header with a labelled row for each of the channels' settings is much deeper. */
  private static final int DEEPEST_HEADER = 30;

  private static final Pattern STATISTIC =
      Pattern.compile("(?i)avg|ave|average|mean|smp|sample|min|max|inst|meas|tot|raw|value");
  private static final Pattern UNITS_LABEL = Pattern.compile("(?i)#? ?(?:units?|einheit|[単单]位):?");
  private static final Pattern LISTED_NAME =
      Pattern.compile("#? ?(\\p{L}*)[ _.]?(\\d{1,3})[\\s:=.)-]+(\\p{L}.*)");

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
      if (isUntimedReading(row)
          && (!numbersChannels(row) || (i > 0 && isFirstReading(row, sample.get(i - 1))))) {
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
        && row.cells().stream().anyMatch(c -> Cell.of(c) == Cell.NUMBER)
        && IntStream.range(0, shape.width())
            .allMatch(i -> !shape.kinds().get(i).isValue() || !isWord(row.cell(i)));
  }

  /** Under names, channel numbers count up. A row such as ",0" is a reading. */
  private static boolean isFirstReading(Row row, Row above) {
    return namesTime(above) && row.cells().stream().distinct().count() < 3;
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
    int found = -1;
    int top = Math.max(0, Math.min(firstData - HEADER_DEPTH, top(firstData)));
    for (int i = firstData - 1; i >= top; i--) {
      Row row = sample.get(i);
      if (isUnits(row) || row.cell(0).endsWith(":")) {
        continue;
      }
      boolean near = i >= firstData - HEADER_DEPTH;
      if (namesTime(row)
          && (isWide(row) || (near && found < 0 && !row.holdsValues(1)))
          && (near || !row.holdsValues(1) || isFull(row))) {
        // The row of units may have "Time" for the time's unit.
        return i > 0
                && statesScale(row)
                && isFull(sample.get(i - 1))
                && !sample.get(i - 1).holdsValues(1)
            ? i - 1
            : i;
      }
      found = found < 0 && near && mayName(row) ? i : found;
    }
    return found < 0 ? found : betterNames(found, firstData);
  }

  /** A row that says "Avg" of each column, or lies under one labelled "Unit", holds settings. */
  private int betterNames(int nearest, int firstData) {
    int top = top(firstData);
    int units =
        IntStream.range(top, nearest)
            .filter(i -> UNITS_LABEL.matcher(sample.get(i).cell(0)).matches())
            .max()
            .orElse(-1);
    if (tellsApart(sample.get(nearest)) && (units < 0 || shape.width() < 3)) {
      return nearest;
    }
    return IntStream.range(top, units < 0 ? nearest : units)
        .filter(
            i ->
                mayName(sample.get(i))
                    && isFull(sample.get(i))
                    && tellsApart(sample.get(i))
                    && !isUnits(sample.get(i)))
        .boxed()
        .max(Comparator.comparing((Integer i) -> sample.get(i).filled()).thenComparing(i -> i))
        .orElse(nearest);
  }

  /** Names that the titles list one to a line, as "Column 1: time"; null if they do not. */
  @Nullable Row findListedNames(int firstData, int nameIndex) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < firstData; i++) {
      Matcher listed = LISTED_NAME.matcher(String.join(" ", sample.get(i).cells()).strip());
      if (listed.matches() && Integer.parseInt(listed.group(2)) == names.size() + 1) {
        names.add(listed.group(3));
        Row row = new Row(sample.get(i).line(), names);
        if (names.size() == shape.width()
            && namesTime(row)
            && (nameIndex <= i || !namesTime(sample.get(nameIndex)))) {
          return row;
        }
      } else {
        names.clear();
      }
    }
    return null;
  }

  @Nullable Row findUnits(int nameIndex, int firstData) {
    List<Row> under =
        sample.subList(nameIndex < 0 ? Math.max(0, firstData - 1) : nameIndex + 1, firstData);
    List<Row> above =
        new ArrayList<>(
            sample.subList(
                Math.min(top(firstData), Math.max(0, nameIndex)),
                nameIndex < 0 ? firstData : nameIndex));
    Collections.reverse(above);
    return Stream.of(
            under.stream().filter(row -> nameIndex >= 0 && statesScale(row)),
            under.stream().filter(row -> nameIndex < 0 ? isUnits(row) : hasUnit(row)),
            Stream.of(nameIndex - 1)
                .filter(i -> i >= 0)
                .map(sample::get)
                .filter(HeaderSearch::isUnits),
            above.stream()
                .filter(
                    row ->
                        isFull(row)
                            && hasUnit(row)
                            && !row.holdsValues(1)
                            && (isUnits(row) || UNITS_LABEL.matcher(row.cell(0)).matches())))
        .flatMap(rows -> rows)
        .filter(row -> !TYPES.matcher(row.cell(0)).find())
        .findFirst()
        .orElse(null);
  }

  /** The header's other rows, which say something of each column. */
  List<Row> findNotes(int nameIndex, int firstData) {
    return IntStream.range(top(firstData), firstData)
        .filter(
            i ->
                nameIndex >= 0
                    && (i > nameIndex
                        || (i < nameIndex && shape.width() > 2 && isFull(sample.get(i)))))
        .mapToObj(sample::get)
        .filter(row -> !row.isComment() && row.width() >= shape.width())
        .toList();
  }

  /** The first of the rows above the readings that are as wide as they, or a lone word. */
  private int top(int firstData) {
    int top = firstData;
    while (top > Math.max(0, firstData - DEEPEST_HEADER)
        && (sample.get(top - 1).width() >= shape.width() || sample.get(top - 1).filled() == 1)) {
      top--;
    }
    return top;
  }

  private boolean isWide(Row row) {
    long values = shape.values();
    return row.width() >= shape.width()
        && row.filled() >= Math.max(Math.min(2, values), values - 2);
  }

  private boolean mayName(Row row) {
    // A lone channel may have a name where the time has none.
    return (isWide(row) || (row.cell(0).isEmpty() && isFull(row) && !row.holdsValues(1)))
        && !shape.fits(row)
        && row.cells().stream().noneMatch(c -> Cell.of(c).isTime());
  }

  private boolean isFull(Row row) {
    List<String> cells = overReadings(row);
    return !cells.isEmpty()
        && 4 * cells.stream().filter(String::isEmpty).count()
            <= cells.size() + (cells.size() > 2 ? 1 : 0);
  }

  private boolean tellsApart(Row row) {
    List<String> cells = overReadings(row);
    return 2 * Set.copyOf(cells).size() > cells.size()
        && !cells.stream().allMatch(STATISTIC.asMatchPredicate());
  }

  private boolean statesScale(Row row) {
    return overReadings(row).stream()
        .anyMatch(c -> !c.matches("[A-Z]") && UnitText.isUnit(c) && UnitText.inUnit(c) != null);
  }

  /** The cells above the numbers, but for the first column, where a row's label stands. */
  private List<String> overReadings(Row row) {
    return IntStream.range(1, shape.width())
        .filter(i -> shape.kinds().get(i) == Cell.NUMBER)
        .mapToObj(row::cell)
        .toList();
  }

  private static boolean hasUnit(Row row) {
    return row.cells().stream().anyMatch(UnitText::isUnit);
  }

  private static boolean isUnits(Row row) {
    long units = row.cells().stream().filter(c -> c.equals("-") || UnitText.isUnit(c)).count();
    // Loggers have units of their own, such as Campbell's TS for a time stamp.
    return 2 * units > row.filled()
        && !row.lettersChannels()
        && !row.holdsValues(1)
        && row.cells().stream().allMatch(c -> UnitText.isUnit(c) || !Words.of(c).contains("temp"));
  }
}
