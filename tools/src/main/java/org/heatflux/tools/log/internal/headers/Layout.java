package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Row;
import org.jspecify.annotations.Nullable;

/** The table in the first rows of a file: where its readings start, its header and its columns. */
public final class Layout {
  private final String file;
  private final List<Row> sample;
  private final RowShape shape;
  private final int start;
  private final @Nullable Row names;
  private final @Nullable Row units;
  private final List<Row> data;
  private final List<Column> columns;

  public Layout(String file, List<Row> sample, @Nullable Separator separator) {
    this.file = file;
    this.sample = sample;
    shape = RowShape.commonest(file, sample);
    HeaderSearch search = new HeaderSearch(sample, shape);
    start = search.findStart();
    if (start < 0) {
      throw BadInputException.at(file, 0, "found no row with a time and temperatures.");
    }
    int nameIndex = search.findNames(start);
    names = nameIndex < 0 ? null : sample.get(nameIndex);
    units = search.findUnits(nameIndex, start);
    data = sample.subList(start, sample.size()).stream().filter(shape::fits).toList();
    columns =
        new ColumnSurvey(data, shape).columns(aligned(names, separator), aligned(units, separator));
  }

  public String file() {
    return file;
  }

  /** The index in the sample of the first row of readings. */
  public int start() {
    return start;
  }

  public List<Column> columns() {
    return columns;
  }

  /** The sampled rows of readings; there is at least one. */
  public List<Row> data() {
    return data;
  }

  /** Titles and header. */
  public List<Row> above() {
    return sample.subList(0, start);
  }

  /** The rows between the names and the first reading, but for the units. */
  public List<Row> underNames() {
    return above().stream()
        .filter(r -> names != null && r.line() > names.line() && !r.equals(units))
        .toList();
  }

  public @Nullable Row names() {
    return names;
  }

  /** How many cells a row of readings has as a rule, up to its last value. */
  public int usualWidth() {
    return shape.width();
  }

  /** A complaint about the columns, at the header's line. */
  public BadInputException problem(String message) {
    return BadInputException.at(file, (names == null ? data.get(0) : names).line(), message);
  }

  /** Such as "names on line 2, readings from line 3". */
  public String describe() {
    return (names == null ? "no names" : "names on line " + names.line())
        + (units == null || (names != null && units.line() == names.line())
            ? ""
            : ", units on line " + units.line())
        + ", readings from line "
        + data.get(0).line();
  }

  /** A header row with each cell above its column. */
  private Row aligned(@Nullable Row header, @Nullable Separator separator) {
    if (header == null) {
      return new Row(0, List.of());
    }
    if (separator == Separator.SPACE) {
      return new Row(header.line(), SpacedHeader.aligned(file, header, data, shape));
    }
    List<String> cells = new ArrayList<>(header.cells());
    cells.set(0, cells.get(0).replaceFirst("^# ?(?=\\p{L})", ""));
    return new Row(header.line(), cells);
  }
}
