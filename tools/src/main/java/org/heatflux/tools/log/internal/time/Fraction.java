package org.heatflux.tools.log.internal.time;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.columns.Conversion;
import org.heatflux.tools.log.internal.columns.NumberColumn;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Layout;
import org.jspecify.annotations.Nullable;

/** The part of a second that a time lacks, in a column of its own. */
record Fraction(NumberColumn numbers, double perSecond) {
  private static final Pattern NAME = Pattern.compile(".*(?:frac|subsec|bruch).*");
  private static final Pattern HAS_FRACTION =
      Pattern.compile(".*(?::\\d+[.,]|^\\d+[.,])\\d*[1-9]\\d*(?:[^.\\d].*)?");

  /** The fraction that follows this column; null if none does. */
  static @Nullable Fraction after(Column time, Layout layout, LogSettings settings) {
    if (time.index() + 1 >= layout.columns().size()) {
      return null;
    }
    Column column = layout.columns().get(time.index() + 1);
    String key = Words.key(column.heading().name());
    TimeScale scale = column.heading().timeScale();
    boolean named = NAME.matcher(key).matches();
    double perSecond =
        key.matches("ns|nsecs?|nanos(?:ec.*)?")
            ? 1e9
            : scale == TimeScale.US ? 1e6 : scale == TimeScale.MS ? 1e3 : 1;
    if (column.kind() != Cell.NUMBER
        || !(named || (perSecond > 1 && Words.of(column.name()).size() == 1))) {
      return null;
    }
    double[] values = column.values();
    // Beside plain seconds, milliseconds that never fall back are the whole time again.
    boolean wraps = IntStream.range(1, values.length).anyMatch(i -> values[i] < values[i - 1]);
    boolean fits =
        Arrays.stream(values).allMatch(v -> v >= 0 && v < perSecond)
            && (time.kind().isTime() || (time.heading().mayNameTime() && (named || wraps)))
            && layout.data().stream()
                .noneMatch(r -> HAS_FRACTION.matcher(r.cell(time.index())).matches());
    return fits
        ? new Fraction(new NumberColumn(layout, column, Conversion.Plain.NONE, settings), perSecond)
        : null;
  }

  Column column() {
    return numbers.column();
  }

  double seconds(Row row) {
    return numbers.number(row) / perSecond;
  }
}
