package org.heatflux.tools.log.internal.headers;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.log.internal.cells.Words;
import org.heatflux.tools.log.internal.units.TimeUnits;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/**
 * What a column's name and unit say about it. Either may be empty.
 *
 * @param notes what else is said of it, in further rows of the header or beside its readings
 */
public record Heading(String name, String unit, List<String> notes) {

  private static final Pattern TEMPERATURE =
      Pattern.compile("temp(?!o\\b)|thermo|[温溫]度|온도|(?<![a-z])(?:tc|t/c|rtd|t)(?![a-z])");

  private static final Pattern TIME =
      Pattern.compile(
          "^(?:time|zeit|elapsed|datetime|unixtime).*|.*(?:time|zeit|timestamp|[時时][間间刻]|日時|시간)");
  private static final Pattern FIRST_TIME =
      Pattern.compile("date|datum|clock|heure|tiempo|tempo|hora|fecha|epoch|unix|utc");
  private static final Pattern COUNTERS =
      Pattern.compile(
          "scan|record|index|idx|no|nr|n|id|row|samples?|number|count|counter|seq|sweep|unnamed|line|table"
              + "|year|month|day|doy|step|cycle|segment|position|pos|height|番号|序号");
  private static final Pattern OTHERS =
      Pattern.compile(
          "flag|flux|heatflux|q|rh|humidity|humid|pressure|volt|voltage|batt|battery|current|power|flow|mass|comment|notes?"
              + "|events?|marker|trigger|relay|digital|logic|pulses?|message|code|crc|checksum|quality|fraction(?:al)?|period"
              + "|distance|displacement|length|speed|velocity|rpm|force|strain|stress|weight|angle|energy|resistance|frequency"
              + "|duty|pwm|rssi|snr|lux|illuminance|irradiance|altitude|latitude|longitude|heap|hum|press|moisture"
              + "|.*feuchte|feuchtigkeit|.*druck|spannung|humidit[éy]|pression|.*(?:湿度|[電电][圧压流]|[圧压]力)");
  private static final Pattern AUXILIARY =
      Pattern.compile("amb|ambient|room|cj|cjc|junction|ptemp|setpoint");
  private static final Pattern SURROUNDINGS =
      Pattern.compile(
          "furnace|oven|kiln|ofen|gas|air|flame|water|coolant|panel|internal|logger|board|cpu|ref|reference");

  /** Not temperatures, even with a temperature's name or unit. */
  private static final Pattern DERIVED =
      Pattern.compile(
          "alarm|status|uc|uncertainty|std|stdev|sigma|diff|difference|delta|dew|dewpoint|taupunkt");

  private static final Pattern PROBE =
      Pattern.compile(
          "(?:series|metric|entity|sensor|probe|thermocouple|tc|channel|ch|kanal|messstelle|field|measurement|variable|topic|device|tag)(?:id|name|no|nr|number|label)?");
  private static final Pattern REMARKS =
      Pattern.compile(
          "status|quality|alarms?|flags?|events?|comments?|notes?|message|explanation|boot|checksum|backlog");

  private static final Pattern AFTER_NAME =
      Pattern.compile("(?s) ?[(\\[<,/°].*|[_ ](?:deg)?[cfk]$|[_ ](?:in )?[km]?w[_/ ]?c?m2$");
  private static final Pattern LABEL =
      Pattern.compile("<(.+)>|(?:lbl: |^[a-z_/]+[./](?=[a-z]\\w\\w))([^,)]+)");

  public Heading(String name, String unit) {
    this(name, unit, List.of());
  }

  /** The scale that the unit, the name or a note states beyond doubt. */
  public @Nullable TemperatureUnit scale() {
    TemperatureUnit scale = UnitText.inUnit(unit);
    if (scale != null || hasOtherUnit()) {
      return scale;
    }
    scale = UnitText.inName(name);
    for (String note : notes) {
      // A note with a number gives a range or a setting, and one with a K may give a type.
      if (scale == null && !note.matches("(?s)(?:.*[^\\p{L}])?\\d.*|.*\\bK\\b.*")) {
        scale = UnitText.inName(note);
      }
    }
    return scale;
  }

  /** That scale, or else the one that the name's last letter suggests. */
  public @Nullable TemperatureUnit likelyScale() {
    TemperatureUnit scale = scale() == null ? UnitText.suggested(name) : scale();
    for (String note : notes) {
      scale =
          scale == null && note.toLowerCase(Locale.ROOT).contains("temp") && !note.endsWith("K")
              ? UnitText.suggested(note)
              : scale;
    }
    return scale;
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
            && (name.chars().noneMatch(Character::isDigit)
                || name.matches(".*[(\\[](?:m?s|min|h)[)\\]]"))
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
        || (!namesTemperature() && hasWord(OTHERS))
        || (scale() == null && notesOtherQuantity());
  }

  private boolean notesOtherQuantity() {
    List<Heading> said = notes.stream().map(note -> new Heading(note, "")).toList();
    return said.stream().noneMatch(Heading::namesTemperature)
        && said.stream()
            .anyMatch(
                h ->
                    h.hasOtherUnit()
                        || h.name.equals("%")
                        || (h.hasWord(OTHERS)
                            && (!namesTemperature() || Words.of(h.name).size() == 1)));
  }

  /** Whether it only says "value", and leaves another column to say of what. */
  public boolean namesAnyValue() {
    return Words.key(name)
        .matches("values?|val|state|reading|result|data|mean|wert|messwert|payload");
  }

  /** Whether its cells say which probe each row is of. */
  public boolean namesProbe() {
    return PROBE.matcher(Words.key(name)).matches();
  }

  /** Whether its cells are remarks on a row, which tell no probes apart. */
  public boolean namesRemark() {
    return hasWord(REMARKS) || namesUnits();
  }

  /** Whether its cells are the units of another column. */
  public boolean namesUnits() {
    return Words.key(name)
        .matches(".*(?:units?|einheit|unité|[単单]位)\\d*|unitofmeasure.*|uom|scale");
  }

  /** Whether it is a temperature that loggers record beside those of a wall. */
  public boolean namesAuxiliary() {
    return hasWord(AUXILIARY);
  }

  /** Whether it may be the temperature of something around the wall, such as the furnace. */
  public boolean namesSurroundings() {
    return hasWord(SURROUNDINGS);
  }

  /** How well a typed name fits: from 5, as written, to 1, by a note; 0 if it does not. */
  public int fit(String typed) {
    int byName = fitName(typed);
    if (byName > 0) {
      return byName + 1;
    }
    // A small number is a position, whatever a row of settings holds.
    return !typed.matches("[1-9]\\d?")
            && notes.stream().anyMatch(note -> new Heading(note, "").fitName(typed) > 0)
        ? 1
        : 0;
  }

  private int fitName(String typed) {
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
