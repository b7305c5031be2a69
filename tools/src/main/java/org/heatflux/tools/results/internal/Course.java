package org.heatflux.tools.results.internal;

import java.util.Arrays;

/**
 * Columns of numbers against time, in bounded memory. A long run is kept as the means of equal
 * blocks of rows, which keeps its heat. A block with any gap is a gap.
 */
public final class Course {
  /** Finer than a plot, and as many points as another program will gladly read. */
  private static final int MOST_POINTS = 1 << 14;

  /** The first is the time. Each holds sums. */
  private final double[][] sums;

  private long rowsPerPoint = 1;
  private long rows;

  Course(int columns) {
    sums = new double[1 + columns][MOST_POINTS];
  }

  void add(double timeS, double[] values) {
    if (rows == rowsPerPoint * MOST_POINTS) {
      for (double[] column : sums) {
        Arrays.setAll(column, i -> i < MOST_POINTS / 2 ? column[2 * i] + column[2 * i + 1] : 0);
      }
      rowsPerPoint *= 2;
    }
    int point = (int) (rows++ / rowsPerPoint);
    sums[0][point] += timeS;
    for (int i = 1; i < sums.length; i++) {
      sums[i][point] += values[i - 1];
    }
  }

  /** How many rows each point is the mean of. */
  public long rowsPerPoint() {
    return rowsPerPoint;
  }

  public double[] timesS() {
    return means(sums[0]);
  }

  /** With NaN in each gap. */
  public double[] values(int column) {
    return means(sums[1 + column]);
  }

  private double[] means(double[] column) {
    double[] means = new double[(int) ((rows + rowsPerPoint - 1) / rowsPerPoint)];
    Arrays.setAll(means, i -> column[i] / Math.min(rowsPerPoint, rows - i * rowsPerPoint));
    return means;
  }
}
