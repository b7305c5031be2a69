package org.heatflux.tools.log.internal.cells;

import java.util.List;
import java.util.Locale;
import java.util.Map;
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
          "\\h*(?:([ap])\\.?\\h?m\\.?)?\\h*(?:z|utc|[a-z]{2,3}t)?\\h*(?:([-+])(\\d\\d?):?(\\d\\d)?)?");
  private static final int MAX_LENGTH = 80;

  /** The length of 04.03.2024. A longer text with no colon may hold a time too. */
  private static final int DATE_LENGTH = 10;

  private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d)?(?:[.,:]\\d+)?";

  /** Other spellings, each with the usual one: a date, then a clock with colons. */
  private static final List<Map.Entry<Pattern, String>> SPELLINGS =
      List.of(
          spelling(
              "((?:19|20)\\d{6})[T_ -]?(\\d\\d)(\\d\\d)(\\d\\d)\\.?(\\d{1,9})(Z?)",
              "$1 $2:$3:$4.$5$6"),
          spelling(
              "((?:19|20)\\d{6})[T_ -]?(\\d\\d)(\\d\\d)(\\d\\d)(Z|[-+][\\d:]+)?", "$1 $2:$3:$4$5"),
          spelling("((?:19|20)\\d{6})[T_ -]?(\\d\\d)(\\d\\d)(Z?)", "$1 $2:$3$4"),
          spelling("(\\d\\d)(\\d\\d)(\\d\\d)[T_ -]?(\\d\\d)(\\d\\d)(\\d\\d)", "20$1$2$3 $4:$5:$6"),
          spelling("(.{8,}[T_ -])(\\d\\d?)[-._](\\d\\d)[-._](\\d\\d(?:[.,]\\d+)?Z?)", "$1$2:$3:$4"),
          spelling("(.*?)(\\d+) ?[h時时] ?(\\d\\d?) ?[m分] ?([\\d.]+) ?[s秒]?", "$1$2:$3:$4"),
          spelling("(.*?)(?:午前|上午|오전) ?(" + CLOCK + ")", "$1$2 am"),
          spelling("(.*?)(?:午後|下午|오후) ?(" + CLOCK + ")", "$1$2 pm"),
          spelling("(.+\\D\\d{4}):(" + CLOCK + ".*)", "$1 $2"),
          spelling("(\\p{L}.+ )(" + CLOCK + ")(?: \\p{L}+)? (\\d{4})", "$1$3 $2"),
          spelling(
              "(" + CLOCK + "(?: ?[AaPp][Mm])?)[ ,_-]+(\\w+[-/., 年]+\\w+[-/., 月]+\\w+日?)",
              "$2 $1"));

  /** Null if the text cannot be a date or a time. */
  public static @Nullable Stamp parse(String text) {
    if (text.length() > MAX_LENGTH || text.isEmpty()) {
      return null;
    }
    boolean colon = text.indexOf(':') >= 0;
    Stamp usual = colon ? parseUsual(text) : new Stamp(text, 0, false);
    char last =
        usual == null || usual.date.isEmpty() ? '0' : usual.date.charAt(usual.date.length() - 1);
    if (usual != null && (last < 0x3000 || last == '日') && (colon || isShortDate(text))) {
      return usual;
    }
    for (Map.Entry<Pattern, String> spelling : SPELLINGS) {
      Matcher matcher = spelling.getKey().matcher(text);
      Stamp stamp =
          matcher.matches() ? parseUsual(matcher.replaceFirst(spelling.getValue())) : null;
      if (stamp != null && (stamp.date.isEmpty() || Dates.isDate(stamp.date))) {
        return stamp;
      }
    }
    return usual;
  }

  /** A clock time such as 140510.5, whose leading zeros may be lost; null if it is none. */
  public static @Nullable Stamp ofDigits(String text) {
    int digits = digitsEnd(text, 0);
    if (digits == 0 || digits > 6) {
      return null;
    }
    String clock = "0".repeat(6 - digits) + text;
    Stamp stamp =
        parseUsual(clock.substring(0, 2) + ":" + clock.substring(2, 4) + ":" + clock.substring(4));
    return stamp != null && stamp.clockS < 86_400 ? stamp : null;
  }

  private static boolean isShortDate(String text) {
    return text.length() <= DATE_LENGTH && !text.endsWith("s");
  }

  private static Map.Entry<Pattern, String> spelling(String other, String usual) {
    return Map.entry(Pattern.compile("^" + other + "$"), usual);
  }

  private static @Nullable Stamp parseUsual(String text) {
    int colon = text.indexOf(':');
    int start = colon;
    while (start > 0 && isDigit(text, start - 1)) {
      start--;
    }
    int dateEnd = start;
    while (dateEnd > 0 && " Tt,_-@\u00a0".indexOf(text.charAt(dateEnd - 1)) >= 0) {
      dateEnd--;
    }
    int end = digitsEnd(text, colon + 1);
    if (start == colon
        || (start > 0 && dateEnd == 0 && text.charAt(0) == '-')
        || colon - start > 6
        || end == colon + 1
        || end > colon + 3) {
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
