package org.heatflux.calibration.solver;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.core.table.FrontSurface;

/**
 * Puts a wall under a known flux, to get its sensors' log and the truth behind it.
 *
 * <pre>{@code
 * SimulatedRun run = Simulation.of(wall).frontFlux(t -> t < 10 ? 0 : 1e5).run(60);
 * SensorLog log = run.log(seed);
 * double[] trueWm2 = run.truth(Quantities.Q_FRONT);
 * }</pre>
 *
 * <p>Unless told otherwise it is {@link Fineness#FINE}, starts at time 0, uniform at the wall's
 * initial temperature or 20 °C, and insulates a back that the wall leaves unknown.
 */
public final class Simulation {
  /** The start of a wall that states no initial temperature. */
  public static final double ROOM_C = 20;

  private final Wall wall;
  private Boundary front = Boundary.INSULATED;
  private Boundary back = Boundary.INSULATED;
  private boolean backIsHeld;
  private History gasC = History.constant(Double.NaN);
  private History fluidC = History.constant(Double.NaN);
  private Fineness fineness = Fineness.FINE;
  private Consumer<WallSolver> start = solver -> {};

  private Simulation(Wall wall) {
    this.wall = wall;
    Back known = wall.back();
    if (known != null) {
      back(known);
    }
  }

  public static Simulation of(Wall wall) {
    return new Simulation(wall);
  }

  public Simulation frontFlux(History netWm2) {
    front = Boundary.flux(netWm2);
    return this;
  }

  /** Holds the front at a temperature, which should start where the wall does. */
  public Simulation frontTemperature(History temperatureC) {
    front = Boundary.frontHeldAt(temperatureC);
    return this;
  }

  /**
   * The gas and the fluid, for a wall that takes them from a log's columns. Give them before an
   * incident flux.
   */
  public Simulation surroundings(History measuredGasC, History measuredFluidC) {
    gasC = measuredGasC;
    fluidC = measuredFluidC;
    return this;
  }

  /** Needs a wall with a front surface. */
  public Simulation incidentFlux(History incidentWm2) {
    FrontSurface surface = wall.front();
    if (surface == null) {
      throw new IllegalArgumentException("an incident flux needs a wall with [front]");
    }
    if (wall.gasColumn() == null) {
      front = Boundary.incident(surface, incidentWm2);
    } else if (Double.isNaN(gasC.at(0))) {
      throw new IllegalArgumentException("a wall with gas_column needs its surroundings first");
    } else {
      front = Boundary.incident(surface, incidentWm2, gasC);
    }
    return this;
  }

  /** The flux that leaves the back, in place of what the wall says. */
  public Simulation backFlux(History leavingWm2) {
    back = Boundary.flux(leavingWm2);
    backIsHeld = false;
    return this;
  }

  /** How the back is cooled, in place of what the wall says. */
  public Simulation back(Back cooling) {
    back = Boundary.back(cooling);
    backIsHeld = cooling.isHeld();
    return this;
  }

  public Simulation fineness(Fineness newFineness) {
    fineness = newFineness;
    return this;
  }

  public Simulation startUniform(double temperatureC) {
    return startSteady(0, temperatureC);
  }

  /** Starts with this front flux flowing through the whole wall, and the back at {@code backC}. */
  public Simulation startSteady(double fluxWm2, double backC) {
    start = solver -> solver.startSteady(0, fluxWm2, backC);
    return this;
  }

  /** Starts settled under the first flux. Needs a convective back or an incident flux. */
  public Simulation startSteady() {
    start = solver -> solver.startSteady(0, front, back);
    return this;
  }

  /** Whether {@link #startSteady()} can work with the faces as they are now set. */
  public boolean hasSteadyState() {
    try {
      new WallSolver(wall, fineness).startSteady(0, front, back);
      return true;
    } catch (IllegalArgumentException none) {
      return false;
    }
  }

  /** Samples from 0 to {@code durationS}, both included. */
  public SimulatedRun run(double durationS) {
    int rows = (int) rowsIn(durationS);
    double[][] readingsC = new double[wall.sensors().size()][rows];
    double[][] truth = new double[wall.quantities().count()][rows];
    stream(
        durationS,
        (row, rowReadingsC, rowTruth) -> {
          for (int s = 0; s < readingsC.length; s++) {
            readingsC[s][(int) row] = rowReadingsC[s];
          }
          for (int q = 0; q < truth.length; q++) {
            truth[q][(int) row] = rowTruth[q];
          }
        });
    return new SimulatedRun(wall, readingsC, truth);
  }

  /** Takes one sample. The arrays are reused once the call returns. */
  @FunctionalInterface
  public interface RowSink {
    /** The readings have no noise; the truth is indexed as the wall's {@link Quantities}. */
    void accept(long row, double[] readingsC, double[] truth);
  }

  /** As {@link #run}, in constant memory. */
  public void stream(double durationS, RowSink sink) {
    double wornS = wall.ablation().wornThroughS(wall.layers().get(0));
    if (wornS <= durationS) {
      throw new BadInputException(
          "[recession] wears through the first layer %s s after the start, but the run lasts %s s. End the run sooner, or correct [recession] or the layer's thickness_mm."
              .formatted(plain(Math.max(0, wornS), 4), plain(durationS)));
    }
    WallSolver solver = new WallSolver(wall, fineness);
    start.accept(solver);
    Quantities quantities = wall.quantities();
    Estimate exact = new Estimate(quantities);
    DerivedOutputs derived = new DerivedOutputs(wall.surroundings());
    double[] readingsC = new double[wall.sensors().size()];
    double[] truth = new double[quantities.count()];
    long rows = rowsIn(durationS);
    for (long row = 0; row < rows; row++) {
      double timeS = row * wall.samplePeriodS();
      solver.advanceTo(timeS, front, back);
      for (int s = 0; s < readingsC.length; s++) {
        readingsC[s] = solver.readingC(s);
      }
      exact.set(Quantities.Q_FRONT, front.fluxWm2(timeS, solver.frontC()));
      exact.set(
          Quantities.Q_BACK,
          backIsHeld ? solver.heldBackFluxWm2() : back.fluxWm2(timeS, solver.backC()));
      exact.set(Quantities.T_FRONT, solver.frontC());
      exact.set(Quantities.T_BACK, solver.backC());
      exact.set(Quantities.U_FRONT, 0);
      NodeModel.describeInside(wall, solver, exact);
      derived.fill(exact, gasC.at(timeS), fluidC.at(timeS), 0);
      Arrays.setAll(truth, exact::get);
      sink.accept(row, readingsC, truth);
    }
  }

  /**
   * For a run at another's pace: gives one solver, advanced to each time. Times must not go back.
   */
  public DoubleFunction<WallSolver> onDemand() {
    WallSolver solver = new WallSolver(wall, fineness);
    start.accept(solver);
    return timeS -> {
      solver.advanceTo(timeS, front, back);
      return solver;
    };
  }

  private long rowsIn(double durationS) {
    return (long) Math.floor(durationS / wall.samplePeriodS() + 1e-6) + 1;
  }
}
