package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Decimals;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.units.FluxUnits;
import org.heatflux.tools.log.internal.units.UnitText;

/** Finds what each column holds in the sampled rows of readings. */
record ColumnSurvey(List<Row> data, RowShape shape) {
  /** Dates are slow to tell, and a few of them are proof enough. */
  private static final int TIME_STRIDE = 40;

  /** What fills under one row in so many is a setting beside the readings, and no column. */
  private static final int RAREST_KIND = 20;

  List<Column> columns(Row names, Row units, List<Row> notes) {
    int width = Math.max(names.width(), data.stream().mapToInt(Row::width).max().orElse(0));
    List<Integer> unitColumns =
        IntStream.range(0, width).filter(i -> holdsUnits(i, names.cell(i))).boxed().toList();
    // A unit that follows the time belongs to the readings after it, and then so do the others.
    boolean unitsLead = !unitColumns.isEmpty() && !isReading(unitColumns.get(0) - 1, names);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      int index = i;
      String name = names.width() == 0 ? labelBefore(i, unitColumns) : names.cell(i);
      int beside = unitsLead && isReading(i, names) ? i - 1 : i + 1;
      boolean shared =
          unitColumns.size() == 1
              && (FluxUnits.wattsPerM2(data.get(0).cell(unitColumns.get(0))) > 0
                  ? FluxUnits.wattsPerM2(name) > 0 || Words.of(name).contains("q")
                  : new Heading(name, "").namesTemperature() && UnitText.likely(name) == null);
      int unitIndex = unitColumns.contains(beside) ? beside : shared ? unitColumns.get(0) : -1;
      String unit = unitIndex < 0 ? "" : unitIn(data.get(0).cell(unitIndex));
      boolean misplaced = UnitText.inUnit(unit) != null && !isReading(i, names);
      if (misplaced || unit.isEmpty() || !units.cell(i).isEmpty()) {
        unitIndex = -1;
        unit = name.matches("[CF]") && isPairOfScales(names) ? name : units.cell(i);
      }
      List<String> said =
          notes.stream()
              .map(row -> row.cell(index))
              .filter(c -> index > 0 && !c.isEmpty())
              .toList();
      columns.add(column(i, new Heading(name, unit, said), unitIndex));
    }
    return columns;
  }

  private boolean isReading(int index, Row names) {
    if (index < 0) {
      return false;
    }
    Heading heading = new Heading(names.cell(index), "");
    Cell kind = Cell.of(data.get(0).cell(index));
    return kind != Cell.TEXT && !kind.isTime() && !heading.mayNameTime() && !heading.namesCounter();
  }

  /** Hand-held meters write each reading's unit in a column of its own. */
  private boolean holdsUnits(int index, String name) {
    String cell = data.get(0).cell(index);
    // Under another name, a lone F may be a flag.
    return Cell.of(cell) == Cell.TEXT
        && (new Heading(name, "").namesUnits()
            || ((cell.length() > 1 || (name.isEmpty() && !cell.equalsIgnoreCase("K")))
                && UnitText.inUnit(cell) != null
                && UnitText.isUnit(cell))
            || (name.isEmpty() && cell.length() > 1 && UnitText.isUnit(cell)));
  }

  static String unitIn(String cell) {
    TemperatureUnit scale = UnitText.likely(cell);
    return scale == null ? cell : UnitText.symbol(scale);
  }

  /** With no header, a word that stands before a number in every row is its name. */
  private String labelBefore(int index, List<Integer> unitColumns) {
    String word = index == 0 || unitColumns.contains(index - 1) ? "" : data.get(0).cell(index - 1);
    return Cell.of(word) == Cell.TEXT && data.stream().allMatch(r -> r.cell(index - 1).equals(word))
        ? word
        : "";
  }

  /** Columns C and F are one reading in two scales, unless there is a B or an E as well. */
  private static boolean isPairOfScales(Row names) {
    return names.cells().stream()
        .filter(name -> name.matches("[A-Z]"))
        .sorted()
        .toList()
        .equals(List.of("C", "F"));
  }

  Column column(int index, Heading heading, int unitIndex) {
    Map<Cell, Integer> counts = new EnumMap<>(Cell.class);
    List<String> numbers = new ArrayList<>();
    String suffix = "";
    boolean onlyZeros = true;
    int stride = shape.isTime(index) ? TIME_STRIDE : 1;
    for (int i = 0; i < data.size(); i += stride) {
      String cell = data.get(i).cell(index);
      Cell kind = Cell.of(cell);
      counts.merge(kind == Cell.GAP_MARK ? Cell.NUMBER : kind, stride, Integer::sum);
      if (kind == Cell.NUMBER) {
        String after = Cell.unitAfter(cell);
        // A zero needs no unit.
        suffix = onlyZeros && suffix.isEmpty() ? after : suffix;
        onlyZeros &= Decimals.parse(cell, '.') == 0;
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
        index,
        suffix.isEmpty() ? heading : new Heading(heading.name(), suffix.strip(), heading.notes()),
        kind,
        numbers,
        suffix,
        unitIndex);
  }
}
