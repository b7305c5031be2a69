package org.heatflux.tools.log.internal.columns;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Heading;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.units.FluxUnits;
import org.heatflux.tools.log.internal.units.UnitText;

/** Decides the unit of a column of heat flux. What stands beside its numbers overrules its name. */
public final class FluxScale {
  private static final String REMEDY =
      " Write its unit in its heading: W/m2, kW/m2, MW/m2, W/cm2 or Btu/h ft2.";
  private static final Pattern LAST_BRACKET = Pattern.compile("[(\\[]([^(\\[]*)[)\\]]$");

  /** A title's "50 kW/m2" is a setting of the test, and no unit of the table. */
  private static final Pattern SETTING = Pattern.compile("\\d[\\h,;_-]*[kKmM]?[wW]\\S*");

  private FluxScale() {}

  /** The W/m² in the unit that the column's own heading states; 0 if it states none. */
  public static double stated(Heading heading) {
    double size = FluxUnits.wattsPerM2(heading.unit());
    for (String note : heading.notes()) {
      size = size == 0 && UnitText.isUnit(note) ? FluxUnits.wattsPerM2(note) : size;
    }
    return size == 0 ? FluxUnits.wattsPerM2(heading.name()) : size;
  }

  /** The W/m² in one of the column's units. */
  public static double of(Layout layout, Column column) {
    Heading heading = column.heading();
    Matcher bracket = LAST_BRACKET.matcher(heading.name());
    String unit = heading.unit().isEmpty() && bracket.find() ? bracket.group(1) : heading.unit();
    if (FluxUnits.wattsPerM2(unit) == 0
        && (UnitText.isOtherUnit(unit) || UnitText.inUnit(unit) != null)) {
      throw layout.problem(
          "%s is in %s, which is no unit of heat flux known here.%s"
              .formatted(column.quoted(), Cell.quoted(unit), REMEDY));
    }
    double size = stated(heading);
    if (size == 0) {
      throw layout.problem(column.quoted() + " states no unit." + REMEDY);
    }
    if (unit.isEmpty()) {
      refuseOtherUnitElsewhere(layout, column, size);
    }
    return size;
  }

  private static void refuseOtherUnitElsewhere(Layout layout, Column column, double size) {
    Row names = layout.names();
    for (Row row :
        Stream.concat(layout.above().stream(), layout.data().stream().limit(1)).toList()) {
      // A unit that heads another column is that column's.
      String text =
          IntStream.range(0, row.width())
              .filter(
                  i ->
                      i >= layout.columns().size()
                          || names == null
                          || row.line() < names.line()
                          || stated(layout.columns().get(i).heading()) == 0)
              .mapToObj(row::cell)
              .collect(Collectors.joining(" "));
      double other =
          FluxUnits.wattsPerM2(
              row.line() == layout.data().get(0).line()
                  ? text
                  : SETTING.matcher(text).replaceAll(""));
      if (other != 0 && other != size) {
        throw BadInputException.at(
            layout.file(),
            row.line(),
            "this line gives another unit of flux than the name %s does. Make the two agree."
                .formatted(column.quoted()));
      }
    }
  }
}
