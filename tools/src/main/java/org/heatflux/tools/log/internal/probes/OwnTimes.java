package org.heatflux.tools.log.internal.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Layout;
import org.jspecify.annotations.Nullable;

/** Probes side by side, each after a time column of its own. */
record OwnTimes(Layout layout, List<Column> time, List<Integer> offsets) implements Parting {
  /** Null if the time columns are not repeated among the readings. */
  static @Nullable OwnTimes find(Layout layout, List<Column> time) {
    if (time.isEmpty()) {
      return null;
    }
    List<Integer> offsets = new ArrayList<>(List.of(0));
    int first = time.stream().mapToInt(Column::index).min().orElse(0);
    for (int offset = time.size() + 1;
        first + offset + time.size() < layout.columns().size();
        offset++) {
      int by = offset;
      if (offset > offsets.get(offsets.size() - 1) + time.size()
          && time.stream().allMatch(c -> repeats(layout.columns(), c, by))) {
        offsets.add(offset);
      }
    }
    boolean leads =
        layout.columns().stream()
            .limit(first)
            .allMatch(c -> c.kind() != Cell.NUMBER || !c.heading().namesTemperature());
    return offsets.size() > 1 && leads ? new OwnTimes(layout, time, offsets) : null;
  }

  @Override
  public Map<List<String>, Row> parts(Row row) {
    Map<List<String>, Row> parts = new LinkedHashMap<>();
    for (int group = 0; group < offsets.size(); group++) {
      String[] cells = new String[layout.columns().size()];
      Arrays.fill(cells, "");
      for (int i = start(group); i < end(group); i++) {
        cells[i] = row.cell(i);
      }
      for (Column column : time) {
        cells[column.index()] = row.cell(column.index() + offsets.get(group));
      }
      parts.put(key(group), new Row(row.line(), Arrays.asList(cells)));
    }
    return parts;
  }

  @Override
  public Joined join(Map<List<String>, Track> tracks) {
    List<Column> columns = new ArrayList<>(layout.columns());
    Map<List<String>, List<Move>> moves = new HashMap<>();
    for (int group = 0; group < offsets.size(); group++) {
      int offset = offsets.get(group);
      List<Move> own = new ArrayList<>();
      for (int i = start(group); i < end(group); i++) {
        int index = i;
        if (time.stream().noneMatch(c -> c.index() + offset == index)) {
          own.add(new Move(i, i));
        } else if (group > 0) {
          columns.set(i, Column.blank(i));
        }
      }
      moves.put(key(group), own);
    }
    return new Joined(columns, moves);
  }

  @Override
  public String describe() {
    return "a time column for each probe";
  }

  private static List<String> key(int group) {
    return List.of(String.valueOf(group));
  }

  private int start(int group) {
    return group == 0
        ? 0
        : offsets.get(group) + time.stream().mapToInt(Column::index).min().orElse(0);
  }

  private int end(int group) {
    return group + 1 < offsets.size() ? start(group + 1) : layout.columns().size();
  }

  private static boolean repeats(List<Column> columns, Column time, int offset) {
    if (time.index() + offset + 1 >= columns.size()) {
      return false;
    }
    Column other = columns.get(time.index() + offset);
    return other.kind() == time.kind()
        && (time.kind().isTime() || other.heading().mayNameTime())
        && other.heading().timeScale() == time.heading().timeScale()
        && (ownWords(columns, other).equals(ownWords(columns, time))
            || Words.of(other.name()).equals(Words.of(time.name())));
  }

  /** The words of its name, less those of the probe's: "time" for time_face before face. */
  private static List<String> ownWords(List<Column> columns, Column time) {
    List<String> words = new ArrayList<>(Words.of(time.heading().name()));
    words.removeAll(Words.of(columns.get(time.index() + 1).heading().name()));
    return words;
  }
}
