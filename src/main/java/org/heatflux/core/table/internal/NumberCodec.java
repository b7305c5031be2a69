package org.heatflux.core.table.internal;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Numbers in a table file. An array is preceded by its length. */
public final class NumberCodec {
  private NumberCodec() {}

  public static void write(DataOutputStream out, double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
    bytes.asDoubleBuffer().put(values);
    out.write(bytes.array());
  }

  public static void writeArray(DataOutputStream out, double[] values) throws IOException {
    out.writeInt(values.length);
    write(out, values);
  }

  public static double[] readArray(ByteBuffer in) {
    double[] values = new double[count(in, Double.BYTES)];
    Arrays.setAll(values, i -> in.getDouble());
    return values;
  }

  public static double[][] readArrays(ByteBuffer in) {
    double[][] rows = new double[count(in, Double.BYTES)][];
    Arrays.setAll(rows, row -> readArray(in));
    return rows;
  }

  /** A count of things of at least this size, which must all lie within the buffer. */
  public static int count(ByteBuffer in, int bytesEach) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / bytesEach) {
      throw new IllegalArgumentException("a count runs past the end");
    }
    return count;
  }
}
