package org.heatflux.board.sampling;

import java.util.List;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.chips.Timing;

/**
 * When each channel converts within a tick. All chips start together, in the first turn; a chip's
 * second input waits for the second.
 */
public final class Schedule {
  private final List<Timing> timings;
  private final int[] turnOfChannel;
  private final long[] turnNs;

  Schedule(List<Channel> channels) {
    timings = channels.stream().map(Channel::timing).toList();
    List<String> chips = channels.stream().map(Channel::chipPlace).toList();
    turnOfChannel = new int[chips.size()];
    int turns = 1;
    for (int i = 0; i < chips.size(); i++) {
      turnOfChannel[i] = (int) chips.subList(0, i).stream().filter(chips.get(i)::equals).count();
      turns = Math.max(turns, turnOfChannel[i] + 1);
    }
    turnNs = new long[turns];
    for (int i = 0; i < chips.size(); i++) {
      turnNs[turnOfChannel[i]] = Math.max(turnNs[turnOfChannel[i]], timing(i).conversionNs());
    }
  }

  /** The shortest period at which every sample is a new one. */
  public long fastestPeriodNs() {
    return fastestPeriodNs(timings.stream().mapToLong(Timing::busNs).sum());
  }

  /** The same, if all the transfers of one tick take this long. */
  long fastestPeriodNs(long transfersNs) {
    long busyNs = transfersNs;
    for (long waitNs : turnNs) {
      busyNs += waitNs;
    }
    return Math.max(busyNs, timings.stream().mapToLong(Timing::refreshNs).max().orElse(0));
  }

  /** From opening the chips until all may be used. */
  public long startUpNs() {
    return timings.stream().mapToLong(Timing::startUpNs).max().orElse(0);
  }

  /** From the first step of sampling until the instant that the first sample stands for. */
  public long firstSampleNs() {
    return startUpNs() + instantNs();
  }

  /** The instant that a tick's samples stand for, counted from its start: the earliest of them. */
  long instantNs() {
    long earliestNs = Long.MAX_VALUE;
    for (int i = 0; i < turnOfChannel.length; i++) {
      if (turnOfChannel[i] == 0) {
        earliestNs = Math.min(earliestNs, timing(i).instantNs(0, turnNs[0]));
      }
    }
    return earliestNs;
  }

  int turns() {
    return turnNs.length;
  }

  int turnOf(int channel) {
    return turnOfChannel[channel];
  }

  long conversionNs(int turn) {
    return turnNs[turn];
  }

  Timing timing(int channel) {
    return timings.get(channel);
  }
}
