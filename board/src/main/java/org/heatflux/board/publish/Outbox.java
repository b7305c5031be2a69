package org.heatflux.board.publish;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.heatflux.board.spool.Spool;

/**
 * Sends the spool's messages over one connection, and releases each only when the broker has
 * acknowledged it. So the next connection sends again, in order, whatever this one left in doubt.
 */
final class Outbox {
  /** The most readings that may await acknowledgement. */
  private static final int WINDOW = 32;

  private record Sent(long position, IMqttToken token) {}

  private final Connection connection;
  private final UnaryOperator<String> topicOf;
  private final Spool spool;
  private final long patienceNs;
  private final Deque<Sent> inFlight = new ArrayDeque<>();
  private long nextPosition;
  private long waitingSinceNs;

  Outbox(Connection connection, UnaryOperator<String> topicOf, Spool spool, double patienceS) {
    this.connection = connection;
    this.topicOf = topicOf;
    this.spool = spool;
    patienceNs = Math.round(patienceS * 1e9);
  }

  Connection connection() {
    return connection;
  }

  /** Sends what the window has room for, each payload through {@code finish}. */
  void pump(UnaryOperator<String> finish) throws BrokerException {
    int before = inFlight.size();
    releaseAcknowledged();
    if (before == 0 || inFlight.size() < before) {
      waitingSinceNs = System.nanoTime();
    } else if (System.nanoTime() - waitingSinceNs > patienceNs) {
      // Pings alone would keep such a connection for ever.
      throw new BrokerException("it stopped acknowledging readings.", null);
    }
    while (inFlight.size() < WINDOW) {
      Spool.Message message = spool.from(nextPosition);
      if (message == null) {
        return;
      }
      IMqttToken token =
          connection.publish(topicOf.apply(message.text()), finish.apply(message.text()), false);
      inFlight.add(new Sent(message.position(), token));
      nextPosition = message.position() + 1;
    }
  }

  void releaseAcknowledged() {
    // A token also completes when it fails; only the broker's own answer counts.
    while (!inFlight.isEmpty() && inFlight.getFirst().token().getResponse() != null) {
      spool.releaseThrough(inFlight.removeFirst().position());
    }
  }
}
