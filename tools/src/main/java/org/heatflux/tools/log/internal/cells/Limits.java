package org.heatflux.tools.log.internal.cells;

/** Bounds far above real use, so that a wrong file is refused before it fills memory or disk. */
public final class Limits {
  public static final int LINE_CHARACTERS = 100_000;
  public static final int COLUMNS = 2000;

  /** The layout is worked out from this many rows, so the readings must start within them. */
  public static final int SAMPLE_ROWS = 1200;

  public static final int SAMPLE_CHARACTERS = 1 << 20;
  public static final long WORKBOOK_BYTES = 500L << 20;

  /** A workbook's table of texts is the one part of it that is held in memory. */
  public static final long WORKBOOK_TEXT_BYTES = 50L << 20;

  /** Probes in a log that has one to a row. Each takes an open file while it is read. */
  public static final int PROBES = 500;

  public static final int HOLE_PERIODS = 1_000_000;

  /** For work that needs the whole log in memory. */
  public static final int WHOLE_LOG_READINGS = 50_000_000;

  private Limits() {}
}
