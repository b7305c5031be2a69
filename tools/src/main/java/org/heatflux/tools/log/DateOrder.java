package org.heatflux.tools.log;

/** The order of day, month and year in a date such as 03/04/05. */
public enum DateOrder {
  DMY,
  MDY,
  YMD
}
