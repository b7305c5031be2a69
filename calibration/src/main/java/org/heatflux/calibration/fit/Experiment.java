package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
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
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Shape;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.FrontSurface;

/**
 * Replays the run on a trial wall, and compares the readings. The reference drives the front. Where
 * a face's flux is unknown, the wall is cut off at the nearest sensor and follows that sensor
 * there.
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

  /** What is kept of a layer whose end the lead sensor lies on, so that its joint is kept too. */
  private static final double SLIVER_M = 1e-6;

  final Overlap overlap;
  final Basis basis;
  final List<Start> starts;

  /** The sensors that stand in for an unknown front and an unknown back, or −1. */
  final int lead;

  final int rear;

  /** The other sensors, nearest to the front first. */
  final int[] compared;

  /** The first layer that is solved. */
  final int firstLayer;

  private final double[] typicalC;

  /** Only a stated start can tell an offset from the wall's own temperature. */
  Experiment(Wall wall, Overlap overlap, Basis basis, boolean offsetIsNamed) {
    this.overlap = overlap;
    this.basis = basis;
    double statedC = wall.initialC().orElse(Double.NaN);
    boolean stated =
        offsetIsNamed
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
    lead = basis.hasReference() ? -1 : byDepth[0];
    rear = wall.back() == null && basis != Basis.PASSIVE_BACK ? byDepth[byDepth.length - 1] : -1;
    compared = Arrays.stream(byDepth).filter(s -> s != lead && s != rear).toArray();
    Geometry geometry = wall.geometry();
    Geometry.Place cut = geometry.placeOf(lead < 0 ? 0 : wall.sensors().get(lead).depthM());
    firstLayer =
        cut.layer() + (geometry.endsLayer(cut) && geometry.contactM2KW(cut.layer()) == 0 ? 1 : 0);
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

  /** Whether a number lies in the part of the wall that is solved. */
  boolean dependsOn(Parameter parameter, Wall wall) {
    int endLayer = firstLayer + modelled(wall).layers().size();
    return switch (parameter.kind) {
      case EMISSIVITY, CONVECTION -> basis == Basis.INCIDENT_FLUX;
      case BACK_AMBIENT -> rear < 0;
      case CONTACT_RESISTANCE -> parameter.index >= firstLayer && parameter.index < endLayer - 1;
      case CONDUCTIVITY, SPECIFIC_HEAT, THICKNESS ->
          parameter.index >= firstLayer && parameter.index < endLayer;
      default -> true;
    };
  }

  /** The part of a wall that is solved, with the compared sensors in their order here. */
  Wall modelled(Wall wall) {
    Wall whole = behindLead(wall);
    Wall read = whole.withSensors(Arrays.stream(compared).mapToObj(whole.sensors()::get).toList());
    return rear < 0 ? read : read.cutAt(whole.sensors().get(rear).depthM());
  }

  /** A spacing that fits every cut of this wall, and the present one best. */
  Spacing spacing(Wall wall, Fineness fineness) {
    Wall whole = behindLead(wall);
    List<Layer> layers = new ArrayList<>(modelled(wall).layers());
    layers.addAll(whole.layers().subList(layers.size(), whole.layers().size()));
    return new Spacing(
        whole.withLayersAndSensors(layers, List.of()).withInitialC(overlap.meanC(compared[0])),
        fineness);
  }

  Boundary front(Trial trial) {
    if (lead >= 0) {
      return Boundary.frontHeldAt(atSensorC(trial, lead));
    }
    double gain = trial.referenceGain();
    History fluxWm2 = withCorners(t -> gain * overlap.referenceWm2.at(t));
    if (basis == Basis.NET_FLUX) {
      return Boundary.flux(fluxWm2);
    }
    FrontSurface face = Objects.requireNonNull(trial.wall().front());
    return Double.isNaN(face.gasC())
        ? Boundary.incident(face, fluxWm2, overlap.bridged(overlap.gasC))
        : Boundary.incident(face, fluxWm2);
  }

  Boundary back(Trial trial) {
    Back known = trial.wall().back();
    if (known == null) {
      return Boundary.backHeldAt(atSensorC(trial, rear));
    }
    if (basis != Basis.PASSIVE_BACK) {
      return Boundary.back(known);
    }
    DoubleSummaryStatistics deepestC = overlap.summaryC(compared[compared.length - 1]);
    double largestK =
        Math.max(deepestC.getMax() - known.ambientC(), known.ambientC() - deepestC.getMin());
    return Boundary.back(known, trial.passiveGrowth(), Math.max(1, largestK));
  }

  /** Readings less predictions, by compared sensor and row; NaN in a gap. */
  double[][] misfitK(Trial trial, Spacing spacing, Fineness fineness, Start start) {
    Wall modelled = modelled(trial.wall());
    WallSolver solver = new WallSolver(modelled, spacing, fineness.stepsPerSample());
    Boundary front = front(trial);
    Boundary back = back(trial);
    start(solver, trial, start, back, modelled.geometry().backArea());
    double[][] misfitK = new double[compared.length][overlap.rows];
    for (int row = 0; row < overlap.rows; row++) {
      solver.advanceTo(row * overlap.periodS, front, back);
      for (int s = 0; s < compared.length; s++) {
        misfitK[s][row] =
            trial.correctedC(compared[s], overlap.readingsC[compared[s]][row]) - solver.readingC(s);
      }
    }
    return misfitK;
  }

  /** All of the wall behind the lead sensor, with this run's period. */
  private Wall behindLead(Wall wall) {
    if (lead < 0) {
      return wall.withSamplePeriodS(overlap.periodS);
    }
    double endM = wall.geometry().frontM(firstLayer + 1);
    double keptM = Math.max(SLIVER_M, endM - wall.sensors().get(lead).depthM());
    double cutM = endM - keptM;
    List<Layer> layers = new ArrayList<>(wall.layers().subList(firstLayer, wall.layers().size()));
    layers.set(0, layers.get(0).withThicknessM(keptM));
    Shape shape = wall.shape();
    return wall.withLayersAndSensors(
            layers,
            wall.sensors().stream().map(s -> s.withDepthM(Math.max(0, s.depthM() - cutM))).toList())
        .withShape(new Shape(shape.kind(), shape.diameterM(cutM), shape.frontInside()))
        .withSamplePeriodS(overlap.periodS);
  }

  private void start(WallSolver solver, Trial trial, Start start, Boundary back, double backArea) {
    int first = lead < 0 ? compared[0] : lead;
    double offsetK = trial.wall().sensors().get(first).offsetK();
    double readC =
        Arrays.stream(overlap.readingsC[first]).filter(Double::isFinite).findFirst().orElseThrow();
    double firstC = trial.correctedC(first, readC) - offsetK;
    DoubleSupplier excessK =
        () -> (lead < 0 ? solver.readingC(0) - offsetK : solver.frontC()) - firstC;
    if (start == Start.STATED) {
      solver.startUniform(0, trial.wall().initialC().orElseThrow());
    } else if (start == Start.UNIFORM) {
      solver.startUniform(0, firstC);
    } else if (rear < 0) {
      match(
          excessK,
          FARTHEST_BACK_C,
          backC -> solver.startSteady(0, backArea * back.fluxWm2(0, backC), backC));
    } else {
      double backC = atSensorC(trial, rear).at(0);
      match(excessK, LARGEST_FLUX_WM2, fluxWm2 -> solver.startSteady(0, fluxWm2, backC));
    }
  }

  /** Starts with the argument, within ± {@code reach}, that leaves no excess, or else with 0. */
  private static void match(DoubleSupplier excessK, double reach, DoubleConsumer start) {
    DoubleUnaryOperator tried =
        argument -> {
          start.accept(argument);
          return excessK.getAsDouble();
        };
    start.accept(Roots.notAboveZero(tried, -reach, reach, START_TOLERANCE).orElse(0));
  }

  /** The wall's temperature at a sensor, less its offset and lag, bridged over gaps. */
  private History atSensorC(Trial trial, int index) {
    Sensor sensor = trial.wall().sensors().get(index);
    double[] readingsC = overlap.readingsC[index];
    int[] rows =
        IntStream.range(0, overlap.rows).filter(r -> Double.isFinite(readingsC[r])).toArray();
    double[] wallC = readingsC.clone();
    for (int i = 0; i < rows.length; i++) {
      int before = rows[Math.max(0, i - 1)];
      int after = rows[Math.min(rows.length - 1, i + 1)];
      double rateKS = (readingsC[after] - readingsC[before]) / ((after - before) * overlap.periodS);
      double junctionC = trial.correctedC(index, readingsC[rows[i]]) - sensor.offsetK();
      wallC[rows[i]] = SensorLag.undoneC(sensor.lagS(), junctionC, rateKS);
    }
    return overlap.bridged(wallC);
  }

  /** With the reference's corners, at which the solver must end a step. */
  private History withCorners(History fluxWm2) {
    return new History() {
      @Override
      public double at(double timeS) {
        return fluxWm2.at(timeS);
      }

      @Override
      public double nextBreakS(double timeS) {
        return overlap.referenceWm2.nextBreakS(timeS);
      }
    };
  }
}
