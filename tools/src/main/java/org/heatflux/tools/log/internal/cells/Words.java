package org.heatflux.tools.log.internal.cells;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Names as they are compared: without case, spacing or look-alike characters. */
public final class Words {
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern NOT_KEY = Pattern.compile("[^\\p{L}\\p{N}]");

  /** What wrong code pages, escapes and plain keyboards leave of the sign before a C or an F. */
  private static final Pattern LOST_DEGREE =
      Pattern.compile(
          "(?:(?<![\\p{L}&&[^\\p{IsHan}]])[^\\p{ASCII}\\p{IsHan}\\h（［]{1,4}|(?<=[(\\[])[^\\p{ASCII}]{1,3}"
              + "|ï¿½|[?*^'`\uFFFD]{1,3}|&deg;|&#176;|\\\\(?:x|u00)[bB]0|(?<!\\p{L})o)"
              + "(?=[CF](?![\\p{L}\\d]))");

  private Words() {}

  /** The letters and digits of a name, by which two spellings of it are compared. */
  public static String key(String name) {
    return NOT_KEY.matcher(folded(name)).replaceAll("");
  }

  public static List<String> of(String text) {
    return WORD_BREAK
        .splitAsStream(folded(CAMEL_HUMP.matcher(text).replaceAll(" ")))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /**
   * As they come, but by number among names that differ in nothing else: a log may start with T2.
   */
  public static <T> List<T> inNumberOrder(Collection<T> items, Function<T, String> name) {
    Function<T, String> family = item -> name.apply(item).replaceAll("\\d{1,4}", "0");
    Map<String, Deque<T>> families = new HashMap<>();
    items.stream()
        .sorted(
            Comparator.comparing(
                name,
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
        .forEach(
            item ->
                families
                    .computeIfAbsent(family.apply(item), first -> new ArrayDeque<>())
                    .add(item));
    return items.stream()
        .map(item -> Objects.requireNonNull(families.get(family.apply(item))).pop())
        .toList();
  }

  public static String withDegreeSigns(String text) {
    return text.indexOf('C') + text.indexOf('F') == -2
        ? text
        : LOST_DEGREE.matcher(text).replaceAll("°");
  }

  public static String folded(String text) {
    String degrees =
        withDegreeSigns(text)
            .replace('º', '°')
            .replace('˚', '°')
            .replace('\n', ' ')
            .replace('\r', ' ');
    return Normalizer.normalize(degrees, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).strip();
  }
}
