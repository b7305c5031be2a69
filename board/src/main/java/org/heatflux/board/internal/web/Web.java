package org.heatflux.board.internal.web;

import java.nio.ByteBuffer;
import org.heatflux.board.internal.live.LiveBoard;
import org.heatflux.board.internal.net.Protocol;
import org.jspecify.annotations.Nullable;

/** HTTP for GET and HEAD, with one request on each connection. */
public final class Web implements Protocol {
  private static final Limits LIMITS = new Limits(48, 8192, 8192, Double.POSITIVE_INFINITY);
  private static final long PATIENCE_NS = 5_000_000_000L;

  private final OwnNames names;
  private final Site site;

  public Web(WebSettings settings, LiveBoard board) {
    names = new OwnNames(settings.hosts());
    site = new Site(board);
  }

  @Override
  public Limits limits() {
    return LIMITS;
  }

  @Override
  public Conversation open(long nowNs) {
    return new Exchange(nowNs);
  }

  @Override
  public byte[] refusal() {
    Answer answer = busy(LIMITS.connections() + " connections");
    byte[] head = answer.head();
    ByteBuffer whole = ByteBuffer.allocate(head.length + answer.bytes()).put(head);
    answer.body().fill(whole, 0);
    return whole.array();
  }

  static Answer busy(String limit) {
    return Answer.refusal(
        "503 Service Unavailable", "The board already serves " + limit + ". Try again later.");
  }

  private Answer answer(@Nullable Request request, long nowNs) {
    if (request == null) {
      return Answer.refusal("400 Bad Request", "That is not an HTTP/1 request.");
    }
    if (!names.isOurHost(request) || !names.isOurOrigin(request)) {
      return Answer.refusal(
          "403 Forbidden",
          "The Host or Origin is not this board's. Use its address, or add the name to 'hosts'"
              + " under [web] in the board file.");
    }
    if (!request.method().equals("GET") && !request.method().equals("HEAD")) {
      return Answer.refusal("405 Method Not Allowed", "The board can only be read.");
    }
    return site.get(request.path(), nowNs);
  }

  private final class Exchange implements Conversation {
    private final long openedNs;
    private @Nullable Body body;
    private boolean headOnly;

    Exchange(long openedNs) {
      this.openedNs = openedNs;
    }

    @Override
    public boolean advance(ByteBuffer in, ByteBuffer out, long nowNs) {
      if (body == null) {
        Answer answer = hear(in, nowNs);
        if (answer == null) {
          return true;
        }
        out.put(answer.head());
        body = answer.body();
      }
      in.position(in.limit());
      return !headOnly && body.fill(out, nowNs);
    }

    @Override
    public void ended() {
      if (body != null) {
        body.ended();
      }
    }

    /** Null while the request is still coming. */
    private @Nullable Answer hear(ByteBuffer in, long nowNs) {
      String head = Request.takeHead(in);
      if (head != null) {
        headOnly = head.startsWith("HEAD ");
        return answer(Request.parse(head), nowNs);
      }
      if (in.remaining() == in.capacity()) {
        return Answer.refusal(
            "431 Request Header Fields Too Large",
            "A request may have " + in.capacity() + " bytes.");
      }
      return nowNs - openedNs > PATIENCE_NS
          ? Answer.refusal("408 Request Timeout", "The request did not arrive in time.")
          : null;
    }
  }
}
