package org.heatflux.tools.log.internal.units;

import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.cells.Words;
import org.jspecify.annotations.Nullable;

/** Reads units in the text of a header. */
public final class UnitText {
  /** A degree sign, or what a wrong code page makes of one. */
  private static final String DEGREE = "(?:â?°|\uFFFD|deg(?:rees?)?\\.?|grad)[ _]?";

  private static final Pattern DEGREES =
      Pattern.compile(
          "(?:"
              + DEGREE
              + "([cfk])(?![a-z])|(c)elsius|(c)entigrade|(f)ahr(?:enheit|\\b)|(k)elvin)(?! ?/)");
  private static final Pattern LETTER =
      Pattern.compile("(?:[(\\[]|[/,] ?| in )[^a-z\\d]?[oø]?([cfk]) ?(?:[)\\]]|$)(?! ?/)");
  private static final Pattern LAST_LETTER =
      Pattern.compile(
          "(?:(?<!type|typ)[_ .-]|temp(?:erature)?\\d*)([cfk])(?:_(?:avg|min|max))?(?:\\(\\d+\\)|[_ .]\\d+)?$");
  private static final String OTHER_UNITS =
      "[mμuk]?v(?:dc|ac|olts?)?|ma|[av]dc|amps?|k?ohms?|ω|%.*|pct|[hkm]?pa|m?bar|psi|[km]?w|k?hz|rpm"
          + "|[mcμkn]m|[km]g|ml|pp[mb]|newtons|rn|°r|ft|lbf?|kn|lux|lx|dbm?|kj|k?wh|torr|mmhg|inhg|atm"
          + "|sccm|s?lpm|gpm|cfm|mph|με|counts?|(?:[mck]?[mlg]3?|ft)/[a-z]{1,3}\\^?\\d?";
  private static final Pattern OTHER_UNIT =
      Pattern.compile(OTHER_UNITS + "|[amng]|(?!t ?/)[^(\\[]+/.+|k?w.?m.*2");
  private static final Pattern OTHER_UNIT_IN_NAME =
      Pattern.compile(
          "[(\\[] ?(?:"
              + OTHER_UNITS
              + "|[mg]) ?[)\\]]|[_,] ?(?:"
              + OTHER_UNITS
              + ")$|w[/_ ]?c?m.?2"
              + "|/ ?(?:s|min|h)\\b");

  /** In T_w the letter stands for the wall, and in tc_5_mm the unit is that of the depth. */
  private static final Pattern PLACE =
      Pattern.compile(
          "^t_w$|^(?:tc?|temp[a-z]*)[_ \\d].*\\d_[mc]m$|^(?:tc?|temp[a-z]*)[_ \\d]*\\([mg]\\)$");

  private static final Pattern BRACKETS = Pattern.compile("^[(\\[] ?| ?[)\\]]$");
  private static final Pattern LAST_BRACKET = Pattern.compile("[ _]?[(\\[][^(\\[]*[)\\]]$");
  private static final Pattern UNIT_ONWARDS =
      Pattern.compile(
          "(?is)[ _]?(?:[(\\[,/°º℉]|deg|kelvin|fahrenheit| in ).*|[_ .-][fk](?![a-z]).*");

  private UnitText() {}

  /** Whether a cell holds a unit and nothing else. */
  public static boolean isUnit(String cell) {
    String bare = bare(cell);
    return (!bare.equals(Words.folded(cell)) && "([".indexOf(cell.charAt(0)) >= 0)
        || LETTER.matcher("(" + bare + ")").matches()
        || DEGREES.matcher(bare).matches()
        || TimeUnits.named(bare) != null
        || bare.contains("mm:ss")
        || FluxUnits.isOne(cell)
        || (bare.length() < 9 && OTHER_UNIT.matcher(bare).matches());
  }

  /** The scale that a cell of a row of units states. */
  public static @Nullable TemperatureUnit inUnit(String unit) {
    return isOtherUnit(unit) ? null : inName("(" + bare(unit) + ")");
  }

  /** The scale that a name states. In "TC1 (K) °C" the K is a type, so degrees come first. */
  public static @Nullable TemperatureUnit inName(String name) {
    TemperatureUnit degrees = find(DEGREES, name);
    return degrees == null ? find(LETTER, name) : degrees;
  }

  /** The scale that a last letter suggests. In T_f, it might stand for "front" instead. */
  public static @Nullable TemperatureUnit suggested(String name) {
    return find(LAST_LETTER, name);
  }

  /** The scale that a name states, or else the one that it suggests. */
  public static @Nullable TemperatureUnit likely(String name) {
    return inName(name) == null ? suggested(name) : inName(name);
  }

  public static boolean isOtherUnit(String unit) {
    return OTHER_UNIT.matcher(bare(unit)).matches();
  }

  public static boolean hasOtherUnit(String name) {
    String folded = Words.folded(name);
    return (OTHER_UNIT_IN_NAME.matcher(folded).find() || FluxUnits.wattsPerM2(name) > 0)
        && !PLACE.matcher(folded).matches();
  }

  /** A name that is true of the column once it is converted to °C. */
  public static String inCelsius(String name) {
    if (suitsCelsius(name)) {
      return name;
    }
    String shorter = LAST_BRACKET.matcher(name).replaceFirst("");
    return (suitsCelsius(shorter) ? shorter : UNIT_ONWARDS.matcher(name).replaceFirst("")) + "_c";
  }

  public static String symbol(TemperatureUnit unit) {
    return unit == TemperatureUnit.K ? "K" : "°" + unit.name();
  }

  public static double toCelsius(TemperatureUnit unit, double value) {
    return switch (unit) {
      case C -> value;
      case K -> value + ABSOLUTE_ZERO_C;
      case F -> (value - 32) / 1.8;
    };
  }

  public static double fromCelsius(TemperatureUnit unit, double celsius) {
    return switch (unit) {
      case C -> celsius;
      case K -> celsius - ABSOLUTE_ZERO_C;
      case F -> celsius * 1.8 + 32;
    };
  }

  /** A unit without the brackets around it. */
  public static String bare(String unit) {
    return BRACKETS.matcher(Words.folded(unit)).replaceAll("");
  }

  private static boolean suitsCelsius(String name) {
    TemperatureUnit scale = likely(name);
    return !hasOtherUnit(name) && (scale == null || scale == TemperatureUnit.C);
  }

  private static @Nullable TemperatureUnit find(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(Words.folded(text));
    if (matcher.find()) {
      for (int group = 1; group <= matcher.groupCount(); group++) {
        if (matcher.group(group) != null) {
          return TemperatureUnit.valueOf(matcher.group(group).toUpperCase(Locale.ROOT));
        }
      }
    }
    return null;
  }
}
