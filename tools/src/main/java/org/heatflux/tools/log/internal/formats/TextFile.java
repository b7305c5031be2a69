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
import org.heatflux.tools.log.internal.headers.HeaderSearch;
import org.jspecify.annotations.Nullable;

/** A text log, whose encoding and separator are found from its start. */
final class TextFile implements RowSource {
  /** The last lines of the sample: they lie below any titles, and are few enough to parse often. */
  private static final int LINES_TO_JUDGE = 60;

  private static final Pattern SPACED_DIGITS = Pattern.compile("\\d[ \t]\\d");
  private static final Pattern SPACED_NUMBERS =
      Pattern.compile("(?m)(?:^|\t) *-?\\d+(?:[.,]\\d+ +| {2,})-?\\d[\\d.,]*(?:\\s|$)");
  private static final Pattern LABELLED_NUMBER = Pattern.compile("(?::\\W{0,3}|> )\\d");
  private static final Pattern PADDED_QUOTE = Pattern.compile("[,;|] +\"[^\",;|\r\n]");

  private final InputStream in;
  private final long length;
  private final Charset charset;
  private final Separator separator;
  private final TextRows rows;
  private final @Nullable LabelledRows labelledRows;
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
    List<String> lines = start.lines().filter(l -> !l.isBlank()).limit(Limits.SAMPLE_ROWS).toList();
    boolean labelled =
        stated == null
            && LabelledRows.suit(lines)
            && !isHeaded(lines, ",")
            && !isHeaded(lines, ";")
            && !isHeaded(lines, "\t");
    separator =
        labelled ? Separator.SPACE : stated == null ? likeliestSeparator(lines, file) : stated;
    int mark = start.startsWith("\uFEFF") ? "\uFEFF".getBytes(charset).length : 0;
    InputStream whole =
        new SequenceInputStream(new ByteArrayInputStream(head, mark, head.length - mark), rest);
    boolean padded = hasPaddedQuotes(start, separator);
    rows = new TextRows(new InputStreamReader(counted(whole), charset), file, separator, padded);
    labelledRows = labelled ? new LabelledRows(rows, file) : null;
  }

  @Override
  public @Nullable Row next() {
    return labelledRows == null ? rows.next() : labelledRows.next();
  }

  @Override
  public String format() {
    return charset.name()
        + " text, "
        + (labelledRows == null
            ? separator.name().toLowerCase(Locale.ROOT) + "-separated"
            : "readings among labels");
  }

  @Override
  public @Nullable Separator separator() {
    return labelledRows == null ? separator : null;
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
  private static Separator likeliestSeparator(List<String> lines, String file) {
    String judged =
        String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_TO_JUDGE), lines.size()));
    Separator best = Separator.COMMA;
    long bestScore = 0;
    for (Separator candidate : Separator.values()) {
      if (candidate == Separator.SPACE || judged.indexOf(TextRows.character(candidate)) >= 0) {
        TextRows rows =
            new TextRows(
                new StringReader(judged), file, candidate, hasPaddedQuotes(judged, candidate));
        long score = score(rows, candidate == Separator.COMMA && !isHeaded(lines, ","));
        // Spaces also cut a tab-separated file well, and its titles better, but lose empty cells.
        boolean mixed = best == Separator.TAB && SPACED_NUMBERS.matcher(judged).find();
        int margin = candidate == Separator.SPACE && best != Separator.COMMA && !mixed ? 2 : 1;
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

  /** Whether a line of names, the time among them, is parted as the last line is. */
  private static boolean isHeaded(List<String> lines, String separator) {
    int width = lines.get(lines.size() - 1).split(separator, -1).length;
    return lines.stream()
        .limit(LINES_TO_JUDGE)
        .filter(line -> !line.contains("=") && !LABELLED_NUMBER.matcher(line).find())
        .map(line -> new Row(0, List.of(line.split(separator, -1))))
        .anyMatch(row -> row.width() == width && HeaderSearch.namesTime(row));
  }

  private static long score(TextRows rows, boolean mayStraddle) {
    long score = 0;
    try {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        for (String cell : row.cells()) {
          Cell kind = Cell.of(cell);
          // Cut at its commas, "1 200,5 210,2" would seem to hold the thousands 1 200 and 5 210.
          boolean straddles =
              mayStraddle && kind == Cell.NUMBER && SPACED_DIGITS.matcher(cell).find();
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
