package org.heatflux.calibration.study;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The rows of a log that are scored: from {@code first} up to, but without, {@code end}. */
record RowRange(int first, int end) {
  int count() {
    return end - first;
  }

  IntStream stream() {
    return IntStream.range(first, end);
  }

  double rms(IntToDoubleFunction error) {
    double sum = 0;
    for (int row = first; row < end; row++) {
      double value = error.applyAsDouble(row);
      sum += value * value;
    }
    return Math.sqrt(sum / count());
  }
}
