package org.heatflux.tools.log.internal.headers;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Row;
import org.jspecify.annotations.Nullable;

/** The table in the first rows of a file: where its readings start, its header and its columns. */
public final class Layout {
  private final String file;
  private final List<Row> above;
  private final boolean joined;
  private final @Nullable Separator separator;
  private final RowShape shape;
  private final int start;
  private final @Nullable Row names;
  private final @Nullable Row units;
  private final List<Row> data;
  private final List<Column> columns;

  public Layout(
      String file, List<Row> sample, @Nullable Separator separator, LogSettings settings) {
    this.file = file;
    joined = false;
    this.separator = separator;
    shape = RowShape.commonest(file, sample);
    HeaderSearch search = new HeaderSearch(sample, shape);
    start = search.findStart();
    if (start < 0) {
      throw BadInputException.at(file, 0, "found no row with a time and readings.");
    }
    above = sample.subList(0, start);
    int nameIndex = search.findNames(start);
    Row listed = search.findListedNames(start, nameIndex);
    data = sample.subList(start, sample.size()).stream().filter(shape::fits).toList();
    names = listed != null || nameIndex < 0 ? listed : sample.get(nameIndex);
    units = listed == null ? search.findUnits(nameIndex, start) : null;
    List<Row> notes =
        listed != null || separator == Separator.SPACE
            ? List.of()
            : search.findNotes(nameIndex, start);
    List<Column> surveyed =
        new ColumnSurvey(data, shape)
            .columns(
                listed == null ? aligned(names, settings) : listed,
                aligned(units, settings),
                notes.stream().filter(row -> !row.equals(units)).toList());
    columns = settings.timeUnit() == null ? CompactTimes.marked(surveyed) : surveyed;
  }

  private Layout(Layout table, List<Row> rows, List<Column> columns) {
    file = table.file;
    above = table.above;
    separator = table.separator;
    shape = table.shape;
    start = 0;
    names = table.names;
    units = table.units;
    data = rows;
    this.columns = columns;
    this.joined = true;
  }

  /** The table that these rows make, in which the log's probes have been given a column each. */
  public Layout joined(List<Row> rows, List<Column> newColumns) {
    if (rows.isEmpty()) {
      throw problem("found no row with a time and readings.");
    }
    return new Layout(this, rows, newColumns);
  }

  /** Whether an empty cell only means that its probe was read at another time. */
  public boolean isJoined() {
    return joined;
  }

  /** A column as these rows alone show it. */
  public Column columnIn(List<Row> rows, Column column) {
    ColumnSurvey survey = new ColumnSurvey(rows, shape);
    int unitIndex = column.unitIndex();
    String unit =
        unitIndex >= 0
            ? ColumnSurvey.unitIn(rows.get(0).cell(unitIndex))
            : column.suffix().isEmpty() ? column.heading().unit() : "";
    return survey.column(
        column.index(),
        new Heading(column.heading().name(), unit, column.heading().notes()),
        unitIndex);
  }

  /** Null if no character parts the cells. */
  public @Nullable Separator separator() {
    return separator;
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
    return above;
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
  private Row aligned(@Nullable Row header, LogSettings settings) {
    if (header == null) {
      return new Row(0, List.of());
    }
    if (separator == Separator.SPACE) {
      return new Row(header.line(), SpacedHeader.aligned(file, header, data, shape, settings));
    }
    List<String> cells = new ArrayList<>(header.cells());
    cells.set(0, cells.get(0).replaceFirst("^# ?(?=\\p{L})", ""));
    return new Row(header.line(), cells);
  }
}
