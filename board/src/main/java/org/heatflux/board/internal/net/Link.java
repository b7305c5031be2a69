package org.heatflux.board.internal.net;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** A place for one client, with buffers that the next client uses again. */
final class Link {
  /** A client that takes nothing for so long, with an answer waiting, is dropped. */
  private static final long STALL_NS = 10_000_000_000L;

  /** Closing with input unread would reset the connection, and lose the answer. */
  private static final long LINGER_NS = 1_000_000_000L;

  /** Bounds the kernel's share, so that a stalled client is soon noticed. */
  private static final int SEND_BUFFER_BYTES = 32 << 10;

  private final ByteBuffer in;
  private final ByteBuffer out;
  private @Nullable SelectionKey key;
  private Protocol.@Nullable Conversation conversation;
  private boolean ready;
  private boolean heardAll;
  private boolean saidAll;
  private long heardNs;
  private long sentNs;

  Link(Protocol.Limits limits) {
    in = ByteBuffer.allocate(limits.inBytes());
    out = ByteBuffer.allocate(limits.outBytes());
  }

  void open(SocketChannel channel, Selector selector, Protocol protocol, long nowNs)
      throws IOException {
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
    channel.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES);
    Runnable onReady = () -> ready = true;
    key = channel.register(selector, SelectionKey.OP_READ, onReady);
    conversation = protocol.open(nowNs);
    in.clear();
    out.clear();
    heardAll = false;
    saidAll = false;
    heardNs = nowNs;
    sentNs = nowNs;
  }

  boolean isFree() {
    return key == null;
  }

  long heardNs() {
    return heardNs;
  }

  void work(long nowNs) {
    try {
      if (key != null && !exchange(key, nowNs)) {
        close();
      }
    } catch (IOException clientGone) {
      close();
    }
  }

  void close() {
    endConversation();
    if (key != null) {
      Server.closeQuietly(key.channel());
      key = null;
    }
  }

  /** Returns whether to keep the connection. */
  private boolean exchange(SelectionKey open, long nowNs) throws IOException {
    SocketChannel channel = (SocketChannel) open.channel();
    if (ready) {
      ready = false;
      int bytes = channel.read(in);
      heardAll |= bytes < 0;
      heardNs = bytes > 0 ? nowNs : heardNs;
    }
    sentNs = out.position() == 0 && !saidAll ? nowNs : sentNs;
    if (conversation == null) {
      in.clear();
    } else {
      boolean more = conversation.advance(in.flip(), out, nowNs);
      in.compact();
      if (!more) {
        endConversation();
      }
    }
    boolean speaking = out.position() > 0;
    if (speaking) {
      sentNs = channel.write(out.flip()) > 0 ? nowNs : sentNs;
      out.compact();
    } else if (conversation == null && !saidAll) {
      channel.shutdownOutput();
      saidAll = true;
    }
    boolean listening = !heardAll && in.hasRemaining();
    open.interestOps(
        (listening ? SelectionKey.OP_READ : 0) | (speaking ? SelectionKey.OP_WRITE : 0));
    return (speaking || !heardAll) && nowNs - sentNs < (saidAll ? LINGER_NS : STALL_NS);
  }

  private void endConversation() {
    if (conversation != null) {
      conversation.ended();
      conversation = null;
    }
  }
}
