package org.heatflux.tools.internal;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Optional;

/** Reads what a broker delivers. Others may publish there, so any field may be missing or wrong. */
public final class JsonFields {
  private JsonFields() {}

  /** Empty if the payload is no JSON object. */
  public static Optional<JsonObject> object(String payload) {
    try {
      return JsonParser.parseString(payload) instanceof JsonObject json
          ? Optional.of(json)
          : Optional.empty();
    } catch (JsonParseException notJson) {
      return Optional.empty();
    }
  }

  /** NaN if the field holds no number. */
  public static double number(JsonObject json, String name) {
    return json.get(name) instanceof JsonPrimitive p && p.isNumber() ? p.getAsDouble() : Double.NaN;
  }

  /** Empty if the field holds no single value. */
  public static String text(JsonObject json, String name) {
    return json.get(name) instanceof JsonPrimitive p ? p.getAsString() : "";
  }
}
