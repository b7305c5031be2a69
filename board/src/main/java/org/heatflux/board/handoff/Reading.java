package org.heatflux.board.handoff;

import java.util.Arrays;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;

/**
 * An estimate with its time and the raw temperatures of that time. It is filled again and again.
 */
public final class Reading {
  private final ProbeFacts probe;
  private final Estimate estimate;
  private final double[] sensorsC;
  private final double[] coldJunctionsC;
  private double fluidC = Double.NaN;
  private int alarmBits;
  private double timeS;
  private long unixMs;

  public Reading(Quantities quantities, int sensors) {
    this(ProbeFacts.unnamed(quantities, sensors));
  }

  public Reading(ProbeFacts probe) {
    this.probe = probe;
    estimate = new Estimate(probe.quantities());
    sensorsC = new double[probe.sensors()];
    coldJunctionsC = new double[probe.sensors()];
    Arrays.fill(coldJunctionsC, Double.NaN);
  }

  public ProbeFacts probe() {
    return probe;
  }

  /** Takes all of another reading of the same probe. Allocates nothing. */
  public void copyFrom(Reading other) {
    estimate.copyFrom(other.estimate);
    System.arraycopy(other.sensorsC, 0, sensorsC, 0, sensorsC.length);
    System.arraycopy(other.coldJunctionsC, 0, coldJunctionsC, 0, coldJunctionsC.length);
    fluidC = other.fluidC;
    alarmBits = other.alarmBits;
    setTime(other.timeS, other.unixMs);
  }

  public Estimate estimate() {
    return estimate;
  }

  public int sensorCount() {
    return sensorsC.length;
  }

  /** What a sensor read, or NaN if it gave nothing. */
  public double sensorC(int sensor) {
    return sensorsC[sensor];
  }

  public void setSensorC(int sensor, double temperatureC) {
    sensorsC[sensor] = temperatureC;
  }

  /** The temperature of a sensor's terminals, or NaN if its converter had a fault. */
  public double coldJunctionC(int sensor) {
    return coldJunctionsC[sensor];
  }

  public void setColdJunctionC(int sensor, double temperatureC) {
    coldJunctionsC[sensor] = temperatureC;
  }

  /** What the probe's fluid channel read; NaN if it gave nothing, or if there is none. */
  public double fluidC() {
    return fluidC;
  }

  public void setFluidC(double temperatureC) {
    fluidC = temperatureC;
  }

  /** A bit for each of the probe's alarms that is on. */
  public int alarmBits() {
    return alarmBits;
  }

  public void setAlarmBits(int bits) {
    alarmBits = bits;
  }

  /** When the flux occurred, on the monotonic clock, counted from this boot's first sample. */
  public double timeS() {
    return timeS;
  }

  /** When the flux occurred, on the wall clock. */
  public long unixMs() {
    return unixMs;
  }

  public void setTime(double timeS, long unixMs) {
    this.timeS = timeS;
    this.unixMs = unixMs;
  }
}
