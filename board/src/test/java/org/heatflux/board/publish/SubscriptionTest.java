package org.heatflux.board.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SubscriptionTest {
  @Test
  void aBrokerThatAcceptsAndThenDropsIsTriedAgain() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<Socket> broker =
          new FutureTask<>(
              () -> {
                try (Socket dropped = server.accept()) {
                  acceptUntilSubscribe(dropped);
                }
                Socket kept = server.accept();
                byte[] subscribe = acceptUntilSubscribe(kept);
                kept.getOutputStream()
                    .write(new byte[] {(byte) 0x90, 3, subscribe[0], subscribe[1], 1});
                return kept;
              });
      new Thread(broker).start();
      BrokerAccess access = BrokerAccess.anonymous(new Broker("127.0.0.1", server.getLocalPort()));
      Subscription subscription = new Subscription(access, "a/b", (topic, text) -> {}, line -> {});
      try (subscription;
          Socket kept = broker.get(30, TimeUnit.SECONDS)) {
        assertThat(kept.isConnected()).isTrue();
      }
    }
  }

  /** Returns the body of the SUBSCRIBE. */
  private static byte[] acceptUntilSubscribe(Socket client) throws IOException {
    body(client);
    client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
    return body(client);
  }

  /** Of a packet under 128 bytes. */
  private static byte[] body(Socket client) throws IOException {
    return client.getInputStream().readNBytes(client.getInputStream().readNBytes(2)[1]);
  }
}
