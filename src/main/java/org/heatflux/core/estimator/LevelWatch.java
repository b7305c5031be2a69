package org.heatflux.core.estimator;

import org.heatflux.core.internal.Evidence;
import org.heatflux.core.internal.review.Review;
import org.heatflux.core.internal.screen.JumpWatch;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;

/**
 * Keeps a sensor whose level has jumped under suspicion, until it jumps back or the other sensors
 * bear the new level out.
 */
final class LevelWatch {
  private final Channels channels;
  private final Review review;
  private final double[] suspectK;
  private boolean flaggedBefore;

  LevelWatch(Channels channels, Review review, int sensors) {
    this.channels = channels;
    this.review = review;
    suspectK = new double[sensors];
  }

  /** Call once a tick. Returns whether a suspicion has just ended, leaving a false past behind. */
  boolean update() {
    boolean was = suspect() >= 0;
    flaggedBefore = was ? flaggedBefore : review.hasFlag();
    for (int s = 0; s < suspectK.length; s++) {
      JumpWatch jumps = channels.jumps(s);
      if (jumps.shiftK() != 0 && !jumps.isHolding() && review.rulesOut(s, jumps.shiftK())) {
        jumps.forgetShift();
      }
      // While a jump is held, whichever way it went, the screen flags the readings itself.
      if (!jumps.isHolding()) {
        suspectK[s] = jumps.shiftK();
      }
    }
    boolean ended = was && suspect() < 0;
    if (ended && !flaggedBefore) {
      review.clearFlags();
    }
    return ended;
  }

  /** The first sensor under suspicion, or −1. */
  int suspect() {
    for (int s = 0; s < suspectK.length; s++) {
      if (suspectK[s] != 0) {
        return s;
      }
    }
    return -1;
  }

  /** Empties an estimate, and says why. */
  void flag(Estimate estimate) {
    int s = suspect();
    estimate.clear();
    estimate.setStatus(Status.JUMP, s);
    estimate.finding().set(Evidence.LEVEL_JUMPED, suspectK[s], channels.jumps(s).thresholdK());
  }

  void clear() {
    for (int s = 0; s < suspectK.length; s++) {
      if (!channels.jumps(s).isHolding()) {
        channels.jumps(s).forgetShift();
        suspectK[s] = 0;
      }
    }
  }

  void keep(StateWalk state) {
    state.keep(suspectK);
    flaggedBefore = state.keep(flaggedBefore);
  }
}
