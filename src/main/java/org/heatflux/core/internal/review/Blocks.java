package org.heatflux.core.internal.review;

import java.util.Arrays;
import org.heatflux.core.internal.state.StateWalk;

/**
 * Several series, averaged over blocks of samples. The same mean is taken of each, so the means
 * obey the heat equation as the samples do, with less noise and less work.
 */
final class Blocks {
  private final int strideTicks;
  private final double[] sums;
  private final double[] means;
  private final double[] changes;
  private final double[] bends;
  private int ticks;
  private boolean started;

  Blocks(int series, int strideTicks) {
    this.strideTicks = strideTicks;
    sums = new double[series];
    means = new double[series];
    changes = new double[series];
    bends = new double[series];
  }

  void add(int series, double value) {
    sums[series] += value;
  }

  /** Call it when each series has had its sample. Returns whether that completed a block. */
  boolean endSample() {
    if (++ticks < strideTicks) {
      return false;
    }
    for (int i = 0; i < sums.length; i++) {
      double mean = sums[i] / strideTicks;
      double change = started ? mean - means[i] : 0;
      bends[i] = started ? change - changes[i] : 0;
      changes[i] = change;
      means[i] = mean;
      sums[i] = 0;
    }
    ticks = 0;
    started = true;
    return true;
  }

  void restart() {
    Arrays.fill(sums, 0);
    ticks = 0;
    started = false;
  }

  double mean(int series) {
    return means[series];
  }

  /** From the block before to the last. */
  double change(int series) {
    return changes[series];
  }

  /** The second difference. */
  double bend(int series) {
    return bends[series];
  }

  void keep(StateWalk state) {
    state.keep(sums);
    state.keep(means);
    state.keep(changes);
    state.keep(bends);
    ticks = state.keep(ticks);
    started = state.keep(started);
  }
}
