package org.heatflux.tools.log.internal.cells;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a cell looks like, before its column is understood. */
public enum Cell {
  EMPTY,
  NUMBER,
  GAP_MARK,
  /** A date, with or without a time of day. */
  DATE,
  CLOCK,
  TEXT;

  private static final Pattern GAP =
      Pattern.compile(
          "[-+]?(nan|na|n/a|n\\.a\\.|null|none|nil|inf|infinity|∞|missing|invalid|unavailable|unknown|undefined|bad|fault|fail"
              + "|err|error|no ?data|o\\.?l\\.?|ovld|ovf|ovr|(over|under)[ -]?(range|load|flow)?"
              + "|open([ -]?(tc|t/c|circuit))?|burn[ -]?out|1\\.#(inf|ind|qnan)0*)"
              + "|#(n/a|nv|value!|num!|div/0!|ref!|null!)|[-+*#?_.–—<>]+");
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "([-+−]?(?:\\d{1,3}(?:\\h\\d{3})+|\\d*)[\\d.,]*?(?:[eE][-+]?\\d+)?(?<=\\d))"
              + "(\\h?(?:[^\\p{Alnum}\\h.,:/-]{1,3}|o|[dD]eg(?:rees)?)?\\h?[CF]|\\h?[℃℉]"
              + "|\\h(?:K|ms|s|min)|\\h?[kKmM]?W/[cm]?m\\^?[2²])");

  private static final int LONGEST_NUMBER = 60;

  public static Cell of(String text) {
    if (text.isEmpty()) {
      return EMPTY;
    }
    if (!Double.isNaN(Decimals.parse(text, '.')) || !unitAfter(text).isEmpty()) {
      return NUMBER;
    }
    if (isGapMark(text)) {
      return GAP_MARK;
    }
    Stamp stamp = Stamp.parse(text);
    if (stamp == null) {
      return TEXT;
    }
    if (stamp.date().isEmpty()) {
      return CLOCK;
    }
    return Dates.isDate(stamp.date()) ? DATE : TEXT;
  }

  public static boolean isGapMark(String text) {
    return GAP.matcher(text.toLowerCase(Locale.ROOT)).matches();
  }

  /** What follows the number in a cell such as "20.5 °C"; else empty. */
  public static String unitAfter(String text) {
    if (text.isEmpty()
        || text.length() > LONGEST_NUMBER
        || (Character.isDigit(text.charAt(text.length() - 1)) && text.indexOf('W') < 0)) {
      return "";
    }
    Matcher matcher = WITH_UNIT.matcher(text);
    return matcher.matches() ? matcher.group(2) : "";
  }

  /** The text in quotes for a message: on one line, and cut if it is long. */
  public static String quoted(String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  public boolean isValue() {
    return this == NUMBER || isTime();
  }

  public boolean isTime() {
    return this == DATE || this == CLOCK;
  }
}
