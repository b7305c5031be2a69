package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;

/** The kinds of cell in a typical row of readings, up to its last value. */
record RowShape(List<Cell> kinds) {
  /** Enough for the readings to outvote the notes and totals among them. */
  private static final int ROWS_TO_JUDGE = 40;

  static RowShape commonest(String file, List<Row> sample) {
    for (int values = 2; values > 0; values--) {
      Map<List<Cell>, Integer> counts = new LinkedHashMap<>();
      int judged = 0;
      // From the end, since a preamble may hold a table of its own, such as channel settings.
      for (int i = sample.size() - 1; i >= 0 && judged < ROWS_TO_JUDGE; i--) {
        Row row = sample.get(i);
        if (judged > 0 && HeaderSearch.namesTime(row)) {
          break;
        }
        if (!row.isComment() && row.holdsValues(values) && !HeaderSearch.namesTime(row)) {
          counts.merge(shapeOf(row), 1, Integer::sum);
          judged++;
        }
      }
      if (judged > 0) {
        // Rows of totals start with a word, and do not outvote fewer rows of readings.
        return new RowShape(
            Collections.max(
                counts.keySet(),
                Comparator.comparing((List<Cell> s) -> s.get(0).isValue())
                    .thenComparing(s -> counts.getOrDefault(s, 0))));
      }
    }
    throw BadInputException.at(
        file,
        0,
        sample.isEmpty()
            ? "there is nothing in it. It needs rows with a time and readings."
            : "found no row of numbers up to line %s. It needs rows with a time and readings."
                .formatted(sample.get(sample.size() - 1).line()));
  }

  int width() {
    return kinds.size();
  }

  long values() {
    return kinds.stream().filter(Cell::isValue).count();
  }

  boolean isTime(int column) {
    return column < kinds.size() && kinds.get(column).isTime();
  }

  /** Whether the row's first value, and any dates and clock times, are where they belong. */
  boolean fits(Row row) {
    boolean first = true;
    for (int i = 0; i < kinds.size(); i++) {
      Cell kind = kinds.get(i);
      if ((kind.isTime() || (first && kind.isValue())) && Cell.of(row.cell(i)) != kind) {
        return false;
      }
      first &= !kind.isValue();
    }
    return !row.isComment() && row.width() >= Math.min(2, kinds.size());
  }

  private static List<Cell> shapeOf(Row row) {
    List<Cell> kinds = new ArrayList<>();
    for (String cell : row.cells()) {
      Cell kind = Cell.of(cell);
      kinds.add(kind == Cell.GAP_MARK ? Cell.NUMBER : kind);
    }
    while (!kinds.get(kinds.size() - 1).isValue()) {
      kinds.remove(kinds.size() - 1);
    }
    return kinds;
  }
}
