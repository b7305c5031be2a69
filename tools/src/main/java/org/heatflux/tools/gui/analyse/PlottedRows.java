package org.heatflux.tools.gui.analyse;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heatflux.tools.plot.Interval;

/** Rows of numbers against rising time, held whole so that any part can be plotted in full. */
final class PlottedRows {
  private double[] timesS = new double[1024];
  private double[][] columns = new double[0][];
  private int count;

  /** A column that an earlier row lacked holds 0 there. */
  void add(double timeS, int width, IntToDoubleFunction value) {
    if (width > columns.length) {
      int old = columns.length;
      columns = Arrays.copyOf(columns, width);
      Arrays.setAll(columns, i -> i < old ? columns[i] : new double[timesS.length]);
    }
    if (count == timesS.length) {
      timesS = Arrays.copyOf(timesS, count + count / 2);
      Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], timesS.length));
    }
    timesS[count] = timeS;
    for (int i = 0; i < width; i++) {
      columns[i][count] = value.applyAsDouble(i);
    }
    count++;
  }

  double timeS(int row) {
    return timesS[row];
  }

  double get(int row, int column) {
    return columns[column][row];
  }

  Interval spanS() {
    return new Interval(timesS[0], timesS[Math.max(0, count - 1)]);
  }

  /** The rows in a stretch of time and one on each side, so that lines reach a plot's edges. */
  IntStream around(Interval spanS) {
    return IntStream.range(
        Math.max(0, firstFrom(spanS.from()) - 1), Math.min(count, firstFrom(spanS.to()) + 1));
  }

  private int firstFrom(double timeS) {
    int found = Arrays.binarySearch(timesS, 0, count, timeS);
    return found < 0 ? -found - 1 : found;
  }
}
