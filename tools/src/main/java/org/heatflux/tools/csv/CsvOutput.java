package org.heatflux.tools.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import org.heatflux.core.input.Numbers;

/**
 * Writes CSV cell by cell. Numbers are formatted here since the JDK's formatters would take most of
 * a long run's time.
 */
public final class CsvOutput {
  private static final int FLUSH_AT = 1 << 16;
  private static final int MOST_DECIMALS = 15;
  private static final long[] POWERS = new long[MOST_DECIMALS + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
  }

  private final Writer out;
  private final StringBuilder pending = new StringBuilder();
  private boolean rowStarted;

  public CsvOutput(Writer out) {
    this.out = out;
  }

  /** Text that stays text: quoted where needed, and never a formula to a spreadsheet. */
  public void text(String text) {
    startCell();
    String safe = !text.isEmpty() && "=+-@".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    for (int i = 0; i < safe.length(); i++) {
      char c = safe.charAt(i);
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        pending
            .append('"')
            .append(safe.replace("\"", "\"\"").replaceAll("\\p{Cc}+", " "))
            .append('"');
        return;
      }
    }
    pending.append(safe);
  }

  /** A time to the nanosecond, or to 15 digits, so that 0.1 + 0.2 is 0.3. */
  public void time(double timeS) {
    startCell();
    append(timeS, MOST_DECIMALS, 9);
  }

  /** A number to so many significant digits, with no trailing zeros; empty if it is not finite. */
  public void number(double value, int digits) {
    startCell();
    append(value, digits, MOST_DECIMALS);
  }

  /** A number with every digit, so that it reads back exactly; empty if it is not finite. */
  void exact(double value) {
    startCell();
    if (Double.isFinite(value)) {
      pending.append(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }
  }

  public void endRow() {
    pending.append('\n');
    rowStarted = false;
    if (pending.length() >= FLUSH_AT) {
      flush();
    }
  }

  /** Must be called after the last row. */
  public void flush() {
    try {
      out.append(pending).flush();
      pending.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the results (" + e.getMessage() + ").", e);
    }
  }

  private void startCell() {
    if (rowStarted) {
      pending.append(',');
    }
    rowStarted = true;
  }

  private void append(double value, int digits, int mostDecimals) {
    double size = Math.abs(value);
    if (!(size < POWERS[MOST_DECIMALS])) {
      pending.append(Double.isFinite(value) ? Numbers.plain(value, digits) : "");
      return;
    }
    int decimals = mostDecimals;
    double limit = POWERS[digits];
    while (decimals > 0 && size * POWERS[decimals] >= limit) {
      decimals--;
    }
    long scaled = Math.round(size * POWERS[decimals]);
    while (decimals > 0 && scaled % 10 == 0) {
      scaled /= 10;
      decimals--;
    }
    if (value < 0 && scaled != 0) {
      pending.append('-');
    }
    long whole = scaled / POWERS[decimals];
    pending.append(whole);
    if (decimals > 0) {
      // The leading 1 keeps the fraction's zeros, and then becomes the point.
      int point = pending.length();
      pending.append(scaled + (1 - whole) * POWERS[decimals]).setCharAt(point, '.');
    }
  }
}
