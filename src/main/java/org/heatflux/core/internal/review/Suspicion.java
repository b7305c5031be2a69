package org.heatflux.core.internal.review;

import java.util.Arrays;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.internal.Finding;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;

/**
 * A flag that keeps its evidence. A wrong conductivity shows only while temperatures change, and a
 * fallen probe settles to a believable gradient. So the flag remembers the conditions under which
 * the fault showed, and clears only when the readings agree under conditions as severe.
 */
final class Suspicion {
  /** Readings agree when they are within this share of the limit, so that a flag cannot chatter. */
  private static final double AGREES = 0.6;

  /** Conditions count as met at this share. The same fault would then be well past AGREES. */
  private static final double MET = 0.85;

  /** A condition this small beside the largest did not show the fault. */
  private static final double NEGLIGIBLE = 0.1;

  private final int stepsToRaise;
  private final int stepsToClear;
  private final double[] lastAgreed;
  private final double[] revealing;
  private int run;
  private int seen;
  private int quiet;
  private boolean raised;
  private double worst;
  private final Finding finding = new Finding();
  private int sensor;

  Suspicion(int conditions, int stepsToRaise, int stepsToClear) {
    this.stepsToRaise = stepsToRaise;
    this.stepsToClear = stepsToClear;
    lastAgreed = new double[conditions];
    revealing = new double[conditions];
  }

  /**
   * Takes one step's test.
   *
   * @param excess the misfit over its limit
   * @param conditions sizes in one unit, of whatever could bring a fault out
   * @return whether this is the strongest evidence so far, which the caller should {@link #note}
   */
  boolean judge(double excess, double[] conditions) {
    quiet = excess < AGREES ? Math.min(quiet + 1, stepsToClear) : 0;
    if (excess > 1) {
      run = Math.min(run + 1, stepsToRaise);
      raised |= run == stepsToRaise;
      seen = Math.min(seen + 1, Integer.MAX_VALUE - 1);
      for (int i = 0; i < revealing.length; i++) {
        revealing[i] += (conditions[i] - revealing[i]) / seen;
      }
      worst = Math.max(worst, excess);
      return excess == worst;
    }
    run = 0;
    if (!raised || (isQuiet() && meets(conditions))) {
      clear();
      System.arraycopy(conditions, 0, lastAgreed, 0, lastAgreed.length);
    }
    return false;
  }

  void note(Evidence what, int oddSensor, double foundSize, double allowedSize) {
    finding.set(what, foundSize, allowedSize);
    sensor = oddSensor;
  }

  /** After a gap, agreement must be shown afresh. */
  void interrupt() {
    run = 0;
    quiet = 0;
  }

  void clear() {
    raised = false;
    seen = 0;
    worst = 0;
    Arrays.fill(revealing, 0);
  }

  boolean isRaised() {
    return raised;
  }

  /** Whether the readings have agreed for as long as heat takes to cross the wall. */
  boolean isQuiet() {
    return quiet == stepsToClear;
  }

  void flag(Estimate estimate) {
    estimate.setStatus(Status.DISAGREEING, sensor);
    estimate.finding().copyFrom(finding);
  }

  void keep(StateWalk state) {
    state.keep(lastAgreed);
    state.keep(revealing);
    run = state.keep(run);
    seen = state.keep(seen);
    quiet = state.keep(quiet);
    raised = state.keep(raised);
    worst = state.keep(worst);
    state.keep(finding);
    sensor = state.keep(sensor);
  }

  private boolean meets(double[] conditions) {
    double largest = 0;
    for (int i = 0; i < revealing.length; i++) {
      largest = Math.max(largest, Math.max(revealing[i], lastAgreed[i]));
    }
    boolean met = true;
    for (int i = 0; i < revealing.length; i++) {
      met &= conditions[i] >= MET * Math.max(revealing[i], lastAgreed[i]) - NEGLIGIBLE * largest;
    }
    return met;
  }
}
