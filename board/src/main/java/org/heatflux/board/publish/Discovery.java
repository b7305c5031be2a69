package org.heatflux.board.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.internal.reading.Fields;
import org.heatflux.core.input.internal.JsonObject;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;

/**
 * The retained messages from which Home Assistant makes a device with one entity for each field.
 */
final class Discovery {
  /** A dashboard drops a value after so many periods, so one late reading does not blank it. */
  private static final int MISSED_READINGS = 3;

  /** Nor does a short reconnection, however fast the readings come. */
  private static final int SHORTEST_EXPIRY_S = 30;

  private static final Map<String, String> TITLES =
      Map.of(
          "q_front_w_m2", "Front heat flux",
          "q_back_w_m2", "Back heat flux",
          "t_front_c", "Front temperature",
          "t_back_c", "Back temperature",
          "u_front_w_m2", "Front heat flux uncertainty",
          "q_incident_w_m2", "Incident heat flux",
          "status", "Status");

  private Discovery() {}

  /** Payloads by topic; none if the board file does not ask for them. */
  static Map<String, String> messages(MqttSettings settings, Identity identity, ProbeFacts probe) {
    Quantities quantities = probe.quantities();
    Map<String, String> messages = new LinkedHashMap<>();
    if (settings.discoveryPrefix() == null) {
      return messages;
    }
    List<String> fields =
        new ArrayList<>(
            Arrays.stream(Fields.main(probe)).mapToObj(Fields.names(probe)::get).toList());
    fields.add("status");
    double periodS = settings.samplesPerReading() * settings.samplePeriodS();
    long expiryS = Math.max(SHORTEST_EXPIRY_S, (long) Math.ceil(MISSED_READINGS * periodS));
    for (String field : fields) {
      messages.put(
          topic(settings, identity, ofProbe(probe, "-", field)),
          entity(
                  identity,
                  settings.topics(identity.id()),
                  probe,
                  field,
                  quantities.names().contains(field))
              .count("expire_after", expiryS)
              .toJson());
    }
    return messages;
  }

  static String topic(MqttSettings settings, Identity identity, String entity) {
    return settings.discoveryPrefix() + "/sensor/" + identity.clientId() + "/" + entity + "/config";
  }

  /**
   * A dashboard shows a number without its status or its time, so a doubtful one is withheld, and
   * an old one passed over.
   */
  private static String template(String field, boolean estimated) {
    String doubtful =
        "None if value_json.status_code not in (%s, %s, %s) else "
            .formatted(Status.OK.code(), Status.BRIDGED.code(), Status.OUT_OF_RANGE.code());
    // Home Assistant ignores an empty number, but would show an empty text.
    return "{{ %s if value_json.backlog is defined else %svalue_json.%s }}"
        .formatted(field.equals("status") ? "this.state" : "''", estimated ? doubtful : "", field);
  }

  private static String ofProbe(ProbeFacts probe, String joint, String text) {
    return probe.isNamed() ? probe.name() + joint + text : text;
  }

  private static JsonObject entity(
      Identity identity, Topics topics, ProbeFacts probe, String field, boolean estimated) {
    JsonObject json =
        new JsonObject()
            .text("name", ofProbe(probe, ": ", title(field)))
            .text("unique_id", identity.clientId() + "-" + ofProbe(probe, "-", field))
            .text("state_topic", topics.reading(probe.name()))
            .text("value_template", template(field, estimated))
            .text("availability_topic", topics.status())
            .object(
                "device",
                new JsonObject()
                    .texts("identifiers", List.of(identity.clientId()))
                    .text("name", identity.id())
                    .text("model", "heatflux")
                    .text("sw_version", Identity.version()))
            .object("origin", new JsonObject().text("name", "heatflux"));
    if (field.endsWith("_w_m2")) {
      measurement(json, "W/m²", 0);
    } else if (field.endsWith("_c")) {
      measurement(json.text("device_class", "temperature"), "°C", 1);
    }
    return json;
  }

  private static void measurement(JsonObject json, String unit, int decimals) {
    json.text("unit_of_measurement", unit)
        .text("state_class", "measurement")
        .count("suggested_display_precision", decimals);
  }

  private static String title(String field) {
    return TITLES.getOrDefault(
        field,
        field
            .replaceFirst("q_interface(\\d+)_w_m2", "Interface $1 heat flux")
            .replaceFirst("t_sensor(\\d+)_c", "Sensor $1 temperature"));
  }
}
