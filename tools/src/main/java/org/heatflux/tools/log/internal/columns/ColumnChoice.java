package org.heatflux.tools.log.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.core.input.Spelling;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Decimals;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Heading;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/** Decides which columns are meant, and refuses where that would be a guess. */
public final class ColumnChoice {
  private static final int MOST_LISTED = 12;

  private static final Pattern BOARD_CHANNEL = Pattern.compile("t_sensor\\d+_c$");
  private static final Pattern BRACKETED_UNIT =
      Pattern.compile("[(\\[][^\\d\\s)\\]][^\\s)\\]]{0,7}[)\\]]$");

  /** No temperature rises by exactly one on each of so many rows. */
  private static final int ROWS_OF_A_COUNTER = 10;

  /** Beyond any thermocouple, even in °F. */
  private static final double TOO_HOT = 6000;

  private final Layout layout;

  public ColumnChoice(Layout layout) {
    this.layout = layout;
  }

  /** The columns whose headings fit a typed name best. */
  public List<Column> fitting(String typed) {
    int best = layout.columns().stream().mapToInt(c -> c.heading().fit(typed)).max().orElse(0);
    return layout.columns().stream()
        .filter(c -> best > 0 && c.heading().fit(typed) == best)
        .toList();
  }

  /** The column with this name, or else at this position from 1. */
  public Column named(String name, String remedy) {
    String typed = name.strip();
    List<Column> found = fitting(typed);
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.size() > 1) {
      throw layout.problem(
          "%s could be %s. %s".formatted(Cell.quoted(typed), listed(found, " or "), remedy));
    }
    if (typed.matches("[1-9]\\d{0,3}") && Integer.parseInt(typed) <= layout.columns().size()) {
      return layout.columns().get(Integer.parseInt(typed) - 1);
    }
    List<Column> all =
        layout.columns().stream().filter(c -> !c.heading().name().isEmpty()).toList();
    String known =
        all.isEmpty()
            ? "The file has %s columns and no header.".formatted(layout.columns().size())
            : "The nearest is %s, of %s."
                .formatted(
                    Cell.quoted(Spelling.nearest(typed, all.stream().map(Column::name).toList())),
                    listed(all, ", "));
    throw layout.problem(
        "there is no column %s. %s %s".formatted(Cell.quoted(typed), known, remedy));
  }

  /** Every column that may hold temperatures. */
  public List<Column> temperatures(List<Column> time) {
    List<Column> all =
        layout.columns().stream().filter(c -> !time.contains(c) && mayBeTemperature(c)).toList();
    // A board's readings also hold the temperatures that it worked out.
    List<Column> measured =
        all.stream().filter(c -> BOARD_CHANNEL.matcher(c.name()).find()).toList();
    boolean fromBoard =
        !measured.isEmpty() && all.stream().anyMatch(c -> c.name().endsWith("t_front_c"));
    boolean scaled = all.stream().anyMatch(c -> c.heading().scale() != null);
    return fromBoard
        ? measured
        : all.stream().filter(c -> !scaled || !hasStrangeUnit(c.heading())).toList();
  }

  /** One column for each sensor: the one it names, or else the next temperature column. */
  public List<Column> forSensors(List<@Nullable String> names, List<Column> time) {
    return forSensors(names, time, List.of());
  }

  /** The same, but never one of the columns that measure the {@code surroundings}. */
  public List<Column> forSensors(
      List<@Nullable String> names, List<Column> time, List<Column> surroundings) {
    String remedy =
        "Choose with --columns, by name or position, in the order of the wall's sensors.";
    List<Column> claimed = new ArrayList<>();
    for (String name : names) {
      if (name != null) {
        Column column = named(name, remedy);
        if (claimed.contains(column) || time.contains(column)) {
          String use = time.contains(column) ? " is the time, not a sensor. " : " is named twice. ";
          throw layout.problem(column.quoted() + use + remedy);
        }
        if (surroundings.contains(column)) {
          throw layout.problem(
              column.quoted() + " is the wall file's gas or fluid, not a sensor. " + remedy);
        }
        claimed.add(column);
      }
    }
    int wanted = names.size() - claimed.size();
    List<Column> free =
        candidates(time).stream()
            .filter(c -> !claimed.contains(c) && !surroundings.contains(c))
            .toList();
    List<Column> likely = free.stream().filter(c -> !c.heading().namesAuxiliary()).toList();
    if (likely.size() > wanted) {
      List<Column> named = likely.stream().filter(c -> c.heading().namesTemperature()).toList();
      // Prefer names that say "temperature", unless one is of the surroundings: beside
      // "furnace temp", the sensor may well be "plate".
      likely = named.stream().anyMatch(c -> c.heading().namesSurroundings()) ? likely : named;
    }
    if (wanted > 0
        && (likely.size() != wanted
            || likely.stream().anyMatch(ColumnChoice::looksLikeFlag)
            || repeatsAProbe(likely))) {
      throw layout.problem(mismatch(wanted, free) + remedy);
    }
    List<Column> chosen = new ArrayList<>();
    int nextClaimed = 0;
    int nextLikely = 0;
    for (String name : names) {
      chosen.add(name == null ? likely.get(nextLikely++) : claimed.get(nextClaimed++));
    }
    return chosen;
  }

  public static String listed(List<Column> all, String between) {
    List<Column> columns = all.stream().filter(c -> !c.isBlank()).toList();
    return columns.stream()
            .limit(MOST_LISTED)
            .map(
                c ->
                    c.quoted() + (c.heading().name().isEmpty() ? "" : " (" + (c.index() + 1) + ")"))
            .collect(Collectors.joining(between))
        + (columns.size() > MOST_LISTED ? " and " + (columns.size() - MOST_LISTED) + " more" : "");
  }

  /** The temperatures, and any named but empty column among them, which may be a dead sensor. */
  private List<Column> candidates(List<Column> time) {
    List<Column> temperatures = temperatures(time);
    int last = temperatures.isEmpty() ? 0 : temperatures.get(temperatures.size() - 1).index();
    return layout.columns().stream()
        .filter(
            c ->
                temperatures.contains(c)
                    || (c.index() < last && !time.contains(c) && isBlankChannel(c)))
        .toList();
  }

  private static boolean isBlankChannel(Column column) {
    Heading heading = column.heading();
    boolean zeros = looksLikeFlag(column) && Arrays.stream(column.values()).sum() == 0;
    return (zeros || (column.kind() == Cell.EMPTY && !heading.name().isEmpty()))
        && !heading.namesOtherQuantity()
        && !heading.namesCounter();
  }

  private String mismatch(int wanted, List<Column> free) {
    String need = wanted == 1 ? "1 sensor needs a column" : wanted + " sensors need a column each";
    if (free.isEmpty()) {
      return "%s, but none of %s holds temperatures. "
          .formatted(need, listed(layout.columns(), ", "));
    }
    return (free.size() < wanted
            ? "%s, but the only temperatures are in %s. "
            : "%s, and it is not clear which of %s to take. ")
        .formatted(need, listed(free, ", "));
  }

  private static boolean mayBeTemperature(Column column) {
    Heading heading = column.heading();
    if (heading.namesOtherQuantity() || heading.namesCounter()) {
      return false;
    }
    // A dead channel keeps its place, or its neighbour would be taken for it.
    return column.kind() == Cell.NUMBER
        ? heading.namesTemperature() || !(looksLikeFlag(column) || looksLikeCounter(column))
        : heading.namesTemperature() && !column.kind().isTime() && !heading.namesUnits();
  }

  private static boolean looksLikeFlag(Column column) {
    return column.numbers().size() > 2
        && !column.heading().namesTemperature()
        && Arrays.stream(column.values()).allMatch(v -> v == 0 || v == 1);
  }

  /** It counts the rows, or moves through numbers that no temperature reaches. */
  private static boolean looksLikeCounter(Column column) {
    double[] values = column.values();
    if (column.counts()) {
      return column.index() == 0
          || values[0] >= TOO_HOT
          || (column.isWhole()
              && (values.length >= ROWS_OF_A_COUNTER || (values[0] <= 1 && values.length > 2)));
    }
    return Arrays.stream(values).distinct().count() > 2
        && column.numbers().stream().noneMatch(Decimals::readsTwoWays)
        && Arrays.stream(values).max().orElse(0) >= TOO_HOT
        && (Arrays.stream(values).allMatch(v -> v >= TOO_HOT)
            || (column.isWhole()
                && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1])));
  }

  /** Where other columns state their scale, this one states something else. */
  private static boolean hasStrangeUnit(Heading heading) {
    return !heading.namesTemperature()
        && (heading.unit().chars().anyMatch(Character::isLetter)
            || BRACKETED_UNIT.matcher(heading.name()).find());
  }

  /** Whether one column is another in °F. */
  private static boolean repeatsAProbe(List<Column> columns) {
    for (Column fahrenheit : columns) {
      double[] f =
          fahrenheit.heading().likelyScale() == TemperatureUnit.F
              ? fahrenheit.values()
              : new double[0];
      for (Column other : f.length == 0 ? List.<Column>of() : columns) {
        double[] c = other.values();
        if (other.heading().likelyScale() == TemperatureUnit.C
            && IntStream.range(0, Math.min(c.length, f.length))
                .allMatch(
                    i -> Math.abs(UnitText.toCelsius(TemperatureUnit.F, f[i]) - c[i]) < 0.2)) {
          return true;
        }
      }
    }
    return false;
  }
}
