package org.heatflux.board.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one message in MQTT 5, whose acknowledgement has a reason code. Paho's client for that
 * version is another library, which three packets do not justify.
 */
final class Mqtt5Inquiry {
  enum Verdict {
    ACCEPTED,
    DENIED,
    UNKNOWN
  }

  private static final int CONNECT = 0x10;
  private static final int CONNACK = 0x20;
  private static final int PUBLISH_AT_QOS_1 = 0x32;
  private static final int PUBACK = 0x40;
  private static final int DISCONNECT = 0xE0;
  private static final int CLEAN_START = 0x02;
  private static final int USER_AND_PASSWORD = 0xC0;
  private static final int FIRST_FAILURE = 0x80;
  private static final int NO_PROPERTIES = 0;

  private final BrokerSocket socket;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  private Mqtt5Inquiry(BrokerSocket socket) {
    this.socket = socket;
  }

  static Verdict ask(BrokerAccess access, String clientId, String topic, String payload) {
    try (BrokerSocket socket = new BrokerSocket()) {
      socket.dial(access);
      CompletableFuture.delayedExecutor(access.timeoutMs(), MILLISECONDS).execute(socket::close);
      if (access.broker().tls()) {
        socket.secure(access);
      }
      Mqtt5Inquiry inquiry = new Mqtt5Inquiry(socket);
      return inquiry.connect(clientId, access.login())
          ? inquiry.publish(topic, payload)
          : Verdict.UNKNOWN;
    } catch (IOException olderBroker) {
      return Verdict.UNKNOWN;
    }
  }

  private boolean connect(String clientId, @Nullable Login login) throws IOException {
    text("MQTT");
    int flags = CLEAN_START | (login == null ? 0 : USER_AND_PASSWORD);
    // The version, the flags, and a minute's keep-alive.
    body.writeBytes(new byte[] {5, (byte) flags, 0, 60, NO_PROPERTIES});
    text(clientId);
    if (login != null) {
      text(login.username());
      text(login.password().get());
    }
    send(CONNECT);
    byte[] answer = receive(CONNACK);
    return answer[1] == 0;
  }

  private Verdict publish(String topic, String payload) throws IOException {
    text(topic);
    body.writeBytes(new byte[] {0, 1, NO_PROPERTIES});
    body.writeBytes(payload.getBytes(UTF_8));
    send(PUBLISH_AT_QOS_1);
    byte[] answer = receive(PUBACK);
    send(DISCONNECT);
    return answer.length > 2 && (answer[2] & 0xFF) >= FIRST_FAILURE
        ? Verdict.DENIED
        : Verdict.ACCEPTED;
  }

  private void text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    body.write(bytes.length >> 8);
    body.write(bytes.length);
    body.writeBytes(bytes);
  }

  /** A length has seven bits in each byte, low ones first; the eighth says that more follow. */
  private void send(int type) throws IOException {
    OutputStream out = socket.getOutputStream();
    out.write(type);
    int left = body.size();
    for (; left > 0x7F; left >>= 7) {
      out.write(left | 0x80);
    }
    out.write(left);
    body.writeTo(out);
    body.reset();
  }

  private byte[] receive(int type) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    if (in.readUnsignedByte() != type) {
      throw new IOException("another packet came");
    }
    int low = in.readUnsignedByte();
    byte[] answer = new byte[low < 0x80 ? low : (low & 0x7F) + (in.readUnsignedByte() << 7)];
    if (answer.length < 2) {
      throw new IOException("the packet is too short");
    }
    in.readFully(answer);
    return answer;
  }
}
