package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.units.UnitText;

/** Finds what each column holds in the sampled rows of readings. */
record ColumnSurvey(List<Row> data, RowShape shape) {
  /** Dates are slow to tell, and a few of them are proof enough. */
  private static final int TIME_STRIDE = 40;

  /** What fills under one row in so many is a setting beside the readings, and no column. */
  private static final int RAREST_KIND = 20;

  List<Column> columns(Row names, Row units) {
    int width = Math.max(names.width(), data.stream().mapToInt(Row::width).max().orElse(0));
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String beside = unitIn(i + 1, names.cell(i + 1));
      // A scale that follows the time belongs to the readings after it.
      boolean misplaced =
          UnitText.inUnit(beside) != null && new Heading(names.cell(i), "").namesTime();
      String unit = units.cell(i).isEmpty() && !misplaced ? beside : units.cell(i);
      columns.add(column(i, names.cell(i), unit));
    }
    return columns;
  }

  /** Hand-held meters write each reading's unit in the next column. Empty if this is not one. */
  private String unitIn(int index, String name) {
    String cell = data.get(0).cell(index);
    // A lone F may be a flag.
    boolean meant =
        Words.key(name).matches("(ch\\d+)?(units?|einheit)\\d*")
            || (cell.length() > 1 && UnitText.inUnit(cell) != null);
    if (!meant || Cell.of(cell) != Cell.TEXT) {
      return "";
    }
    TemperatureUnit scale = UnitText.likely(cell);
    return scale == null ? cell : UnitText.symbol(scale);
  }

  private Column column(int index, String name, String unit) {
    Map<Cell, Integer> counts = new EnumMap<>(Cell.class);
    List<String> numbers = new ArrayList<>();
    String suffix = "";
    int stride = shape.isTime(index) ? TIME_STRIDE : 1;
    for (int i = 0; i < data.size(); i += stride) {
      String cell = data.get(i).cell(index);
      Cell kind = Cell.of(cell);
      counts.merge(kind == Cell.GAP_MARK ? Cell.NUMBER : kind, stride, Integer::sum);
      if (kind == Cell.NUMBER) {
        String after = Cell.unitAfter(cell);
        suffix = numbers.isEmpty() ? after : suffix;
        numbers.add(cell.substring(0, cell.length() - after.length()));
      }
    }

    counts.remove(Cell.EMPTY);
    counts.values().removeIf(count -> count * RAREST_KIND < data.size());
    Cell kind =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(Cell.EMPTY);
    return new Column(
        index, new Heading(name, suffix.isEmpty() ? unit : suffix.strip()), kind, numbers, suffix);
  }
}
