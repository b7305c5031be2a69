package org.heatflux.tools.log.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, with its cells as the text that a logger would write. */
final class Workbook implements RowSource {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]");
  private static final Pattern TIME_CODES = Pattern.compile("[ydhs]|mm");
  private static final long MS_PER_DAY = 86_400_000;

  /** Smaller day counts are durations: no logger ran before 1927. */
  private static final int FIRST_DATE = 10_000;

  private final String file;
  private final ReadableWorkbook book;
  private final Sheet sheet;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

  private Workbook(ReadableWorkbook book, String file, @Nullable String sheetName)
      throws IOException {
    this.file = file;
    this.book = book;
    sheet = choose(sheetName);
    rows = sheet.openStream().iterator();
  }

  static Workbook open(Path path, String file, @Nullable String sheetName) {
    try {
      boolean styled;
      Path readable;
      try (ZipFile zip = new ZipFile(path.toFile())) {
        checkSize(zip, file);
        readable = IsoDateCells.areIn(zip) ? IsoDateCells.copyAsText(zip) : path;
        // Small exporters write no styles, and the library fails if it is asked for them.
        styled = zip.stream().anyMatch(e -> e.getName().toLowerCase(Locale.ROOT).contains("style"));
      }
      ReadableWorkbook book =
          new ReadableWorkbook(readable.toFile(), new ReadingOptions(styled, true));
      try {
        return new Workbook(book, file, sheetName);
      } catch (IOException | RuntimeException e) {
        book.close();
        throw e;
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  @Override
  public @Nullable Row next() {
    try {
      return next(rows);
    } catch (RuntimeException e) {
      throw damaged(file, e);
    }
  }

  @Override
  public String format() {
    return "Excel workbook, sheet " + Cell.quoted(sheet.getName());
  }

  @Override
  public @Nullable Separator separator() {
    return null;
  }

  @Override
  public double fractionRead() {
    return Double.NaN;
  }

  @Override
  public void close() {
    try {
      book.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BadInputException damaged(String file, Exception cause) {
    return cause instanceof BadInputException refusal
        ? refusal
        : new BadInputException(
            file + ": this is not a whole .xlsx workbook. Save it again, as .xlsx or CSV.", cause);
  }

  private static void checkSize(ZipFile zip, String file) throws IOException {
    long left = Limits.WORKBOOK_BYTES;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      boolean texts = entry.getName().toLowerCase(Locale.ROOT).contains("sharedstrings");
      long allowed = texts ? Math.min(left, Limits.WORKBOOK_TEXT_BYTES) : left;
      long size = entry.getSize();
      if (size <= allowed) {
        // The stated size may be false.
        try (InputStream in = zip.getInputStream(entry)) {
          size = 0;
          for (long n = 1; n > 0 && size <= allowed; size += n) {
            n = in.skip(1 << 20);
          }
        }
      }
      if (size > allowed) {
        throw BadInputException.at(
            file,
            0,
            "unpacked, it passes the limit of %s MB, or %s MB of text. Save the sheet as CSV."
                .formatted(Limits.WORKBOOK_BYTES >> 20, Limits.WORKBOOK_TEXT_BYTES >> 20));
      }
      left -= size;
    }
  }

  private Sheet choose(@Nullable String name) throws IOException {
    List<Sheet> all = book.getSheets().toList();
    if (all.stream().anyMatch(each -> each.getName() == null)) {
      throw new IOException("a sheet has no name");
    }
    List<Sheet> fitting = new ArrayList<>();
    for (Sheet candidate : all) {
      if (name == null
          ? all.size() == 1 || holdsReadings(candidate)
          : candidate.getName().strip().equalsIgnoreCase(name.strip())) {
        fitting.add(candidate);
      }
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    String problem =
        name != null
            ? "there is no sheet " + Cell.quoted(name)
            : (fitting.isEmpty() ? "no sheet seems to hold" : "several sheets hold") + " readings";
    List<String> names = all.stream().map(s -> Cell.quoted(s.getName())).toList();
    throw BadInputException.at(
        file, 0, problem + ". Choose one of " + String.join(", ", names) + " with --sheet.");
  }

  private boolean holdsReadings(Sheet candidate) throws IOException {
    if (candidate.getVisibility() != SheetVisibility.VISIBLE) {
      return false;
    }
    try (var stream = candidate.openStream()) {
      var start = stream.limit(Limits.SAMPLE_ROWS).iterator();
      int found = 0;
      for (Row row = next(start); row != null && found < 2; row = next(start)) {
        found += row.holdsValues(2) ? 1 : 0;
      }
      return found == 2;
    }
  }

  private @Nullable Row next(Iterator<org.dhatim.fastexcel.reader.Row> from) {
    while (from.hasNext()) {
      var stored = from.next();
      List<String> cells = new ArrayList<>();
      for (var cell : stored) {
        String text = cell == null ? "" : text(cell);
        if (cells.size() < Limits.COLUMNS) {
          cells.add(text);
        } else if (!text.isEmpty()) {
          throw BadInputException.at(
              file,
              stored.getRowNum(),
              "more than the limit of " + Limits.COLUMNS + " columns. Keep only those you need.");
        }
      }
      Row row = new Row(stored.getRowNum(), cells);
      if (row.filled() > 0) {
        return row;
      }
    }
    return null;
  }

  private String text(org.dhatim.fastexcel.reader.Cell cell) {
    if (cell.getValue() instanceof Number number && cell.getType() != CellType.ERROR) {
      return isTime(cell.getDataFormatId(), cell.getDataFormatString())
          ? timeText(number.doubleValue())
          : number.toString();
    }
    Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
    return value == null ? "" : TextRows.trimmed(value.toString());
  }

  private static boolean isTime(@Nullable Integer formatId, @Nullable String format) {
    int id = formatId == null ? 0 : formatId;
    if (id < 50 || format == null) {
      // ECMA-376 builds in these date and time formats, the East Asian and Thai ones included.
      return (id >= 14 && id <= 22)
          || (id >= 27 && id <= 36)
          || (id >= 45 && id <= 47)
          || (id >= 50 && id <= 58)
          || (id >= 71 && id <= 81);
    }
    return !format.equalsIgnoreCase("standard")
        && TIME_CODES
            .matcher(LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(""))
            .find();
  }

  private String timeText(double days) {
    long ms = Math.round(days * MS_PER_DAY);
    String date = "";
    if (days >= FIRST_DATE) {
      LocalDate dayZero = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
      date = dayZero.plusDays(ms / MS_PER_DAY).toString();
      ms %= MS_PER_DAY;
      if (ms == 0) {
        return date;
      }
    }
    return String.format(
            Locale.ROOT,
            "%s %02d:%02d:%02d.%03d",
            date,
            ms / 3_600_000,
            ms / 60_000 % 60,
            ms / 1000 % 60,
            ms % 1000)
        .strip();
  }
}
