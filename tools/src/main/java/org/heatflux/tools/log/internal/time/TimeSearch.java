package org.heatflux.tools.log.internal.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Decimals;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.columns.ColumnChoice;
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
    Column column =
        settings.timeColumn() == null
            ? find()
            : new ColumnChoice(layout).named(settings.timeColumn(), REMEDY);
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
    if (!column.kind().isTime()) {
      TimeScale scale =
          settings.timeUnit() == null ? column.heading().timeScale() : settings.timeUnit();
      if (scale == null && PeriodCheck.looksLikeDays(values(column))) {
        throw layout.problem(
            column.quoted()
                + " has no unit, and looks like a spreadsheet's dates as days. Give --time-unit d or --time-unit s.");
      }
      return new Elapsed(new NumberColumn(layout, column, null, settings), scale);
    }
    return clock(column);
  }

  private @Nullable Column find() {
    Predicate<Column> numeric = c -> c.kind() == Cell.NUMBER && varies(c);
    return first(
            c ->
                numeric.test(c)
                    && c.heading().namesTime()
                    && c.heading().timeScale() != null
                    && !isMilliseconds(c)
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

  private TimeAxis clock(Column column) {
    boolean hasClock =
        layout.data().stream().anyMatch(row -> row.cell(column.index()).contains(":"));
    Column date = column.kind() == Cell.CLOCK ? nearest(column, Cell.DATE) : null;
    Column clock = column;
    if (!hasClock) {
      Column beside = nearest(column, Cell.CLOCK);
      date = beside == null ? null : column;
      clock = beside == null ? column : beside;
    }
    NumberColumn milliseconds =
        first(this::isMilliseconds)
            .map(c -> new NumberColumn(layout, c, null, settings))
            .orElse(null);
    return new ClockAxis(layout, date, clock, milliseconds, settings, expectedPeriodS);
  }

  /** Whether the column holds the milliseconds that the clock time before it lacks. */
  private boolean isMilliseconds(Column column) {
    return column.index() > 0
        && layout.columns().get(column.index() - 1).kind().isTime()
        && TimeUnits.named(Words.key(column.heading().name())) == TimeScale.MS
        && column.numbers().stream().allMatch(n -> n.matches("\\d{1,3}"))
        && layout.data().stream()
            .noneMatch(r -> r.cell(column.index() - 1).matches(".*:\\d+[.,]\\d+"));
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
    double[] values = values(column);
    int falls = 0;
    for (int i = 1; i < values.length; i++) {
      falls += values[i] < values[i - 1] ? 1 : 0;
    }
    return falls <= 1 + values.length / STEPS_PER_FALL;
  }

  private static boolean risesEvenly(Column column) {
    double[] values = values(column);
    for (int i = 2; i < values.length; i++) {
      double step = values[1] - values[0];
      if (!(Math.abs(values[i] - values[i - 1] - step) < STEP_JITTER * step)) {
        return false;
      }
    }
    return values.length > 4;
  }

  private static double[] values(Column column) {
    char mark = column.numbers().stream().anyMatch(n -> Decimals.markShownBy(n) == ',') ? ',' : '.';
    return column.numbers().stream().mapToDouble(n -> Decimals.parse(n, mark)).toArray();
  }

  private record Elapsed(NumberColumn numbers, @Nullable TimeScale scale) implements TimeAxis {
    @Override
    public double timeS(Row row) {
      double number = numbers.number(row);
      double timeS = scale == null ? number : TimeUnits.toSeconds(scale, number);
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
