package org.heatflux.calibration.series.internal;

import java.util.Arrays;

/**
 * Keeps one row in every few, as the mean of the rows around it, and spreads such rows out again.
 *
 * @param stride odd, so that each mean has its own row in the middle
 * @param rows of the full series
 */
public record Thinning(int stride, int rows) {
  /** Enough for the outline of any one test's flux. */
  private static final int SKETCH_ROWS = 100;

  /** The widest stride that leaves enough rows for a sketch, up to {@code mostStride}. */
  public static Thinning sketching(int rows, int mostStride) {
    return new Thinning(
        Math.max(0, Math.min(mostStride, rows / SKETCH_ROWS) - 1) / 2 * 2 + 1, rows);
  }

  /** A mean over a gap is a gap. */
  public double[][] thin(double[][] series) {
    return Arrays.stream(series).map(this::thin).toArray(double[][]::new);
  }

  public double[][] spread(double[][] thinned) {
    return Arrays.stream(thinned).map(this::spread).toArray(double[][]::new);
  }

  /** Straight between the kept rows, and level after the last. */
  public double[] spread(double[] thinned) {
    double[] full = new double[rows];
    for (int row = 0; row < rows; row++) {
      double before = thinned[row / stride];
      double after = thinned[Math.min(thinned.length - 1, row / stride + 1)];
      full[row] = before + (after - before) * (row % stride) / stride;
    }
    return full;
  }

  public double[] thin(double[] full) {
    double[] thinned = new double[(rows - 1) / stride + 1];
    for (int i = 0; i < thinned.length; i++) {
      int row = i * stride;
      int reach = Math.min(stride / 2, Math.min(row, rows - 1 - row));
      thinned[i] = Arrays.stream(full, row - reach, row + reach + 1).average().orElseThrow();
    }
    return thinned;
  }
}
