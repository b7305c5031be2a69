package org.heatflux.hil;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.ReadingQueue;
import org.heatflux.board.publish.Broker;
import org.heatflux.board.sampling.SamplingLoop;
import org.heatflux.calibration.series.Progress;
import org.heatflux.tools.demo.DemoRig;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedBoard.Kind;
import org.heatflux.tools.sim.SimulatedChip;
import org.heatflux.tools.sim.SteppedClock;

/** The sampling side alone, stepped by the test's thread. Its wall is steadily hot unless told. */
final class Bench implements AutoCloseable {
  /** What each probe reads, at a time since the bench was made. */
  interface Probes {
    double readingC(int sensor, double timeS);

    /** With a ripple in place of noise, as a value that never moves is a fault. */
    static Probes steady(double firstC, double secondC) {
      return (sensor, timeS) ->
          (sensor == 0 ? firstC : secondC) + 0.05 * Math.sin(1e3 * timeS * (timeS + sensor + 1));
    }
  }

  static final DemoRig RIG = DemoRig.calibrate(Progress.NONE);
  static final long PERIOD_NS = Math.round(RIG.table().samplePeriodS() * 1e9);

  /** A bench has no publisher, so nothing ever connects to this. */
  static final Broker UNUSED_BROKER = new Broker("127.0.0.1", 1);

  static final int QUEUE_READINGS = 256;

  final SteppedClock clock = new SteppedClock();
  final List<SimulatedChip> chips;
  final Health health = new Health(2);
  final ReadingQueue queue = new ReadingQueue(QUEUE_READINGS, RIG.table().quantities(), 2);
  final BoardFile board;
  final Buses buses;
  final SamplingLoop loop;
  Probes probes = Probes.steady(70, 60);
  private final long madeNs = clock.nowNs();

  Bench() {
    this(Kind.MAX31856);
  }

  Bench(Kind kind) {
    this(kind, "", SimulatedBoard::buses);
  }

  /** The {@code keys} are added to the first channel. */
  Bench(Kind kind, String keys, Function<SimulatedBoard, Buses> wiring) {
    this(wiring, kind.channels(keys, ""));
  }

  /** With these {@code [[channel]]} tables. */
  Bench(String channels) {
    this(SimulatedBoard::buses, channels);
  }

  private Bench(Function<SimulatedBoard, Buses> wiring, String channels) {
    board = RIG.board(UNUSED_BROKER, channels);
    SimulatedBoard wired =
        new SimulatedBoard(board.sampling().channels(), clock, i -> atNs -> probeC(i, atNs));
    chips = wired.chips();
    buses = wiring.apply(wired);
    loop = new SamplingLoop(board.sampling(), board.table(), buses, clock, queue, health);
  }

  /** Steps until this many more ticks are done, and the next is due. */
  void runTicks(int ticks) {
    long end = health.ticks() + ticks;
    while (health.ticks() < end) {
      clock.sleepUntil(loop.step());
    }
  }

  /** Lets time pass while the loop does nothing. */
  void stall(double periods) {
    clock.sleepUntil(clock.nowNs() + Math.round(periods * PERIOD_NS));
  }

  /** Empties the queue. */
  <T> List<T> take(Function<Reading, T> field) {
    List<T> values = new ArrayList<>();
    for (Reading reading = queue.peek(); reading != null; reading = queue.peek()) {
      values.add(field.apply(reading));
      queue.release();
    }
    return values;
  }

  @Override
  public void close() {
    buses.close();
  }

  private double probeC(int sensor, long atNs) {
    return probes.readingC(sensor, (atNs - madeNs) / 1e9);
  }
}
