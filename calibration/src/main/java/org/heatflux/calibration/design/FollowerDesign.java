package org.heatflux.calibration.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.CellMesh;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.PiecewiseLinear;
import org.heatflux.core.internal.wall.Cells;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.internal.FollowerPlan;
import org.heatflux.core.table.internal.Rows;

/**
 * Designs the gains and weights of a small nonlinear wall that follows the readings. At each of a
 * row of temperatures its own cells are made linear. The observer gets a steady Kalman gain, and
 * every level is then written as weights on that observer's innovations.
 */
final class FollowerDesign {
  /** The gains depend on the diffusivity alone, which changes little over this. */
  private static final double NODE_SPACING_K = 120;

  private static final int MOST_NODES = 16;

  /**
   * The observer is calmer than the nominal level, whose overshoot would make its face's properties
   * wrong.
   */
  private static final double OBSERVER_SHARE = 0.25;

  /** The filters of one temperature. */
  private record Node(
      Cells cells, Smoother observer, List<Weights> onReadings, List<Weights> onInnovations) {}

  private final Wall wall;
  private final Levels levels;
  private final int delayTicks;
  private final Cells cells;
  private final double[] nodesC;

  private FollowerDesign(Wall wall, CellMesh mesh, Levels levels, int delayTicks) {
    this.wall = wall;
    this.levels = levels;
    this.delayTicks = delayTicks;
    cells = mesh.of(wall, wall.samplePeriodS());
    TemperatureSpan span = new TemperatureSpan(wall);
    double widthK = span.highestC() - span.lowestC();
    int gaps = (int) Math.min(MOST_NODES - 1, Math.ceil(widthK / NODE_SPACING_K));
    nodesC =
        IntStream.rangeClosed(0, gaps)
            .mapToDouble(i -> span.lowestC() + widthK * i / gaps)
            .toArray();
  }

  static Design of(Wall wall, CellMesh mesh, Levels levels, int delayTicks, Progress progress) {
    return new FollowerDesign(wall, mesh, levels, delayTicks).design(progress);
  }

  private Design design(Progress progress) {
    progress.report(CoefficientDesign.STAGE, 0);
    List<Node> nodes = Arrays.stream(nodesC).parallel().mapToObj(this::nodeAt).toList();
    CoefficientDesign layout = new CoefficientDesign(wall);
    Coefficients coefficients =
        layout.coefficients(
            levels, nodesC, new double[] {0}, nodes.stream().map(Node::onReadings).toList());
    int taps = coefficients.taps().count();
    double[][] gains = new double[nodes.size()][];
    double[][] weights = new double[nodes.size()][];
    double[][] readings = new double[nodes.size()][];
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      gains[i] = gains(node);
      weights[i] = layout.row(node.onInnovations(), taps);
      readings[i] = layout.readingRow(node.onInnovations().get(levels.nominal()), taps);
      for (int output = 0; output < coefficients.outputs(); output++) {
        double factor =
            output == Quantities.T_FRONT
                ? conductivityWmK(node.cells(), 0)
                : output == Quantities.T_BACK
                    ? conductivityWmK(node.cells(), cells.count() - 1)
                    : 1;
        for (int level = 0; level < coefficients.levels(); level++) {
          toKirchhoff(node.cells(), weights[i], coefficients.start(output, level), taps, factor);
        }
      }
      for (int s = 0; s < coefficients.sensors(); s++) {
        double factor = conductivityWmK(node.cells(), cells.nodeOf(s));
        toKirchhoff(node.cells(), readings[i], s * coefficients.features(), taps, factor);
      }
    }
    progress.report(CoefficientDesign.STAGE, 1);
    return new Design(
        coefficients,
        new Rows(readings),
        new FollowerPlan(cells, new Rows(gains), new Rows(weights)));
  }

  private Node nodeAt(double temperatureC) {
    Cells linear =
        cells
            .withMaterials(
                cells.materials().stream().map(m -> constantAt(m, temperatureC)).toList())
            .withBack(new Cells.Back(cells.back().kind(), cells.back().convectionWm2K(), 0));
    SampledWall sampled = SampledWall.of(linear, wall.samplePeriodS());
    ModalWall modes = new ModalWall(SteadyWall.uniform(wall, temperatureC));
    Prior scale = levels.nominalPrior().solvableOn(modes);
    List<Smoother> smoothers =
        levels.priors().stream()
            .map(
                prior ->
                    new Smoother(new StateModel(modes, sampled, prior.solvableOn(modes), scale)))
            .toList();
    Smoother observer =
        new Smoother(new StateModel(modes, sampled, scale.scaled(OBSERVER_SHARE), scale));
    return new Node(
        linear,
        observer,
        smoothers.stream().map(level -> level.weights(delayTicks)).toList(),
        smoothers.stream().map(level -> level.weightsOnInnovations(observer, delayTicks)).toList());
  }

  /** A wall is never all at a narrow peak of its specific heat, so that is averaged over a node. */
  private Cells.Material constantAt(Cells.Material material, double temperatureC) {
    double reachK = (nodesC[1] - nodesC[0]) / 2;
    PiecewiseLinear capacity = material.capacityJM3K();
    double heatJM3 =
        capacity.integral(temperatureC + reachK) - capacity.integral(temperatureC - reachK);
    return new Cells.Material(
        PiecewiseLinear.constant(material.conductivityWmK().at(temperatureC)),
        PiecewiseLinear.constant(heatJM3 / (2 * reachK)));
  }

  /** In the order of the observer's state. A flux that the model lacks is never corrected. */
  private double[] gains(Node node) {
    int sensors = cells.sensors().size();
    int temperatures = cells.count() + sensors;
    boolean bends = levels.nominalPrior().frontBendWm2() > 0;
    double[] gains = new double[(temperatures + FollowerPlan.FLUXES) * sensors];
    for (int part = 0; part < node.observer().stateSize(); part++) {
      int at = part > temperatures && !bends ? part + 1 : part;
      double factor =
          part < temperatures
              ? conductivityWmK(
                  node.cells(), part < cells.count() ? part : cells.nodeOf(part - cells.count()))
              : 1;
      for (int s = 0; s < sensors; s++) {
        gains[at * sensors + s] =
            node.observer().correction(part, s)
                * factor
                / conductivityWmK(node.cells(), cells.nodeOf(s));
      }
    }
    return gains;
  }

  /** Turns one row of weights on kelvins into weights on U, and scales its result. */
  private static void toKirchhoff(Cells linear, double[] row, int start, int taps, double factor) {
    for (int s = 0; s < linear.sensors().size(); s++) {
      for (int tap = 0; tap < taps; tap++) {
        row[start + s * taps + tap] *= factor / conductivityWmK(linear, linear.nodeOf(s));
      }
    }
  }

  private static double conductivityWmK(Cells linear, int node) {
    return linear.material(node).conductivityWmK().at(0);
  }
}
