package org.heatflux.tools.log.internal.formats;

import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Row;
import org.jspecify.annotations.Nullable;

/** The rows of a file that are not empty, read once. */
public interface RowSource extends AutoCloseable {
  /** Null at the end. */
  @Nullable Row next();

  /** How the file is stored, for people. */
  String format();

  /** Null for a workbook. */
  @Nullable Separator separator();

  /** From 0 to 1, or NaN if the length is not known. */
  double fractionRead();

  @Override
  void close();
}
