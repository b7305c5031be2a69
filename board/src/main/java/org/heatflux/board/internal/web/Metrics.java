package org.heatflux.board.internal.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.internal.alarm.Alarm;
import org.heatflux.board.internal.live.LiveBoard;
import org.heatflux.board.internal.live.LiveProbe;
import org.heatflux.board.internal.reading.Fields;
import org.heatflux.board.internal.reading.HealthJson;

/** Prometheus's text format. A field's metric is its name with the unit spelt out. */
final class Metrics {
  static final String TYPE = "text/plain; version=0.0.4";

  private static final Map<String, String> UNITS =
      Map.of(
          "_w_m2", "_watts_per_square_meter",
          "_w_m2k", "_watts_per_square_meter_per_kelvin",
          "_j_m2", "_joules_per_square_meter",
          "_c", "_celsius",
          "_k", "_kelvin");

  /** The format wants each metric's lines together. */
  private final Map<String, StringBuilder> families = new LinkedHashMap<>();

  private Metrics() {}

  static String of(LiveBoard board) {
    Metrics metrics = new Metrics();
    board.probes().forEach(metrics::addProbe);
    metrics.addBoard(board);
    return String.join("", metrics.families.values());
  }

  private void addProbe(LiveProbe probe) {
    String own = label("probe", probe.label());
    List<String> fields = Fields.names(probe.facts());
    for (int i = 0; i < fields.size(); i++) {
      add(spelt(fields.get(i)), "The reading's " + fields.get(i) + ".", own, probe.value(i));
    }
    add("status_code", "The reading's status_code.", own, probe.status().code());
    add("ne107_state", "NAMUR NE 107: 0 is normal, 1 a failure.", own, probe.state().code());
    add("readings_total", "Samples that have been estimated.", own, (double) probe.samples());
    String energy = "_joules_per_square_meter_total";
    add("energy_in" + energy, "Heat into the front, while usable.", own, probe.energyInJm2());
    add("energy_out" + energy, "Heat out of the front, while usable.", own, probe.energyOutJm2());
    List<Alarm> alarms = probe.alarms();
    for (int i = 0; i < alarms.size(); i++) {
      String labels = own + "," + label("alarm", alarms.get(i).name());
      add("alarm", "1 while the alarm is on.", labels, probe.alarmsOn() >> i & 1);
      add(
          "alarm_watched",
          "0 while it has no value to judge.",
          labels,
          probe.watches(alarms.get(i)) ? 1 : 0);
    }
  }

  private void addBoard(LiveBoard board) {
    Health health = board.health();
    String labels = label("id", board.id()) + "," + label("version", board.version());
    add("board_info", "The board and its program.", labels, 1);
    add("ticks_total", "Sample periods so far.", "", (double) health.ticks());
    add(
        "overruns_total",
        "Ticks skipped as their time had passed.",
        "",
        (double) health.overruns());
    add(
        "worst_lateness_seconds",
        "The latest start of a tick.",
        "",
        health.worstLatenessNs() / 1e9);
    HealthJson.faults(health)
        .forEach(
            (kind, count) ->
                add("faults_total", "Faulty samples.", label("kind", kind), count.doubleValue()));
  }

  private void add(String name, String help, String labels, double value) {
    StringBuilder family = families.computeIfAbsent(name, unused -> new StringBuilder());
    if (family.isEmpty()) {
      family.append("# HELP heatflux_").append(name).append(' ').append(help);
      family.append("\n# TYPE heatflux_").append(name);
      family.append(name.endsWith("_total") ? " counter\n" : " gauge\n");
    }
    family.append("heatflux_").append(name).append(labels.isEmpty() ? "" : "{" + labels + "}");
    family.append(' ').append(value).append('\n');
  }

  private static String spelt(String field) {
    for (Map.Entry<String, String> unit : UNITS.entrySet()) {
      if (field.endsWith(unit.getKey())) {
        return field.substring(0, field.length() - unit.getKey().length()) + unit.getValue();
      }
    }
    return field;
  }

  private static String label(String name, String text) {
    return name + "=\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
