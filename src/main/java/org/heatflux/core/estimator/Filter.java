package org.heatflux.core.estimator;

import static org.heatflux.core.estimator.WeightedSums.accumulate;
import static org.heatflux.core.estimator.WeightedSums.dot;
import static org.heatflux.core.estimator.WeightedSums.rowsOf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.WallError;
import org.heatflux.core.table.internal.WallModel;

/**
 * Applies the weights, for every output at every level, as {@link Coefficients} defines it:
 *
 * <pre>y = y_steady + Σ w (T − T_steady) + w_β β</pre>
 *
 * Working in departures makes a steady state exact, whatever was cut from the weights' tail. Where
 * properties vary, each tap's w is blended along its {@link PathShares path}.
 */
final class Filter implements LevelFilter {
  /** The error left where properties vary, over the correction made; found on simulated walls. */
  private static final double PATH_DOUBT = 0.4;

  /** The anchors are averaged over this many samples on each side of the instant. */
  private static final int ANCHOR_REACH_TICKS = 2;

  private final Coefficients shape;
  private final double[][] steadyRows;
  private final double[][] weightRows;
  private final double[][] readingRows;
  private final WallError wallError;

  /** By node: the front flux's steady gain from the front anchor, in W/m² per kelvin. */
  private final double[][] offsetGains;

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
    WallModel model = table.model();
    readingRows = model == null ? new double[0][] : model.readingWeights().toArrays();
    wallError = table.wallError();
    int taps = shape.taps().count();
    int start = shape.start(Quantities.Q_FRONT, shape.nominalLevel()) + shape.frontAnchor() * taps;
    offsetGains = new double[weightRows.length][1];
    for (int node = 0; node < offsetGains.length; node++) {
      offsetGains[node][0] = Arrays.stream(weightRows[node], start, start + taps).sum();
    }
  }

  @Override
  public void apply(RunningSums[] histories) {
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
      accumulate(weightRows[0], departures, results);
    } else {
      accumulateAlongPath(frontC);
    }
  }

  @Override
  public double predictedC(int sensor) {
    if (readingRows.length == 0) {
      return Double.NaN;
    }
    return blended(readingRows, sensor * departures.length, steady(shape.outputs() + sensor));
  }

  @Override
  public double frontVariance(double fluxWm2, double noiseAndBlur) {
    double conductedWm2 = steady(Quantities.Q_FRONT);
    double gainWm2K = weightPoint.blend(offsetGains, 0);
    double unevenWm2 = PATH_DOUBT * pathEffectWm2();
    return unevenWm2 * unevenWm2
        + noiseAndBlur
        + wallError.variance(conductedWm2, fluxWm2 - conductedWm2, gainWm2K);
  }

  /** Adds to a base one row's weighted sum, with the weights of the present temperatures. */
  private double blended(double[][] rows, int start, double base) {
    double sum = base;
    for (int corner = 0; corner < weightPoint.corners(); corner++) {
      sum += weightPoint.share(corner) * dot(rows[weightPoint.node(corner)], start, departures);
    }
    return sum;
  }

  /** What following the path changed in the front flux: a measure of how far from linear it is. */
  private double pathEffectWm2() {
    if (weightRows.length == 1) {
      return 0;
    }
    int start = shape.start(Quantities.Q_FRONT, shape.nominalLevel());
    double presentWm2 = blended(weightRows, start, steady(Quantities.Q_FRONT));
    return result(Quantities.Q_FRONT, shape.nominalLevel()) - presentWm2;
  }

  @Override
  public double result(int output, int level) {
    return results[output * shape.levels() + level];
  }

  /** What an output would be if the wall were steady at the anchors' temperatures. */
  private double steady(int output) {
    return steadyPoint.blend(steadyRows, output);
  }

  @Override
  public GridPoint point() {
    return weightPoint;
  }

  @Override
  public double[][] weightRows() {
    return weightRows;
  }

  @Override
  public void keep(StateWalk state) {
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
      accumulate(blend.at(node, weightPoint), shared, results);
    }
  }
}
