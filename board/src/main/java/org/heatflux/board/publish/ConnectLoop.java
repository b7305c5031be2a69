package org.heatflux.board.publish;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a connection up for ever, on a thread of its own. Paho's automatic reconnect would not do:
 * it never retries a first attempt that failed.
 */
final class ConnectLoop implements AutoCloseable {
  /** Called on the loop's thread. */
  interface Client {
    /** Connects, sets the session up, and returns a sentence that says so. */
    String open(Connection connection) throws BrokerException, InterruptedException;

    default void failed(BrokerException failure) {}
  }

  static final double USUAL_LONGEST_RETRY_S = 30;

  private static final long FIRST_RETRY_MS = 250;
  private static final long POLL_MS = 50;

  /** A connection that has lasted this long ends an outage. */
  private static final long STEADY_NS = 60_000_000_000L;

  private static final long STOP_MS = 1000;

  /** So that a long outage with changing symptoms cannot fill the log. */
  private static final int MAX_LINES_AN_OUTAGE = 8;

  /** More short connections in a row suggest that another client has our id. */
  private static final int USUAL_BRIEF_SESSIONS = 2;

  private final BrokerAccess access;
  private final String clientId;
  private final long longestRetryMs;
  private final Client client;
  private final Consumer<String> log;
  private final Thread thread = daemon(this::run, "heatflux-connecting");
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Set<String> toldSinceSteady = new HashSet<>();
  private String lastTold = "";
  private long retryMs = FIRST_RETRY_MS;
  private int briefSessions;
  private volatile @Nullable Connection attempt;
  private volatile @Nullable Connection live;

  ConnectLoop(
      BrokerAccess access,
      String clientId,
      double longestRetryS,
      Client client,
      Consumer<String> log) {
    this.access = access;
    this.clientId = clientId;
    this.client = client;
    this.log = log;
    longestRetryMs = Math.round(longestRetryS * 1000);
  }

  static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  void start() {
    thread.start();
  }

  /** False before the start, after the close, or if an internal error has ended the thread. */
  boolean isRunning() {
    return thread.isAlive();
  }

  /** The connection that the broker has accepted, if there is one now. */
  @Nullable Connection live() {
    return live;
  }

  /** Leaves cleanly if connected, and gives up any attempt. */
  @Override
  public void close() {
    stopped.countDown();
    Connection connection = attempt;
    if (connection != null) {
      if (live != null) {
        connection.disconnect();
      }
      connection.cut("we stopped.");
    }
    try {
      thread.join(STOP_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (isWanted()) {
        connectAndHold();
        long waitMs = Math.min(retryMs, longestRetryMs);
        retryMs = 2 * waitMs;
        // Spread out, so that a fleet does not return to its broker all at once.
        stopped.await(waitMs - ThreadLocalRandom.current().nextLong(1 + waitMs / 4), MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void connectAndHold() throws InterruptedException {
    try (Connection connection = new Connection(access, clientId)) {
      attempt = connection;
      if (isWanted()) {
        String news = client.open(connection);
        live = connection;
        hold(connection, news);
        connection.disconnect();
      }
    } catch (BrokerException e) {
      client.failed(e);
      if (isWanted()) {
        boolean contested = live != null && briefSessions > USUAL_BRIEF_SESSIONS;
        tell(
            e.sentence(access.broker())
                + (contested ? " It keeps happening: has another board the same id?" : "")
                + " Retrying.");
      }
    } finally {
      live = null;
    }
  }

  private void hold(Connection connection, String connected)
      throws BrokerException, InterruptedException {

    if (++briefSessions <= USUAL_BRIEF_SESSIONS) {
      toldSinceSteady.clear();
    }
    tell(connected);
    long sinceNs = System.nanoTime();
    while (!stopped.await(POLL_MS, MILLISECONDS)) {
      connection.checkAlive();
      // A broker that accepts us and then drops us must not reset the back-off, or fill the log.
      if (briefSessions > 0 && System.nanoTime() - sinceNs > STEADY_NS) {
        briefSessions = 0;
        retryMs = FIRST_RETRY_MS;
        toldSinceSteady.clear();
        if (!lastTold.equals(connected)) {
          tell(connected);
        }
      }
    }
  }

  private boolean isWanted() {
    return stopped.getCount() > 0;
  }

  /** Says each thing once in an outage, however long that lasts. */
  private void tell(String news) {
    if (toldSinceSteady.size() < MAX_LINES_AN_OUTAGE && toldSinceSteady.add(news)) {
      log.accept(news);
      lastTold = news;
    }
  }
}
