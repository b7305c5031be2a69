package org.heatflux.tools.log.internal.probes;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.time.TimeAxis;
import org.jspecify.annotations.Nullable;

/** One probe's rows, set aside on disk until the whole log has been parted. */
final class Track implements AutoCloseable {
  private static final int BUFFER_BYTES = 4096;

  /** A character that no text holds. */
  private static final String BETWEEN_CELLS = "\uFFFE";

  private final TimeAxis time;
  private final FileChannel store;
  private final DataOutputStream out;
  private @Nullable DataInputStream in;
  private long rows;
  private long left;
  private double timeS;
  private Row row = new Row(0, List.of());

  Track(TimeAxis time) throws IOException {
    this.time = time;
    store =
        FileChannel.open(
            Files.createTempFile("heatflux", ".rows"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    out =
        new DataOutputStream(
            new BufferedOutputStream(Channels.newOutputStream(store), BUFFER_BYTES));
  }

  /** The axis of this probe alone. */
  TimeAxis time() {
    return time;
  }

  void add(double rowTimeS, Row added) throws IOException {
    byte[] cells = String.join(BETWEEN_CELLS, added.cells()).getBytes(StandardCharsets.UTF_8);
    out.writeDouble(rowTimeS);
    out.writeLong(added.line());
    out.writeInt(cells.length);
    out.write(cells);
    rows++;
  }

  /** Goes to before the first row. No more may be added. */
  void rewind() throws IOException {
    out.flush();
    in =
        new DataInputStream(
            new BufferedInputStream(Channels.newInputStream(store.position(0)), BUFFER_BYTES));
    left = rows;
  }

  boolean next() throws IOException {
    if (in == null || left == 0) {
      return false;
    }
    left--;
    timeS = in.readDouble();
    long line = in.readLong();
    byte[] cells = new byte[in.readInt()];
    in.readFully(cells);
    row =
        new Row(
            line,
            Arrays.asList(new String(cells, StandardCharsets.UTF_8).split(BETWEEN_CELLS, -1)));
    return true;
  }

  double timeS() {
    return timeS;
  }

  Row row() {
    return row;
  }

  /** Up to so many of the first rows. It leaves the track rewound. */
  List<Row> first(int count) throws IOException {
    List<Row> first = new ArrayList<>();
    for (rewind(); first.size() < count && next(); ) {
      first.add(row);
    }
    rewind();
    return first;
  }

  @Override
  public void close() throws IOException {
    store.close();
  }
}
