package org.heatflux.core.input.internal;

import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntConsumer;
import org.heatflux.core.input.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object, its members in the order given. A number that is not finite is null. */
public final class JsonObject {
  /** More than any measured size is good to, and few enough to hide binary rounding. */
  private static final int READABLE_DIGITS = 7;

  private final StringBuilder json = new StringBuilder("{");
  private final BitSet commas = new BitSet();
  private final boolean readable;
  private final String space;

  /** With no spaces and with every digit, so that a number reads back exactly. */
  public JsonObject() {
    this(false);
  }

  private JsonObject(boolean readable) {
    this.readable = readable;
    space = readable ? " " : "";
  }

  /** With spaces and rounded numbers, for output that people also read. */
  public static JsonObject readable() {
    return new JsonObject(true);
  }

  /** Starts again in the same buffer, so that a stream of objects leaves little garbage. */
  public JsonObject clear() {
    json.setLength(1);
    commas.clear();
    return this;
  }

  public JsonObject text(String name, @Nullable String value) {
    member(name);
    if (value == null) {
      json.append("null");
    } else {
      quote(value);
    }
    return this;
  }

  public JsonObject flag(String name, boolean value) {
    member(name).append(value);
    return this;
  }

  public JsonObject count(String name, long value) {
    member(name).append(value);
    return this;
  }

  public JsonObject number(String name, double value) {
    member(name);
    numeral(value);
    return this;
  }

  public JsonObject object(String name, JsonObject value) {
    member(name).append(value.toJson());
    return this;
  }

  public JsonObject texts(String name, List<String> values) {
    return array(name, values.size(), i -> quote(values.get(i)));
  }

  public JsonObject numbers(String name, double... values) {
    return array(name, values.length, i -> numeral(values[i]));
  }

  public JsonObject objects(String name, List<JsonObject> values) {
    return array(name, values.size(), i -> json.append(values.get(i).toJson()));
  }

  /** On one line. */
  public String toJson() {
    String whole = json.append('}').toString();
    json.setLength(json.length() - 1);
    return whole;
  }

  /** With a line for each member. */
  public String toIndentedJson() {
    StringBuilder lines = new StringBuilder("{\n  ");
    int from = 1;
    for (int comma = commas.nextSetBit(0); comma >= 0; comma = commas.nextSetBit(from)) {
      lines.append(json, from, comma).append(",\n  ");
      from = comma + 1 + space.length();
    }
    return lines.append(json, from, json.length()).append("\n}").toString();
  }

  private JsonObject array(String name, int length, IntConsumer item) {
    member(name).append('[');
    for (int i = 0; i < length; i++) {
      if (i > 0) {
        json.append(',').append(space);
      }
      item.accept(i);
    }
    json.append(']');
    return this;
  }

  private StringBuilder member(String name) {
    if (json.length() > 1) {
      commas.set(json.length());
      json.append(',').append(space);
    }
    quote(name);
    return json.append(':').append(space);
  }

  private void numeral(double value) {
    if (!Double.isFinite(value)) {
      json.append("null");
    } else if (readable) {
      json.append(Numbers.plain(value, READABLE_DIGITS));
    } else {
      json.append(value);
    }
  }

  private void quote(String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ') {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    json.append('"');
  }
}
