package org.heatflux.tools.estimate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.UserFiles;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.log.LogReader;
import org.jspecify.annotations.Nullable;

/**
 * A wall, and its table if one has been made.
 *
 * @param table null if the filter is still to be designed
 */
public record Probe(WallFile wallFile, @Nullable FilterTable table) {
  private static final int MAX_BYTES = 64 << 20;

  /** Reads a table or a wall file, and tells which by its content. The file may be a pipe. */
  public static Probe read(Path file) {
    byte[] bytes = UserFiles.readBytes(file, MAX_BYTES);
    if (FilterTable.looksLikeTable(Arrays.copyOf(bytes, Math.min(16, bytes.length)))) {
      return of(FilterTable.fromBytes(bytes, file.toString()), file.toString());
    }
    if (file.toString().matches("(?i).*\\.(csv|tsv|xlsx|lvm)")) {
      throw BadInputException.at(
          file.toString(),
          0,
          "this is named like a log. Give the table or wall file first, and then the log.");
    }
    if (Files.isRegularFile(file)) {
      return new Probe(WallFile.readForLog(file), null);
    }
    // The file is a pipe, which cannot be read twice.
    String text = new String(bytes, UserFiles.charsetOf(bytes, true));
    return new Probe(WallFile.parseForLog(text, file.toString()), null);
  }

  public static Probe of(FilterTable table, String fileName) {
    return new Probe(WallFile.heldBy(table, fileName), table);
  }

  /**
   * The wall at the period at which this method will take this log. A table's filter keeps its own.
   */
  public WallFile wallFileFor(LogReader log, Method method) {
    return table != null && method == Method.FILTER ? wallFile : log.paced(wallFile);
  }
}
