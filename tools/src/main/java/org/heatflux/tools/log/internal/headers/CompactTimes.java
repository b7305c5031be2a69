package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Dates;
import org.heatflux.tools.log.internal.cells.Stamp;
import org.heatflux.tools.log.internal.cells.Words;

/** Tells dates and clock times that are written as digits alone from numbers. */
final class CompactTimes {
  private static final Pattern CLOCK = Pattern.compile("\\d{1,6}(?:[.,]\\d+)?");

  private CompactTimes() {}

  /** The columns, with such ones marked as dates or clock times. */
  static List<Column> marked(List<Column> columns) {
    List<Column> marked = new ArrayList<>();
    for (Column column : columns) {
      boolean timed =
          column.heading().mayNameTime()
              || (column.index() == 0 && !column.heading().namesCounter());
      boolean afterDay = column.index() > 0 && isDay(marked.get(column.index() - 1));
      Cell kind = column.kind();
      if (kind == Cell.NUMBER
          && timed
          && !column.numbers().isEmpty()
          && column.heading().timeScale() == null) {
        kind =
            column.numbers().stream().allMatch(CompactTimes::isDate)
                ? Cell.DATE
                : isClock(column, afterDay) ? Cell.CLOCK : kind;
      }
      marked.add(
          new Column(
              column.index(),
              column.heading(),
              kind,
              column.numbers(),
              column.suffix(),
              column.unitIndex()));
    }
    return marked;
  }

  private static boolean isDay(Column column) {
    return column.kind() == Cell.DATE && column.numbers().stream().anyMatch(n -> n.length() == 8);
  }

  private static boolean isDate(String digits) {
    Stamp stamp = digits.length() < 8 ? null : Stamp.parse(digits);
    return stamp != null && Dates.isDate(stamp.date()) && stamp.clockS() <= 86_400;
  }

  /** Its name says hhmmss, or it follows such a date, or it leaps by 40 wherever a minute ends. */
  private static boolean isClock(Column column, boolean afterDay) {
    if (!column.numbers().stream()
        .allMatch(n -> CLOCK.matcher(n).matches() && Stamp.ofDigits(n) != null)) {
      return false;
    }
    double[] values = column.values();
    if (Words.key(column.heading().name() + column.heading().unit()).contains("hhmmss")
        || (afterDay && column.numbers().stream().anyMatch(n -> n.matches("\\d{5}.*")))) {
      return true;
    }
    if (values[0] < 10_000 && !column.numbers().get(0).matches("\\d{6}.*")) {
      return false;
    }
    double[] steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .sorted()
            .toArray();
    return steps.length > 2
        && IntStream.range(1, values.length)
            .anyMatch(
                i ->
                    (long) values[i] / 100 > (long) values[i - 1] / 100
                        && values[i] - values[i - 1] > steps[steps.length / 4] + 39);
  }
}
