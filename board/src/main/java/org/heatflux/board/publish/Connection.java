package org.heatflux.board.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiConsumer;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.heatflux.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a session with the broker, never reused. Every wait in it has a deadline. One
 * thread connects and closes it; any may publish on it or cut it.
 */
final class Connection implements AutoCloseable {
  static final String OFFLINE = "offline";

  /** Far above the outbox's window, to leave room for status, health and discovery. */
  private static final int MAX_IN_FLIGHT = 1024;

  /** Receiver, sender, callbacks, connecting or leaving, and pings or the deadline. */
  private static final int THREADS = 5;

  private static final int QOS = 1;
  private static final int REFUSED_QOS = 0x80;
  private static final int KEEP_ALIVE_S = 20;
  private static final int POLL_MS = 5;
  private static final int VERDICT_MS = 1000;
  private static final int GOODBYE_MS = 2000;

  private final BrokerAccess access;
  private final Diagnosis diagnosis;
  private final BrokerSocket socket = new BrokerSocket();
  // Left to make its own threads, Paho can miss waking its sender; these can be interrupted.
  private final ScheduledExecutorService workers =
      Executors.newScheduledThreadPool(THREADS, task -> ConnectLoop.daemon(task, "heatflux-mqtt"));
  private final MqttAsyncClient client;
  private volatile @Nullable String whyCut;

  Connection(BrokerAccess access, String clientId) {
    this.access = access;
    diagnosis = new Diagnosis(access);
    try {
      // Paho's default ping timer follows the wall clock, and stalls when that steps back.
      client =
          new MqttAsyncClient(
              BrokerSocket.PLACEHOLDER_URL,
              clientId,
              new MemoryPersistence(),
              new ScheduledExecutorPingSender(workers),
              workers);
    } catch (MqttException e) {
      throw new IllegalStateException("Paho cannot make a client", e);
    }
  }

  /** Paho refuses other text, and only as it writes the packet. */
  static boolean canCarry(String text) {
    return text.chars()
        .noneMatch(
            c -> Character.isISOControl(c) || Character.isSurrogate((char) c) || c >= 0xFDD0);
  }

  /** Returns once the broker has accepted us. It will say "offline" on {@code willTopic}. */
  void connect(@Nullable String willTopic, boolean retainWill)
      throws BrokerException, InterruptedException {
    try {
      socket.dial(access);
    } catch (IOException e) {
      throw failure(diagnosis.ofDialling(e), e);
    }
    Future<?> deadline =
        workers.schedule(() -> cut(diagnosis.ofSilence()), access.timeoutMs(), MILLISECONDS);
    try {
      if (access.broker().tls()) {
        socket.secure(access);
      }
      awaitAcceptance(client.connect(options(willTopic, retainWill)));
    } catch (BadInputException e) {
      throw failure(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw failure(diagnosis.ofHandshake(e), e);
    } catch (MqttException e) {
      throw failure(diagnosis.ofLogin(e, retainWill), e);
    } finally {
      deadline.cancel(false);
    }
  }

  void checkAlive() throws BrokerException {
    if (socket.isClosed() || !client.isConnected()) {
      throw lost(null);
    }
  }

  /** The token has a response once the broker has acknowledged the message. */
  synchronized IMqttToken publish(String topic, String payload, boolean retained)
      throws BrokerException {
    checkAlive();
    try {
      return client.publish(topic, payload.getBytes(UTF_8), QOS, retained);
    } catch (MqttException e) {
      throw lost(e);
    }
  }

  /** Returns once the broker has acknowledged the message. */
  void deliver(String topic, String payload, boolean retained) throws BrokerException {
    try {
      publish(topic, payload, retained).waitForCompletion(access.timeoutMs());
    } catch (MqttException e) {
      throw lost(e);
    }
  }

  /** Subscribes, without waiting to hear whether the broker allows it. */
  IMqttToken listen(String filter, BiConsumer<String, String> listener) throws BrokerException {
    try {
      return client.subscribe(
          filter,
          QOS,
          (topic, message) -> listener.accept(topic, new String(message.getPayload(), UTF_8)));
    } catch (MqttException e) {
      throw lost(e);
    }
  }

  void subscribe(String filter, BiConsumer<String, String> listener) throws BrokerException {
    try {
      IMqttToken token = listen(filter, listener);
      token.waitForCompletion(access.timeoutMs());
      if (token.getGrantedQos()[0] == REFUSED_QOS) {
        throw failure("it does not let this user read " + filter + ".", null);
      }
    } catch (MqttException e) {
      throw lost(e);
    }
  }

  /** Leaves cleanly, so that the broker sends no will. */
  synchronized void disconnect() {
    try {
      client.disconnect(0).waitForCompletion(GOODBYE_MS);
    } catch (MqttException alreadyGone) {
      // The broker then sends our will, which also says "offline".
    }
  }

  /** Drops the socket, which ends any wait. The words become the cause of what then fails. */
  void cut(String why) {
    if (!socket.isClosed()) {
      whyCut = why;
    }
    socket.close();
  }

  @Override
  public synchronized void close() {
    socket.close();
    try {
      client.disconnectForcibly(0, 1, false);
      client.close(true);
    } catch (MqttException stillClosing) {
      // Its socket is closed and its threads are stopped below; the rest is garbage.
    } finally {
      workers.shutdownNow();
    }
  }

  private MqttConnectOptions options(@Nullable String willTopic, boolean retainWill) {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setSocketFactory(socket.asFactory());
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setKeepAliveInterval(KEEP_ALIVE_S);
    options.setMaxInflight(MAX_IN_FLIGHT);
    if (willTopic != null) {
      options.setWill(willTopic, OFFLINE.getBytes(UTF_8), QOS, retainWill);
    }
    Login login = access.login();
    if (login != null) {
      options.setUserName(login.username());
      String password = login.password().get();
      if (!password.isEmpty()) {
        options.setPassword(password.toCharArray());
      }
    }
    return options;
  }

  private void awaitAcceptance(IMqttToken token) throws MqttException, InterruptedException {
    // Even when cut, wait for the first write: Paho cannot be stopped safely while it starts.
    while (!token.isComplete()
        && token.getException() == null
        && !(socket.isClosed() && socket.hasBeenWritten())) {
      Thread.sleep(POLL_MS);
    }
    // Paho closes the socket before it gives its reason, and after a quick drop gives none.
    token.waitForCompletion(VERDICT_MS);
  }

  private BrokerException lost(@Nullable Exception cause) {
    return failure("the connection was lost.", cause);
  }

  private BrokerException failure(String words, @Nullable Exception cause) {
    String why = whyCut;
    return new BrokerException(why == null ? words : why, cause);
  }
}
