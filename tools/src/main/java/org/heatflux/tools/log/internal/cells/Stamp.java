package org.heatflux.tools.log.internal.cells;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell cut into a date, which is not yet interpreted, and a time of day.
 *
 * @param date empty if there is none
 * @param clockS since midnight, less any zone offset; a bare 12:30 counts as hours and minutes
 * @param bare whether the clock has just two fields, and so could be minutes and seconds
 */
public record Stamp(String date, double clockS, boolean bare) {
  private static final Pattern TAIL =
      Pattern.compile(
          "\\h*(?:([ap])\\.?\\h?m\\.?)?\\h*(?:z|utc|gmt)?\\h*(?:([-+])(\\d\\d?):?(\\d\\d)?)?");
  private static final int MAX_LENGTH = 80;

  /** Null if the text cannot be a date or a time. */
  public static @Nullable Stamp parse(String text) {
    int colon = text.indexOf(':');
    if (text.length() > MAX_LENGTH || text.isEmpty()) {
      return null;
    }
    if (colon < 0) {
      return new Stamp(text, 0, false);
    }
    int start = colon;
    while (start > 0 && isDigit(text, start - 1)) {
      start--;
    }
    int dateEnd = start;
    while (dateEnd > 0 && " Tt,_\u00a0".indexOf(text.charAt(dateEnd - 1)) >= 0) {
      dateEnd--;
    }
    int end = digitsEnd(text, colon + 1);
    if (start == colon || colon - start > 6 || end == colon + 1 || end > colon + 3) {
      return null;
    }
    int first = Integer.parseInt(text, start, colon, 10);
    int second = Integer.parseInt(text, colon + 1, end, 10);
    int third = -1;
    if (startsField(text, end, ":")) {
      int from = end + 1;
      end = digitsEnd(text, from);
      third = end - from > 2 ? 99 : Integer.parseInt(text, from, end, 10);
    }
    if (second > 59 || third > 60) {
      return null;
    }
    double clockS = first * 3600.0 + second * 60 + Math.max(0, third);
    boolean bare = third < 0 && dateEnd == 0;
    if (startsField(text, end, ".,:")) {
      int from = end + 1;
      end = digitsEnd(text, from);
      int kept = Math.min(end - from, 9);
      // After a colon comes a count of milliseconds, which need not be padded.
      int places = text.charAt(from - 1) == ':' ? Math.max(3, kept) : kept;
      double fractionS = Integer.parseInt(text, from, from + kept, 10) / Math.pow(10, places);
      // A spreadsheet shows 12:30.5 for minutes and seconds.
      clockS = (third < 0 ? clockS / 60 : clockS) + fractionS;
      bare = false;
    }
    String date = text.substring(0, dateEnd);
    return end == text.length()
        ? new Stamp(date, clockS, bare)
        : withTail(date, first, clockS, text.substring(end));
  }

  private static @Nullable Stamp withTail(String date, int hour, double clockS, String tail) {
    Matcher matcher = TAIL.matcher(tail.toLowerCase(Locale.ROOT));
    if (!matcher.matches()) {
      return null;
    }
    double shiftS = 0;
    if (matcher.group(1) != null && hour <= 12) {
      shiftS = (hour == 12 ? -43_200 : 0) + (matcher.group(1).equals("p") ? 43_200 : 0);
    }
    if (matcher.group(2) != null) {
      int minutes = matcher.group(4) == null ? 0 : Integer.parseInt(matcher.group(4));
      int offsetS = Integer.parseInt(matcher.group(3)) * 3600 + minutes * 60;
      shiftS += matcher.group(2).equals("+") ? -offsetS : offsetS;
    }
    return new Stamp(date, clockS + shiftS, false);
  }

  private static boolean startsField(String text, int at, String marks) {
    return isDigit(text, at + 1) && marks.indexOf(text.charAt(at)) >= 0;
  }

  private static int digitsEnd(String text, int from) {
    int end = from;
    while (isDigit(text, end)) {
      end++;
    }
    return end;
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
