package org.heatflux.tools.log.internal.cells;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Reads numbers with a decimal point or comma, and with or without marks between thousands. */
public final class Decimals {
  /** For a decimal mark that nothing in the file reveals. */
  public static final char UNKNOWN = '?';

  /** Powers of ten that a double holds exactly, so that one division rounds correctly. */
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(\\1\\d{3}){0,5}((?!\\1)[.,]\\d+)?");
  private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SPACED_SIGN = Pattern.compile("^([-+])\\h+");

  private Decimals() {}

  /** The number, or NaN if it is none. The {@code mark} settles only forms such as 1,234. */
  public static double parse(String text, char mark) {
    int length = text.length();
    boolean negative = length > 0 && text.charAt(0) == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = negative ? 1 : 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && count < POWERS.length - 1) {
        digits = digits * 10 + (c - '0');
        count++;
      } else if (c == mark && point < 0) {
        point = count;
      } else {
        return c == ':' || (i == 0 && Character.isLetter(c)) ? Double.NaN : unusual(text, mark);
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    double value = digits / POWERS[point < 0 ? 0 : count - point];
    return negative ? -value : value;
  }

  /** Whether the text is 1.234 or 1,234: a fraction in one country and thousands in another. */
  public static boolean readsTwoWays(String text) {
    return EITHER.matcher(text).matches();
  }

  /** The decimal mark that this number proves, or {@link #UNKNOWN}. */
  public static char markShownBy(String number) {
    int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    if (last < 0 || readsTwoWays(number)) {
      return UNKNOWN;
    }
    char mark = number.charAt(last);
    if (number.indexOf(mark) < last) {
      return mark == '.' ? ',' : '.';
    }
    return mark;
  }

  private static double unusual(String cell, char mark) {
    // East Asian keyboards type digits at full width.
    String text = cell.replace('−', '-').replace('–', '-');
    if (!text.isEmpty() && text.chars().allMatch(c -> c >= '＋' && c <= '９')) {
      return parse(Normalizer.normalize(text, Normalizer.Form.NFKC), mark);
    }
    if (text.length() > 1 && text.charAt(1) == ' ') {
      text = SPACED_SIGN.matcher(text).replaceFirst("$1");
    }
    if (PLAIN.matcher(text).matches() && (text.indexOf(mark) >= 0 || !readsTwoWays(text))) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    var grouped = GROUPED.matcher(text);
    return grouped.matches()
        ? Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.'))
        : Double.NaN;
  }
}
