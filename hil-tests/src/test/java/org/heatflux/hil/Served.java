package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.internal.alarm.Alarm;
import org.heatflux.board.internal.live.LiveBoard;
import org.heatflux.board.internal.live.LiveProbe;
import org.heatflux.board.internal.net.Protocol;
import org.heatflux.board.internal.net.Server;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;

/** A server on loopback with two probes, which the test's thread drives and gives the time. */
final class Served implements AutoCloseable {
  static final InetSocketAddress LOOPBACK =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  static final String ALARM = "<b>\"hot\"\\ é";

  final List<LiveProbe> probes = List.of(probe(0, "roof"), probe(1, "-door"));
  private final Selector selector = Selector.open();
  private final List<Client> clients = new ArrayList<>();
  private final Server server;
  private long nowNs = System.nanoTime();
  private int samples;

  Served(Function<LiveBoard, Protocol> protocol) throws IOException {
    LiveBoard board = new LiveBoard("kiln", "boot", "1.0", new Health(4), probes);
    server = new Server("[test]", LOOPBACK, protocol.apply(board), selector);
  }

  /** Gives each probe a sample: the first with this status and its alarm on, the second ok. */
  void sample(double fluxWm2, Status status) {
    for (LiveProbe probe : probes) {
      boolean first = probe.facts().index() == 0;
      Reading reading = new Reading(probe.facts());
      reading.estimate().set(Quantities.Q_FRONT, first ? fluxWm2 : -fluxWm2);
      reading.estimate().set(probe.facts().quantities().energy(), 2.5e6);
      reading.estimate().setStatus(first ? status : Status.OK, Estimate.NO_SENSOR);
      reading.setAlarmBits(first ? 1 : 0);
      reading.setTime(samples * 0.25, samples * 250L);
      probe.accept(reading, nowNs);
    }
    samples++;
  }

  void pass(double seconds) {
    nowNs += Math.round(seconds * 1e9);
    probes.forEach(probe -> probe.age(nowNs));
    turn();
  }

  Client connect() throws IOException {
    Client client = new Client();
    clients.add(client);
    turn();
    return client;
  }

  @Override
  public void close() {
    clients.forEach(Client::close);
    server.close();
    Server.closeQuietly(selector);
  }

  private void turn() {
    try {
      selector.selectNow(Server::notice);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.work(nowNs);
  }

  private static LiveProbe probe(int index, String name) {
    List<Alarm> alarms = List.of(new Alarm(ALARM, "q_front_w_m2", 0, true, 1, 0, 0));
    FilterTable table = Bench.RIG.table();
    WiredProbe wired = new WiredProbe(name, table, List.of(0, 1), OptionalInt.empty(), alarms);
    return new LiveProbe(wired.facts(index, false), name, table, alarms, "boot");
  }

  final class Client implements AutoCloseable {
    private final SocketChannel channel = SocketChannel.open();
    private boolean ended;

    private Client() throws IOException {
      channel
          .setOption(StandardSocketOptions.SO_RCVBUF, 4096)
          .setOption(StandardSocketOptions.TCP_NODELAY, true)
          .connect(server.address());
      channel.configureBlocking(false);
    }

    Client send(byte[] bytes) throws IOException {
      for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); turn()) {
        channel.write(left);
      }
      return this;
    }

    Client finish() throws IOException {
      channel.shutdownOutput();
      return this;
    }

    /** So many bytes, or fewer if the server hangs up. */
    byte[] read(int count) throws IOException {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      ByteBuffer part = ByteBuffer.allocate(4096);
      long startNs = System.nanoTime();
      while (all.size() < count && !ended) {
        assertThat(System.nanoTime() - startNs)
            .as("the wait for an answer")
            .isLessThan(60_000_000_000L);
        turn();
        ended = channel.read(part.clear().limit(Math.min(part.capacity(), count - all.size()))) < 0;
        all.write(part.array(), 0, part.position());
      }
      return all.toByteArray();
    }

    byte[] readAll() throws IOException {
      return read(Integer.MAX_VALUE);
    }

    @Override
    public void close() {
      Server.closeQuietly(channel);
    }
  }
}
