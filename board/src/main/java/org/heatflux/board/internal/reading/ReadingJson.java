package org.heatflux.board.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.input.internal.JsonObject;
import org.heatflux.core.result.Estimate;

/**
 * Writes one probe's readings as JSON, whose names are a contract with subscribers. It reuses its
 * buffer, as collecting any thread's garbage stops the sampling thread too.
 */
public final class ReadingJson {
  private static final String PROBE = ",\"probe\":\"";

  private final JsonObject json = new JsonObject();
  private final List<String> alarmsOn = new ArrayList<>();
  private final ProbeFacts probe;
  private final List<String> fields;
  private final String boot;

  public ReadingJson(ProbeFacts probe, String boot) {
    this.probe = probe;
    this.boot = boot;
    fields = Fields.names(probe);
  }

  /**
   * Valid until the next call. The correction of clock steps relies on the order of the first four
   * fields.
   */
  public JsonObject of(Reading reading, long seq) {
    json.clear()
        .count("ts", reading.unixMs())
        .text("boot", boot)
        .count("seq", seq)
        .number("time_s", reading.timeS());
    for (int i = 0; i < fields.size(); i++) {
      json.number(fields.get(i), Fields.value(reading, i));
    }
    alarmsOn.clear();
    for (int left = reading.alarmBits(); left != 0; left &= left - 1) {
      alarmsOn.add(probe.alarms().get(Integer.numberOfTrailingZeros(left)));
    }
    Estimate estimate = reading.estimate();
    json.text("probe", probe.isNamed() ? probe.name() : null)
        .texts("alarms", alarmsOn)
        .text("table_checksum", probe.tableChecksum())
        .flag("simulated", probe.simulated())
        .text("status", estimate.statusText())
        .count("status_code", estimate.status().code());
    String explanation = estimate.explanation();
    return explanation.isEmpty() ? json : json.text("explanation", explanation);
  }

  /** Marks a reading that is sent after newer ones, so that no one takes it for the present. */
  public static String asBacklog(String json) {
    return json.endsWith("}") ? json.substring(0, json.length() - 1) + ",\"backlog\":true}" : json;
  }

  /** The name in a reading's JSON; empty if it has none. */
  public static String probeOf(String json) {
    int at = json.indexOf(PROBE);
    return at < 0
        ? ""
        : json.substring(at + PROBE.length(), json.indexOf('"', at + PROBE.length()));
  }
}
