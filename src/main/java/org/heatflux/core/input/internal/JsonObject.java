package org.heatflux.core.input.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heatflux.core.input.Numbers;

/** Writes one JSON object, its members in the order given. A number that is not finite is null. */
public final class JsonObject {
  /** More than any measured size is good to, and few enough to hide binary rounding. */
  private static final int READABLE_DIGITS = 7;

  private final List<String> members = new ArrayList<>();
  private final String space;
  private final DoubleFunction<String> digits;

  /** With no spaces and with every digit, so that a number reads back exactly. */
  public JsonObject() {
    this("", Double::toString);
  }

  private JsonObject(String space, DoubleFunction<String> digits) {
    this.space = space;
    this.digits = digits;
  }

  /** With spaces and rounded numbers, for output that people also read. */
  public static JsonObject readable() {
    return new JsonObject(" ", value -> Numbers.plain(value, READABLE_DIGITS));
  }

  public JsonObject text(String name, String value) {
    return member(name, quoted(value));
  }

  public JsonObject flag(String name, boolean value) {
    return member(name, Boolean.toString(value));
  }

  public JsonObject count(String name, long value) {
    return member(name, Long.toString(value));
  }

  public JsonObject number(String name, double value) {
    return member(name, numeral(value));
  }

  public JsonObject object(String name, JsonObject value) {
    return member(name, value.toJson());
  }

  public JsonObject texts(String name, List<String> values) {
    return array(name, values.stream().map(JsonObject::quoted));
  }

  public JsonObject numbers(String name, double... values) {
    return array(name, Arrays.stream(values).mapToObj(this::numeral));
  }

  public JsonObject objects(String name, List<JsonObject> values) {
    return array(name, values.stream().map(JsonObject::toJson));
  }

  /** On one line. */
  public String toJson() {
    return "{" + String.join("," + space, members) + "}";
  }

  /** With a line for each member. */
  public String toIndentedJson() {
    return "{\n  " + String.join(",\n  ", members) + "\n}";
  }

  private JsonObject array(String name, Stream<String> json) {
    return member(name, json.collect(Collectors.joining("," + space, "[", "]")));
  }

  private JsonObject member(String name, String json) {
    members.add(quoted(name) + ":" + space + json);
    return this;
  }

  private String numeral(double value) {
    return Double.isFinite(value) ? digits.apply(value) : "null";
  }

  private static String quoted(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ') {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return json.append('"').toString();
  }
}
