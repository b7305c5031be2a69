package org.heatflux.board.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.heatflux.board.internal.alarm.Alarm;
import org.heatflux.board.internal.live.LiveBoard;
import org.heatflux.board.internal.live.LiveProbe;
import org.heatflux.board.internal.reading.HealthJson;
import org.heatflux.core.input.internal.JsonObject;

/** What is at each path. The page is the same for every board, and asks for the rest. */
final class Site {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final String JSON = "application/json";

  private final Map<String, Supplier<Answer>> assets =
      Map.of(
          "/", asset("text/html", "page.html"),
          "/page.css", asset("text/css", "page.css"),
          "/page.js", asset("text/javascript", "page.js"),
          "/icon.svg", asset("image/svg+xml", "icon.svg"),
          "/uplot.css", asset("text/css", UPLOT + "uPlot.min.css"),
          "/uplot.js", asset("text/javascript", UPLOT + "uPlot.iife.min.js"));
  private final LiveBoard board;
  private final Events events;

  Site(LiveBoard board) {
    this.board = board;
    events = new Events(board.probes());
  }

  Answer get(String path, long nowNs) {
    Supplier<Answer> asset = assets.get(path);
    if (asset != null) {
      return asset.get();
    }
    return switch (path) {
      case "/api/readings" ->
          text(JSON, board.probes().stream().map(LiveProbe::json).collect(joining(",", "[", "]")));
      case "/api/board" -> text(JSON, describeBoard().toJson());
      case "/api/events" ->
          events.isFull()
              ? Web.busy(Events.MOST_VIEWERS + " viewers")
              : new Answer(Answer.OK, "text/event-stream", -1, events.watch(nowNs));
      case "/history.csv" -> new Answer(Answer.OK, "text/csv", -1, new HistoryCsv(board.probes()));
      case "/metrics" -> text(Metrics.TYPE, Metrics.of(board));
      default -> Answer.refusal("404 Not Found", "There is no such page. Start at /.");
    };
  }

  private JsonObject describeBoard() {
    JsonObject json =
        new JsonObject()
            .text("id", board.id())
            .text("boot", board.boot())
            .text("version", board.version())
            .objects("probes", board.probes().stream().map(Site::describe).toList());
    return HealthJson.addTo(json, board.health());
  }

  private static JsonObject describe(LiveProbe probe) {
    List<JsonObject> alarms = new ArrayList<>();
    for (Alarm alarm : probe.alarms()) {
      alarms.add(
          new JsonObject()
              .text("name", alarm.name())
              .text("condition", alarm.condition())
              .flag("watched", probe.watches(alarm)));
    }
    return new JsonObject()
        .text("name", probe.label())
        .number("delay_s", probe.delayS())
        .number("stale_s", probe.staleS())
        .number("history_step_s", probe.history().stepS())
        .objects("alarms", alarms);
  }

  private static Answer text(String type, String text) {
    return Answer.of(type, text.getBytes(UTF_8));
  }

  private static Supplier<Answer> asset(String type, String resource) {
    try (InputStream in = requireNonNull(Site.class.getResourceAsStream(resource), resource)) {
      byte[] bytes = in.readAllBytes();
      return () -> Answer.of(type, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
