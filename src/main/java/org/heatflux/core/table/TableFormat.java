package org.heatflux.core.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.heatflux.core.table.internal.NumberCodec.count;
import static org.heatflux.core.table.internal.NumberCodec.readArray;
import static org.heatflux.core.table.internal.NumberCodec.readArrays;
import static org.heatflux.core.table.internal.NumberCodec.write;
import static org.heatflux.core.table.internal.NumberCodec.writeArray;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.internal.WallModel;
import org.heatflux.core.table.internal.WallModelFormat;

/**
 * The table file, big-endian:
 *
 * <pre>
 * "HFXTABLE"  version (int)  length of the whole file (int)  body  SHA-256 of all before it
 * </pre>
 *
 * Every version keeps this frame, so that a newer table can be told from a damaged one. The body is
 * the fields of {@link FilterTable} in order; an array or a text is preceded by its length. Version
 * 1 ends before the model.
 */
final class TableFormat {
  static final int MAX_BYTES = 64 << 20;

  private static final int VERSION = 2;
  private static final byte[] MAGIC = "HFXTABLE".getBytes(US_ASCII);
  private static final int HEAD_BYTES = MAGIC.length + 2 * Integer.BYTES;
  private static final int DIGEST_BYTES = 32;
  private static final int MOLLIFIER = 1;
  private static final int FRONT_ONLY = 2;
  private static final String REMEDY = " Copy it again, or make it anew with 'heatflux calibrate'.";

  private TableFormat() {}

  static boolean hasMagic(byte[] start) {
    int length = Math.min(start.length, MAGIC.length);
    int wrong = 0;
    for (int i = 0; i < length; i++) {
      wrong += start[i] == MAGIC[i] ? 0 : 1;
    }
    // One damaged byte, or a cut within the magic, still leaves a table.
    return length == MAGIC.length ? wrong <= 1 : length >= 3 && wrong == 0;
  }

  static String checksum(FilterTable table) {
    byte[] bytes = encode(table);
    int digestAt = bytes.length - DIGEST_BYTES;
    return HexFormat.of().formatHex(bytes, digestAt, digestAt + 8);
  }

  static byte[] encode(FilterTable table) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(body)) {
      writeBody(table, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int length = HEAD_BYTES + body.size() + DIGEST_BYTES;
    if (length > MAX_BYTES) {
      throw new BadInputException(
          "the table would pass the limit of %s MB. Use fewer sensors or layers."
              .formatted(MAX_BYTES >> 20));
    }
    ByteBuffer file = ByteBuffer.allocate(length);
    file.put(MAGIC).putInt(table.checksWall() ? VERSION : 1).putInt(length).put(body.toByteArray());
    return file.put(digest(file.array(), length - DIGEST_BYTES)).array();
  }

  static FilterTable decode(byte[] bytes, String file) {
    if (!hasMagic(bytes)) {
      String what = bytes.length == 0 ? "this file is empty" : "this is not a heatflux table";
      throw BadInputException.at(file, 0, what + ". Make a table with 'heatflux calibrate'.");
    }
    if (bytes.length < HEAD_BYTES + DIGEST_BYTES) {
      throw BadInputException.at(file, 0, "the table is cut short." + REMEDY);
    }
    int end = bytes.length - DIGEST_BYTES;
    ByteBuffer in = ByteBuffer.wrap(bytes, MAGIC.length, end - MAGIC.length);
    int version = in.getInt();
    int length = in.getInt();
    if (version > VERSION && version < 1000) {
      throw BadInputException.at(
          file,
          0,
          "the table has format version %s, newer than this program's %s. Upgrade heatflux."
              .formatted(version, VERSION));
    }
    if (length > bytes.length && length <= MAX_BYTES) {
      throw BadInputException.at(
          file,
          0,
          "the table is cut short: %s of %s bytes.".formatted(bytes.length, length) + REMEDY);
    }
    if (!Arrays.equals(digest(bytes, end), Arrays.copyOfRange(bytes, end, bytes.length))) {
      throw BadInputException.at(file, 0, "the table is damaged: its checksum is wrong." + REMEDY);
    }
    try {
      return readBody(in, version);
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      throw new BadInputException(file + ": the table is damaged inside." + REMEDY, e);
    }
  }

  private static void writeBody(FilterTable table, DataOutputStream out) throws IOException {
    byte[] text = table.wallText().getBytes(UTF_8);
    out.writeInt(text.length);
    out.write(text);
    out.writeDouble(table.samplePeriodS());
    out.writeInt(table.delayTicks());
    out.writeDouble(table.fullScaleWm2());
    out.writeInt(table.sensorCount());
    for (TableSensor s : table.sensors()) {
      write(out, s.noiseK(), s.offsetK(), s.slewK(), s.stepGrowth());
      write(out, s.range().minC(), s.range().maxC());
    }
    write(out, table.frontRange().minC(), table.frontRange().maxC());
    FrontSurface front = table.front();
    out.writeBoolean(front != null);
    if (front != null) {
      write(out, front.emissivity(), front.convectionWm2K(), front.gasC());
    }
    out.writeByte((table.mollifier() ? MOLLIFIER : 0) | (table.frontOnly() ? FRONT_ONLY : 0));
    WallError error = table.wallError();
    write(out, error.conducted(), error.crossed(), error.stored(), error.offsetK());
    Coefficients c = table.coefficients();
    for (int n : new int[] {c.frontAnchor(), c.backAnchor(), c.outputs(), c.levels()}) {
      out.writeInt(n);
    }
    out.writeInt(c.nominalLevel());
    out.writeBoolean(c.adaptive());
    out.writeInt(c.taps().count() + 1);
    for (int tap = 0; tap <= c.taps().count(); tap++) {
      out.writeInt(c.taps().startTicks(tap));
    }
    writeGrid(out, c.steady());
    writeGrid(out, c.weights());
    WallModel model = table.model();
    if (model != null) {
      WallModelFormat.encode(model, out);
    }
  }

  private static FilterTable readBody(ByteBuffer in, int version) {
    byte[] text = new byte[count(in, 1)];
    in.get(text);
    double periodS = in.getDouble();
    int delayTicks = in.getInt();
    double fullScaleWm2 = in.getDouble();
    List<TableSensor> sensors = new ArrayList<>();
    for (int left = count(in, Double.BYTES); left > 0; left--) {
      sensors.add(
          new TableSensor(
              in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), readRange(in)));
    }
    Range frontRange = readRange(in);
    FrontSurface front =
        in.get() != 0 ? new FrontSurface(in.getDouble(), in.getDouble(), in.getDouble()) : null;
    int flags = in.get();
    return new FilterTable(
        new String(text, UTF_8),
        periodS,
        delayTicks,
        fullScaleWm2,
        sensors,
        frontRange,
        front,
        (flags & MOLLIFIER) != 0,
        (flags & FRONT_ONLY) != 0,
        new WallError(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()),
        new Coefficients(
            sensors.size(),
            in.getInt(),
            in.getInt(),
            in.getInt(),
            in.getInt(),
            in.getInt(),
            in.get() != 0,
            readTaps(in),
            readGrid(in),
            readGrid(in)),
        version > 1 ? WallModelFormat.decode(in) : null);
  }

  private static Range readRange(ByteBuffer in) {
    return new Range(in.getDouble(), in.getDouble());
  }

  private static Taps readTaps(ByteBuffer in) {
    int[] edges = new int[count(in, Integer.BYTES)];
    Arrays.setAll(edges, i -> in.getInt());
    return new Taps(edges);
  }

  private static void writeGrid(DataOutputStream out, Grid grid) throws IOException {
    writeArray(out, grid.firstAxis());
    writeArray(out, grid.secondAxis());
    out.writeInt(grid.nodes());
    for (int node = 0; node < grid.nodes(); node++) {
      writeArray(out, grid.row(node));
    }
  }

  private static Grid readGrid(ByteBuffer in) {
    return new Grid(readArray(in), readArray(in), readArrays(in));
  }

  private static byte[] digest(byte[] bytes, int length) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update(bytes, 0, length);
      return sha.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
