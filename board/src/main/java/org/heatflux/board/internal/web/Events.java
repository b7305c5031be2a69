package org.heatflux.board.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.heatflux.board.internal.live.LiveProbe;

/**
 * The readings as server-sent events. Each is written once for all viewers, and a viewer that falls
 * behind skips to the newest.
 */
final class Events {
  static final int MOST_VIEWERS = 16;

  /** Faster probes are thinned: no eye follows more, and each event is garbage. */
  private static final long SHORTEST_GAP_NS = 90_000_000;

  /** Only a write shows that a viewer has gone. */
  private static final long QUIET_NS = 15_000_000_000L;

  private static final byte[] COMMENT = ":\n\n".getBytes(UTF_8);

  private final List<Newest> newest;
  private int viewers;

  Events(List<LiveProbe> probes) {
    newest = probes.stream().map(Newest::new).toList();
  }

  boolean isFull() {
    return viewers >= MOST_VIEWERS;
  }

  Body watch(long nowNs) {
    viewers++;
    return new Viewer(nowNs);
  }

  private static final class Newest {
    private final LiveProbe probe;
    private byte[] event = new byte[0];
    private long version = -1;
    private long writtenNs;

    Newest(LiveProbe probe) {
      this.probe = probe;
    }

    void refresh(long nowNs) {
      if (version != probe.version() && (version < 0 || nowNs - writtenNs >= SHORTEST_GAP_NS)) {
        event = ("data: " + probe.json() + "\n\n").getBytes(UTF_8);
        version = probe.version();
        writtenNs = nowNs;
      }
    }
  }

  private final class Viewer implements Body {
    private final long[] sent = new long[newest.size()];
    private long commentNs;

    Viewer(long nowNs) {
      Arrays.fill(sent, -1);
      commentNs = nowNs;
    }

    @Override
    public boolean fill(ByteBuffer out, long nowNs) {
      for (int i = 0; i < sent.length; i++) {
        Newest one = newest.get(i);
        one.refresh(nowNs);
        if (sent[i] != one.version && out.remaining() >= one.event.length) {
          out.put(one.event);
          sent[i] = one.version;
        }
      }
      if (nowNs - commentNs > QUIET_NS && out.position() == 0) {
        out.put(COMMENT);
        commentNs = nowNs;
      }
      return true;
    }

    @Override
    public void ended() {
      viewers--;
    }
  }
}
