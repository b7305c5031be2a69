package org.heatflux.core.estimator;

import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.table.Taps;

/**
 * One sensor's past as running sums, so that the mean over any run of ages is one subtraction. The
 * sums are integers that may wrap: their differences stay exact however long the device runs.
 */
final class RunningSums {
  /** Far finer than any converter, and the longest tap at 10,000 °C still fits a long. */
  private static final double STEPS_PER_K = 1 << 26;

  private final long[] sums;
  private final int mask;
  private final int[] edges;
  private final double[] kelvinPerStep;
  private int newest;

  RunningSums(Taps taps, int spanTicks) {
    sums = new long[Ring.capacityFor(spanTicks + 1)];
    mask = sums.length - 1;
    edges = new int[taps.count()];
    kelvinPerStep = new double[taps.count()];
    for (int tap = 0; tap < edges.length; tap++) {
      edges[tap] = taps.startTicks(tap + 1);
      kelvinPerStep[tap] = 1 / (STEPS_PER_K * taps.widthTicks(tap));
    }
  }

  /** Makes room for a new reading, which must then be {@link #set}. */
  void advance() {
    newest = (newest + 1) & mask;
  }

  /** Sets the reading at an age. Every newer one must be set again after it. */
  void set(int age, double temperatureC) {
    int at = newest - age;
    sums[at & mask] = sums[(at - 1) & mask] + (long) (temperatureC * STEPS_PER_K);
  }

  /** Makes every reading the same. */
  void fill(double temperatureC) {
    for (int age = mask - 1; age >= 0; age--) {
      set(age, temperatureC);
    }
  }

  /** The mean over the ages from {@code fromAge} up to, but not including, {@code toAge}. */
  double meanC(int fromAge, int toAge) {
    long sum = sums[(newest - fromAge) & mask] - sums[(newest - toAge) & mask];
    return (double) sum / (STEPS_PER_K * (toAge - fromAge));
  }

  /** Writes each tap's mean, less {@code baseC}, from {@code out[start]} on. */
  void departuresK(double baseC, double[] out, int start) {
    long newer = sums[newest];
    for (int tap = 0; tap < edges.length; tap++) {
      long older = sums[(newest - edges[tap]) & mask];
      out[start + tap] = (double) (newer - older) * kelvinPerStep[tap] - baseC;
      newer = older;
    }
  }

  void keep(StateWalk state) {
    state.keep(sums);
    newest = state.keep(newest);
  }
}
