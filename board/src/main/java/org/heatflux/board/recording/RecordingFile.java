package org.heatflux.board.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.heatflux.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One file of a recording: the seven letters HFRECRD, a version byte, and then blocks. A block is
 * its length (32 bits, big-endian) and that many bytes of gzip, which checks itself.
 *
 * <p>The first block holds the {@link RunFacts} and then the estimator's state before the file's
 * first tick. Each later one holds {@link Samples}. So every file can be replayed alone, and up to
 * wherever it is torn.
 */
public final class RecordingFile implements AutoCloseable {
  private static final byte[] MAGIC = "HFRECRD".getBytes(US_ASCII);
  private static final int VERSION = 2;
  private static final int MAX_BLOCK_BYTES = 256 << 20;

  private final DataInputStream in;
  private final int version;
  private final RunFacts facts;
  private final byte[] state;
  private final Samples samples;

  /**
   * Opens a file to read.
   *
   * @throws IOException if its start is damaged
   */
  public RecordingFile(Path file) throws IOException {
    in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    try {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new IOException("not a recording");
      }
      version = in.readUnsignedByte();
      if (version > VERSION) {
        throw BadInputException.at(
            file.toString(), 0, "recorded by a newer heatflux. Read it with that release.");
      }
      DataInputStream opening = readBlock(in);
      facts = RunFacts.read(opening, version);
      state = opening.readAllBytes();
    } catch (IOException | BadInputException e) {
      in.close();
      throw e;
    }
    samples = new Samples(facts.sensors());
  }

  /** Whether this is a file that starts as a recording does. A pipe is not looked into. */
  public static boolean isOne(Path file) {
    try (InputStream start =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      return Arrays.equals(start.readNBytes(MAGIC.length), MAGIC);
    } catch (IOException unreadable) {
      return false;
    }
  }

  public RunFacts facts() {
    return facts;
  }

  public byte[] state() {
    return state.clone();
  }

  /**
   * The next block, valid until the one after it; null at the file's end.
   *
   * @throws IOException if the file is torn or damaged here
   */
  public @Nullable Samples next() throws IOException {
    in.mark(1);
    if (in.read() < 0) {
      return null;
    }
    in.reset();
    samples.read(readBlock(in), version);
    return samples;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  static byte[] opening(RunFacts facts, byte[] state) throws IOException {
    byte[] block =
        block(
            out -> {
              facts.write(out);
              out.write(state);
            });
    return ByteBuffer.allocate(MAGIC.length + 1 + block.length)
        .put(MAGIC)
        .put((byte) VERSION)
        .put(block)
        .array();
  }

  interface Content {
    void writeTo(DataOutputStream out) throws IOException;
  }

  static byte[] block(Content content) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    content.writeTo(new DataOutputStream(plain));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      plain.writeTo(gzip);
    }
    return ByteBuffer.allocate(Integer.BYTES + packed.size())
        .putInt(packed.size())
        .put(packed.toByteArray())
        .array();
  }

  private static DataInputStream readBlock(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length <= 0 || length > MAX_BLOCK_BYTES) {
      throw new IOException("no block starts here");
    }
    // Unpacked whole, as gzip checks its sum only at its end.
    try (InputStream gzip = new GZIPInputStream(new ByteArrayInputStream(in.readNBytes(length)))) {
      return new DataInputStream(new ByteArrayInputStream(gzip.readNBytes(MAX_BLOCK_BYTES)));
    }
  }
}
