package org.heatflux.tools.log.internal.rows;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.tools.log.LogDescription;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.internal.columns.NumberColumn;
import org.heatflux.tools.log.internal.columns.ScaleChoice;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Layout;

/** Says how a file was understood. */
public final class Describer {
  private Describer() {}

  public static LogDescription describe(
      String format, Layout layout, String time, LoggedRows read, LogSettings settings) {
    List<Column> used = new ArrayList<>(read.time().columns());
    List<String> chosen = new ArrayList<>();
    for (NumberColumn column : read.columns()) {
      used.add(column.column());
      boolean assumed =
          column.isTemperature()
              && settings.unit() == null
              && !ScaleChoice.isWritten(column.column());
      chosen.add(column.describe() + (assumed ? " (assumed)" : ""));
    }
    List<String> unused =
        layout.columns().stream()
            .filter(c -> !used.contains(c) && !c.isBlank())
            .map(Column::quoted)
            .toList();
    boolean commas = read.columns().stream().anyMatch(NumberColumn::hasDecimalComma);
    return new LogDescription(
        format + (commas ? ", decimal commas" : ""),
        layout.describe(),
        time,
        chosen,
        unused,
        read.describe());
  }
}
