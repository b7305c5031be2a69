package org.heatflux.tools.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Standard output whose failures stop the command; a PrintWriter alone would swallow them. */
final class StandardOutput extends OutputStream {
  /** The reader has gone, as {@code head} does once it has its lines. */
  static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final OutputStream out;
  private boolean outlivesReader;
  private boolean closed;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  /** For a command with files still to write: it goes on when the reader has gone. */
  void outliveReader() {
    outlivesReader = true;
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (closed) {
      return;
    }
    try {
      out.write(bytes, offset, length);
      out.flush();
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
          || (out instanceof FileOutputStream && isPipe())) {
        closed = outlivesReader;
        if (closed) {
          return;
        }
        throw new Closed();
      }
      throw new UncheckedIOException("cannot write the results (" + e.getMessage() + ").", e);
    }
  }

  /** The system words its errors in the user's language, so the message may not say. */
  private static boolean isPipe() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().startsWith("pipe:");
    } catch (IOException notLinux) {
      return false;
    }
  }
}
