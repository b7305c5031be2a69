package org.heatflux.board.internal.serving;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.ReadingQueue;
import org.heatflux.board.internal.live.LiveBoard;
import org.heatflux.board.internal.live.LiveProbe;
import org.heatflux.board.internal.modbus.Modbus;
import org.heatflux.board.internal.modbus.ModbusSettings;
import org.heatflux.board.internal.net.Listen;
import org.heatflux.board.internal.net.Protocol;
import org.heatflux.board.internal.net.Server;
import org.heatflux.board.internal.web.Web;
import org.heatflux.board.internal.web.WebSettings;

/**
 * Follows the readings and answers every client, on one thread that never waits for any of them.
 */
public final class Serving implements Runnable {
  /** For each probe. At 100 Hz, this thread may be held up for five seconds. */
  private static final int QUEUE_READINGS = 512;

  private static final long POLL_MS = 20;

  /** After each round, so that a flood of requests cannot take a whole processor. */
  private static final long REST_NS = 500_000;

  private final List<LiveProbe> probes;
  private final List<ReadingQueue> queues;
  private final List<Server> servers = new ArrayList<>();
  private final Selector selector;
  private volatile boolean running = true;

  /** Takes its ports at once, so that one in use stops the start. */
  public Serving(ServerSettings settings, LiveBoard board, Consumer<String> log) {
    probes = board.probes();
    queues = probes.stream().map(probe -> new ReadingQueue(QUEUE_READINGS, probe.facts())).toList();
    try {
      selector = Selector.open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    WebSettings web = settings.web();
    ModbusSettings modbus = settings.modbus();
    try {
      if (web != null) {
        log.accept(
            "The page is at http://" + open("[web]", web.listen(), new Web(web, board)) + "/");
      }
      if (modbus != null) {
        log.accept(
            "Modbus TCP is at "
                + open("[modbus]", modbus.listen(), new Modbus(modbus, probes))
                + ".");
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Copies a reading for this one's own thread. If there is no room, the history gets a gap. */
  public void offer(Reading reading) {
    queues.get(reading.probe().index()).offer(reading);
  }

  /** Returns after {@link #stop}, having closed every socket. */
  @Override
  public void run() {
    try {
      while (running) {
        selector.select(Server::notice, POLL_MS);
        work(System.nanoTime());
        LockSupport.parkNanos(REST_NS);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      close();
    }
  }

  /** Any thread may call this. */
  public void stop() {
    running = false;
  }

  /** Indexed loops, since an iterator for each round would be garbage. */
  private void work(long nowNs) {
    for (int i = 0; i < probes.size(); i++) {
      ReadingQueue queue = queues.get(i);
      for (int left = queue.size(); left > 0; left--) {
        probes.get(i).accept(Objects.requireNonNull(queue.peek()), nowNs);
        queue.release();
      }
      probes.get(i).age(nowNs);
    }
    for (int i = 0; i < servers.size(); i++) {
      servers.get(i).work(nowNs);
    }
  }

  private String open(String title, InetSocketAddress address, Protocol protocol) {
    Server server = new Server(title, address, protocol, selector);
    servers.add(server);
    return Listen.text(server.address());
  }

  private void close() {
    servers.forEach(Server::close);
    Server.closeQuietly(selector);
  }
}
