package org.heatflux.core.estimator;

import java.util.Arrays;
import org.heatflux.core.internal.review.Review;
import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.internal.FollowerPlan;
import org.heatflux.core.table.internal.WallModel;

/**
 * Turns readings into fluxes, one sample at a time: screen, mollifier, filter, review. It is for
 * one thread, allocates nothing after construction, and gives the same bits on every platform.
 */
public final class Estimator {
  private final FilterTable table;
  private final Channels channels;
  private final LevelFilter filter;
  private final boolean isBlend;
  private final WienerFilterBank[] banks;
  private final WarmUp warmUp;
  private final Review review;
  private final LevelWatch levelWatch;
  private final Ring[] readingsC;
  private final Ring gasC;
  private final Ring fluidC;
  private final Status[] noFaults;
  private final Estimate estimate;

  private final transient double[] screenedC;
  private double nextGasC = Double.NaN;
  private double nextFluidC = Double.NaN;
  private int ticksToFirst;

  public Estimator(FilterTable table) {
    this.table = table;
    WallModel model = table.model();
    FollowerPlan plan = model == null ? null : model.follower();
    channels = new Channels(table);
    filter = model == null || plan == null ? new Filter(table) : new Follower(table, model, plan);
    isBlend = plan == null && table.coefficients().weights().firstAxis().length > 1;
    banks = new WienerFilterBank[table.coefficients().outputs()];
    Arrays.setAll(banks, output -> new WienerFilterBank(table, filter.weightRows(), output));
    warmUp = new WarmUp(table, plan != null);
    estimate = new Estimate(table.quantities());
    review =
        model == null
            ? Review.withoutChecks(
                estimate.quantities(), table.surroundings(), table.samplePeriodS())
            : Review.of(estimate.quantities(), table.surroundings(), model.audit());
    levelWatch = new LevelWatch(channels, review, model == null ? 0 : table.sensorCount());
    readingsC = new Ring[table.sensorCount()];
    Arrays.setAll(readingsC, s -> new Ring(table.delayTicks() + 1));
    gasC = new Ring(table.delayTicks() + 1);
    fluidC = new Ring(table.delayTicks() + 1);
    noFaults = new Status[table.sensorCount()];
    Arrays.fill(noFaults, Status.OK);

    screenedC = new double[table.sensorCount()];
    ticksToFirst = table.delayTicks();
  }

  /**
   * Gives the measured gas and fluid temperatures of the next ticks, for a wall that takes them
   * from a column. NaN leaves the results that need one empty.
   */
  public void setSurroundingsC(double measuredGasC, double measuredFluidC) {
    nextGasC = measuredGasC;
    nextFluidC = measuredFluidC;
  }

  /**
   * Drops the evidence behind {@code sensors disagree} and a lasting {@code jump in level}, once
   * the cause has been seen to. Call it on the thread that ticks.
   */
  public void clearFlags() {
    review.clearFlags();
    levelWatch.clear();
  }

  /** As {@link #tick(double[], Status[])}, for readings whose only fault is to be NaN. */
  public boolean tick(double[] temperaturesC) {
    return tick(temperaturesC, noFaults);
  }

  /**
   * Takes one reading from each sensor. Call it once for every sample period, missed ones too.
   *
   * @param faults for each sensor {@link Status#OK}, or why its reading is not to be used
   * @return whether there is an {@link #estimate()}; there is none for the first delay
   */
  public boolean tick(double[] temperaturesC, Status[] faults) {
    if (temperaturesC.length != readingsC.length || faults.length != readingsC.length) {
      throw new IllegalArgumentException("the table is for " + readingsC.length + " sensors");
    }
    for (int s = 0; s < readingsC.length; s++) {
      readingsC[s].push(faults[s] == Status.OK ? temperaturesC[s] : Double.NaN);
    }
    gasC.push(nextGasC);
    fluidC.push(nextFluidC);
    warmUp.advance();
    channels.add(temperaturesC, faults, warmUp);
    boolean levelReturned = levelWatch.update();
    if (filter.follow(channels) || levelReturned) {
      channels.forgetPast(warmUp);
    }
    if (ticksToFirst > 0) {
      ticksToFirst--;
      return false;
    }
    for (int s = 0; s < screenedC.length; s++) {
      screenedC[s] = channels.temperatureC(s);
    }
    if (channels.isFaulty()) {
      estimate.clear();
      estimate.setStatus(channels.fault(), channels.faultySensor());
    } else {
      filter.apply(channels.histories());
      warmUp.update(filter, banks);
      fillValues(channels.noiseRatio() * filter.noiseScale());
      estimate.setStatus(status(), Estimate.NO_SENSOR);
    }
    if (levelWatch.suspect() >= 0 && !channels.isFaulty()) {
      review.watch(estimate, screenedC, channels.noiseRatio());
      levelWatch.flag(estimate);
    } else {
      int age = table.delayTicks();
      review.finish(estimate, screenedC, channels.noiseRatio(), gasC.at(age), fluidC.at(age));
      if (isBlend) {
        review.auditMisfits(estimate);
      }
    }
    return true;
  }

  /** The results for the instant one delay before the latest tick. Reused by the next tick. */
  public Estimate estimate() {
    return estimate;
  }

  /** A sensor's raw reading at the instant of {@link #estimate()}; NaN if it had a fault. */
  public double readingC(int sensor) {
    return readingsC[sensor].at(table.delayTicks());
  }

  /** The fault of a sensor's newest reading, given or found; a spike is named when it has ended. */
  public Status newestStatus(int sensor) {
    return channels.verdict(sensor);
  }

  /** The mollifier's present width; 0 while the noise is what the table was designed for. */
  double mollifierWidthS() {
    return channels.mollifierWidthTicks() * table.samplePeriodS();
  }

  /** Passes every field that changes, here and in each part, through a {@link Snapshot}. */
  void keep(StateWalk state) {
    keepAsInFormat1(state);
    for (int i = estimate.quantities().count(); i < estimate.quantities().allNames().size(); i++) {
      estimate.set(i, state.keep(estimate.get(i)));
    }
    for (int s = 0; s < readingsC.length; s++) {
      channels.jumps(s).keepShift(state);
    }
    state.keep(estimate.finding());
    review.keep(state);
    levelWatch.keep(state);
    gasC.keep(state);
    fluidC.keep(state);
    nextGasC = state.keep(nextGasC);
    nextFluidC = state.keep(nextFluidC);
  }

  /** The first part of the state, which is all that a recording of format 1 holds. */
  void keepAsInFormat1(StateWalk state) {
    channels.keep(state);
    filter.keep(state);
    warmUp.keep(state);
    for (WienerFilterBank bank : banks) {
      bank.keep(state);
    }
    for (Ring ring : readingsC) {
      ring.keep(state);
    }
    ticksToFirst = state.keep(ticksToFirst);
    for (int i = 0; i < estimate.quantities().count(); i++) {
      estimate.set(i, state.keep(estimate.get(i)));
    }
    state.keepStatus(estimate);
  }

  private void fillValues(double noiseRatio) {
    Quantities quantities = estimate.quantities();
    for (int output = 0; output < banks.length; output++) {
      int pastFaces = output - Coefficients.FACE_OUTPUTS;
      int quantity = pastFaces < 0 ? output : quantities.qInterface(pastFaces);
      boolean withheld =
          table.frontOnly() && output != Quantities.Q_FRONT && output != Quantities.T_FRONT;
      estimate.set(
          quantity,
          withheld
              ? Double.NaN
              : filter.reported(output, banks[output].combine(filter, noiseRatio)));
    }
    double variance =
        filter.frontVariance(
            estimate.get(Quantities.Q_FRONT), banks[Quantities.Q_FRONT].variance());
    estimate.set(Quantities.U_FRONT, Math.sqrt(variance + warmUp.variance()));
    // Format 1 knows what its tolerances do to the front flux alone.
    if (table.checksWall()) {
      estimate.set(quantities.uBack(), spread(Quantities.Q_BACK));
      estimate.set(quantities.uTFront(), spread(Quantities.T_FRONT));
      for (int s = 0; s < screenedC.length; s++) {
        estimate.set(quantities.misfit(s), screenedC[s] - filter.predictedC(s));
      }
    }
  }

  private double spread(int output) {
    double variance = banks[output].variance() + filter.ownVariance(output);
    return Math.sqrt(variance) * filter.reportedSlope(output, estimate.get(output));
  }

  private Status status() {
    if (!warmUp.isOver()) {
      return Status.WARMING_UP;
    }
    double faceC = estimate.get(Quantities.T_FRONT);
    // A follower's face may be this far off, and so outside its properties without seeming to be.
    double doubtK = Math.sqrt(filter.ownVariance(Quantities.T_FRONT));
    boolean inRange =
        table.frontRange().contains(faceC - doubtK) && table.frontRange().contains(faceC + doubtK);
    for (int s = 0; s < readingsC.length; s++) {
      inRange &= table.sensors().get(s).range().contains(screenedC[s]);
    }
    if (!inRange) {
      return Status.OUT_OF_RANGE;
    }
    return channels.isBridged() ? Status.BRIDGED : Status.OK;
  }
}
