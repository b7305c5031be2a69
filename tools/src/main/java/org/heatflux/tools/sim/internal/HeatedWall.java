package org.heatflux.tools.sim.internal;

import java.util.function.DoubleFunction;
import org.heatflux.calibration.solver.SensorNoise;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.solver.WallSolver;
import org.heatflux.calibration.wall.Wall;

/** A simulation that is solved up to whatever time a sensor is read. Thread-safe. */
public final class HeatedWall {
  /** Sensors read closer together than this see the same state. */
  private static final double SAME_INSTANT_S = 1e-3;

  private final DoubleFunction<WallSolver> solved;
  private final SensorNoise noise;
  private WallSolver solver;

  public HeatedWall(Wall wall, Simulation simulation, long seed) {
    solved = simulation.onDemand();
    solver = solved.apply(0);
    noise = new SensorNoise(wall.sensors(), seed);
  }

  /** With the sensor's noise. A time that has passed gives the latest state. */
  public synchronized double readingC(int sensor, double timeS) {
    if (timeS > solver.timeS() + SAME_INSTANT_S) {
      solver = solved.apply(timeS);
    }
    return solver.readingC(sensor) + noise.nextK(sensor);
  }
}
