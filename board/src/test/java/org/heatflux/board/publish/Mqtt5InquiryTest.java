package org.heatflux.board.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.heatflux.board.publish.Mqtt5Inquiry.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mqtt5InquiryTest {
  private static final String CONNACK = "2003000000";

  @ParameterizedTest
  @CsvSource({
    CONNACK + "40020001, ACCEPTED",
    CONNACK + "4003000110, ACCEPTED",
    CONNACK + "400400018700, DENIED",
    CONNACK + "e00187, UNKNOWN",
    CONNACK + "4000, UNKNOWN",
    "20020001, UNKNOWN",
    "2003008700, UNKNOWN"
  })
  void theReasonCodeDecides(String answer, Verdict expected) throws Exception {
    assertThat(ask(HexFormat.of().parseHex(answer))).isEqualTo(expected);
  }

  @Test
  void aMalformedAnswerGivesNoVerdict() throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      byte[] answer = new byte[1 + random.nextInt(200)];
      random.nextBytes(answer);
      answer[0] = 0x20;
      assertThat(ask(answer)).isEqualTo(Verdict.UNKNOWN);
    }
  }

  private static Verdict ask(byte[] answer) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      BrokerAccess access = BrokerAccess.anonymous(new Broker("127.0.0.1", server.getLocalPort()));
      var verdict =
          CompletableFuture.supplyAsync(() -> Mqtt5Inquiry.ask(access, "id", "a/b", "{}"));
      try (Socket client = server.accept()) {
        client.getOutputStream().write(answer);
        client.shutdownOutput();
        return verdict.get();
      }
    }
  }
}
