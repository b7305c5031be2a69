package org.heatflux.board.publish;

import java.util.Objects;

/**
 * Whether a broker accepts us.
 *
 * @param message whole sentences that name the broker and, if it refuses, the likely cause
 */
public record BrokerCheck(boolean accepted, String message) {
  /**
   * Connects once and leaves, and publishes nothing. Unless the board file fixes the client id, it
   * has one of its own, so a running device is not disturbed.
   */
  public static BrokerCheck of(MqttSettings settings) throws InterruptedException {
    try (Connection connection = new Connection(settings.access(), clientId(settings))) {
      connection.connect(null, false);
      connection.disconnect();
      return new BrokerCheck(true, "The broker " + settings.broker().url() + " accepts us.");
    } catch (BrokerException e) {
      return new BrokerCheck(false, e.sentence(settings.broker()));
    }
  }

  /** Also publishes a message beside the topics of the board with this id, and follows it. */
  public static BrokerCheck publishing(MqttSettings settings, String id)
      throws InterruptedException {
    BrokerCheck login = of(settings);
    if (!login.accepted()) {
      return login;
    }
    Topics topics = settings.topics(id);
    String problem = new TrialMessage(settings, clientId(settings), topics).problem();
    String opening = "The broker " + settings.broker().url() + " accepts us";
    return problem == null
        ? new BrokerCheck(true, opening + ", and took a message on " + topics.check() + ".")
        : new BrokerCheck(false, opening + ", but " + problem);
  }

  private static String clientId(MqttSettings settings) {
    return Objects.requireNonNullElseGet(settings.clientId(), () -> Identity.guest("check"));
  }
}
