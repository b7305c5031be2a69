package org.heatflux.tools.log.internal.formats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table of {@link LabelledLine}s. Labels that recur in the first lines are its columns, and
 * a line with none of them is a message, which becomes a comment.
 */
final class LabelledRows {
  private static final int LINES_TO_JUDGE = 30;

  /** A label on fewer than one line in so many belongs to a message. */
  private static final int RAREST_LABEL = 40;

  /** A label with its number, or what a monitor puts between its stamp and a list of numbers. */
  private static final Pattern MARKED =
      Pattern.compile(
          "[\\p{L}_)\\]][\\w ]{0,4}\"?\\h*(?:=|:(?!\\d\\d:))\\h*\"?[-+]?\\d|\\{ ?\""
              + "|^[^,;]*:\\d\\d(?:[.,]\\d+)?(?:]|\\h*-?>|\\h+-?\\d+\\.\\d+, ?-?\\d)");

  private final TextRows lines;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final Deque<Row> ready = new ArrayDeque<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final Set<String> usualLabels;
  private final List<String> names = new ArrayList<>();
  private final boolean stamped;
  private boolean headed;

  /** A reading that may go on in the next line. */
  private @Nullable Row open;

  LabelledRows(TextRows lines, String file) {
    this.lines = lines;
    List<LabelledLine> sample = new ArrayList<>();
    long characters = 0;
    for (Row row = lines.next(); row != null; ) {
      ahead.add(new Row(row.line(), List.of(), row.uncut()));
      sample.add(LabelledLine.of(row.uncut()));
      characters += row.uncut().length();
      boolean full = ahead.size() >= Limits.SAMPLE_ROWS || characters > Limits.SAMPLE_CHARACTERS;
      row = full ? null : lines.next();
    }
    Map<Set<String>, Integer> shapes = new LinkedHashMap<>();
    sample.forEach(
        line -> shapes.merge(line.values().keySet(), line.values().size(), Integer::sum));
    usualLabels = Collections.max(shapes.entrySet(), Map.Entry.comparingByValue()).getKey();
    List<LabelledLine> readings = sample.stream().filter(this::mayHoldReadings).toList();
    stamped = 2 * readings.stream().filter(l -> !l.stamp().isEmpty()).count() > readings.size();
    if (stamped) {
      names.add("time");
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    readings.forEach(l -> l.values().keySet().forEach(k -> counts.merge(k, 1, Integer::sum)));
    int most = counts.values().stream().max(Integer::compare).orElse(0);
    counts.values().removeIf(n -> n < Math.min(2, most) || n * RAREST_LABEL < most);
    if (counts.size() > Limits.COLUMNS) {
      throw BadInputException.at(
          file,
          0,
          "more than the limit of " + Limits.COLUMNS + " labels. Keep only those you need.");
    }
    List<String> printed = printedNames(sample);
    for (String label : Words.inNumberOrder(counts.keySet(), label -> label)) {
      int place = columns.size();
      columns.put(label, names.size());
      names.add(
          !LabelledLine.isPlace(label)
              ? label
              : place < printed.size() ? printed.get(place) : "column " + (names.size() + 1));
    }
  }

  /** Whether more of the last lines are labelled than are plain rows of numbers. */
  static boolean suit(List<String> lines) {
    int marked = 0;
    int plain = 0;
    Set<Set<String>> shapes = new HashSet<>();
    for (String line : lines.subList(Math.max(0, lines.size() - LINES_TO_JUDGE), lines.size())) {
      if (line.length() > Limits.LINE_CHARACTERS) {
        return false;
      }
      if (MARKED.matcher(line).find()) {
        LabelledLine read = LabelledLine.of(line);
        long places = read.values().keySet().stream().filter(LabelledLine::isPlace).count();
        // Plain numbers with one labelled note beside them are a table.
        boolean table = places > 1 && places < read.values().size();
        plain += table ? 1 : 0;
        marked += !table && !shapes.add(read.values().keySet()) ? 1 : 0;
      } else if (new Row(0, List.of(line.strip().split("[\\s,;|\"]+", -1))).holdsValues(2)) {
        plain += line.matches("\\W*\\p{L}.*|.*\\p{L}{4}.* .*\\p{L}{2}.*") ? 0 : 1;
      }
    }
    return marked > plain;
  }

  @Nullable Row next() {
    while (ready.isEmpty()) {
      Row row = ahead.isEmpty() ? lines.next() : ahead.poll();
      if (row == null) {
        close();
        break;
      }
      take(row.line(), LabelledLine.of(row.uncut()));
    }
    return ready.poll();
  }

  private void take(long number, LabelledLine line) {
    int first =
        line.values().keySet().stream()
            .filter(columns::containsKey)
            .mapToInt(k -> columns.getOrDefault(k, 0))
            .min()
            .orElse(-1);
    if (first < 0 || !mayHoldReadings(line)) {
      ready.add(new Row(number, List.of("# " + line.body() + " ")));
      return;
    }
    if (!headed) {
      ready.add(new Row(number, names));
      headed = true;
    }
    // Without stamps, a reading goes on over the lines until its labels start again.
    if (open == null
        || stamped
        || line.isJson()
        || open.cells().stream().skip(first).anyMatch(c -> !c.isEmpty())) {
      close();
      open = new Row(number, new ArrayList<>(Collections.nCopies(names.size(), "")));
    }
    List<String> cells = open.cells();
    if (stamped) {
      cells.set(0, line.stamp());
    }
    line.values()
        .forEach(
            (label, value) -> {
              Integer column = columns.get(label);
              if (column != null) {
                cells.set(column, value);
              }
            });
  }

  private void close() {
    if (open != null) {
      ready.add(open);
    }
    open = null;
  }

  /** Not a torn list, whose numbers are out of place, nor an object about something else. */
  private boolean mayHoldReadings(LabelledLine line) {
    Set<String> labels = line.values().keySet();
    if (line.isJson()) {
      return 2 * labels.stream().filter(usualLabels::contains).count()
          >= Math.min(labels.size(), 2 * usualLabels.size());
    }
    return !labels.isEmpty()
        && (labels.equals(usualLabels)
            || (labels.stream().noneMatch(LabelledLine::isPlace) && !isList())
            || (!isList() && usualLabels.contains("#1") && !labels.contains("#2")));
  }

  private boolean isList() {
    return usualLabels.stream().allMatch(LabelledLine::isPlace);
  }

  /** The header that a program printed above its lists of numbers, if it did. */
  private List<String> printedNames(List<LabelledLine> sample) {
    List<String> found = List.of();
    for (LabelledLine line : sample) {
      if (!isList() || mayHoldReadings(line)) {
        break;
      }
      List<String> words = List.of(line.body().split("\\h*[,;|\t]\\h*", -1));
      words = words.size() == 1 ? SpacedCells.split(line.body()) : words;
      boolean names = words.size() > 1 && words.size() == usualLabels.size();
      found = names ? words : found;
    }
    return found;
  }
}
