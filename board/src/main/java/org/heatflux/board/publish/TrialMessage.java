package org.heatflux.board.publish;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what becomes of a board's messages. MQTT 3.1.1 has no way to refuse one, so a broker
 * either hangs up, or acknowledges the message and discards it.
 */
record TrialMessage(MqttSettings settings, String clientId, Topics topics) {
  static final String PAYLOAD = "{\"check\":true}";

  private static final long ECHO_MS = 2000;

  /** Null if the message got through; else words that can follow "but". */
  @Nullable String problem() throws InterruptedException {
    String topic = topics.check();
    String remedy =
        " Let this user write %s/%s/#, or set topic_root and client_id as the broker wants them."
            .formatted(topics.root(), topics.id());
    if (!isAcknowledged(settings.retain())) {
      return settings.retain() && isAcknowledged(false)
          ? "it drops a client that retains a message. Set retain = false."
          : "it drops a client that publishes on " + topic + "." + remedy;
    }
    if (comesBack()) {
      return null;
    }
    // A user who may write but not read gets no echo either.
    return switch (Mqtt5Inquiry.ask(settings.access(), clientId, topic, PAYLOAD)) {
      case ACCEPTED -> null;
      case DENIED -> "it denies messages on " + topic + "." + remedy;
      case UNKNOWN ->
          "a message on "
              + topic
              + " did not come back. Unless this user may only write, the broker discards them."
              + remedy;
    };
  }

  private boolean isAcknowledged(boolean retained) throws InterruptedException {
    try (Connection connection = new Connection(settings.access(), clientId)) {
      connection.connect(topics.check(), retained);
      connection.deliver(topics.check(), PAYLOAD, retained);
      if (retained) {
        connection.deliver(topics.check(), "", true);
      }
      connection.disconnect();
      return true;
    } catch (BrokerException dropped) {
      return false;
    }
  }

  private boolean comesBack() throws InterruptedException {
    try (Connection connection = new Connection(settings.access(), clientId)) {
      CountDownLatch echo = new CountDownLatch(1);
      connection.connect(null, false);
      connection.subscribe(topics.check(), (topic, payload) -> echo.countDown());
      connection.deliver(topics.check(), PAYLOAD, false);
      boolean heard = echo.await(ECHO_MS, MILLISECONDS);
      connection.disconnect();
      return heard;
    } catch (BrokerException mayNotRead) {
      return false;
    }
  }
}
