package org.heatflux.board.internal.reading;

import java.util.LinkedHashMap;
import java.util.Map;
import org.heatflux.board.handoff.Health;
import org.heatflux.core.input.internal.JsonObject;
import org.heatflux.core.result.Status;

/** The board's counters, as both MQTT and the page give them. */
public final class HealthJson {
  private HealthJson() {}

  public static JsonObject addTo(JsonObject json, Health health) {
    JsonObject faults = new JsonObject();
    faults(health).forEach(faults::count);
    return json.count("ticks", health.ticks())
        .count("overruns", health.overruns())
        .number("worst_lateness_s", health.worstLatenessNs() / 1e9)
        .object("faults", faults)
        .count("unrecorded", health.unrecorded());
  }

  /** Faulty samples by kind, such as open_probe. */
  public static Map<String, Long> faults(Health health) {
    Map<String, Long> faults = new LinkedHashMap<>();
    for (Status status : Status.values()) {
      if (status.isFault()) {
        faults.put(status.text().replace(' ', '_').replace('-', '_'), health.faults(status));
      }
    }
    return faults;
  }
}
