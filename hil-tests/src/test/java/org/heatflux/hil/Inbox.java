package org.heatflux.hil;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.heatflux.board.publish.Broker;
import org.heatflux.board.publish.BrokerAccess;
import org.heatflux.board.publish.Subscription;

/** All that a subscriber has heard of the board with the id "demo". */
final class Inbox implements AutoCloseable {
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();
  private static final long PATIENCE_NS = 60_000_000_000L;

  private final Map<String, List<String>> byTopic = new ConcurrentHashMap<>();
  private final Subscription subscriber;

  Inbox(Broker broker) {
    subscriber =
        new Subscription(
            BrokerAccess.anonymous(broker),
            "heatflux/#",
            (topic, text) -> on(topic).add(text),
            line -> {});
  }

  /** Waits for another thread. The deadline is far off: it only ends a test that has failed. */
  static void await(String what, BooleanSupplier done) {
    long startNs = System.nanoTime();
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - startNs > PATIENCE_NS) {
        throw new AssertionError("gave up waiting for " + what);
      }
      LockSupport.parkNanos(5_000_000);
    }
  }

  /** A copy, as more may arrive while the caller reads it. */
  List<String> texts(String leaf) {
    return List.copyOf(on("heatflux/demo/" + leaf));
  }

  List<JsonObject> objects(String leaf) {
    return texts(leaf).stream().map(text -> STRICT.fromJson(text, JsonObject.class)).toList();
  }

  @Override
  public void close() {
    subscriber.close();
  }

  private List<String> on(String topic) {
    return byTopic.computeIfAbsent(topic, unused -> new CopyOnWriteArrayList<>());
  }
}
