package org.heatflux.core.internal.state;

import java.util.Arrays;

/** The latest values of a series, by age: 0 is the newest. */
public final class Ring {
  private final double[] values;
  private final int mask;
  private int newest;

  public Ring(int length) {
    values = new double[capacityFor(length)];
    mask = values.length - 1;
  }

  /** The power of two that holds {@code length} values, so that an index wraps with a mask. */
  public static int capacityFor(int length) {
    return Integer.highestOneBit(Math.max(1, length - 1)) << 1;
  }

  public void push(double value) {
    newest = (newest + 1) & mask;
    values[newest] = value;
  }

  public double at(int age) {
    return values[(newest - age) & mask];
  }

  public void set(int age, double value) {
    values[(newest - age) & mask] = value;
  }

  public void fill(double value) {
    Arrays.fill(values, value);
  }

  public void keep(StateWalk state) {
    state.keep(values);
    newest = state.keep(newest);
  }
}
