package org.heatflux.tools.gui.live;

import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.tools.internal.JsonFields.number;
import static org.heatflux.tools.internal.JsonFields.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.ResultPlot;

/** What one device has lately said. {@link Fleet} guards it against other threads. */
final class DeviceFeed {
  /** A reading as it was published. */
  record Heard(double timeS, double unixMs, Estimate estimate, String status, double heardS) {}

  /** About one reading for each pixel of a wide plot. */
  private static final int KEPT = 1200;

  /** A silence of this many usual steps is a gap. */
  private static final double GAP_STEPS = 2.5;

  /** However fast the readings come, a shorter silence may be the network's. */
  private static final double LEAST_PATIENCE_S = 5;

  private final Deque<Heard> readings = new ArrayDeque<>();
  private String boot = "";
  private double stepS = Double.NaN;
  private final Board board;

  /** What all the probes of one board share. */
  static final class Board {
    private String presence = "not known";
    private JsonObject health = new JsonObject();
  }

  DeviceFeed(Board board) {
    this.board = board;
  }

  Board board() {
    return board;
  }

  void presence(String word) {
    board.presence = word;
  }

  /** "online" or "offline", as the broker has it. */
  String presence() {
    return board.presence;
  }

  void health(JsonObject json) {
    board.health = json;
  }

  /** A label and a value for each field, with only those faults that have occurred. */
  List<List<String>> health() {
    List<List<String>> rows = new ArrayList<>();
    for (Map.Entry<String, JsonElement> field : board.health.entrySet()) {
      String name = field.getKey().replace('_', ' ');
      if (field.getValue() instanceof JsonObject counts) {
        List<String> some = counts.keySet().stream().filter(k -> number(counts, k) > 0).toList();
        rows.add(List.of(name, some.isEmpty() ? "none" : ""));
        some.forEach(k -> rows.add(List.of("  " + k.replace('_', ' '), text(counts, k))));
      } else if (name.endsWith(" s")) {
        String seconds = plain(number(board.health, field.getKey()), 2) + " s";
        rows.add(List.of(name.substring(0, name.length() - 2), seconds));
      } else if (!name.equals("ts") && !name.equals("boot")) {
        rows.add(List.of(name, text(board.health, field.getKey())));
      }
    }
    return rows;
  }

  /** Ignores a repeat and a backlog, and starts afresh when the device has. */
  void reading(JsonObject json, double nowS) {
    double timeS = number(json, "time_s");
    if (!Double.isFinite(timeS) || json.has("backlog")) {
      return;
    }
    if (!text(json, "boot").equals(boot)) {
      boot = text(json, "boot");
      readings.clear();
      stepS = Double.NaN;
    }
    Heard last = readings.peekLast();
    if (last != null) {
      if (timeS <= last.timeS()) {
        return;
      }
      stepS = timeS - last.timeS() > stepS ? stepS : timeS - last.timeS();
    }
    readings.add(new Heard(timeS, number(json, "ts"), estimate(json), text(json, "status"), nowS));
    if (readings.size() > KEPT) {
      readings.remove();
    }
  }

  /** The newest reading, unless the device is offline or has fallen silent. */
  Optional<Heard> current(double nowS) {
    double patienceS =
        Double.isNaN(stepS) ? LEAST_PATIENCE_S : Math.max(LEAST_PATIENCE_S, GAP_STEPS * stepS);
    return Optional.ofNullable(readings.peekLast())
        .filter(last -> !board.presence.equals("offline") && nowS - last.heardS() <= patienceS);
  }

  /** Empty until there are two readings. No line crosses a time for which none came. */
  List<Plot> plots() {
    ResultPlot plot = new ResultPlot();
    double lastS = Double.NaN;
    for (Heard heard : readings) {
      if (heard.timeS() - lastS > GAP_STEPS * stepS) {
        Estimate none = new Estimate(heard.estimate().quantities());
        none.setStatus(Status.NO_READING, Estimate.NO_SENSOR);
        plot.accept(lastS + stepS, none);
        plot.accept(heard.timeS() - stepS, none);
      }
      plot.accept(heard.timeS(), heard.estimate());
      lastS = heard.timeS();
    }
    return readings.size() < 2 ? List.of() : plot.plots();
  }

  /** Of the readings kept, of which there must be one. */
  Interval spanS() {
    return new Interval(readings.getFirst().timeS(), readings.getLast().timeS());
  }

  private static Estimate estimate(JsonObject json) {
    Estimate estimate = new Estimate(new Quantities(json.has("q_incident_w_m2"), 0));
    List<String> names = estimate.quantities().names();
    for (int i = 0; i < names.size(); i++) {
      estimate.set(i, number(json, names.get(i)));
    }
    // A later device may have a code that this program does not know. That is never ok.
    double code = number(json, "status_code");
    estimate.setStatus(
        Stream.of(Status.values())
            .filter(s -> s.code() == code)
            .findAny()
            .orElse(Status.UNDETERMINED),
        Estimate.NO_SENSOR);
    return estimate;
  }
}
