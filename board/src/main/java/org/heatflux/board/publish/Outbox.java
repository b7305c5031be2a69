package org.heatflux.board.publish;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.heatflux.board.internal.reading.ReadingJson;
import org.heatflux.board.spool.Spool;

/**
 * Sends the spool's messages over one connection, and releases each only when the broker has
 * acknowledged it. So the next connection sends again whatever this one left in doubt.
 *
 * <p>New readings go at once. A long backlog follows beside them, in its own order and marked, at a
 * pace that does not overflow the broker's queue for a subscriber.
 */
final class Outbox {
  /** The most readings that may await acknowledgement. */
  private static final int WINDOW = 32;

  /** Half of Mosquitto's usual queue. So few simply go first, and all stays in order. */
  private static final int SHORT_BACKLOG = 500;

  private record Sent(long position, IMqttToken token) {}

  private final Connection connection;
  private final Topics topics;
  private final Spool spool;
  private final long patienceNs;
  private final double backlogPerS;
  private final long backlogEnd;
  private final Deque<Sent> inFlight = new ArrayDeque<>();
  private long nextOld;
  private long nextNew;
  private int oldInFlight;
  private double allowance;
  private long allowedNs = System.nanoTime();
  private long waitingSinceNs;

  Outbox(Connection connection, Topics topics, Spool spool, double patienceS, double backlogPerS) {
    this.connection = connection;
    this.topics = topics;
    this.spool = spool;
    this.backlogPerS = backlogPerS;
    patienceNs = Math.round(patienceS * 1e9);
    backlogEnd = spool.depth() > SHORT_BACKLOG ? spool.end() : 0;
    nextNew = backlogEnd;
  }

  Connection connection() {
    return connection;
  }

  /** Sends what the window has room for, each payload through {@code finish}. */
  void pump(UnaryOperator<String> finish) throws BrokerException {
    long nowNs = System.nanoTime();
    int before = inFlight.size();
    releaseAcknowledged();
    if (before == 0 || inFlight.size() < before) {
      waitingSinceNs = nowNs;
    } else if (nowNs - waitingSinceNs > patienceNs) {
      // Pings alone would keep such a connection for ever.
      throw new BrokerException("it stopped acknowledging readings.", null);
    }
    sendNew(finish);
    allowance = Math.min(WINDOW, allowance + backlogPerS * (nowNs - allowedNs) / 1e9);
    allowedNs = nowNs;
    sendOld(finish);
  }

  void releaseAcknowledged() {
    // A token also completes when it fails; only the broker's own answer counts.
    while (!inFlight.isEmpty() && inFlight.getFirst().token().getResponse() != null) {
      long position = inFlight.removeFirst().position();
      boolean old = position < backlogEnd;
      oldInFlight -= old ? 1 : 0;
      if (old || (nextOld >= backlogEnd && oldInFlight == 0)) {
        spool.releaseThrough(position);
      } else {
        spool.releaseAlone(position);
      }
    }
  }

  private void sendNew(UnaryOperator<String> finish) throws BrokerException {
    while (inFlight.size() < WINDOW && nextNew < spool.end()) {
      Spool.Message message = spool.from(nextNew);
      if (message == null) {
        return;
      }
      send(message.position(), finish.apply(message.text()));
      nextNew = message.position() + 1;
    }
  }

  private void sendOld(UnaryOperator<String> finish) throws BrokerException {
    while (inFlight.size() < WINDOW && nextOld < backlogEnd && allowance >= 1) {
      Spool.Message message = spool.from(nextOld);
      if (message == null || message.position() >= backlogEnd) {
        nextOld = backlogEnd;
        return;
      }
      send(message.position(), ReadingJson.asBacklog(finish.apply(message.text())));
      nextOld = message.position() + 1;
      oldInFlight++;
      allowance--;
    }
  }

  private void send(long position, String json) throws BrokerException {
    String topic = topics.reading(ReadingJson.probeOf(json));
    inFlight.add(new Sent(position, connection.publish(topic, json, false)));
  }
}
