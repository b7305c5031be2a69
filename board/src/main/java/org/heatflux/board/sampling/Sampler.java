package org.heatflux.board.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.chips.Converter;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.core.result.Status;

/**
 * Takes one sample from every channel, and refuses those that no working probe would give. It is
 * for one thread, never waits, and allocates nothing once it is built.
 */
public final class Sampler {
  private final Clock clock;
  private final Schedule schedule;
  private final Converter[] converters;
  private final PolarityWatch[] polarityWatches;
  private final FreezeWatch[] freezeWatches;
  private final int[] neighbours;
  private final Status[] statuses;
  private final long[] startedNs;
  private final long[] instantsNs;
  private int turn;
  private long readyNs;

  /** Opens and sets up the converters, to be sampled every {@code periodS}. */
  public Sampler(SamplingSettings settings, double periodS, Buses buses, Clock clock) {
    this(
        settings,
        periodS,
        List.of(IntStream.range(0, settings.channels().size()).boxed().toList()),
        buses,
        clock);
  }

  /** For several probes: a channel is held only against others of its own wall. */
  public Sampler(SamplingSettings settings, List<WiredProbe> probes, Buses buses, Clock clock) {
    this(
        settings,
        probes.get(0).table().samplePeriodS(),
        probes.stream().map(WiredProbe::channels).toList(),
        buses,
        clock);
  }

  private Sampler(
      SamplingSettings settings,
      double periodS,
      List<List<Integer>> walls,
      Buses buses,
      Clock clock) {
    this.clock = clock;
    schedule = settings.schedule();
    converters =
        settings.channels().stream()
            .map(channel -> channel.open(buses, clock::nowNs))
            .toArray(Converter[]::new);
    new BusSpeed(schedule, converters, clock).check(periodS);
    polarityWatches =
        settings.channels().stream()
            .map(channel -> new PolarityWatch(channel.probe().minC()))
            .toArray(PolarityWatch[]::new);
    freezeWatches =
        settings.channels().stream()
            .map(channel -> new FreezeWatch(channel.probe().frozenAfterS(), periodS))
            .toArray(FreezeWatch[]::new);
    neighbours = IntStream.range(0, converters.length).toArray();
    for (List<Integer> wall : walls) {
      for (int i = 0; i < wall.size(); i++) {
        neighbours[wall.get(i)] = wall.get((i + 1) % wall.size());
      }
    }
    statuses = new Status[converters.length];
    startedNs = new long[converters.length];
    instantsNs = new long[converters.length];
  }

  /** Begins a sample. */
  public void start() {
    turn = 0;
    startTurn();
  }

  /** When {@link #advance} may next be called. */
  public long readyNs() {
    return readyNs;
  }

  /** Reads what has been converted, and returns whether the sample is now whole. */
  public boolean advance() {
    for (int i = 0; i < converters.length; i++) {
      if (schedule.turnOf(i) == turn) {
        Status status = converters[i].read();
        instantsNs[i] = schedule.timing(i).instantNs(startedNs[i], clock.nowNs());
        statuses[i] = judge(i, status);
      }
    }
    turn++;
    if (turn == schedule.turns()) {
      return true;
    }
    startTurn();
    return false;
  }

  public Status status(int channel) {
    return statuses[channel];
  }

  /** What the chip gave, with no offset taken off. Not to be used unless the status is ok. */
  public double temperatureC(int channel) {
    return converters[channel].temperatureC();
  }

  public double coldJunctionC(int channel) {
    return converters[channel].coldJunctionC();
  }

  /** The instant that a channel's sample describes. */
  long instantNs(int channel) {
    return instantsNs[channel];
  }

  private Status judge(int channel, Status fromChip) {
    double readingC = temperatureC(channel);
    Status status = polarityWatches[channel].judge(fromChip, readingC, coldJunctionC(channel));
    double neighbourC = temperatureC(neighbours[channel]);
    return status == Status.OK && freezeWatches[channel].isFrozen(readingC, neighbourC)
        ? Status.FROZEN
        : status;
  }

  private void startTurn() {
    for (int i = 0; i < converters.length; i++) {
      if (schedule.turnOf(i) == turn) {
        converters[i].start();
        startedNs[i] = clock.nowNs();
      }
    }
    readyNs = clock.nowNs() + schedule.conversionNs(turn);
  }
}
