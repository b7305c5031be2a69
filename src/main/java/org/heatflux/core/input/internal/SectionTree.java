package org.heatflux.core.input.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.Section.Entry;

/**
 * Turns what a parser gives into {@link Section}s: keys in the order of their lines, and tables
 * titled as the file heads them. This module has no libraries, so the parser is the caller's.
 */
public final class SectionTree {
  /** A parser's table, with its values as they were parsed. */
  public record Table(Collection<String> keys, Function<String, Entry> entry) {}

  /** A parser's array, likewise. */
  public record Array(int size, IntFunction<Entry> item) {}

  /** Far above the largest wall. The parser needs some kilobytes of memory for each key. */
  private static final int MOST_KEYS = 10_000;

  /** Fifty layers, each with three properties of a thousand points, have 300,000 values. */
  private static final int MOST_VALUES = 400_000;

  private final String fileName;
  private final UnaryOperator<Object> open;

  /** {@code open} gives a {@link Table}, an {@link Array} or a plain value for each parsed one. */
  public SectionTree(String fileName, UnaryOperator<Object> open) {
    this.fileName = fileName;
    this.open = open;
  }

  /** Refuses a text that would fill memory as it is parsed. */
  public static void checkSize(String text, String fileName) {
    long keys =
        text.lines()
            .map(String::strip)
            .filter(l -> !l.startsWith("#"))
            .mapToLong(
                l ->
                    l.chars().filter(c -> c == '=' || c == '{').count()
                        + (l.matches("\\[+ *[^-+\\d\\[ ].*") ? 1 : 0))
            .sum();
    if (keys > MOST_KEYS || text.chars().filter(c -> c == ',').count() > MOST_VALUES) {
      throw BadInputException.at(
          fileName,
          0,
          "more than the limit of %s keys and tables, or %s values. Is it the right file?"
              .formatted(MOST_KEYS, MOST_VALUES));
    }
  }

  /** The file's top level; {@code title} is what messages call it. */
  public Section root(Object parsedTable, String title) {
    return (Section) value(new Entry(parsedTable, 0), title);
  }

  private Object value(Entry parsed, String title) {
    Object value = open.apply(parsed.value());
    if (value instanceof Array array) {
      return IntStream.range(0, array.size())
          .mapToObj(i -> value(array.item().apply(i), "[" + title + "]"))
          .toList();
    }
    return value instanceof Table table
        ? new Section(fileName, title, parsed.line(), entries(table))
        : value;
  }

  private Map<String, Entry> entries(Table table) {
    List<String> keys = new ArrayList<>(table.keys());
    keys.sort(Comparator.comparingInt(key -> table.entry().apply(key).line()));
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String key : keys) {
      Entry parsed = table.entry().apply(key);
      entries.put(key, new Entry(value(parsed, "[" + key + "]"), parsed.line()));
    }
    return entries;
  }
}
