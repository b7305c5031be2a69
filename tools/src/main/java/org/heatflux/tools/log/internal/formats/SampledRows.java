package org.heatflux.tools.log.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.jspecify.annotations.Nullable;

/** A file of any kind as rows, with the first of them read ahead to find the layout from. */
public final class SampledRows implements AutoCloseable {
  private static final int HEAD_BYTES = 1 << 19;

  private final RowSource source;
  private final List<Row> sample = new ArrayList<>();
  private boolean whole = true;
  private int replayed;

  public SampledRows(RowSource stored, String file) {
    Row row = stored.next();
    if (row != null && LabViewRows.startsWith(row)) {
      source = new LabViewRows(stored, file);
      row = source.next();
    } else {
      source = stored;
    }
    long characters = 0;
    while (row != null) {
      sample.add(row);
      for (String cell : row.cells()) {
        characters += cell.length() + 1;
      }
      boolean full = sample.size() >= Limits.SAMPLE_ROWS || characters > Limits.SAMPLE_CHARACTERS;
      whole = !full;
      row = full ? null : source.next();
    }
  }

  /** Takes over the stream; the {@code path} is its file, if it is a regular one. */
  public static SampledRows open(
      InputStream in, @Nullable Path path, String file, LogSettings settings) {
    try {
      RowSource source;
      try {
        source = source(in, path, file, settings);
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
      try {
        return new SampledRows(source, file);
      } catch (RuntimeException e) {
        source.close();
        throw e;
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read (" + e.getMessage() + ").", e);
    }
  }

  public List<Row> sample() {
    return sample;
  }

  /** Whether the sample is all that the file holds. */
  public boolean isWhole() {
    return whole;
  }

  public RowSource source() {
    return source;
  }

  /** Makes {@link #next} go on from this row of the sample. */
  public void startAt(int index) {
    replayed = index;
  }

  public @Nullable Row next() {
    return replayed < sample.size() ? sample.get(replayed++) : source.next();
  }

  @Override
  public void close() {
    source.close();
  }

  private static RowSource source(
      InputStream in, @Nullable Path path, String file, LogSettings settings) throws IOException {
    byte[] head = new byte[HEAD_BYTES];
    head = Arrays.copyOf(head, in.readNBytes(head, 0, head.length));
    if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw BadInputException.at(
          file, 0, "this workbook is an old .xls, or has a password. Save it as .xlsx or CSV.");
    }
    if (startsWith(head, 0x1F, 0x8B)) {
      throw BadInputException.at(file, 0, "this file is compressed. Unpack it first.");
    }
    if (!startsWith(head, 'P', 'K', 3, 4)) {
      return new TextFile(
          head, in, path == null ? 0 : Files.size(path), file, settings.separator());
    }
    try (in) {
      return path == null
          ? pipedWorkbook(head, in, file, settings)
          : Workbook.open(path, file, settings.sheet());
    }
  }

  /** A workbook's index is at its end, so a piped one goes to disk first. */
  private static RowSource pipedWorkbook(
      byte[] head, InputStream in, String file, LogSettings settings) throws IOException {
    Path copy = Files.createTempFile("heatflux", ".xlsx");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      long size = 0;
      for (int n = head.length; n > 0; n = in.read(head)) {
        size += n;
        if (size > Limits.WORKBOOK_BYTES) {
          throw BadInputException.at(
              file,
              0,
              "larger than the limit of "
                  + (Limits.WORKBOOK_BYTES >> 20)
                  + " MB. Save the sheet as CSV.");
        }
        out.write(head, 0, n);
      }
    }
    return Workbook.open(copy, file, settings.sheet());
  }

  private static boolean startsWith(byte[] bytes, int... signature) {
    for (int i = 0; i < signature.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) signature[i]) {
        return false;
      }
    }
    return true;
  }
}
