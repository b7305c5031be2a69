package org.heatflux.board.sampling.internal;

import org.heatflux.core.result.Status;

/** What all of a board's channels gave in one tick. It is filled again for each. */
public final class BoardSample {
  private final double periodNs;
  private final double[] temperaturesC;
  private final double[] coldJunctionsC;
  private final Status[] statuses;
  private long tick;
  private long nowUnixMs;
  private long ageNs;

  public BoardSample(int channels, double periodNs) {
    this.periodNs = periodNs;
    temperaturesC = new double[channels];
    coldJunctionsC = new double[channels];
    statuses = new Status[channels];
  }

  public void setReading(int channel, double temperatureC, double coldJunctionC) {
    temperaturesC[channel] = temperatureC;
    coldJunctionsC[channel] = coldJunctionC;
    statuses[channel] = Status.OK;
  }

  public void setFault(int channel, Status fault) {
    setReading(channel, Double.NaN, Double.NaN);
    statuses[channel] = fault;
  }

  /** The wall clock says {@code nowUnixMs} when the sample's instant is {@code ageNs} past. */
  public void setTime(long tick, long nowUnixMs, long ageNs) {
    this.tick = tick;
    this.nowUnixMs = nowUnixMs;
    this.ageNs = ageNs;
  }

  /**
   * The converter's fault; after the channel's probe has had the sample, its estimator's verdict.
   */
  public Status status(int channel) {
    return statuses[channel];
  }

  void setVerdict(int channel, Status verdict) {
    statuses[channel] = verdict;
  }

  double temperatureC(int channel) {
    return temperaturesC[channel];
  }

  double coldJunctionC(int channel) {
    return coldJunctionsC[channel];
  }

  long tick() {
    return tick;
  }

  double timeS(int ticksAgo) {
    return (double) (tick - ticksAgo) * periodNs / 1e9;
  }

  long unixMs(int ticksAgo) {
    return nowUnixMs - (ageNs + Math.round(ticksAgo * periodNs)) / 1_000_000;
  }
}
