package org.heatflux.tools.log;

/** A log's temperature scale. */
public enum TemperatureUnit {
  C,
  K,
  F
}
