package org.heatflux.tools.log.internal.headers;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.units.TimeUnits;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/** What a column's name and unit say about it. Either may be empty. */
public record Heading(String name, String unit) {

  private static final Pattern TEMPERATURE =
      Pattern.compile("temp(?!o\\b)|thermo|(?<![a-z])(?:tc|t/c|rtd|t)(?![a-z])");

  private static final Pattern TIME =
      Pattern.compile("^(?:time|zeit|elapsed|datetime|unixtime).*|.*(?:time|zeit|timestamp)");
  private static final Pattern FIRST_TIME =
      Pattern.compile("date|datum|clock|heure|tiempo|tempo|hora|fecha|epoch|unix|utc");
  private static final Pattern COUNTERS =
      Pattern.compile(
          "scan|record|index|idx|no|nr|n|id|row|samples?|number|count|counter|seq|sweep|unnamed|line");
  private static final Pattern OTHERS =
      Pattern.compile(
          "flag|flux|heatflux|q|rh|humidity|humid|pressure|volt|voltage|batt|battery|current|power|flow|mass|comment|notes?");
  private static final Pattern AUXILIARY =
      Pattern.compile("amb|ambient|room|cj|cjc|junction|ptemp|setpoint");
  private static final Pattern SURROUNDINGS =
      Pattern.compile(
          "furnace|oven|kiln|ofen|gas|air|flame|water|coolant|panel|internal|logger|board|cpu|ref|reference");

  /** Not temperatures, even with a temperature's name or unit. */
  private static final Pattern DERIVED =
      Pattern.compile("alarm|status|uc|uncertainty|std|stdev|sigma|diff|difference|delta");

  private static final Pattern AFTER_NAME =
      Pattern.compile("(?s) ?[(\\[<,/°].*|[_ ](?:deg)?[cfk]$");
  private static final Pattern LABEL = Pattern.compile("<(.+)>|lbl: ([^,)]+)");

  /** The scale that the unit or the name states beyond doubt. */
  public @Nullable TemperatureUnit scale() {
    TemperatureUnit inUnit = UnitText.inUnit(unit);
    return inUnit != null || hasOtherUnit() ? inUnit : UnitText.inName(name);
  }

  /** That scale, or else the one that the name's last letter suggests. */
  public @Nullable TemperatureUnit likelyScale() {
    return scale() == null ? UnitText.suggested(name) : scale();
  }

  public boolean hasOtherUnit() {
    return UnitText.isOtherUnit(unit)
        || (UnitText.inUnit(unit) == null && UnitText.hasOtherUnit(name));
  }

  public boolean namesTime() {
    String key = Words.key(name);
    List<String> words = Words.of(name);
    return scale() == null
        && (hasWord(TIME)
            || (!words.isEmpty() && FIRST_TIME.matcher(words.get(0)).matches())
            || key.equals("xvalue")
            // A lone "Min" heads a minimum.
            || (key.length() > 1 && !key.equals("min") && TimeUnits.named(key) != null));
  }

  public @Nullable TimeScale timeScale() {
    for (String word : Words.of(unit + " " + name)) {
      TimeScale scale = TimeUnits.named(word);
      if (scale != null) {
        return scale;
      }
    }
    return null;
  }

  /** Whether it names time if nothing else does: "t" and "temps" may also be temperatures. */
  public boolean mayNameTime() {
    List<String> words = Words.of(name);
    boolean brief =
        !words.isEmpty()
            && List.of("t", "ts", "temps", "s").contains(words.get(0))
            && name.chars().noneMatch(Character::isDigit)
            && (words.size() == 1 || timeScale() != null);
    return namesTime()
        || (scale() == null && (brief || TimeUnits.named(UnitText.bare(unit)) != null));
  }

  public boolean namesTemperature() {
    return scale() != null
        || (!hasOtherUnit()
            && (likelyScale() != null || TEMPERATURE.matcher(Words.folded(name)).find()));
  }

  public boolean namesCounter() {
    List<String> words = Words.of(name);
    return name.equals("#")
        || (!words.isEmpty()
            && words.stream().allMatch(COUNTERS.asMatchPredicate())
            && (words.contains("unnamed") || name.chars().noneMatch(Character::isDigit))
            && !namesTemperature());
  }

  /** Whether the column is plainly not a temperature. */
  public boolean namesOtherQuantity() {
    return hasOtherUnit()
        || namesTime()
        || hasWord(DERIVED)
        || (!namesTemperature() && hasWord(OTHERS));
  }

  /** Whether it is a temperature that loggers record beside those of a wall. */
  public boolean namesAuxiliary() {
    return hasWord(AUXILIARY);
  }

  /** Whether it may be the temperature of something around the wall, such as the furnace. */
  public boolean namesSurroundings() {
    return hasWord(SURROUNDINGS);
  }

  /** How well a typed name fits: from 4, as written, to 1, without its unit; 0 if it does not. */
  public int fit(String typed) {
    String key = Words.key(typed);
    if (name.isEmpty()) {
      return 0;
    }
    if (Words.folded(name).equals(Words.folded(typed))) {
      return name.equals(typed) ? 4 : 3;
    }
    if (key.isEmpty()) {
      return 0;
    }
    if (key.equals(Words.key(name)) || key.equals(Words.key(name + unit))) {
      return 2;
    }
    Matcher label = LABEL.matcher(Words.folded(name));
    boolean labelled =
        label.find() && key.equals(Words.key(label.group(label.group(1) == null ? 2 : 1)));
    return labelled
            || key.equals(Words.key(AFTER_NAME.matcher(Words.folded(name)).replaceFirst("")))
        ? 1
        : 0;
  }

  private boolean hasWord(Pattern word) {
    return Words.of(name).stream().anyMatch(word.asMatchPredicate());
  }
}
