package org.heatflux.tools.gui.live;

import static org.heatflux.tools.internal.JsonFields.object;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.heatflux.board.publish.Topics;

/** The devices heard on one broker. Any thread may call it. */
final class Fleet {
  static final String TOPICS = "heatflux/+/+";

  /** So that strangers on a shared broker cannot fill the memory. */
  private static final int MAX_DEVICES = 500;

  private final Map<String, DeviceFeed> feeds = new TreeMap<>();

  /** Others may publish on a shared broker, so what makes no sense is passed over. */
  synchronized void hear(String topic, String payload, double nowS) {
    String[] parts = topic.split("/", -1);
    if (parts.length != 3
        || payload.isEmpty()
        || (feeds.size() >= MAX_DEVICES && !feeds.containsKey(parts[1]))) {
      return;
    }
    Supplier<DeviceFeed> feed = () -> feeds.computeIfAbsent(parts[1], id -> new DeviceFeed());
    Topics topics = new Topics(parts[1]);
    if (topic.equals(topics.status())) {
      feed.get().presence(payload);
    } else if (topic.equals(topics.reading())) {
      object(payload).ifPresent(json -> feed.get().reading(json, nowS));
    } else if (topic.equals(topics.health())) {
      object(payload).ifPresent(json -> feed.get().health(json));
    }
  }

  synchronized List<String> devices() {
    return List.copyOf(feeds.keySet());
  }

  /** The feed of one of {@link #devices} stands still while it is looked at. */
  synchronized void look(String device, Consumer<DeviceFeed> viewer) {
    viewer.accept(Objects.requireNonNull(feeds.get(device)));
  }

  static double nowS() {
    return System.nanoTime() / 1e9;
  }
}
