package org.heatflux.tools.log.internal.rows;

import org.heatflux.tools.log.TimedRows;

/** Timed rows that know where in the file they stand. */
public interface Readings extends TimedRows {
  long line();
}
