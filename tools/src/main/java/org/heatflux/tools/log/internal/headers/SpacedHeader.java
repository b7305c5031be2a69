package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.units.UnitText;

/** A header whose names only spaces part, so that one name may be several words. */
final class SpacedHeader {
  private SpacedHeader() {}

  /** Joins a header's words until there is one name above each column of the {@code data}. */
  static List<String> aligned(String file, Row header, List<Row> data, RowShape shape) {
    List<String> cells = new ArrayList<>(header.cells());
    int width = data.get(0).width();
    if (cells.size() > width && cells.get(0).equals("#")) {
      cells.remove(0);
    }
    if (cells.size() > width && shape.kinds().contains(Cell.DATE)) {
      int date = shape.kinds().indexOf(Cell.DATE);
      if (new Heading(cells.get(date + 1), "").namesTime()) {
        cells.set(date, cells.get(date) + " " + cells.remove(date + 1));
      }
    }
    for (int i = cells.size() - 1; i > 0 && cells.size() > width; i--) {
      if (cells.get(i).matches("\\d+|/")
          || cells.get(i - 1).equals("/")
          || UnitText.isUnit(cells.get(i))) {
        cells.set(i - 1, cells.get(i - 1) + " " + cells.remove(i));
      }
    }
    if (data.stream().anyMatch(row -> row.width() == cells.size())) {
      return cells;
    }
    if (!HeaderSearch.namesTime(header) && cells.stream().noneMatch(UnitText::isUnit)) {
      // A title, whose words only happened to be many.
      return List.of();
    }
    throw BadInputException.at(
        file,
        header.line(),
        "this header has %s words for %s columns, and only spaces part them. Put quotes around each name, or save the log with commas or tabs."
            .formatted(cells.size(), width));
  }
}
