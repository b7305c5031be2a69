package org.heatflux.tools.log;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.rows.LoggedRows;

/** Gathers streamed rows in memory. */
final class WholeLog {
  private WholeLog() {}

  static Series series(TimedRows from, LoggedRows source, Layout layout) {
    DoubleStream.Builder timesS = DoubleStream.builder();
    DoubleStream.Builder[] builders = new DoubleStream.Builder[from.values().length];
    Arrays.setAll(builders, i -> DoubleStream.builder());
    for (long count = 0; from.next(); count += builders.length) {
      if (count >= Limits.WHOLE_LOG_READINGS) {
        throw BadInputException.at(
            layout.file(),
            0,
            "more than the limit of "
                + Limits.WHOLE_LOG_READINGS
                + " readings for work on a whole log. Use a part of it.");
      }
      timesS.add(from.timeS());
      for (int i = 0; i < builders.length; i++) {
        builders[i].add(from.values()[i]);
      }
    }
    double[][] values = new double[builders.length][];
    for (int i = 0; i < values.length; i++) {
      values[i] = builders[i].build().toArray();
      if (Arrays.stream(values[i]).allMatch(Double::isNaN)) {
        throw layout.problem(
            source.columns().get(i).column().quoted()
                + " has no good reading. Is it the right column?");
      }
    }
    return new Series(timesS.build().toArray(), values, source.time().originS());
  }

  static SensorLog sensorLog(
      TimedRows resampled, double periodS, LoggedRows source, Layout layout) {
    Series series = series(resampled, source, layout);
    double[][] temperaturesC = new double[resampled.values().length][];
    Arrays.setAll(temperaturesC, series::values);
    return new SensorLog(series.timesS()[0], periodS, temperaturesC);
  }
}
