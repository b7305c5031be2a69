package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.calibration.solver.Boundary;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.Spacing;
import org.heatflux.calibration.solver.WallSolver;
import org.heatflux.calibration.solver.internal.SensorLag;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;

/**
 * Replays the run on a trial wall: the reference drives the front, and the readings are compared.
 * If the back is unknown, the wall is cut off at its deepest sensor and follows that sensor there.
 */
final class Experiment {
  /** The first guess of the temperatures in the first row. */
  enum Start {
    /** Uniform at the wall file's {@code initial_c}. */
    STATED,
    /** Uniform at the first reading. */
    UNIFORM,
    /** With the steady flow of heat that gives the first reading. */
    STEADY
  }

  /** A stated initial temperature further than this from the first readings is not this run's. */
  private static final double LARGEST_OFFSET_K = 10;

  /** A steady start is sought within ± these, to far less than a difference step would show. */
  private static final double FARTHEST_BACK_C = 1e4;

  private static final double LARGEST_FLUX_WM2 = 1e8;
  private static final double START_TOLERANCE = 1e-12;

  final Overlap overlap;
  final List<Start> starts;

  /** The sensor that stands in for an unknown back, or −1. */
  final int rear;

  /** The other sensors, nearest to the front first. */
  final int[] compared;

  private final double[] typicalC;

  /** Only a stated start can tell an offset from the wall's own temperature. */
  Experiment(Wall wall, Overlap overlap, boolean offsetIsFree) {
    this.overlap = overlap;
    double statedC = wall.initialC().orElse(Double.NaN);
    boolean stated =
        offsetIsFree
            && overlap.firstRow == 0
            && Arrays.stream(overlap.readingsC)
                .allMatch(r -> Math.abs(r[0] - statedC) < LARGEST_OFFSET_K);
    starts = stated ? List.of(Start.STATED) : List.of(Start.UNIFORM, Start.STEADY);
    int[] byDepth =
        IntStream.range(0, wall.sensors().size())
            .boxed()
            .sorted(Comparator.comparingDouble(s -> wall.sensors().get(s).depthM()))
            .mapToInt(s -> s)
            .toArray();
    rear = wall.back() == null ? byDepth[byDepth.length - 1] : -1;
    compared = Arrays.stream(byDepth).filter(s -> s != rear).toArray();
    History profileC =
        History.linear(
            Arrays.stream(byDepth).mapToDouble(s -> wall.sensors().get(s).depthM()).toArray(),
            Arrays.stream(byDepth).mapToDouble(overlap::meanC).toArray());
    double[] boundariesM = wall.boundaryDepthsM();
    typicalC = new double[wall.layers().size()];
    Arrays.setAll(typicalC, l -> profileC.at((boundariesM[l] + boundariesM[l + 1]) / 2));
  }

  /** The mean readings, interpolated to the middle of a layer. */
  double typicalC(int layer) {
    return typicalC[layer];
  }

  /** The part of a wall that is solved, with the compared sensors in their order here. */
  Wall modelled(Wall wall) {
    Wall whole = wall.withSensors(Arrays.stream(compared).mapToObj(wall.sensors()::get).toList());
    return rear < 0 ? whole : whole.cutAt(wall.sensors().get(rear).depthM());
  }

  /** A spacing that fits every cut of this wall, and the present one best. */
  Spacing spacing(Wall wall, Fineness fineness) {
    List<Layer> layers = new ArrayList<>(modelled(wall).layers());
    layers.addAll(wall.layers().subList(layers.size(), wall.layers().size()));
    return new Spacing(
        wall.withLayersAndSensors(layers, List.of()).withInitialC(overlap.meanC(compared[0])),
        fineness);
  }

  Boundary front(Wall wall) {
    return overlap.incident
        ? Boundary.incident(Objects.requireNonNull(wall.front()), overlap.referenceWm2)
        : Boundary.flux(overlap.referenceWm2);
  }

  Boundary back(Wall wall) {
    Back known = wall.back();
    return known != null ? Boundary.back(known) : Boundary.backHeldAt(atRearC(wall));
  }

  /** Readings less predictions, by row and compared sensor; NaN in a gap. */
  double[][] misfitK(Wall wall, Spacing spacing, Fineness fineness, Start start) {
    WallSolver solver = new WallSolver(modelled(wall), spacing, fineness.stepsPerSample());
    Boundary front = front(wall);
    Boundary back = back(wall);
    start(solver, wall, start);
    double[][] misfitK = new double[overlap.rows][compared.length];
    for (int row = 0; row < overlap.rows; row++) {
      solver.advanceTo(row * wall.samplePeriodS(), front, back);
      for (int s = 0; s < compared.length; s++) {
        misfitK[row][s] = overlap.readingsC[compared[s]][row] - solver.readingC(s);
      }
    }
    return misfitK;
  }

  private void start(WallSolver solver, Wall wall, Start start) {
    double firstC = overlap.readingsC[compared[0]][0];
    Back known = wall.back();
    if (start == Start.STATED) {
      solver.startUniform(0, wall.initialC().orElseThrow());
    } else if (start == Start.UNIFORM) {
      solver.startUniform(0, firstC - wall.sensors().get(compared[0]).offsetK());
    } else if (known != null) {
      match(
          solver,
          firstC,
          FARTHEST_BACK_C,
          backC -> solver.startSteady(0, wall.geometry().backArea() * known.fluxWm2(backC), backC));
    } else {
      double backC = atRearC(wall).at(0);
      match(solver, firstC, LARGEST_FLUX_WM2, fluxWm2 -> solver.startSteady(0, fluxWm2, backC));
    }
  }

  /** Starts with the argument, within ± {@code reach}, that gives the first reading, or else 0. */
  private static void match(WallSolver solver, double firstC, double reach, DoubleConsumer start) {
    DoubleUnaryOperator excessK =
        argument -> {
          start.accept(argument);
          return solver.readingC(0) - firstC;
        };
    start.accept(Roots.notAboveZero(excessK, -reach, reach, START_TOLERANCE).orElse(0));
  }

  /** The wall's temperature at the rear sensor, less its offset and lag, bridged over gaps. */
  private History atRearC(Wall wall) {
    Sensor sensor = wall.sensors().get(rear);
    double[] readingsC = overlap.readingsC[rear];
    int[] rows =
        IntStream.range(0, overlap.rows).filter(r -> Double.isFinite(readingsC[r])).toArray();
    double[] timesS = Arrays.stream(rows).mapToDouble(r -> r * wall.samplePeriodS()).toArray();
    double[] wallC = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int before = Math.max(0, i - 1);
      int after = Math.min(rows.length - 1, i + 1);
      double rateKS =
          (readingsC[rows[after]] - readingsC[rows[before]]) / (timesS[after] - timesS[before]);
      wallC[i] = SensorLag.undoneC(sensor.lagS(), readingsC[rows[i]] - sensor.offsetK(), rateKS);
    }
    return History.linear(timesS, wallC);
  }
}
