package org.heatflux.board.handoff.internal;

import java.util.Arrays;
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
 * too high for noise.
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
    this.samplesPerReading = samplesPerReading;
    this.samplePeriodS = samplePeriodS;
    this.originS = originS;
    this.sink = sink;
    mean = new Reading(quantities, sensors);
    sums = new double[quantities.count()];
    sensorSumsC = new double[sensors];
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
      mean.estimate().setStatus(estimate.status(), estimate.sensor());
    }
    Arrays.setAll(sums, i -> sums[i] + estimate.get(i));
    Arrays.setAll(sensorSumsC, i -> sensorSumsC[i] + sample.sensorC(i));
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

  private void emit(int ticks) {
    boolean whole = samples == ticks;
    double divisor = whole ? ticks : Double.NaN;
    for (int i = 0; i < sums.length; i++) {
      mean.estimate().set(i, sums[i] / divisor);
    }
    for (int i = 0; i < sensorSumsC.length; i++) {
      mean.setSensorC(i, sensorSumsC[i] / divisor);
    }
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
  }
}
