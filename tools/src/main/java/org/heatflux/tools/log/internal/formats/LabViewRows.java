package org.heatflux.tools.log.internal.formats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.DateOrder;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Dates;
import org.heatflux.tools.log.internal.cells.Decimals;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Stamp;
import org.heatflux.tools.log.internal.cells.Words;
import org.jspecify.annotations.Nullable;

/**
 * Turns a LabVIEW .lvm file into a plain table: names, units, then rows. The file is a series of
 * segments, each with its own header, and may leave time to be counted as X0 + n Delta_X.
 */
final class LabViewRows implements RowSource {
  private final RowSource source;
  private final String file;
  private final Map<String, Row> header = new HashMap<>();
  private final Deque<Row> ready = new ArrayDeque<>();
  private final Dates dates;
  private @Nullable Row names;
  private boolean inHeader = true;
  private boolean inSpecialBlock;
  private char decimalMark = '.';
  private double firstClockS = Double.NaN;
  private double lastX0 = Double.NaN;
  private double shiftS;
  private double stepS;
  private long rowInSegment;

  /** The {@code source} has given its first row already. */
  LabViewRows(RowSource source, String file) {
    this.source = source;
    this.file = file;
    dates = new Dates(file, DateOrder.YMD, List.of());
  }

  static boolean startsWith(Row first) {
    return first.cell(0).equalsIgnoreCase("LabVIEW Measurement");
  }

  @Override
  public @Nullable Row next() {
    while (ready.isEmpty()) {
      Row row = source.next();
      if (row == null) {
        if (inSpecialBlock) {
          throw BadInputException.at(
              file,
              0,
              "a ***Start_Special*** block has no end, and hides the rows below. Remove it.");
        }
        return null;
      }
      if (inSpecialBlock || row.cell(0).equalsIgnoreCase("***Start_Special***")) {
        inSpecialBlock = !row.cell(0).equalsIgnoreCase("***End_Special***");
      } else if (row.cell(0).equalsIgnoreCase("X_Value")) {
        startSegment(row);
      } else if (inHeader || Cell.of(row.cell(0)) == Cell.TEXT) {
        inHeader |= row.cell(0).equalsIgnoreCase("Channels");
        if (header.size() < Limits.SAMPLE_ROWS) {
          header.put(Words.key(row.cell(0)), row);
        }
      } else {
        return timed(row);
      }
    }
    return ready.poll();
  }

  @Override
  public String format() {
    return "LabVIEW measurement, " + source.format();
  }

  @Override
  public @Nullable Separator separator() {
    return source.separator();
  }

  @Override
  public double fractionRead() {
    return source.fractionRead();
  }

  @Override
  public void close() {
    source.close();
  }

  private void startSegment(Row nameRow) {
    if (names == null || !names.saysTheSameAs(nameRow)) {
      names = nameRow;
      ready.add(nameRow);
      List<String> units =
          new ArrayList<>(header.getOrDefault("yunitlabel", new Row(0, List.of(""))).cells());
      for (int i = 0; i < units.size(); i++) {
        units.set(i, nameRow.cell(i).equalsIgnoreCase("X_Value") ? "s" : units.get(i));
      }
      ready.add(new Row(nameRow.line(), units));
    }
    inHeader = false;
    rowInSegment = 0;
    decimalMark = setting("decimalseparator").equals(",") ? ',' : '.';
    stepS = Decimals.parse(setting("deltax"), decimalMark);
    if (setting("xcolumns").equalsIgnoreCase("No")) {
      requireShared("x0");
      requireShared("deltax");
    }
    double x0 = Decimals.parse(setting("x0"), decimalMark);
    Stamp clock = Stamp.parse(setting("time"));
    if (clock != null && Dates.isDate(setting("date"))) {
      double clockS =
          dates.elapsedDays(setting("date"), nameRow.line(), false) * 86_400.0 + clock.clockS();
      firstClockS = Double.isNaN(firstClockS) ? clockS : firstClockS;
      // Where X0 starts again in each segment, only the segments' clock times tell them apart.
      shiftS = x0 == lastX0 ? clockS - firstClockS : 0;
    }
    lastX0 = x0;
  }

  /** With no X column, every channel is given the times of the first. */
  private void requireShared(String key) {
    Row row = header.get(key);
    if (row != null
        && row.cells().stream().skip(1).filter(c -> !c.isEmpty()).distinct().count() > 1) {
      throw BadInputException.at(
          file,
          row.line(),
          "the channels have different times. Export them with an X column each.");
    }
  }

  private Row timed(Row row) {
    double x = row.cell(0).isEmpty() ? lastX0 + rowInSegment * stepS : number(row, 0);
    rowInSegment++;
    if (Double.isNaN(x)
        || (!row.cell(0).isEmpty() && (shiftS == 0 || x > lastX0 + shiftS - stepS / 2))) {
      return row;
    }
    List<String> cells = new ArrayList<>(row.cells());
    for (int i = 0; names != null && i < cells.size(); i++) {
      double ownX = i == 0 ? x : number(row, i);
      if (names.cell(i).equalsIgnoreCase("X_Value") && !Double.isNaN(ownX)) {
        cells.set(i, Double.toString(ownX + shiftS).replace('.', decimalMark));
      }
    }
    return new Row(row.line(), cells);
  }

  private double number(Row row, int column) {
    return Decimals.parse(row.cell(column), decimalMark);
  }

  private String setting(String key) {
    Row row = header.get(key);
    return row == null ? "" : row.cell(1);
  }
}
