package org.heatflux.core.estimator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.Grid;

/**
 * Applies the weights, for every output at every level, as {@link Coefficients} defines it:
 *
 * <pre>y = y_steady + Σ w (T − T_steady) + w_β β</pre>
 *
 * Working in departures makes a steady state exact, whatever was cut from the weights' tail. Where
 * properties vary, each tap's w is blended along its {@link PathShares path}.
 */
final class Filter {
  /** The anchors are averaged over this many samples on each side of the instant. */
  private static final int ANCHOR_REACH_TICKS = 2;

  private final Coefficients shape;
  private final double[][] steadyRows;
  private final double[][] weightRows;
  private final GridPoint steadyPoint;
  private final GridPoint weightPoint;
  private final double lowestC;
  private final double highestC;
  private final int anchorFromAge;
  private final int anchorToAge;
  private final SpreadBlend blend;
  private final int instantTap;
  private final PathShares path;
  private final double[] departures;
  private final double[] shared;
  private final double[] results;

  Filter(FilterTable table) {
    shape = table.coefficients();
    steadyRows = rowsOf(shape.steady());
    weightRows = rowsOf(shape.weights());
    steadyPoint = new GridPoint(shape.steady(), true);
    weightPoint = new GridPoint(shape.weights(), false);
    double[] axisC = shape.weights().firstAxis();
    lowestC = axisC[0];
    highestC = axisC[axisC.length - 1];
    int reach = Math.min(ANCHOR_REACH_TICKS, table.delayTicks());
    anchorFromAge = table.delayTicks() - reach;
    anchorToAge = table.delayTicks() + reach + 1;
    blend = new SpreadBlend(weightRows, shape.weights().secondAxis().length);
    instantTap =
        (int)
            IntStream.range(1, shape.taps().count())
                .filter(tap -> shape.taps().startTicks(tap) <= table.delayTicks())
                .count();
    path = new PathShares(axisC, shape.taps().count());
    departures = new double[shape.features()];
    shared = new double[shape.features()];
    results = new double[shape.outputs() * shape.levels()];
  }

  void apply(RunningSums[] histories) {
    double frontC = histories[shape.frontAnchor()].meanC(anchorFromAge, anchorToAge);
    double backC = histories[shape.backAnchor()].meanC(anchorFromAge, anchorToAge);
    steadyPoint.moveTo(frontC, frontC - backC);
    if (weightRows.length > 1) {
      weightPoint.moveTo(frontC, Coefficients.spread(frontC, backC, lowestC, highestC));
    }
    for (int s = 0; s < histories.length; s++) {
      histories[s].departuresK(steady(shape.outputs() + s), departures, s * shape.taps().count());
    }
    departures[departures.length - 1] = steady(shape.outputs() + histories.length);
    for (int output = 0; output < shape.outputs(); output++) {
      Arrays.fill(results, output * shape.levels(), (output + 1) * shape.levels(), steady(output));
    }
    if (weightRows.length == 1) {
      accumulate(weightRows[0], departures);
    } else {
      accumulateAlongPath(frontC);
    }
  }

  /** What following the path changed in the front flux: a measure of how far from linear it is. */
  double pathEffectWm2() {
    if (weightRows.length == 1) {
      return 0;
    }
    int start = shape.start(Quantities.Q_FRONT, shape.nominalLevel());
    double presentWm2 = steady(Quantities.Q_FRONT);
    for (int corner = 0; corner < weightPoint.corners(); corner++) {
      presentWm2 +=
          weightPoint.share(corner) * dot(weightRows[weightPoint.node(corner)], start, departures);
    }
    return result(Quantities.Q_FRONT, shape.nominalLevel()) - presentWm2;
  }

  double result(int output, int level) {
    return results[output * shape.levels() + level];
  }

  /** What an output would be if the wall were steady at the anchors' temperatures. */
  double steady(int output) {
    return steadyPoint.blend(steadyRows, output);
  }

  /** Where the wall now is among the weights' nodes. */
  GridPoint point() {
    return weightPoint;
  }

  /** The weights by node. Not to be changed. */
  double[][] weightRows() {
    return weightRows;
  }

  void keep(StateWalk state) {
    steadyPoint.keep(state);
    weightPoint.keep(state);
    path.keep(state);
    state.keep(shared);
    state.keep(departures);
    state.keep(results);
  }

  private void accumulateAlongPath(double frontC) {
    int taps = shape.taps().count();
    int last = departures.length - 1;
    path.follow(frontC, departures, shape.frontAnchor() * taps);
    for (int node = path.firstNode(); node <= path.lastNode(); node++) {
      double[] shares = path.shares(node);
      for (int start = 0; start < last; start += taps) {
        for (int tap = 0; tap < taps; tap++) {
          shared[start + tap] = shares[tap] * departures[start + tap];
        }
      }
      // The misfit belongs to the present, as does the tap at the instant.
      shared[last] = shares[instantTap] * departures[last];
      accumulate(blend.at(node, weightPoint), shared);
    }
  }

  /** Four rows at a time, since one sum alone would wait on each of its own additions. */
  private void accumulate(double[] weights, double[] x) {
    int n = x.length;
    int row = 0;
    for (; row + 4 <= results.length; row += 4) {
      int at = row * n;
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = 0; i < n; i++) {
        a += weights[at + i] * x[i];
        b += weights[at + n + i] * x[i];
        c += weights[at + 2 * n + i] * x[i];
        d += weights[at + 3 * n + i] * x[i];
      }
      results[row] += a;
      results[row + 1] += b;
      results[row + 2] += c;
      results[row + 3] += d;
    }
    for (; row < results.length; row++) {
      results[row] += dot(weights, row * n, x);
    }
  }

  private static double dot(double[] weights, int start, double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += weights[start + i] * x[i];
    }
    return sum;
  }

  private static double[][] rowsOf(Grid grid) {
    double[][] rows = new double[grid.nodes()][];
    Arrays.setAll(rows, grid::row);
    return rows;
  }
}
