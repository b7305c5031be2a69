package org.heatflux.tools.log.internal.time;

import java.util.List;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.headers.Column;

/** Gives each row its time. Rows must be offered in order, once each. */
public interface TimeAxis {
  /** Seconds on the log's clock, or NaN if the row holds no time. */
  double timeS(Row row);

  /** The columns that it reads; the last is the one to quote. */
  List<Column> columns();

  String describe();

  /** Whether seconds were assumed, for want of a unit. */
  default boolean unitAssumed() {
    return false;
  }

  /** What the clock showed at time 0, in seconds since 1970 or since midnight; else 0. */
  default double originS() {
    return 0;
  }
}
