package org.heatflux.board.internal.net;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Serves a protocol on one address, without ever waiting for a client. Its owner's thread selects,
 * gives each ready key to {@link #notice}, and calls {@link #work}.
 *
 * <p>The JDK's HTTP server and the Modbus libraries give a slow client a thread to hold, and cost
 * several megabytes each. Here a client costs two buffers.
 */
public final class Server implements AutoCloseable {
  /** The kernel holds so many until they are admitted or refused. */
  private static final int WAITING_CLIENTS = 256;

  private final Selector selector;
  private final Protocol protocol;
  private final Protocol.Limits limits;
  private final ServerSocketChannel listener;
  private final InetSocketAddress address;
  private final List<Link> links = new ArrayList<>();
  private final ByteBuffer unread = ByteBuffer.allocate(4096);
  private boolean called;

  /** The {@code title} is the table of the board file that asks for it. */
  public Server(String title, InetSocketAddress wanted, Protocol protocol, Selector selector) {
    this.selector = selector;
    this.protocol = protocol;
    limits = protocol.limits();
    ServerSocketChannel channel = null;
    try {
      // Left to itself, Java would take 0.0.0.0 to mean IPv6 as well.
      boolean four = wanted.getAddress() instanceof Inet4Address;
      channel =
          ServerSocketChannel.open(
              four ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
      channel.bind(wanted, WAITING_CLIENTS).configureBlocking(false);
      Runnable onReady = () -> called = true;
      channel.register(selector, SelectionKey.OP_ACCEPT, onReady);
      address = (InetSocketAddress) channel.getLocalAddress();
    } catch (IOException | UnsupportedOperationException e) {
      closeQuietly(channel);
      throw new BadInputException(
          "%s cannot listen on %s (%s). Choose an address of this machine, and a free port from 1024 up."
              .formatted(title, Listen.text(wanted), e.getMessage()));
    }
    listener = channel;
  }

  public static void notice(SelectionKey ready) {
    ((Runnable) ready.attachment()).run();
  }

  public InetSocketAddress address() {
    return address;
  }

  public void work(long nowNs) {
    for (int i = 0; i < links.size(); i++) {
      links.get(i).work(nowNs);
    }
    if (called) {
      called = false;
      admit(nowNs);
    }
  }

  @Override
  public void close() {
    links.forEach(Link::close);
    closeQuietly(listener);
  }

  public static void closeQuietly(@Nullable Closeable channel) {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException alreadyBroken) {
      // The descriptor is released either way.
    }
  }

  private void admit(long nowNs) {
    SocketChannel client = null;
    try {
      client = listener.accept();
      if (client == null) {
        return;
      }
      client.configureBlocking(false);
      Link link = place(nowNs);
      if (link == null) {
        client.read(unread.clear());
        client.write(ByteBuffer.wrap(protocol.refusal()));
        client.close();
      } else {
        link.open(client, selector, protocol, nowNs);
      }
    } catch (IOException clientGone) {
      closeQuietly(client);
    }
  }

  private @Nullable Link place(long nowNs) {
    Link idlest = null;
    for (Link link : links) {
      if (link.isFree()) {
        return link;
      }
      idlest = idlest == null || link.heardNs() - idlest.heardNs() < 0 ? link : idlest;
    }
    if (idlest == null || links.size() < limits.connections()) {
      Link added = new Link(limits);
      links.add(added);
      return added;
    }
    if (nowNs - idlest.heardNs() < limits.yieldAfterS() * 1e9) {
      return null;
    }
    idlest.close();
    return idlest;
  }
}
