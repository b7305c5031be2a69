package org.heatflux.tools.log.internal.formats;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.UserFiles;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.jspecify.annotations.Nullable;

/** A text log, whose encoding and separator are found from its start. */
final class TextFile implements RowSource {
  /** The last lines of the sample: they lie below any titles, and are few enough to parse often. */
  private static final int LINES_TO_JUDGE = 60;

  private static final Pattern SPACED_DIGITS = Pattern.compile("\\d[ \t]\\d");
  private static final Pattern PADDED_QUOTE = Pattern.compile("[,;|] +\"[^\",;|\r\n]");

  private final InputStream in;
  private final long length;
  private final Charset charset;
  private final Separator separator;
  private final TextRows rows;
  private long bytesRead;

  /** The file is {@code head} and then the {@code rest}; its {@code length} is 0 if unknown. */
  TextFile(byte[] head, InputStream rest, long length, String file, @Nullable Separator stated) {
    this.length = length;
    in = rest;
    charset = UserFiles.charsetOf(head, false);
    String start = new String(head, charset);
    if (start.chars().limit(1000).filter(c -> c < '\t' || c == 0xFFFF).count() > 4) {
      throw BadInputException.at(
          file, 0, "this is neither text nor an .xlsx workbook. Export the log as CSV.");
    }
    separator = stated == null ? likeliestSeparator(start, file) : stated;
    int mark = start.startsWith("\uFEFF") ? "\uFEFF".getBytes(charset).length : 0;
    InputStream whole =
        new SequenceInputStream(new ByteArrayInputStream(head, mark, head.length - mark), rest);
    boolean padded = hasPaddedQuotes(start, separator);
    rows = new TextRows(new InputStreamReader(counted(whole), charset), file, separator, padded);
  }

  @Override
  public @Nullable Row next() {
    return rows.next();
  }

  @Override
  public String format() {
    return charset.name() + " text, " + separator.name().toLowerCase(Locale.ROOT) + "-separated";
  }

  @Override
  public Separator separator() {
    return separator;
  }

  @Override
  public double fractionRead() {
    return length > 0 ? (double) bytesRead / length : Double.NaN;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The separator that leaves the most digits in cells that read as numbers or times. */
  private static Separator likeliestSeparator(String start, String file) {
    List<String> lines = start.lines().filter(l -> !l.isBlank()).limit(Limits.SAMPLE_ROWS).toList();
    String judged =
        String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_TO_JUDGE), lines.size()));
    Separator best = Separator.COMMA;
    long bestScore = 0;
    for (Separator candidate : Separator.values()) {
      if (candidate == Separator.SPACE || judged.indexOf(TextRows.character(candidate)) >= 0) {
        TextRows rows =
            new TextRows(
                new StringReader(judged), file, candidate, hasPaddedQuotes(judged, candidate));
        long score = score(rows, candidate);
        // Spaces also cut a tab-separated file well, and its titles better, but lose empty cells.
        int margin = candidate == Separator.SPACE && best != Separator.COMMA ? 2 : 1;
        if (score > margin * bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private static boolean hasPaddedQuotes(String text, Separator separator) {
    return TextRows.character(separator) > ' ' && PADDED_QUOTE.matcher(text).find();
  }

  private static long score(TextRows rows, Separator separator) {
    long score = 0;
    try {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        for (String cell : row.cells()) {
          Cell kind = Cell.of(cell);
          // Cut at its commas, "1 200,5 210,2" would seem to hold the thousands 1 200 and 5 210.
          boolean straddles =
              separator == Separator.COMMA
                  && kind == Cell.NUMBER
                  && SPACED_DIGITS.matcher(cell).find();
          if (kind.isValue() && !straddles) {
            // Digits in a row of several cells count for more than those of a row left whole.
            score += cell.chars().filter(Character::isDigit).count() * (row.width() > 1 ? 4 : 1);
          }
        }
      }
      return score;
    } catch (BadInputException malformed) {
      // If this separator wins, the fault is met again and reported with its line.

      return score + 1;
    }
  }

  private InputStream counted(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] bytes, int offset, int count) throws IOException {
        int read = super.read(bytes, offset, count);
        bytesRead += Math.max(0, read);
        return read;
      }
    };
  }
}
