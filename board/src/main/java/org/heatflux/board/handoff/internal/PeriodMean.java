package org.heatflux.board.handoff.internal;

import java.util.Arrays;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;

/**
 * Turns each n samples into one reading.
 *
 * <pre>q = (q₁ + … + qₙ) / n, so that q × n Δt is the energy of the samples</pre>
 *
 * <p>The mean of some of the samples is not the mean of the period, so one unknown sample makes it
 * unknown. Its status is the worst of theirs, and its time the middle of the period. Its
 * uncertainty is the mean of theirs: exact for an error that they share, such as the wall's, and
 * too high for noise. The energy is a running total, so it and its uncertainty are those at the
 * period's end. An alarm is on if it was on for any sample.
 */
public final class PeriodMean {
  /** Hears each mean, which it must not keep. */
  @FunctionalInterface
  public interface Sink {
    /** The mean covers {@code periodS}, and is {@code whole} if none of its samples was missing. */
    void accept(Reading mean, double periodS, boolean whole);
  }

  private final int samplesPerReading;
  private final double samplePeriodS;
  private final Sink sink;
  private final Reading mean;
  private final double[] sums;
  private final double[] sensorSumsC;
  private final double[] coldJunctionSumsC;
  private double fluidSumC;
  private double originS;
  private long firstTick;
  private long lastTick;
  private long lastUnixMs;
  private int samples;

  /** Periods count from {@code originS}, or from the first sample if that is NaN. */
  public PeriodMean(
      int samplesPerReading,
      double samplePeriodS,
      double originS,
      Quantities quantities,
      int sensors,
      Sink sink) {
    this(samplesPerReading, samplePeriodS, originS, new Reading(quantities, sensors).probe(), sink);
  }

  /** For the samples of one probe. */
  public PeriodMean(
      int samplesPerReading, double samplePeriodS, double originS, ProbeFacts probe, Sink sink) {
    this.samplesPerReading = samplesPerReading;
    this.samplePeriodS = samplePeriodS;
    this.originS = originS;
    this.sink = sink;
    mean = new Reading(probe);
    sums = new double[probe.quantities().allNames().size()];
    sensorSumsC = new double[probe.sensors()];
    coldJunctionSumsC = new double[probe.sensors()];
  }

  public void add(Reading sample) {
    if (Double.isNaN(originS)) {
      originS = sample.timeS();
    }
    long tick = Math.round((sample.timeS() - originS) / samplePeriodS);
    if (samples > 0 && tick >= firstTick + samplesPerReading) {
      emit(samplesPerReading);
    }
    firstTick = tick - tick % samplesPerReading;
    lastTick = tick;
    lastUnixMs = sample.unixMs();
    Estimate estimate = sample.estimate();
    if (samples++ == 0 || estimate.status().isWorseThan(mean.estimate().status())) {
      // For the status and its evidence; the values are replaced when the period ends.
      mean.estimate().copyFrom(estimate);
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (isRunningTotal(i) ? 0 : sums[i]) + estimate.get(i);
    }
    for (int i = 0; i < sensorSumsC.length; i++) {
      sensorSumsC[i] += sample.sensorC(i);
      coldJunctionSumsC[i] += sample.coldJunctionC(i);
    }
    fluidSumC += sample.fluidC();
    mean.setAlarmBits(mean.alarmBits() | sample.alarmBits());
    if (tick == firstTick + samplesPerReading - 1) {
      emit(samplesPerReading);
    }
  }

  /** Gives the samples so far as a shorter period, so that a stop loses no energy. */
  public void finish() {
    if (samples > 0) {
      emit((int) (lastTick - firstTick + 1));
    }
  }

  private boolean isRunningTotal(int quantity) {
    Quantities quantities = mean.probe().quantities();
    return quantity == quantities.energy() || quantity == quantities.uEnergy();
  }

  private void emit(int ticks) {
    boolean whole = samples == ticks;
    double divisor = whole ? ticks : Double.NaN;
    for (int i = 0; i < sums.length; i++) {
      mean.estimate().set(i, whole && isRunningTotal(i) ? sums[i] : sums[i] / divisor);
    }
    for (int i = 0; i < sensorSumsC.length; i++) {
      mean.setSensorC(i, sensorSumsC[i] / divisor);
      mean.setColdJunctionC(i, coldJunctionSumsC[i] / divisor);
    }
    mean.setFluidC(fluidSumC / divisor);
    if (!whole && !mean.estimate().status().isFault()) {
      mean.estimate().setStatus(Status.NO_READING, Estimate.NO_SENSOR);
    }
    double middleTick = firstTick + (ticks - 1) / 2.0;
    mean.setTime(
        originS + middleTick * samplePeriodS,
        lastUnixMs + Math.round((middleTick - lastTick) * samplePeriodS * 1000));
    sink.accept(mean, ticks * samplePeriodS, whole);
    samples = 0;
    Arrays.fill(sums, 0);
    Arrays.fill(sensorSumsC, 0);
    Arrays.fill(coldJunctionSumsC, 0);
    fluidSumC = 0;
    mean.setAlarmBits(0);
  }
}
