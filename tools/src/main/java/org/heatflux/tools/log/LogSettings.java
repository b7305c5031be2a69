package org.heatflux.tools.log;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a log. Whatever is null or empty is worked out from the file.
 *
 * @param columns the sensors' columns in the wall's order, by name or by position from 1
 * @param decimalMark a point or a comma
 * @param rowPeriodS the time from row to row, which replaces any time column
 * @param gapMarks further ways in which the logger marks a bad reading
 */
public record LogSettings(
    List<String> columns,
    @Nullable String timeColumn,
    @Nullable TemperatureUnit unit,
    @Nullable TimeScale timeUnit,
    @Nullable DateOrder dateOrder,
    @Nullable Separator separator,
    @Nullable Character decimalMark,
    @Nullable String sheet,
    @Nullable Double rowPeriodS,
    List<String> gapMarks) {

  public static final LogSettings AUTOMATIC =
      new LogSettings(List.of(), null, null, null, null, null, null, null, null, List.of());

  public LogSettings {
    columns = List.copyOf(columns);
    gapMarks = List.copyOf(gapMarks);
  }

  public LogSettings withUnit(TemperatureUnit newUnit) {
    return new LogSettings(
        columns,
        timeColumn,
        newUnit,
        timeUnit,
        dateOrder,
        separator,
        decimalMark,
        sheet,
        rowPeriodS,
        gapMarks);
  }

  public LogSettings withColumns(List<String> newColumns) {
    return new LogSettings(
        newColumns,
        timeColumn,
        unit,
        timeUnit,
        dateOrder,
        separator,
        decimalMark,
        sheet,
        rowPeriodS,
        gapMarks);
  }
}
