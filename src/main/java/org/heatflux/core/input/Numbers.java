package org.heatflux.core.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as messages show them, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Up to six significant digits, with no trailing zeros. */
  public static String plain(double value) {
    return plain(value, 6);
  }

  /** Up to {@code digits} significant digits, with no trailing zeros. */
  public static String plain(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e12 || size < 1e-7 ? rounded.toString() : rounded.toPlainString();
  }

  /** With exactly so many digits after the point, as in a column of a table. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
