package org.heatflux.tools.log.internal.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Cells of type "d", which hold a date as ISO 8601 text. The workbook library stops at them, but
 * hands over the text of a cell of type "e", so it is given a copy with that one letter changed.
 */
final class IsoDateCells {
  /** The five bytes {@code t="d}, and the same with an apostrophe. */
  private static final long DOUBLE_QUOTED = 0x20_74_3D_22_64L;

  private static final long SINGLE_QUOTED = 0x20_74_3D_27_64L;

  /** A time column has such cells from its first rows on. */
  private static final int JUDGED_BYTES = 1 << 18;

  private IsoDateCells() {}

  static boolean areIn(ZipFile zip) throws IOException {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (isSheet(entry) && retype(zip, entry, OutputStream.nullOutputStream(), JUDGED_BYTES)) {
        return true;
      }
    }
    return false;
  }

  static Path copyAsText(ZipFile zip) throws IOException {
    Path copy = Files.createTempFile("heatflux", ".xlsx");
    copy.toFile().deleteOnExit();
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        retype(zip, entry, out, Long.MAX_VALUE);
      }
    }
    return copy;
  }

  private static boolean isSheet(ZipEntry entry) {
    return entry.getName().contains("worksheets/");
  }

  /** Copies an entry, and returns whether it changed any cell. */
  private static boolean retype(ZipFile zip, ZipEntry entry, OutputStream out, long mostBytes)
      throws IOException {
    boolean changed = false;
    boolean sheet = isSheet(entry);
    byte[] bytes = new byte[1 << 16];
    long lastFive = 0;
    try (InputStream in = zip.getInputStream(entry)) {
      long left = mostBytes;
      for (int n = in.read(bytes); n > 0 && left > 0; left -= n, n = in.read(bytes)) {
        for (int i = 0; sheet && i < n; i++) {
          lastFive = (lastFive << 8 | (bytes[i] & 0xFF)) & 0xFF_FFFF_FFFFL;
          if (lastFive == DOUBLE_QUOTED || lastFive == SINGLE_QUOTED) {
            bytes[i] = 'e';
            changed = true;
          }
        }
        out.write(bytes, 0, n);
      }
    }
    return changed;
  }
}
