package org.heatflux.tools.log.internal.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Counts days through a log's dates. Every order of day, month and year stays in play until a date
 * rules it out, since the order matters only when the date changes.
 */
public final class Dates {
  private static final String FIELD = "(\\d{1,4}|\\p{L}{3,9})(?:st|nd|rd|th)?";
  private static final String GAP = "[-/., _年月]{1,2}";
  private static final Pattern DATE =
      Pattern.compile(
          "'?(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
              + FIELD
              + GAP
              + FIELD
              + GAP
              + FIELD
              + "[.日]?");
  private static final Pattern COMPACT = Pattern.compile("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$");

  /** How each month starts in English, German, French and Spanish. */
  private static final List<Pattern> MONTHS =
      Stream.of(
              "jan|ene",
              "f[eé][bv]",
              "m[aä]r|mrz",
              "a[pvb]r",
              "ma[yi]",
              "jun|juin",
              "jul|juil",
              "aug|ao[uû]|ago",
              "sep",
              "o[ck]t",
              "nov",
              "d[eéi][cz]")
          .map(Pattern::compile)
          .toList();

  private final String file;
  private final Set<DateOrder> orders;
  private Map<DateOrder, Long> days = Map.of();
  private String current = "";
  private long firstDay;
  private long elapsedDays;

  public Dates(String file, @Nullable DateOrder stated, List<String> sample) {
    this.file = file;
    orders = stated == null ? EnumSet.allOf(DateOrder.class) : EnumSet.of(stated);
    for (String date : sample) {
      Set<DateOrder> possible = meanings(date, orders).keySet();
      if (!possible.isEmpty()) {
        orders.retainAll(possible);
      }
    }
  }

  public static boolean isDate(String text) {
    return !meanings(text, EnumSet.allOf(DateOrder.class)).isEmpty();
  }

  /**
   * Days since the first date.
   *
   * @param crossesMidnight whether the clock has just wrapped, as it does in an unbroken log
   */
  public long elapsedDays(String date, long line, boolean crossesMidnight) {
    if (date.equals(current)) {
      return elapsedDays;
    }
    Map<DateOrder, Long> next = meanings(date, orders);
    if (next.isEmpty()) {
      throw BadInputException.at(
          file,
          line,
          "%s is not a date with the %s. Correct it, or give --date-order dmy, mdy or ymd."
              .formatted(Cell.quoted(date), describe()));
    }
    orders.retainAll(next.keySet());
    if (current.isEmpty()) {
      firstDay = next.values().iterator().next();
    } else {
      elapsedDays += step(next, date, line, crossesMidnight);
    }
    days = next;
    current = date;
    return elapsedDays;
  }

  public boolean isCurrent(String date) {
    return date.equals(current);
  }

  /** The first date as days since 1970, in the first order that was possible for it. */
  public long firstDay() {
    return firstDay;
  }

  public String describe() {
    return orders.stream().map(Dates::words).collect(Collectors.joining(" or "));
  }

  private long step(Map<DateOrder, Long> next, String date, long line, boolean crossesMidnight) {
    Map<DateOrder, Long> steps = new EnumMap<>(DateOrder.class);
    next.forEach((order, day) -> steps.put(order, day - days.getOrDefault(order, day)));
    if (crossesMidnight && steps.containsValue(1L)) {
      // The other orders would have the logger pause for whole months, to the second.
      steps.values().removeIf(step -> step != 1);
      orders.retainAll(steps.keySet());
    }
    if (Set.copyOf(steps.values()).size() > 1) {
      String readings =
          steps.entrySet().stream()
              .map(e -> e.getValue() + " with the " + words(e.getKey()))
              .collect(Collectors.joining(", "));
      throw BadInputException.at(
          file,
          line,
          "the days from %s to %s are %s. Say which with --date-order dmy, mdy or ymd."
              .formatted(Cell.quoted(current), Cell.quoted(date), readings));
    }
    return steps.values().iterator().next();
  }

  private static Map<DateOrder, Long> meanings(String text, Set<DateOrder> orders) {
    Map<DateOrder, Long> days = new EnumMap<>(DateOrder.class);
    Matcher date =
        DATE.matcher(COMPACT.matcher(text).replaceFirst("$1-$2-$3").toLowerCase(Locale.ROOT));
    if (date.matches()) {
      for (DateOrder order : orders) {
        String year = date.group(order.name().indexOf('Y') + 1);
        String month = date.group(order.name().indexOf('M') + 1);
        String day = date.group(order.name().indexOf('D') + 1);
        LocalDate meant = date(year, month, day);
        if (meant != null) {
          days.put(order, meant.toEpochDay());
        }
      }
    }
    return days;
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    boolean named = Character.isLetter(month.charAt(0));
    if (year.length() % 2 != 0 || day.length() > 2 || (!named && month.length() > 2)) {
      return null;
    }
    try {
      return LocalDate.of(
          Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0),
          named ? monthNamed(month) : Integer.parseInt(month),
          Integer.parseInt(day));
    } catch (DateTimeException | NumberFormatException notInThisOrder) {
      return null;
    }
  }

  private static int monthNamed(String name) {
    return 1
        + IntStream.range(0, MONTHS.size())
            .filter(i -> MONTHS.get(i).matcher(name).lookingAt())
            .findFirst()
            .orElse(-1);
  }

  private static String words(DateOrder order) {
    return switch (order) {
      case DMY -> "day first";
      case MDY -> "month first";
      case YMD -> "year first";
    };
  }
}
