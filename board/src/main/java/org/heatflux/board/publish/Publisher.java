package org.heatflux.board.publish;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.ReadingQueue;
import org.heatflux.board.handoff.internal.PeriodMean;
import org.heatflux.board.internal.reading.HealthJson;
import org.heatflux.board.internal.reading.ReadingJson;
import org.heatflux.board.spool.Spool;
import org.heatflux.core.input.internal.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * Moves readings from the queue to the spool, and from the spool to the broker whenever there is a
 * connection. Another thread does the connecting, so no wait for the network delays the spool.
 */
public final class Publisher implements Runnable {
  private static final long POLL_MS = 10;

  /** How long a stop waits for the broker; what is not sent by then stays in the spool. */
  private static final long LAST_WAIT_NS = 2_000_000_000L;

  /** A slow link gets several timeouts before its connection is given up. */
  private static final int TIMEOUTS_FOR_AN_ACKNOWLEDGEMENT = 3;

  private final MqttSettings settings;
  private final Identity identity;
  private final Topics topics;
  private final ReadingQueue[] queues;
  private final Health health;
  private final Spool spool;
  private final PeriodMean[] means;
  private final ReadingJson[] writers;
  private final long[] nextSeqs;
  private final ClockSteps clockSteps;
  private final ConnectLoop loop;
  private final CountDownLatch stopped = new CountDownLatch(1);

  /** Retained by an earlier board file. Home Assistant would keep each at its last value. */
  private final Queue<String> removedEntities = new ArrayBlockingQueue<>(256);

  private @Nullable Outbox outbox;
  private @Nullable IMqttToken lastHealth;
  private long healthNs;

  private long connections;

  public Publisher(
      MqttSettings settings,
      Identity identity,
      ReadingQueue queue,
      Health health,
      Consumer<String> log) {
    this(settings, identity, new ReadingQueue[] {queue}, health, log);
  }

  /** For readings that come through {@link #offer}. */
  public Publisher(
      MqttSettings settings,
      Identity identity,
      List<ProbeFacts> probes,
      Health health,
      Consumer<String> log) {
    this(
        settings,
        identity,
        probes.stream()
            .map(probe -> new ReadingQueue(settings.queueReadings() / probes.size(), probe))
            .toArray(ReadingQueue[]::new),
        health,
        log);
  }

  private Publisher(
      MqttSettings settings,
      Identity identity,
      ReadingQueue[] queues,
      Health health,
      Consumer<String> log) {
    this.settings = settings;
    this.identity = identity;
    this.queues = queues;
    nextSeqs = new long[queues.length];
    writers =
        Arrays.stream(queues)
            .map(queue -> new ReadingJson(queue.probe(), identity.boot()))
            .toArray(ReadingJson[]::new);
    this.health = health;
    topics = settings.topics(identity.id());
    spool = new Spool(settings.spool().under(identity.id()), log);
    means =
        Arrays.stream(queues)
            .map(
                queue ->
                    new PeriodMean(
                        settings.samplesPerReading(),
                        settings.samplePeriodS(),
                        Double.NaN,
                        queue.probe(),
                        (reading, periodS, whole) ->
                            keep(next(reading).number("period_s", periodS))))
            .toArray(PeriodMean[]::new);
    clockSteps = new ClockSteps(identity, log);
    loop =
        new ConnectLoop(
            settings.access(),
            Objects.requireNonNullElse(settings.clientId(), identity.clientId()),
            settings.longestRetryS(),
            this::open,
            log);
  }

  /** Returns after {@link #stop}, having sent or stored what it could. */
  @Override
  public void run() {
    try (loop) {
      try (spool) {
        spool.open();
        loop.start();
        do {
          work();
        } while (!stopped.await(POLL_MS, MILLISECONDS));
        takeFromQueue();
        Arrays.stream(means).forEach(PeriodMean::finish);
        waitBriefly(() -> !send() || spool.depth() == 0);
      }
      sayGoodbye();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Copies a reading for this one's own thread, so that a slow disk holds up no one else. */
  public void offer(Reading reading) {
    if (!queues[reading.probe().index()].offer(reading)) {
      health.countDropped();
    }
  }

  /** Any thread may call this. */
  public void stop() {
    stopped.countDown();
  }

  /** Runs on the connecting thread. */
  private String open(Connection connection) throws BrokerException, InterruptedException {
    connection.connect(topics.status(), settings.retain());
    Map<String, String> discovery = new LinkedHashMap<>();
    for (ReadingQueue queue : queues) {
      discovery.putAll(Discovery.messages(settings, identity, queue.probe()));
    }
    for (Map.Entry<String, String> message : discovery.entrySet()) {
      connection.publish(message.getKey(), message.getValue(), settings.retain());
    }
    if (!discovery.isEmpty() && settings.retain()) {
      connection.listen(
          Discovery.topic(settings, identity, "+"),
          (topic, payload) -> {
            if (!payload.isEmpty() && !discovery.containsKey(topic)) {
              removedEntities.offer(topic);
            }
          });
    }
    connection.publish(topics.status(), "online", settings.retain());
    return "Publishing "
        + topics.reading(queues[0].probe().isNamed() ? "+" : "")
        + " to "
        + settings.broker().url()
        + ".";
  }

  private void work() {
    if (!loop.isRunning()) {
      throw new IllegalStateException("the connecting thread has ended");
    }
    takeFromQueue();
    send();
    spool.flushIfDue(System.nanoTime());
  }

  private void takeFromQueue() {
    for (ReadingQueue queue : queues) {
      takeFrom(queue);
    }
  }

  private void takeFrom(ReadingQueue queue) {
    for (int left = queue.size(); left > 0; left--) {
      Reading sample = Objects.requireNonNull(queue.peek());
      clockSteps.note(sample);
      if (settings.samplesPerReading() == 1) {
        keep(next(sample));
      } else {
        means[sample.probe().index()].add(sample);
      }
      queue.release();
    }
  }

  private JsonObject next(Reading reading) {
    int probe = reading.probe().index();
    return writers[probe].of(reading, nextSeqs[probe]++);
  }

  private void keep(JsonObject payload) {
    spool.add(payload.toJson(), System.nanoTime());
  }

  /** Returns whether there is a connection. */
  private boolean send() {
    Connection connection = loop.live();
    if (outbox != null && !outbox.connection().equals(connection)) {
      outbox.releaseAcknowledged();
      outbox = null;
    }
    if (connection == null) {
      return false;
    }
    if (outbox == null) {
      double patienceS = TIMEOUTS_FOR_AN_ACKNOWLEDGEMENT * settings.access().timeoutS();
      outbox = new Outbox(connection, topics, spool, patienceS, settings.backlogPerS());
      connections++;
      lastHealth = null;
    }
    try {
      outbox.pump(clockSteps::corrected);
      String removed = removedEntities.poll();
      if (removed != null) {
        connection.publish(removed, "", true);
      }
      // One at a time, or a slow broker would let these fill the in-flight limit.
      if (lastHealth == null
          || (lastHealth.isComplete()
              && System.nanoTime() - healthNs >= settings.healthPeriodS() * 1e9)) {
        publishHealth(connection);
      }
      return true;
    } catch (BrokerException e) {
      connection.cut(String.valueOf(e.getMessage()));
      return false;
    }
  }

  private void publishHealth(Connection connection) throws BrokerException {
    JsonObject json =
        new JsonObject()
            .count("ts", System.currentTimeMillis())
            .text("boot", identity.boot())
            .text("version", Identity.version())
            .text("table_checksum", identity.tableChecksum());
    HealthJson.addTo(json, health)
        .text("spool", spool.state())
        .count("spool_depth", spool.depth())
        .count("spool_bytes", spool.bytes())
        .count("dropped", health.dropped() + spool.dropped())
        .count("connections", connections)
        .count("clock_steps", clockSteps.count());
    lastHealth = connection.publish(topics.health(), json.toJson(), settings.retain());
    healthNs = System.nanoTime();
  }

  /** After a clean leave the broker sends no will, so this says "offline" itself. */
  private void sayGoodbye() throws InterruptedException {
    Connection connection = loop.live();
    if (connection == null) {
      return;
    }
    try {
      publishHealth(connection);
      IMqttToken offline =
          connection.publish(topics.status(), Connection.OFFLINE, settings.retain());
      waitBriefly(offline::isComplete);
      if (offline.getResponse() == null) {
        connection.cut("it did not hear us leave.");
      }
    } catch (BrokerException e) {
      connection.cut(String.valueOf(e.getMessage()));
    }
  }

  private static void waitBriefly(BooleanSupplier done) throws InterruptedException {
    long startNs = System.nanoTime();
    while (!done.getAsBoolean() && System.nanoTime() - startNs < LAST_WAIT_NS) {
      Thread.sleep(POLL_MS);
    }
  }
}
