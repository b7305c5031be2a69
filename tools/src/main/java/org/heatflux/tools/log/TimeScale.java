package org.heatflux.tools.log;

/** The unit of a time column that holds plain numbers. */
public enum TimeScale {
  US,
  MS,
  S,
  MIN,
  H,
  D
}
