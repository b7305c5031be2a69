package org.heatflux.tools.log.internal.formats;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.jspecify.annotations.Nullable;

/** Cuts text into rows and cells, with a given separator. */
final class TextRows {
  /** Characters that no text holds, so that the parser hands over whole lines. */
  private static final char NO_SEPARATOR = '\uFFFE';

  private static final char NO_QUOTE = '\uFFFF';
  private static final Pattern SWALLOWED_ROW =
      Pattern.compile("[\r\n]\"?\\d[^\r\n]*[,;\t|]\"?-?\\d");

  private final String file;
  private final Separator separator;
  private final Handler handler = new Handler();
  private final Iterator<Row> rows;

  /** With {@code paddedQuotes}, a slower parser lets spaces stand before an opening quote. */
  TextRows(Reader text, String file, Separator separator, boolean paddedQuotes) {
    this.file = file;
    this.separator = separator;
    boolean spaces = separator == Separator.SPACE;
    rows =
        CsvReader.builder()
            .fieldSeparator(spaces ? NO_SEPARATOR : character(separator))
            .quoteCharacter(spaces ? NO_QUOTE : '"')
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(!paddedQuotes)
            .trimWhitespacesAroundQuotes(paddedQuotes)
            .maxBufferSize(2 * Limits.LINE_CHARACTERS)
            .build(handler, text)
            .iterator();
  }

  /** The next row that is not empty, or null. */
  @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        if (row.filled() > 0) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException e) {
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      throw tooLong();
    } catch (UncheckedIOException e) {
      throw new BadInputException(file + ": cannot be read (" + e.getMessage() + ").", e);
    }
  }

  static char character(Separator separator) {
    return switch (separator) {
      case TAB -> '\t';
      case SEMICOLON -> ';';
      case COMMA -> ',';
      case BAR -> '|';
      case SPACE -> ' ';
    };
  }

  /** Drops spaces of every kind, byte-order marks, padding zeros and end-of-file marks. */
  static String trimmed(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  private BadInputException tooLong() {
    return BadInputException.at(
        file,
        handler.line(),
        "the line is longer than the limit of %s characters, or a quote on it is never closed. Is this the right file?"
            .formatted(Limits.LINE_CHARACTERS));
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<Row> {
    private List<String> cells = new ArrayList<>();
    private String uncut = "";
    private int characters;

    long line() {
      return getStartingLineNumber();
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>();
      characters = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      characters += length;
      if (characters > Limits.LINE_CHARACTERS) {
        throw tooLong();
      }
      String cell = trimmed(new String(buffer, offset, length));
      if (quoted
          && cell.indexOf('\n') + cell.indexOf('\r') > -2
          && SWALLOWED_ROW.matcher(cell).find()) {
        throw BadInputException.at(
            file, line(), "a quote is not closed, and hides the rows below. Remove or close it.");
      }
      if (separator == Separator.SPACE) {
        uncut = cell;
        cells = SpacedCells.split(cell);
      } else {
        cells.add(cell);
      }
      if (cells.size() > Limits.COLUMNS) {
        throw BadInputException.at(
            file,
            line(),
            "more than the limit of " + Limits.COLUMNS + " columns. Export only those you need.");
      }
    }

    @Override
    protected Row buildRecord() {
      return new Row(line(), cells, uncut);
    }
  }
}
