package org.heatflux.board.publish;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttTopic;

/** Hears a broker's messages, with the device's own login, TLS and reconnection. */
public final class Subscription implements AutoCloseable {
  /** Shorter than a board's, as a person is waiting. */
  private static final double LONGEST_RETRY_S = 2;

  /** A busy broker may accept a client and drop its first request, as Moquette does. */
  private static final int MOST_EARLY_DROPS = 2;

  private final ConnectLoop loop;

  /**
   * Returns once subscribed.
   *
   * @param listener gets each topic and payload on one other thread, and must not throw
   * @param log hears when the connection is made and lost
   * @throws IllegalStateException with the likely cause, if it cannot
   */
  public Subscription(
      BrokerAccess access,
      String filter,
      BiConsumer<String, String> listener,
      Consumer<String> log) {
    MqttTopic.validate(filter, true);
    CompletableFuture<Boolean> first = new CompletableFuture<>();
    ConnectLoop.Client client =
        new ConnectLoop.Client() {
          private boolean accepted;
          private int earlyDrops;

          @Override
          public String open(Connection connection) throws BrokerException, InterruptedException {
            accepted = false;
            connection.connect(null, false);
            accepted = true;
            connection.subscribe(filter, listener);
            first.complete(true);
            return "Listening to " + filter + " at " + access.broker().url() + ".";
          }

          @Override
          public void failed(BrokerException failure) {
            if (!accepted || ++earlyDrops > MOST_EARLY_DROPS) {
              first.completeExceptionally(
                  new IllegalStateException(failure.sentence(access.broker()), failure));
            }
          }
        };
    Consumer<String> unlessThrown =
        line -> {
          if (!first.isCompletedExceptionally()) {
            log.accept(line);
          }
        };
    loop = new ConnectLoop(access, Identity.guest("watch"), LONGEST_RETRY_S, client, unlessThrown);
    loop.start();
    try {
      first.join();
    } catch (CompletionException e) {
      loop.close();
      throw e.getCause() instanceof IllegalStateException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    loop.close();
  }
}
