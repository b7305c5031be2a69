package org.heatflux.tools.log.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Dates;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Stamp;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Layout;
import org.jspecify.annotations.Nullable;

/** Time from clock times, with or without dates. It counts from 0 at the first row. */
final class ClockAxis implements TimeAxis {
  private static final double DAY_S = 86_400;
  private static final double HOUR_S = 3600;

  private final @Nullable Column dateColumn;
  private final Column clockColumn;
  private final @Nullable Fraction fraction;
  private final Dates dates;
  private final boolean bareIsMinutes;
  private final boolean wrapsHourly;
  private final boolean coloned;
  private String firstStamp = "";
  private boolean dated;
  private double firstClockS = Double.NaN;
  private double lastClockS = Double.NaN;
  private double carriedS;

  ClockAxis(
      Layout layout,
      @Nullable Column dateColumn,
      Column clockColumn,
      @Nullable Fraction fraction,
      LogSettings settings,
      double expectedPeriodS) {
    this.dateColumn = dateColumn;
    this.clockColumn = clockColumn;
    this.fraction = fraction;
    coloned =
        layout.data().stream().anyMatch(r -> Cell.of(r.cell(clockColumn.index())) == Cell.CLOCK);
    List<Stamp> stamps = new ArrayList<>();
    for (Row row : layout.data()) {
      Stamp stamp = stamp(row);
      if (stamp != null) {
        stamps.add(stamp);
      }
    }
    dates =
        new Dates(
            layout.file(),
            settings.dateOrder(),
            stamps.stream().map(Stamp::date).distinct().toList());
    boolean bare = !stamps.isEmpty() && stamps.stream().allMatch(Stamp::bare);
    bareIsMinutes = bare && meansMinutes(layout, stamps, settings.timeUnit(), expectedPeriodS);
    wrapsHourly =
        bareIsMinutes
            || layout.data().get(0).cell(clockColumn.index()).matches("\\d+:\\d+[.,]\\d+");
  }

  @Override
  public double timeS(Row row) {
    Stamp stamp = stamp(row);
    if (stamp == null || !isPlausible(stamp, row)) {
      return Double.NaN;
    }
    double clockS = stamp.bare() && bareIsMinutes ? stamp.clockS() / 60 : stamp.clockS();
    if (fraction != null) {
      clockS += fraction.seconds(row);
    }
    if (Double.isNaN(firstClockS)) {
      firstClockS = clockS;
      dated = !stamp.date().isEmpty();
      firstStamp = (dateColumn == null ? "" : stamp.date() + " ") + row.cell(clockColumn.index());
    }
    double turnS = wrapsHourly ? HOUR_S : DAY_S;
    double wrappedStepS = clockS + turnS - lastClockS;
    if (stamp.date().isEmpty()) {
      // A fall of more than half a turn is the clock wrapping; a smaller one is time running back.
      carriedS += wrappedStepS >= 0 && wrappedStepS < turnS / 2 ? turnS : 0;
    } else {
      carriedS = DAY_S * dates.elapsedDays(stamp.date(), row.line(), wrappedStepS <= 2 * HOUR_S);
    }
    lastClockS = clockS;
    return Math.rint((carriedS + clockS - firstClockS) * 1e9) / 1e9;
  }

  @Override
  public List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    if (fraction != null) {
      columns.add(fraction.column());
    }
    if (dateColumn != null) {
      columns.add(dateColumn);
    }
    columns.add(clockColumn);
    return columns;
  }

  @Override
  public String describe() {
    String source =
        (dateColumn == null ? "" : dateColumn.quoted() + " and ")
            + clockColumn.quoted()
            + (fraction == null ? "" : " with " + fraction.column().quoted());
    String form =
        dated
            ? "dates with the " + dates.describe()
            : wrapsHourly ? "minutes and seconds" : "clock times";
    return source + " as " + form + "; 0 s is " + Cell.quoted(firstStamp);
  }

  @Override
  public double originS() {
    return firstClockS + dates.firstDay() * DAY_S;
  }

  private boolean isPlausible(Stamp stamp, Row row) {
    String date = stamp.date();
    if (date.isEmpty()) {
      // Spreadsheets often give the date only where it changes, but then in a column of its own.
      return !dated || dateColumn != null;
    }
    // A date alone on its row is a heading.
    return dates.isCurrent(date)
        || (Dates.isDate(date)
            && (row.filled() > 1 || row.cell(clockColumn.index()).contains(":")));
  }

  private @Nullable Stamp stamp(Row row) {
    String cell = row.cell(clockColumn.index());
    boolean digits = clockColumn.kind() == Cell.CLOCK && !coloned;
    Stamp clock = digits ? Stamp.ofDigits(cell) : Stamp.parse(cell);
    if (clock == null || dateColumn == null) {
      return clock;
    }
    Stamp date = Stamp.parse(row.cell(dateColumn.index()));
    return clock.date().isEmpty()
        ? new Stamp(date == null ? "" : date.date(), clock.clockS(), false)
        : null;
  }

  /** Whether 12:30 is minutes and seconds, not hours and minutes. */
  private boolean meansMinutes(
      Layout layout, List<Stamp> stamps, @Nullable TimeScale stated, double expectedPeriodS) {
    if (stated != null) {
      return stated == TimeScale.S;
    }
    String heading =
        (clockColumn.heading().name() + clockColumn.heading().unit()).toLowerCase(Locale.ROOT);
    if (heading.contains("h:m") != heading.contains("m:s")) {
      return heading.contains("m:s");
    }
    for (int i = 1; i < stamps.size(); i++) {
      double beforeS = stamps.get(i - 1).clockS();
      if (stamps.get(i).clockS() < HOUR_S && beforeS >= 23 * HOUR_S) {
        return beforeS >= DAY_S;
      }
    }
    double stepS = stamps.size() < 2 ? Double.NaN : stamps.get(1).clockS() - stamps.get(0).clockS();
    for (double divisor : new double[] {1, 60}) {
      if (Math.abs(stepS / divisor / expectedPeriodS - 1) < 0.5) {
        return divisor == 60;
      }
    }
    throw layout.problem(
        "%s in %s may be hours and minutes, or minutes and seconds. Give the unit of its last field: --time-unit min or --time-unit s."
            .formatted(
                Cell.quoted(layout.data().get(0).cell(clockColumn.index())), clockColumn.quoted()));
  }
}
