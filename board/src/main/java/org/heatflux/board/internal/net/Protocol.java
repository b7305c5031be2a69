package org.heatflux.board.internal.net;

import java.nio.ByteBuffer;

/** What a {@link Server} speaks, and within which limits. Nothing here may wait. */
public interface Protocol {
  /**
   * The bounds on what clients can cost.
   *
   * @param yieldAfterS when all places are taken, a client that has been silent so long loses its
   */
  record Limits(int connections, int inBytes, int outBytes, double yieldAfterS) {}

  /** One client's exchange. */
  interface Conversation {
    /**
     * Takes what it can use from {@code in}, and adds to {@code out} what there is room for. It is
     * called again and again, whether or not anything has arrived.
     *
     * @return false to hang up once {@code out} has been sent
     */
    boolean advance(ByteBuffer in, ByteBuffer out, long nowNs);

    default void ended() {}
  }

  Limits limits();

  Conversation open(long nowNs);

  /** The last words to a client for which there is no place. */
  default byte[] refusal() {
    return new byte[0];
  }
}
