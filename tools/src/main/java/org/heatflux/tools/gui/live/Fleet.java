package org.heatflux.tools.gui.live;

import static org.heatflux.tools.internal.JsonFields.object;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.heatflux.board.publish.Topics;

/** The devices heard on one broker. Any thread may call it. */
final class Fleet {
  static final String USUAL_ROOT = new Topics("").root();

  /** So that strangers on a shared broker cannot fill the memory. */
  private static final int MAX_DEVICES = 500;

  private final Map<String, DeviceFeed> feeds = new TreeMap<>();

  /** What a board has said of itself, which holds for each of its probes. */
  private final Map<String, DeviceFeed> boards = new HashMap<>();

  private final String root;

  Fleet(String root) {
    this.root = root;
  }

  String topicFilter() {
    return root + "/#";
  }

  /** Others may publish on a shared broker, so what makes no sense is passed over. */
  synchronized void hear(String topic, String payload, double nowS) {
    String[] parts = topic.substring(Math.min(topic.length(), root.length() + 1)).split("/", -1);
    Topics topics = new Topics(root, parts[0]);
    String probe = parts.length == 3 ? parts[1] : "";
    String name = probe.isEmpty() ? parts[0] : parts[0] + "/" + probe;
    if (payload.isEmpty()
        || (feeds.size() >= MAX_DEVICES && !feeds.containsKey(name) && !boards.containsKey(name))) {
      return;
    }
    if (topic.equals(topics.status())) {
      board(name).presence(payload);
    } else if (topic.equals(topics.health())) {
      object(payload).ifPresent(json -> board(name).health(json));
    } else if (topic.equals(topics.reading(probe))) {
      object(payload)
          .ifPresent(
              json -> (probe.isEmpty() ? board(name) : probe(parts[0], name)).reading(json, nowS));
    }
  }

  private DeviceFeed board(String id) {
    return boards.computeIfAbsent(
        id, first -> feeds.computeIfAbsent(id, same -> new DeviceFeed(new DeviceFeed.Board())));
  }

  /** A board that names its probes is listed by them alone. */
  private DeviceFeed probe(String id, String name) {
    DeviceFeed.Board board = board(id).board();
    feeds.remove(id);
    return feeds.computeIfAbsent(name, first -> new DeviceFeed(board));
  }

  synchronized List<String> devices() {
    return List.copyOf(feeds.keySet());
  }

  /** The feed of one of {@link #devices} stands still while it is looked at. */
  synchronized void look(String device, Consumer<DeviceFeed> viewer) {
    Optional.ofNullable(feeds.get(device)).ifPresent(viewer);
  }

  static double nowS() {
    return System.nanoTime() / 1e9;
  }
}
