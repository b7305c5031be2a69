package org.heatflux.calibration.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.Grid;
import org.heatflux.core.table.internal.Rows;

/**
 * Fills a table's two grids. The steady grid is exact and fine. Each node of the weights' grid is a
 * set of filters for the wall linearised about the steady profile through that node's two anchor
 * temperatures, so a hot plate on cool insulation gives each layer its own properties.
 */
final class CoefficientDesign {
  static final String STAGE = "designing the filter";

  /**
   * How much cooler the back anchor is than the front one, as a share of the room in the span. Most
   * walls are heated from the front, so that side gets the extra node.
   */
  private static final double[] SPREADS = {-1, 0, 0.5, 1};

  /** The steady grid's steps in temperature, and each way in difference. They cost little. */
  private static final int STEADY_STEPS = 48;

  private static final int DIFFERENCE_STEPS = 20;

  private final Wall wall;
  private final TemperatureSpan span;
  private final boolean twoDepths;
  private final int outputs;

  CoefficientDesign(Wall wall) {
    this.wall = wall;
    span = new TemperatureSpan(wall);
    twoDepths = SteadyWall.anchorsTellFlux(wall);
    outputs = Coefficients.FACE_OUTPUTS + wall.layers().size() - 1;
  }

  /** Linear filters alone, blended by the anchors' temperatures where properties vary. */
  Design design(Levels levels, int delayTicks, Progress progress) {
    double[] nodesC = span.nodesC();
    double[] spreads = twoDepths && nodesC.length > 1 ? SPREADS : new double[] {0};
    List<List<Weights>> filters = new ArrayList<>();
    for (double frontC : nodesC) {
      progress.report(STAGE, filters.size() / (double) (nodesC.length * spreads.length));
      filters.addAll(
          Arrays.stream(spreads)
              .parallel()
              .mapToObj(spread -> filtersAt(frontC, spread, levels.priors(), delayTicks))
              .toList());
    }
    Coefficients coefficients = coefficients(levels, nodesC, spreads, filters);
    double[][] readingRows =
        filters.stream()
            .map(node -> readingRow(node.get(levels.nominal()), coefficients.taps().count()))
            .toArray(double[][]::new);
    progress.report(STAGE, 1);
    return new Design(coefficients, new Rows(readingRows), null);
  }

  /** The filters are by node of the weights' grid, and then by level. */
  Coefficients coefficients(
      Levels levels, double[] nodesC, double[] spreads, List<List<Weights>> filters) {
    int count =
        filters.stream().flatMap(List::stream).mapToInt(Weights::tapsNeeded).max().orElseThrow();
    double[][] rows = filters.stream().map(node -> row(node, count)).toArray(double[][]::new);
    return new Coefficients(
        wall.sensors().size(),
        SteadyWall.frontAnchor(wall),
        SteadyWall.backAnchor(wall),
        outputs,
        levels.priors().size(),
        levels.nominal(),
        levels.adaptive(),
        TapPlan.first(filters.get(0).get(0).taps(), count),
        steadyGrid(),
        new Grid(nodesC, spreads, rows));
  }

  /** Every output at every level, as {@link Coefficients} lays them out. */
  double[] row(List<Weights> levels, int taps) {
    int features = wall.sensors().size() * taps + 1;
    double[] row = new double[outputs * levels.size() * features];
    for (int output = 0; output < outputs; output++) {
      for (int level = 0; level < levels.size(); level++) {
        levels.get(level).write(output, taps, row, (output * levels.size() + level) * features);
      }
    }
    return row;
  }

  /** One level's prediction of every sensor. */
  double[] readingRow(Weights level, int taps) {
    int sensors = wall.sensors().size();
    int features = sensors * taps + 1;
    double[] row = new double[sensors * features];
    for (int s = 0; s < sensors; s++) {
      level.write(outputs + s, taps, row, s * features);
    }
    return row;
  }

  private List<Weights> filtersAt(
      double frontC, double spread, List<Prior> priors, int delayTicks) {
    double roomK = spread > 0 ? frontC - span.lowestC() : span.highestC() - frontC;
    ModalWall modes = new ModalWall(SteadyWall.through(wall, frontC, frontC - spread * roomK));
    return priors.stream().map(prior -> new Smoother(modes, prior).weights(delayTicks)).toList();
  }

  private Grid steadyGrid() {
    double[] frontsC = {0, 1000};
    double[] differencesK = {0, 1000};
    if (!wall.hasConstantProperties()) {
      double widthK = span.highestC() - span.lowestC();
      frontsC =
          IntStream.rangeClosed(-2, STEADY_STEPS + 2)
              .mapToDouble(i -> span.lowestC() + widthK * i / STEADY_STEPS)
              .toArray();
      // Finest near zero, since the difference across a good conductor is always small.
      differencesK =
          IntStream.rangeClosed(-DIFFERENCE_STEPS, DIFFERENCE_STEPS)
              .mapToDouble(i -> widthK * i * Math.abs(i) / (DIFFERENCE_STEPS * DIFFERENCE_STEPS))
              .toArray();
    }
    differencesK = twoDepths ? differencesK : new double[] {0};
    double[][] rows = new double[frontsC.length * differencesK.length][];
    for (int node = 0; node < rows.length; node++) {
      double frontC = frontsC[node / differencesK.length];
      double backC = frontC - differencesK[node % differencesK.length];
      rows[node] = steadyRow(SteadyWall.through(wall, frontC, backC));
    }
    return new Grid(frontsC, differencesK, rows);
  }

  private double[] steadyRow(SteadyWall state) {
    double[] row = new double[outputs + wall.sensors().size() + 1];
    int layers = wall.layers().size();
    row[Quantities.Q_FRONT] = state.fluxWm2();
    row[Quantities.Q_BACK] = state.fluxIntoWm2(layers);
    for (int layer = 1; layer < layers; layer++) {
      row[Coefficients.FACE_OUTPUTS + layer - 1] = state.fluxIntoWm2(layer);
    }
    row[Quantities.T_FRONT] = state.frontC();
    row[Quantities.T_BACK] = state.backC();
    for (int s = 0; s < wall.sensors().size(); s++) {
      row[outputs + s] = state.sensorC(s);
    }
    row[row.length - 1] = state.backMisfitWm2();
    return row;
  }
}
