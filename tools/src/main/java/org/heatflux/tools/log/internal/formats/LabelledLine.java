package org.heatflux.tools.log.internal.formats;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.units.UnitText;

/**
 * A line that names its own values: a JSON object, or what a program prints to a serial monitor.
 *
 * @param stamp the time that the monitor put before it, or empty
 * @param body the rest of the line
 * @param values by label. One with no label goes by its place, as "#1".
 */
record LabelledLine(String stamp, String body, Map<String, String> values) {
  private static final String STAMP =
      "(?:\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}[T _])?\\d\\d?:\\d\\d:\\d\\d(?:[.:]\\d+|,\\d{3}(?=[] ]))?(?: [AP]M|Z|[-+]\\d\\d:?\\d\\d)?";
  private static final Pattern PREFIX =
      Pattern.compile("\uFEFF?\\[?(" + STAMP + ")(?:]:?|\\h*-?>|\\h+-(?=\\h)|[:,;]|(?=\\h))\\h*");

  /** A time, a number, or after an equals sign or a colon a word. */
  private static final Pattern VALUE =
      Pattern.compile(
          "(?<![\\p{L}\\d_.#])(?:"
              + STAMP
              + "|(?<number>[-+]?+\\d++(?:\\.\\d++|(?<=[:=]\\h?-?\\d{1,4}),\\d++(?![.,]?\\d))?+(?:[eE][-+]?\\d++)?+)"
              + "|(?<word>\\p{L}[^\\s,;|:=\"]*+))(?!\"?\\h*[:=])");

  private static final Pattern UNIT =
      Pattern.compile("\\h?((?:(?:[dD]eg\\w*|°)\\h)?[^\\s\\d,;|:=\"][^\\s,;|:=\"]*+)(?!\\h*[:=])");
  private static final Pattern LABEL_GOES_ON = Pattern.compile("[^,;|\t:=]*[:=]");
  private static final Pattern AROUND_LABEL =
      Pattern.compile("^(?:.*[,;|\t])?[\\s\"'{>/-]*(?=[^,;|\t]*+\t*$)|[\\s\"':=]+$");

  static LabelledLine of(String line) {
    Matcher prefix = PREFIX.matcher(line);
    boolean stamped = prefix.lookingAt();
    String body = stamped ? line.substring(prefix.end()) : line;
    LabelledLine read =
        new LabelledLine(stamped ? prefix.group(1) : "", body, new LinkedHashMap<>());
    if (read.isJson()) {
      read.readJson();
    } else {
      read.readText();
    }
    return read;
  }

  boolean isJson() {
    return body.contains("{\"") || body.contains("{ \"");
  }

  static boolean isPlace(String label) {
    return label.startsWith("#");
  }

  private void readJson() {
    int open = body.indexOf('{');
    String topic = body.substring(0, open).strip();
    try {
      flatten(
          "",
          JsonParser.parseString(body.substring(open, Math.max(open, body.lastIndexOf('}') + 1))));
      if (topic.contains("/")) {
        values.putIfAbsent("topic", topic);
      }
    } catch (JsonParseException torn) {
      values.clear();
    }
  }

  private void flatten(String name, JsonElement value) {
    if (value.isJsonObject()) {
      value
          .getAsJsonObject()
          .asMap()
          .forEach((key, inner) -> flatten(name.isEmpty() ? key : name + "." + key, inner));
    } else if (value.isJsonArray()) {
      for (int i = 0; i < value.getAsJsonArray().size(); i++) {
        flatten(name + "." + (i + 1), value.getAsJsonArray().get(i));
      }
    } else if (!name.isEmpty()) {
      values.put(name, value.isJsonNull() ? "null" : value.getAsString());
    }
  }

  private void readText() {
    Matcher value = VALUE.matcher(body);
    String lastLabel = "";
    for (int labelFrom = 0, from = 0; value.find(from); ) {
      from = value.end();
      String before = body.substring(labelFrom, value.start()).stripTrailing();
      if (!isValue(value, before)) {
        continue;
      }
      String label = AROUND_LABEL.matcher(before).replaceAll("");
      label = label.isEmpty() ? lastLabel : label;
      lastLabel = label;
      label = label.isEmpty() ? "#" + (values.size() + 1) : label;
      String text = value.group();
      Matcher unit = UNIT.matcher(body).region(from, body.length());
      if (value.group("number") != null && unit.lookingAt() && UnitText.isUnit(unit.group(1))) {
        from = unit.end();
        if (Cell.unitAfter(text + " " + unit.group(1)).isEmpty()) {
          label += " (" + unit.group(1) + ")";
        } else {
          text += " " + unit.group(1);
        }
      }
      String unique = label;
      for (int copy = 2; values.containsKey(unique); copy++) {
        unique = label + " " + copy;
      }
      values.put(unique, text);
      labelFrom = from;
    }
  }

  private boolean isValue(Matcher value, String before) {
    boolean assigned = before.endsWith("=") || before.endsWith(":") || before.endsWith(": \"");
    boolean worded = !assigned && !before.isEmpty() && !before.matches("(?s).*[,;|]");
    if (value.group("word") != null) {
      return !worded && (Cell.isGapMark(value.group()) || before.endsWith("="));
    }
    // In "Probe 1 reads: 20" the 1 is a part of the label.
    return !(worded
        && value.group().matches("\\d{1,2}")
        && LABEL_GOES_ON.matcher(body).region(value.end(), body.length()).lookingAt());
  }
}
