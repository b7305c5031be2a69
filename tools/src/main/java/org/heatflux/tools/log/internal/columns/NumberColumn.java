package org.heatflux.tools.log.internal.columns;

import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Decimals;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Heading;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.FluxUnits;

/** Reads the cells of one column as numbers, or as temperatures in °C. A bad reading is NaN. */
public final class NumberColumn {

  /** Read as thousands, a temperature from 7,000 up is too hot in any scale. */
  private static final double TOO_MANY_THOUSANDS = 7;

  private final String file;
  private final Column column;
  private final Conversion conversion;
  private final List<String> gapMarks;
  private final double[] gapNumbers;
  private final char mark;

  /** Semicolons are the custom where a point parts the thousands. */
  private final boolean pointInDoubt;

  /** A bare flux might be in the unit of its heading, or in that of the rows around it. */
  private final boolean mustStateUnit;

  private String lastUnitCell = "";

  public NumberColumn(Layout layout, Column column, Conversion conversion, LogSettings settings) {
    file = layout.file();
    this.column = column;
    this.conversion = conversion;
    mustStateUnit =
        conversion instanceof Conversion.Flux flux
            && flux.wattsPerM2() != FluxUnits.wattsPerM2(column.name());
    gapMarks = settings.gapMarks();
    gapNumbers = gapMarks.stream().mapToDouble(text -> Decimals.parse(text, '.')).toArray();
    mark = settings.decimalMark() == null ? findMark(layout, column) : settings.decimalMark();
    pointInDoubt = mark == Decimals.UNKNOWN && layout.separator() == Separator.SEMICOLON;
  }

  public Column column() {
    return column;
  }

  public boolean isTemperature() {
    return conversion instanceof Conversion.Temperature;
  }

  public boolean hasDecimalComma() {
    return mark == ',';
  }

  public String describe() {
    return column.quoted() + conversion.describe();
  }

  /** The number in this column, as written; NaN if the cell holds anything else. */
  public double number(Row row) {
    return number(row.cell(column.index()), row.line());
  }

  public double reading(Row row) {
    String cell = row.cell(column.index());
    String unitCell = column.unitIndex() < 0 ? "" : row.cell(column.unitIndex());
    long line = row.line();
    double number = number(cell, line);
    if (Double.isNaN(number)) {
      return unusual(cell, line);
    }
    if (!unitCell.isEmpty() && !unitCell.equals(lastUnitCell)) {
      requireSameUnit(unitCell, line);
    }
    for (double gap : gapNumbers) {
      if (number == gap) {
        return Double.NaN;
      }
    }
    if (mustStateUnit && number != 0 && !cell.endsWith(column.suffix())) {
      throw BadInputException.at(
          file,
          line,
          "%s in %s has no unit, while other rows have %s. Give every row its unit."
              .formatted(Cell.quoted(cell), column.quoted(), Cell.quoted(column.suffix().strip())));
    }
    return conversion.apply(number);
  }

  private double number(String text, long line) {
    String cell = text;
    if (!column.suffix().isEmpty() && cell.endsWith(column.suffix())) {
      cell = cell.substring(0, cell.length() - column.suffix().length());
    }
    boolean comma = mark == Decimals.UNKNOWN && cell.indexOf(',') >= 0;
    if ((comma || (pointInDoubt && cell.indexOf('.') >= 0)) && Decimals.readsTwoWays(cell)) {
      throw BadInputException.at(
          file,
          line,
          "the %s in %s may mark decimals or thousands. Give --decimal comma or --decimal point."
              .formatted(comma ? "comma" : "point", Cell.quoted(cell)));
    }
    return Decimals.parse(cell, mark == ',' ? ',' : '.');
  }

  private void requireSameUnit(String unitCell, long line) {
    if (!lastUnitCell.isEmpty() && !Words.key(unitCell).equals(Words.key(lastUnitCell))) {
      throw otherUnit(unitCell, line);
    }
    lastUnitCell = unitCell;
  }

  private BadInputException otherUnit(String cell, long line) {
    return BadInputException.at(
        file,
        line,
        "with %s, %s has another unit than in the rows above. Use one unit throughout."
            .formatted(Cell.quoted(cell), column.quoted()));
  }

  /** A gap, or a number that brings its own unit. */
  private double unusual(String cell, long line) {
    if (cell.isEmpty()
        || Cell.isGapMark(cell)
        || gapMarks.stream().anyMatch(cell::equalsIgnoreCase)) {
      return Double.NaN;
    }
    String unit = Cell.unitAfter(cell);
    if (!unit.isEmpty()) {
      double value =
          conversion.apply(
              number(cell.substring(0, cell.length() - unit.length()), line), unit.strip());
      if (Double.isNaN(value)) {
        throw otherUnit(cell, line);
      }
      return value;
    }
    throw BadInputException.at(
        file,
        line,
        "%s in %s is not a number. Correct it, or if it marks a bad reading, name it with --gap-mark."
            .formatted(Cell.quoted(cell), column.quoted()));
  }

  /** The column's own numbers decide, and failing that its neighbours'. */
  private static char findMark(Layout layout, Column column) {
    char own = markShownBy(column);
    for (int i = 0; own == Decimals.UNKNOWN && i < layout.columns().size(); i++) {
      own = markShownBy(layout.columns().get(i));
    }
    return own;
  }

  private static char markShownBy(Column column) {
    Heading heading = column.heading();
    boolean temperature =
        heading.namesTemperature()
            || (!heading.namesOtherQuantity()
                && !heading.mayNameTime()
                && !heading.namesCounter()
                && column.index() > 0
                && column.numbers().stream().allMatch(n -> n.contains(".")));
    for (String number : column.numbers()) {
      // As thousands, 20,125 would be no temperature; -9,999 is a mark in either reading.
      if (temperature && Decimals.readsTwoWays(number) && !number.contains("999")) {
        if (Math.abs(Decimals.parse(number.replace(',', '.'), '.')) >= TOO_MANY_THOUSANDS) {
          return number.charAt(number.length() - 4);
        }
      }
      char shown = Decimals.markShownBy(number);
      // Loggers write their overload mark with a point, whatever the locale.
      if (shown != Decimals.UNKNOWN
          && Math.abs(Decimals.parse(number, shown)) < Conversion.Plain.OVERLOAD) {
        return shown;
      }
    }
    return Decimals.UNKNOWN;
  }
}
