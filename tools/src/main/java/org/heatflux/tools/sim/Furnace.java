package org.heatflux.tools.sim;

import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.board.sampling.Clock;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.sim.internal.HeatedWall;

/**
 * A wall under a known flux, lit when it is made. It is solved, more finely than any table is
 * designed, up to whatever time a probe is read. Thread-safe.
 */
public final class Furnace {

  private final Clock clock;
  private final History frontWm2;
  private final HeatedWall heated;
  private final int sensors;
  private final long litNs;
  private final long litUnixMs;

  /** The {@code cooling} is the back's real state, whether the wall file knows it or not. */
  public Furnace(Wall wall, History frontWm2, Back cooling, Clock clock, long seed) {
    this.clock = clock;
    this.frontWm2 = frontWm2;
    heated = new HeatedWall(wall, Simulation.of(wall).frontFlux(frontWm2).back(cooling), seed);
    sensors = wall.sensors().size();
    litNs = clock.nowNs();
    litUnixMs = clock.unixMs();
  }

  /** New chips, one on each of the wall's sensors. */
  public List<SimulatedMax31856> fitMax31856s() {
    return IntStream.range(0, sensors)
        .mapToObj(sensor -> new SimulatedMax31856(clock, atNs -> probeC(sensor, atNs)))
        .toList();
  }

  /** What a sensor reads, noise included, at a time on the clock. Times must not go back. */
  public double probeC(int sensor, long atNs) {
    return heated.readingC(sensor, (atNs - litNs) / 1e9);
  }

  /** The true flux at a reading's {@code ts}. */
  public double frontFluxWm2(long unixMs) {
    return frontWm2.at((unixMs - litUnixMs) / 1000.0);
  }
}
