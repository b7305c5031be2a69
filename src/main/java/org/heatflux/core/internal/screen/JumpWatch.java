package org.heatflux.core.internal.screen;

import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.table.TableSensor;

/**
 * Finds a reading that moves to a new level in one sample and then goes on as before. Heat does not
 * do that: after a step in flux the slope stays changed. A ground loop or a loose wire does.
 *
 * <p>The screen holds three such samples back as a spike, and would then take them for a burst of
 * flux. So from the fourth they are refused, until the level returns or the hold is over.
 */
public final class JumpWatch {
  /** A MAX31856 in automatic mode has tested for an open probe by then. */
  private static final int HOLD_SAMPLES = 16;

  /**
   * Above the coarsest logger's step. Tables of format 1 keep the limit that they were made for.
   */
  private static final double SMALLEST_K = 2.5;

  private static final double FORMAT_1_SMALLEST_K = 4;

  /** A thin slug does jump under a flash, but by no more than a full-scale flux would move it. */
  private static final double OVERLOAD = 1.2;

  /** A jump is this many times the mean second difference, which noise never reaches. */
  private static final double SCATTERS = 12;

  /** The changes on both sides of a jump differ by less than this share of it. */
  private static final double FLAT = 1.0 / 6;

  /** The samples that the scatter is averaged over, and that must be seen before a verdict. */
  private static final int SCATTER_MEMORY = 32;

  /** So that one outlier does not widen the scatter, it counts as at most this many of them. */
  private static final double SCATTER_CLIP = 3;

  /** The samples after a jump that must go on as before: as many as the screen holds back. */
  private static final int AFTER = Screen.MAX_SPIKE_TICKS;

  private final double thresholdK;
  private final boolean keepsShift;

  /** The latest changes from one sample to the next, newest first; NaN beside a fault. */
  private final double[] changesK = new double[AFTER + 1 + Screen.MAX_SPIKE_TICKS + 1];

  private double lastC = Double.NaN;
  private double lastGoodC;
  private double scatterK;
  private int scatterCount;
  private double jumpK;
  private int holdLeft;
  private double shiftK;
  private double shiftBeforeK;

  JumpWatch(TableSensor sensor, boolean format1) {
    thresholdK = Math.max(format1 ? FORMAT_1_SMALLEST_K : SMALLEST_K, OVERLOAD * sensor.slewK());
    keepsShift = !format1;
  }

  /** The sum of the jumps that have not been undone, or 0. */
  public double shiftK() {
    return shiftK;
  }

  public void forgetShift() {
    shiftK = 0;
  }

  /** Whether readings are being refused. */
  public boolean isHolding() {
    return holdLeft > 0;
  }

  /** The smallest jump that is noticed. */
  public double thresholdK() {
    return thresholdK;
  }

  /** Apart from {@link #keep}, which gives the state that recordings of format 1 hold. */
  public void keepShift(StateWalk state) {
    shiftK = state.keep(shiftK);
    shiftBeforeK = state.keep(shiftBeforeK);
  }

  /** Takes every sample, with NaN for a faulty one. */
  boolean refuses(double temperatureC) {
    System.arraycopy(changesK, 0, changesK, 1, changesK.length - 1);
    changesK[0] = temperatureC - lastC;
    lastC = temperatureC;
    double bendK = Math.abs(changesK[AFTER + 1] - changesK[AFTER + 2]);
    if (holdLeft > 0) {
      boolean returned = Math.abs(temperatureC - lastGoodC + jumpK) < Math.abs(jumpK) / 2;
      holdLeft = returned ? 0 : holdLeft - 1;
      if (returned) {
        changesK[0] = Double.NaN;
      }
      // A probe that opens reads nonsense before its converter notices, and that is no new level.
      if (returned || (holdLeft == 0 && Double.isNaN(temperatureC))) {
        shiftK = shiftBeforeK;
      }
    } else if (hasJumped()) {
      holdLeft = HOLD_SAMPLES;
      shiftBeforeK = shiftK;
      shift(hasThawed() ? 0 : jumpK);
    } else if (!Double.isNaN(bendK)) {
      scatterCount = Math.min(scatterCount + 1, SCATTER_MEMORY);
      scatterK += (Math.min(bendK, thresholdK + SCATTER_CLIP * scatterK) - scatterK) / scatterCount;
    }
    lastGoodC = Double.isNaN(temperatureC) ? lastGoodC : temperatureC;
    return holdLeft > 0;
  }

  void keep(StateWalk state) {
    state.keep(changesK);
    lastC = state.keep(lastC);
    lastGoodC = state.keep(lastGoodC);
    scatterK = state.keep(scatterK);
    scatterCount = state.keep(scatterCount);
    jumpK = state.keep(jumpK);
    holdLeft = state.keep(holdLeft);
  }

  /**
   * Whether a reading that was stuck has come back to life. Then it is the old level that was
   * wrong.
   */
  private boolean hasThawed() {
    boolean thawed = true;
    for (int age = 0; age < changesK.length; age++) {
      thawed &= (changesK[age] == 0) == (age > AFTER);
    }
    return thawed;
  }

  private void shift(double byK) {
    shiftK = isUndoneBy(byK) ? 0 : shiftK + byK;
  }

  /** The wall moves on meanwhile, so a jump back need be no closer than half. */
  private boolean isUndoneBy(double byK) {
    return Math.abs(shiftK + byK) < Math.max(Math.abs(shiftK), Math.abs(byK)) / 2;
  }

  /** Whether one change stands out from those on both sides; the end of a spike does not. */
  private boolean hasJumped() {
    double beforeK = changesK[AFTER + 1];
    jumpK = changesK[AFTER] - beforeK;
    // A jump that only just passed the threshold must be noticed on its way back too.
    double leastK = keepsShift && isUndoneBy(jumpK) ? 0 : thresholdK;
    boolean jumped =
        scatterCount == SCATTER_MEMORY && Math.abs(jumpK) > Math.max(leastK, SCATTERS * scatterK);
    for (int age = 0; age < changesK.length; age++) {
      jumped &= age == AFTER || Math.abs(changesK[age] - beforeK) < FLAT * Math.abs(jumpK);
    }
    return jumped;
  }
}
