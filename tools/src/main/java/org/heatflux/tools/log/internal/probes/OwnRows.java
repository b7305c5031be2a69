package org.heatflux.tools.log.internal.probes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Decimals;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Heading;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/**
 * One probe to a row, with its name in a column. A column is such a key if its heading says so, or
 * if the rows only make sense once they are parted by it.
 */
final class OwnRows implements Parting {
  /** So many rows at one time, under different keys, are no accident. */
  private static final int FEWEST_TIES = 2;

  /** Probes that take turns differ this many times more than one probe does from row to row. */
  private static final double ZIGZAG = 2;

  private static final int ROWS_TO_SURVEY = 100;

  private record Seen(List<String> key, double timeS) {}

  private final Layout layout;
  private final List<Column> time;
  private final List<Column> keys;
  private final List<Column> values;
  private final List<Column> sure = new ArrayList<>();
  private final Set<Column> proven = new HashSet<>();
  private final Map<List<String>, Seen> latest = new HashMap<>();

  private OwnRows(Layout layout, List<Column> time, List<Column> keys, List<Column> values) {
    this.layout = layout;
    this.time = time;
    this.keys = keys;
    this.values = values;
  }

  /**
   * Null for an ordinary table. Unless the sample is {@code whole}, a second probe may lie beyond
   * it.
   */
  static @Nullable OwnRows find(Layout layout, List<Column> time, boolean whole) {
    List<Column> others = layout.columns().stream().filter(c -> !time.contains(c)).toList();
    boolean anyValue = others.stream().anyMatch(c -> c.heading().namesAnyValue());
    List<Column> keys = new ArrayList<>(others.stream().filter(c -> mayBeKey(layout, c)).toList());
    List<Column> numbers = others.stream().filter(OwnRows::mayBeValue).toList();
    List<Column> shown = keys.stream().filter(c -> partsSample(layout, c, time, numbers)).toList();
    // A column 'probe' of whole numbers may well hold temperatures.
    keys.removeIf(
        c ->
            c.kind() == Cell.NUMBER
                && !shown.contains(c)
                && !(anyValue && c.heading().namesProbe()));
    List<Column> values = numbers.stream().filter(c -> !keys.contains(c)).toList();
    OwnRows rows = new OwnRows(layout, time, keys, values);
    keys.stream()
        .filter(c -> shown.contains(c) || c.heading().namesProbe())
        .forEach(rows.sure::add);
    boolean suspect =
        whole
            ? rows.sure.stream().anyMatch(c -> distinct(layout, c) > 1)
            : !rows.sure.isEmpty() || (anyValue && !keys.isEmpty());
    return suspect && !values.isEmpty() ? rows : null;
  }

  @Override
  public Map<List<String>, Row> parts(Row row) {
    List<String> key = new ArrayList<>(keys.size());
    for (Column column : keys) {
      key.add(row.cell(column.index()));
    }
    return Map.of(key, row);
  }

  @Override
  public void note(List<String> key, double timeS, Row part) {
    if (values.stream().allMatch(c -> part.cell(c.index()).isEmpty())) {
      return;
    }
    for (Column column : sure) {
      if (part.cell(column.index()).isEmpty() && column.heading().namesProbe()) {
        throw BadInputException.at(
            layout.file(),
            part.line(),
            column.quoted()
                + " does not say whose reading this is. Fill it in, or delete the row.");
      }
    }
    Seen before = latest.put(cells(key, sure), new Seen(key, timeS));
    for (int i = 0; before != null && timeS <= before.timeS() && i < keys.size(); i++) {
      if (!key.get(i).equals(before.key().get(i))) {
        proven.add(keys.get(i));
      }
    }
  }

  @Override
  public Joined join(Map<List<String>, Track> tracks) throws IOException {
    List<Column> telling = new ArrayList<>();
    for (Column column : keys) {
      long probes = tracks.keySet().stream().map(k -> cells(k, telling)).distinct().count();
      telling.add(column);
      if (!(sure.contains(column) || proven.contains(column))
          || tracks.keySet().stream().map(k -> cells(k, telling)).distinct().count() == probes) {
        telling.remove(column);
      }
    }
    List<Column> columns = new ArrayList<>();
    for (Column column : layout.columns()) {
      columns.add(
          telling.isEmpty() || time.contains(column) ? column : Column.blank(column.index()));
    }
    Map<List<String>, List<Move>> byProbe = new HashMap<>();
    byProbe.put(List.of(), columns.stream().map(c -> new Move(c.index(), c.index())).toList());
    Map<List<String>, List<Move>> moves = new HashMap<>();
    for (List<String> key :
        Words.inNumberOrder(tracks.keySet(), k -> String.join(" ", cells(k, telling)))) {
      List<String> probe = cells(key, telling);
      List<Move> own = byProbe.get(probe);
      if (own == null) {
        own =
            addColumns(
                columns, label(telling, probe), key, Objects.requireNonNull(tracks.get(key)));
        byProbe.put(probe, own);
      }
      moves.put(key, own);
    }
    return new Joined(columns, moves);
  }

  @Override
  public String describe() {
    return "one probe to a row";
  }

  private List<Move> addColumns(List<Column> columns, String label, List<String> key, Track track)
      throws IOException {
    List<Row> first = track.first(ROWS_TO_SURVEY);
    List<Move> moves = new ArrayList<>();
    for (Column value : values) {
      Column own = layout.columnIn(first, value);
      Heading old = own.heading();
      boolean alone = old.namesAnyValue() || (values.size() == 1 && !old.namesOtherQuantity());
      List<String> notes = new ArrayList<>(old.notes());
      notes.addAll(key);
      notes.add(old.name());
      TemperatureUnit scale = old.scale();
      Heading heading =
          new Heading(
              alone ? label : label + " " + own.name(),
              scale == null ? old.unit() : UnitText.symbol(scale),
              notes);
      int index = columns.size();
      moves.add(new Move(value.index(), index));
      columns.add(
          new Column(
              index,
              heading,
              own.kind(),
              own.numbers(),
              own.suffix(),
              own.unitIndex() < 0 ? -1 : index + 1));
      if (own.unitIndex() >= 0) {
        moves.add(new Move(own.unitIndex(), index + 1));
        columns.add(Column.blank(index + 1));
      }
    }
    if (columns.size() > Limits.COLUMNS) {
      throw layout.problem(
          "its probes make more than the limit of "
              + Limits.COLUMNS
              + " columns. Export only those you need.");
    }
    return moves;
  }

  /** A bare number would be taken for a position, so it gets its column's name. */
  private static String label(List<Column> telling, List<String> probe) {
    return IntStream.range(0, probe.size())
        .mapToObj(
            i ->
                (telling.get(i).kind() == Cell.NUMBER ? telling.get(i).name() + " " : "")
                    + probe.get(i))
        .collect(Collectors.joining(" "));
  }

  private List<String> cells(List<String> key, List<Column> of) {
    List<String> cells = new ArrayList<>(of.size());
    for (int i = 0; i < keys.size(); i++) {
      for (Column column : of) {
        if (column.index() == keys.get(i).index()) {
          cells.add(key.get(i));
        }
      }
    }
    return cells;
  }

  private static boolean mayBeValue(Column column) {
    Heading heading = column.heading();
    return heading.namesAnyValue()
        ? column.kind() != Cell.EMPTY
        : column.kind() == Cell.NUMBER && !heading.namesCounter() && !heading.namesTime();
  }

  private static boolean mayBeKey(Layout layout, Column column) {
    Heading heading = column.heading();
    boolean named = heading.namesProbe();
    if (column.kind() != Cell.TEXT) {
      return column.kind() == Cell.NUMBER
          && column.isWhole()
          && (named || Words.key(heading.name()).matches("id|node|address|"))
          && 2 * distinct(layout, column) <= layout.data().size();
    }
    return named
        || (!heading.namesRemark()
            && !heading.namesAnyValue()
            && layout.columns().stream().noneMatch(c -> c.unitIndex() == column.index())
            && layout.data().stream().noneMatch(r -> r.cell(column.index()).isEmpty())
            && 2 * distinct(layout, column) <= layout.data().size());
  }

  private static long distinct(Layout layout, Column column) {
    return layout.data().stream().map(r -> r.cell(column.index())).distinct().count();
  }

  /**
   * Whether times repeat under different keys and never under one, or else the readings zigzag with
   * the key.
   */
  private static boolean partsSample(
      Layout layout, Column key, List<Column> time, List<Column> numbers) {
    Set<List<String>> times = new HashSet<>();
    Set<List<String>> keyedTimes = new HashSet<>();
    int ties = 0;
    int ownTies = 0;
    for (Row row : time.isEmpty() ? List.<Row>of() : layout.data()) {
      List<String> stamp = time.stream().map(c -> row.cell(c.index())).toList();
      ties += times.add(stamp) ? 0 : 1;
      ownTies +=
          keyedTimes.add(Stream.concat(stamp.stream(), Stream.of(row.cell(key.index()))).toList())
              ? 0
              : 1;
    }
    boolean unnamedNumber = key.kind() == Cell.NUMBER && key.heading().name().isEmpty();
    boolean tied =
        ties - ownTies
            >= Math.max(FEWEST_TIES, layout.data().size() / (key.kind() == Cell.NUMBER ? 3 : 100));
    return (tied && (!unnamedNumber || ownTies == 0))
        || (!unnamedNumber
            && numbers.stream().anyMatch(c -> !c.equals(key) && zigzags(layout, key, c)));
  }

  private static boolean zigzags(Layout layout, Column key, Column value) {
    Map<String, Double> last = new HashMap<>();
    String before = "";
    double across = 0;
    double within = 0;
    int turns = 0;
    for (Row row : layout.data()) {
      String probe = row.cell(key.index());
      String cell = row.cell(value.index());
      double number =
          Decimals.parse(
              cell.substring(0, cell.length() - Cell.unitAfter(cell).length()).replace(',', '.'),
              '.');
      if (!Double.isNaN(number)) {
        Double own = last.put(probe, number);
        if (own != null && !probe.equals(before)) {
          across += Math.abs(number - last.getOrDefault(before, number));
          within += Math.abs(number - own);
          turns++;
        }
        before = probe;
      }
    }
    return turns >= Math.max(FEWEST_TIES, layout.data().size() / 10) && across > ZIGZAG * within;
  }
}
