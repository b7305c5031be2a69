package org.heatflux.tools.log.internal.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Decimals;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Heading;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/** Decides the temperature scale of each chosen column. With no word on it, that is °C. */
public final class ScaleChoice {
  private static final String REMEDY =
      " Give --unit C, K or F, or write each unit in its heading, as in 'TC1 (°C)'.";
  private static final Pattern OTHER_SCALE =
      Pattern.compile(
          "(?i)(°|º|\\bdeg(rees?)?) ?F\\b|fahrenheit|℉|\\bkelvin\\b|\\bin [KF]\\b|(\\b(scale|einheit)|units?)\\W+[KF]\\b|[(\\[]F[)\\]]|\\btemp\\w* ?[(\\[:][ ]?[KF]\\b(?!-)");

  private static final String FRONT_OR_FAHRENHEIT = "[Tt]_f";
  private static final Pattern LONE_F =
      Pattern.compile(
          "(?<![\\p{L}\\d])F(?![\\p{L}\\d]|[ _-]\\d$)|(?i)^t(?:c|emp)?\\d+f$|temp\\w*?_f_");

  /** Below this, "(K)" more likely names the thermocouple's type than the scale. */
  private static final double COLDEST_LIKELY_K = 150;

  private ScaleChoice() {}

  public static List<TemperatureUnit> of(
      Layout layout, List<Column> columns, @Nullable TemperatureUnit stated) {
    List<TemperatureUnit> units = new ArrayList<>();
    for (Column column : columns) {
      units.add(stated == null ? fromFile(layout, column, columns) : stated);
    }
    return units;
  }

  /** Whether the file says anything of this column's scale. */
  public static boolean isWritten(Column column) {
    return column.heading().likelyScale() != null;
  }

  private static TemperatureUnit fromFile(Layout layout, Column column, List<Column> all) {
    if (column.heading().hasOtherUnit()) {
      throw layout.problem(
          "the unit of "
              + column.quoted()
              + " is not a temperature's. Choose another with --columns, or overrule it with --unit.");
    }
    TemperatureUnit unit =
        Objects.requireNonNullElse(column.heading().likelyScale(), TemperatureUnit.C);
    if (column.heading().scale() == null) {
      for (Column other : all) {
        TemperatureUnit others = other.heading().likelyScale();
        if (others != null && others != unit) {
          throw layout.problem(
              "%s seems to be in %s, and the unit of %s is not clear.%s"
                  .formatted(other.quoted(), UnitText.symbol(others), column.quoted(), REMEDY));
        }
      }
    }
    if (!isWritten(column)) {
      refuseScaleElsewhere(layout);
    }
    if (column.heading().scale() == null && hasUnclearF(layout, column)) {
      throw layout.problem(
          "the f of "
              + column.quoted()
              + " may be a name, such as the front, or Fahrenheit."
              + REMEDY);
    }
    if (unit == TemperatureUnit.K) {
      refuseTooCold(layout, column);
    }
    return unit;
  }

  /** The scale in which a reader takes a column of this name, so that it can be written in it. */
  public static TemperatureUnit readAs(String name) {
    TemperatureUnit scale = new Heading(name, "").likelyScale();
    return scale == null || name.matches(FRONT_OR_FAHRENHEIT) ? TemperatureUnit.C : scale;
  }

  private static boolean hasUnclearF(Layout layout, Column column) {
    String name = column.name();
    // After channel E comes channel F.
    boolean lettered =
        layout.columns().stream()
            .anyMatch(c -> !c.equals(column) && c.name().equals(name.replace('F', 'E')));
    return name.matches(FRONT_OR_FAHRENHEIT)
        || (!isWritten(column) && !lettered && LONE_F.matcher(name).find());
  }

  /** A title, or a column of units, may speak for all the columns or only for some. */
  private static void refuseScaleElsewhere(Layout layout) {
    for (Row row : layout.above()) {
      refuseScaleIn(layout, row);
      if (!row.equals(layout.names()) && row.cells().contains("F") && !row.cells().contains("E")) {
        throw scaleElsewhere(layout, row, "F");
      }
    }
    Row first = layout.data().get(0);
    refuseScaleIn(layout, first);
    for (Column column : layout.columns()) {
      if (!column.heading().namesOtherQuantity()
          && layout.data().stream().allMatch(r -> r.cell(column.index()).equals("F"))) {
        throw scaleElsewhere(layout, first, "F");
      }
    }
  }

  /** Refuses a title or a note that speaks of °F or kelvin, for columns that state no unit. */
  public static void refuseScaleIn(Layout layout, Row row) {
    var found = OTHER_SCALE.matcher(Words.withDegreeSigns(String.join(" ", row.cells())));
    if (found.find()) {
      throw scaleElsewhere(layout, row, found.group());
    }
  }

  private static BadInputException scaleElsewhere(Layout layout, Row row, String words) {
    return BadInputException.at(
        layout.file(),
        row.line(),
        "this line says "
            + Cell.quoted(words)
            + ", but the sensors' columns state no unit."
            + REMEDY);
  }

  private static void refuseTooCold(Layout layout, Column column) {
    for (String number : column.numbers()) {
      double value = Decimals.parse(number.replace(',', '.'), '.');
      if (value >= COLDEST_LIKELY_K || Double.isNaN(value)) {
        return;
      }
      // A reading of 1,020 is too unclear to judge by.
      if (value > 4) {
        throw layout.problem(
            "%s starts at %s, which is very cold for kelvin: its K may be the thermocouple's type. Give --unit C or --unit K."
                .formatted(column.quoted(), number));
      }
    }
  }
}
