package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.units.UnitText;

/** A header whose names only spaces part, so that one name may be several words. */
final class SpacedHeader {
  private SpacedHeader() {}

  /** Joins a header's words until there is one name above each column of the {@code data}. */
  static List<String> aligned(
      String file, Row header, List<Row> data, RowShape shape, LogSettings settings) {
    List<String> cells = new ArrayList<>(header.cells());
    int width = data.get(0).width();
    List<String> padded =
        List.of(header.uncut().replaceFirst("^#\\h+", "").split("\\h*\t\\h*|\\h{2,}", -1));
    if (cells.size() > width && padded.size() == width) {
      return padded.stream().map(name -> name.replace("\"", "")).toList();
    }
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
    if (cells.size() == width - 1
        && (HeaderSearch.namesTime(header) || cells.stream().allMatch(UnitText::isUnit))
        && cells.size() == header.width()
        && new ColumnSurvey(data, shape).column(0, new Heading("", ""), -1).counts()
        && new Heading(cells.get(0), "").mayNameTime()) {
      // The rows' numbers have no name.
      cells.add(0, "");
      return cells;
    }
    TimeScale scale = new Heading(header.uncut(), "").timeScale();
    if (!settings.columns().isEmpty()
        && settings.columns().stream().allMatch(name -> name.matches("\\d+"))
        && (scale == null || scale == TimeScale.S || settings.timeUnit() != null)) {
      return List.of();
    }
    if (!HeaderSearch.namesTime(header) && cells.stream().noneMatch(UnitText::isUnit)) {
      // A title, whose words only happened to be many.
      return List.of();
    }
    throw BadInputException.at(
        file,
        header.line(),
        "this header has %s words for %s columns, and only spaces part them. Put quotes around each name, or save the file with commas or tabs. Or give positions with --columns and --time-column, and --time-unit."
            .formatted(cells.size(), width));
  }
}
