package org.heatflux.board.publish;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.spool.Spool;
import org.heatflux.core.input.internal.JsonObject;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;

/** The published JSON. Its names are a contract with subscribers. */
final class Payloads {
  private static final Pattern PROBE = Pattern.compile("\"probe\":\"([\\w-]+)\"");

  private Payloads() {}

  /** The name in a reading's JSON; empty if it has none. */
  static String probeOf(String json) {
    Matcher name = PROBE.matcher(json);
    return name.find() ? name.group(1) : "";
  }

  static String sensorField(int sensor) {
    return "t_sensor" + (sensor + 1) + "_c";
  }

  /** {@link ClockSteps} relies on the order of the first four fields. */
  static JsonObject reading(Identity identity, long seq, Reading reading) {
    JsonObject json =
        new JsonObject()
            .count("ts", reading.unixMs())
            .text("boot", identity.boot())
            .count("seq", seq)
            .number("time_s", reading.timeS());
    Estimate estimate = reading.estimate();
    List<String> names = estimate.quantities().allNames();
    for (int i = 0; i < names.size(); i++) {
      json.number(names.get(i), estimate.get(i));
    }
    for (int i = 0; i < reading.sensorCount(); i++) {
      json.number(sensorField(i), reading.sensorC(i));
    }
    if (reading.probe().isNamed()) {
      json.text("probe", reading.probe().name());
    }
    return json.text("table_checksum", reading.probe().tableChecksum())
        .flag("simulated", reading.probe().simulated())
        .text("status", estimate.statusText())
        .count("status_code", estimate.status().code());
  }

  static JsonObject health(Identity identity, long unixMs, Health health, Spool spool) {
    JsonObject faults = new JsonObject();
    for (Status status : Status.values()) {
      if (status.isFault()) {
        faults.count(
            status.text().toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"), health.faults(status));
      }
    }
    return new JsonObject()
        .count("ts", unixMs)
        .text("boot", identity.boot())
        .text("version", Identity.version())
        .text("table_checksum", identity.tableChecksum())
        .count("ticks", health.ticks())
        .count("overruns", health.overruns())
        .number("worst_lateness_s", health.worstLatenessNs() / 1e9)
        .object("faults", faults)
        .text("spool", spool.state())
        .count("spool_depth", spool.depth())
        .count("spool_bytes", spool.bytes())
        .count("unrecorded", health.unrecorded())
        .count("dropped", health.dropped() + spool.dropped());
  }
}
