package org.heatflux.board.chips.internal;

/** A converter on a bus whose clock this program cannot set, and so must measure. */
public interface TimedBus {
  /**
   * The bits of {@link #trialRead}: five bytes with their acknowledgements, two starts and a stop.
   */
  int TRIAL_BITS = 48;

  /** Reads one register, and returns whether the chip answered. */
  boolean trialRead();

  /** How many such reads the transfers of one sample are worth. */
  double readsPerSample();
}
