package org.heatflux.board.publish;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.concurrent.CountDownLatch;
import javax.net.SocketFactory;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/**
 * The byte stream to a broker, which we open and Paho borrows. Paho's own cannot be cut from
 * outside, tries one address of a host, and fails on a name with an underscore.
 *
 * <p>It also cures Paho's leak of a thread for each peer that accepts and closes. That thread polls
 * until it sees the receiver running, and only then writes CONNECT. Here nothing can be read before
 * the first write, so the receiver cannot die unseen.
 */
final class BrokerSocket extends Socket {
  /** Paho wants an address, but never dials it. */
  static final String PLACEHOLDER_URL = "tcp://127.0.0.1:1";

  private final CountDownLatch written = new CountDownLatch(1);
  private volatile Socket tcp = new Socket(Proxy.NO_PROXY);
  private volatile Socket stream = tcp;
  private volatile boolean cut;

  /** Tries each of the host's addresses, in equal shares of the time allowed. */
  void dial(BrokerAccess access) throws IOException {
    InetAddress[] addresses = InetAddress.getAllByName(access.broker().host());
    int shareMs = (int) Math.max(1, access.timeoutMs() / addresses.length);
    for (int i = 0; !tcp.isConnected(); i++) {
      try {
        renew().connect(new InetSocketAddress(addresses[i], access.broker().port()), shareMs);
      } catch (IOException e) {
        if (i == addresses.length - 1) {
          throw e;
        }
      }
    }
    tcp.setTcpNoDelay(true);
    stream = tcp;
  }

  /** Starts TLS, and checks that the broker's certificate is for the host that we dialled. */
  void secure(BrokerAccess access) throws IOException {
    String host = access.broker().host().replaceAll("[\\[\\]]", "");
    SSLSocket tls =
        (SSLSocket)
            access.tls().load().getSocketFactory().createSocket(tcp, host, tcp.getPort(), true);
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    tls.setSSLParameters(parameters);
    tls.startHandshake();
    stream = tls;
  }

  boolean hasBeenWritten() {
    return written.getCount() == 0;
  }

  @Override
  public boolean isConnected() {
    return tcp.isConnected();
  }

  @Override
  public boolean isClosed() {
    return cut;
  }

  /** Any thread may call this. It never waits, as closing the TLS layer might. */
  @Override
  public synchronized void close() {
    cut = true;
    try {
      tcp.close();
    } catch (IOException alreadyBroken) {
      // The descriptor is released either way.
    }
  }

  @Override
  public void connect(SocketAddress placeholder, int timeoutMs) {}

  @Override
  public synchronized void setSoTimeout(int timeoutMs) {
    // Paho would wake each second, by an exception; closing the socket wakes it just as well.
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return new FilterInputStream(stream.getInputStream()) {
      @Override
      public int available() throws IOException {
        awaitFirstWrite();
        return in.available();
      }

      @Override
      public int read() throws IOException {
        awaitFirstWrite();
        return in.read();
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        awaitFirstWrite();
        return in.read(bytes, offset, length);
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        written.countDown();
        stream.getOutputStream().write(bytes, offset, length);
      }
    };
  }

  /** Hands Paho this one socket. */
  SocketFactory asFactory() {
    return new SocketFactory() {
      @Override
      public Socket createSocket() {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(String host, int port) {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(InetAddress host, int port) {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        return BrokerSocket.this;
      }
    };
  }

  private synchronized Socket renew() throws IOException {
    if (cut) {
      throw new SocketException("cut");
    }
    tcp.close();
    tcp = new Socket(Proxy.NO_PROXY);
    return tcp;
  }

  private void awaitFirstWrite() throws InterruptedIOException {
    try {
      written.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
