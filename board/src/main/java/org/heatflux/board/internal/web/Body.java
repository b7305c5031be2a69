package org.heatflux.board.internal.web;

import java.nio.ByteBuffer;

/** What an answer sends, a bufferful at a time. */
interface Body {
  /** Adds what {@code out} has room for, and returns whether there will be more. */
  boolean fill(ByteBuffer out, long nowNs);

  default void ended() {}

  static Body of(byte[] bytes) {
    ByteBuffer left = ByteBuffer.wrap(bytes);
    return (out, nowNs) -> {
      int length = Math.min(left.remaining(), out.remaining());
      out.put(bytes, left.position(), length);
      return left.position(left.position() + length).hasRemaining();
    };
  }
}
