package org.heatflux.core.table.internal;

import java.util.Arrays;

/** Equally long rows of finite numbers, one for each node of a table's weights. Immutable. */
public final class Rows {
  private final double[][] rows;

  public Rows(double[][] rows) {
    this.rows = copy(rows);
    boolean sound = rows.length > 0;
    for (double[] row : rows) {
      sound &= row.length == rows[0].length && Arrays.stream(row).allMatch(Double::isFinite);
    }
    if (!sound) {
      throw new IllegalArgumentException("the rows are uneven, or a number is not finite");
    }
  }

  public boolean hasShape(int nodes, long width) {
    return rows.length == nodes && rows[0].length == width;
  }

  public double[][] toArrays() {
    return copy(rows);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
