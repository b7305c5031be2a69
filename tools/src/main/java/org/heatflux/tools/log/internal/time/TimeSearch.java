package org.heatflux.tools.log.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Dates;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.columns.ColumnChoice;
import org.heatflux.tools.log.internal.columns.Conversion;
import org.heatflux.tools.log.internal.columns.NumberColumn;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Heading;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.TimeUnits;
import org.jspecify.annotations.Nullable;

/** Finds a log's time among its columns. */
public final class TimeSearch {
  private static final String REMEDY =
      "Name the time with --time-column, or give the seconds from row to row with --period.";

  /** A column still rises if one step in so many falls. */
  private static final int STEPS_PER_FALL = 50;

  /** A logger's steps vary by less than this fraction, and a warming sensor's by more. */
  private static final double STEP_JITTER = 0.1;

  private final Layout layout;
  private final LogSettings settings;
  private final double expectedPeriodS;

  /** The {@code expectedPeriodS} may be NaN. It only tells hh:mm from mm:ss. */
  public TimeSearch(Layout layout, LogSettings settings, double expectedPeriodS) {
    this.layout = layout;
    this.settings = settings;
    this.expectedPeriodS = expectedPeriodS;
  }

  /** A new axis, at the start of the log. */
  public TimeAxis create() {
    Column column = chosen();
    if (settings.rowPeriodS() != null) {
      return new Counted(settings.rowPeriodS(), column == null ? List.of() : List.of(column));
    }
    if (column == null) {
      throw layout.problem(
          "none of "
              + ColumnChoice.listed(layout.columns(), ", ")
              + " is clearly the time. "
              + REMEDY);
    }
    if (column.kind().isTime()) {
      List<Column> parts = clockParts(column);
      Column clock = parts.get(parts.size() - 1);
      return new ClockAxis(
          layout,
          parts.size() > 1 ? parts.get(0) : null,
          clock,
          fraction(parts),
          settings,
          expectedPeriodS);
    }
    TimeScale scale =
        settings.timeUnit() == null ? column.heading().timeScale() : settings.timeUnit();
    if (scale == null && PeriodCheck.looksLikeDays(column.values())) {
      throw layout.problem(
          column.quoted()
              + " has no unit, and looks like a spreadsheet's dates as days. Give --time-unit d or --time-unit s.");
    }
    NumberColumn numbers = new NumberColumn(layout, column, Conversion.Plain.NONE, settings);
    double perSecond = scale == null ? epochTicksPerSecond(column) : 1;
    return perSecond > 1
        ? new Epoch(numbers, perSecond)
        : new Elapsed(numbers, scale, fraction(List.of(column)));
  }

  /** The columns that an axis would read, found without asking about their units. */
  public List<Column> columns() {
    Column column = chosen();
    if (column == null) {
      return List.of();
    }
    List<Column> parts =
        new ArrayList<>(column.kind().isTime() ? clockParts(column) : List.of(column));
    Fraction fraction = fraction(parts);
    if (fraction != null) {
      parts.add(0, fraction.column());
    }
    return parts;
  }

  private @Nullable Column chosen() {
    return settings.timeColumn() == null
        ? find()
        : new ColumnChoice(layout).named(settings.timeColumn(), REMEDY);
  }

  /**
   * A time since 1970 shows its unit by its size: from 2001 to 2096, it has 10, 13, 16 or 19
   * digits.
   */
  private static double epochTicksPerSecond(Column column) {
    double first = Arrays.stream(column.values()).findFirst().orElse(0);
    return DoubleStream.of(1e3, 1e6, 1e9)
        .filter(per -> first >= 1e9 * per && first < 4e9 * per)
        .findFirst()
        .orElse(1);
  }

  private @Nullable Column find() {
    Predicate<Column> numeric = c -> c.kind() == Cell.NUMBER && varies(c);
    return first(
            c ->
                numeric.test(c)
                    && c.heading().namesTime()
                    && c.heading().timeScale() != null
                    && !isFraction(c)
                    && rises(c))
        .or(() -> first(c -> c.kind().isTime() && varies(c)))
        .or(() -> first(c -> numeric.test(c) && c.heading().namesTime()))
        // Of "T" and "t", both may rise, but only the time does so evenly.
        .or(() -> first(c -> numeric.test(c) && c.heading().mayNameTime() && risesEvenly(c)))
        .or(
            () ->
                first(
                    c ->
                        numeric.test(c)
                            && c.heading().mayNameTime()
                            && rises(c)
                            && settings.rowPeriodS() == null))
        .or(() -> first(c -> c.kind().isTime() || c.heading().namesTime()))
        .orElseGet(this::unnamed);
  }

  /** Time comes first by custom, unless that column is something else or only counts the rows. */
  private @Nullable Column unnamed() {
    List<Column> numbers = layout.columns().stream().filter(c -> c.kind() == Cell.NUMBER).toList();
    if (numbers.size() < 2) {
      return null;
    }
    Column first = numbers.get(0);
    Heading heading = first.heading();
    boolean other =
        heading.namesTemperature() || heading.namesCounter() || heading.namesOtherQuantity();
    boolean countsBeforeTime =
        numbers.size() > 2
            && first.counts()
            && risesEvenly(numbers.get(1))
            && !numbers.get(1).heading().namesTemperature();
    // With --period, a first column that does not step like time is a reading.
    boolean stepsLikeTime = settings.rowPeriodS() == null ? rises(first) : risesEvenly(first);
    return other || countsBeforeTime || !stepsLikeTime ? null : first;
  }

  /** The column of dates, if there is one beside that of clock times, and then the latter. */
  private List<Column> clockParts(Column column) {
    boolean clock = column.kind() == Cell.CLOCK;
    boolean whole =
        !clock
            && layout.data().stream()
                .map(row -> row.cell(column.index()))
                .anyMatch(cell -> cell.contains(":") || !Dates.isDate(cell));
    Column other = whole ? null : nearest(column, clock ? Cell.DATE : Cell.CLOCK);
    return other == null
        ? List.of(column)
        : clock ? List.of(other, column) : List.of(column, other);
  }

  private @Nullable Fraction fraction(List<Column> time) {
    return time.stream()
        .map(c -> Fraction.after(c, layout, settings))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private boolean isFraction(Column column) {
    return column.index() > 0
        && Fraction.after(layout.columns().get(column.index() - 1), layout, settings) != null;
  }

  private @Nullable Column nearest(Column to, Cell kind) {
    return first(c -> c.kind() == kind && Math.abs(c.index() - to.index()) == 1)
        .or(() -> first(c -> c.kind() == kind))
        .orElse(null);
  }

  private Optional<Column> first(Predicate<Column> test) {
    return layout.columns().stream().filter(test).findFirst();
  }

  private boolean varies(Column column) {
    String first = layout.data().get(0).cell(column.index());
    return layout.data().size() == 1
        || layout.data().stream().anyMatch(row -> !row.cell(column.index()).equals(first));
  }

  /** Nearly always, so that a stray step back is reported later with its line. */
  private static boolean rises(Column column) {
    double[] values = column.values();
    int falls = 0;
    for (int i = 1; i < values.length; i++) {
      falls += values[i] < values[i - 1] ? 1 : 0;
    }
    return falls <= 1 + values.length / STEPS_PER_FALL;
  }

  private static boolean risesEvenly(Column column) {
    double[] values = column.values();
    for (int i = 2; i < values.length; i++) {
      double step = values[1] - values[0];
      if (!(Math.abs(values[i] - values[i - 1] - step) < STEP_JITTER * step)) {
        return false;
      }
    }
    return values.length > 4;
  }

  private record Epoch(NumberColumn numbers, double perSecond) implements TimeAxis {
    @Override
    public double timeS(Row row) {
      double timeS = numbers.number(row) / perSecond;
      return Math.abs(timeS) < 1e15 ? timeS : Double.NaN;
    }

    @Override
    public List<Column> columns() {
      return List.of(numbers.column());
    }

    @Override
    public String describe() {
      return numbers.describe()
          + " in "
          + (perSecond == 1e3 ? "milli" : perSecond == 1e6 ? "micro" : "nano")
          + "seconds since 1970";
    }
  }

  private record Elapsed(
      NumberColumn numbers, @Nullable TimeScale scale, @Nullable Fraction fraction)
      implements TimeAxis {
    @Override
    public double timeS(Row row) {
      double number = numbers.number(row);
      double timeS = scale == null ? number : TimeUnits.toSeconds(scale, number);
      timeS += fraction == null ? 0 : fraction.seconds(row);
      return Math.abs(timeS) < 1e15 ? timeS : Double.NaN;
    }

    @Override
    public List<Column> columns() {
      return fraction == null
          ? List.of(numbers.column())
          : List.of(fraction.column(), numbers.column());
    }

    @Override
    public String describe() {
      return numbers.describe()
          + " in "
          + (scale == null ? "seconds (assumed)" : TimeUnits.word(scale));
    }

    @Override
    public boolean unitAssumed() {
      return scale == null;
    }
  }

  private static final class Counted implements TimeAxis {
    private final double periodS;
    private final List<Column> ignored;
    private long rows;

    Counted(double periodS, List<Column> ignored) {
      this.periodS = periodS;
      this.ignored = ignored;
    }

    @Override
    public double timeS(Row row) {
      Cell first = Cell.of(row.cell(ignored.isEmpty() ? 0 : ignored.get(0).index()));
      return first == Cell.TEXT ? Double.NaN : rows++ * periodS;
    }

    @Override
    public List<Column> columns() {
      return ignored;
    }

    @Override
    public String describe() {
      return "one row every " + Numbers.plain(periodS) + " s, as given";
    }
  }
}
