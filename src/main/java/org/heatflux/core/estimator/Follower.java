package org.heatflux.core.estimator;

import java.util.Arrays;
import org.heatflux.core.internal.PiecewiseLinear;
import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.internal.FollowerPlan;
import org.heatflux.core.table.internal.WallModel;

/**
 * The filter of a wall that is far from linear. Its weights act on departures from an {@link
 * Observer}, where those of {@link Filter} act on departures from a steady state:
 *
 * <pre>y = y_observer + Σ_sensors Σ_taps w(T̄) ν</pre>
 *
 * T̄ is the observer's mean temperature at each tap's own age. In a linear wall the two are the
 * same Tikhonov filter at every level. In any other, the observer carries the nonlinear part, and
 * the innovations ν are small enough to be weighed linearly.
 */
final class Follower implements LevelFilter {
  /** The states that are kept, so that the observer can go back over readings that were revised. */
  private static final int KEPT_TICKS = 64;

  /** The mollifier's later revisions are small, and would each cost one more step in every tick. */
  private static final int MOLLIFIED_TICKS = 4;

  /** No wall is this hot or cold, so the observer has been given nonsense and must start again. */
  private static final double RUNAWAY_C = 1e5;

  /** The share of the flux that the cells' size costs; found against a fine solver. */
  private static final double CELL_ERROR = 0.003;

  /** Two ways to weigh bracket the truth, so half of their difference is the doubt. */
  private static final double DOUBT_SHARE = 0.5;

  /** The difference passes through zero where the error need not, so its peaks are held briefly. */
  private static final double FADINGS_PER_DELAY = 6;

  private final Coefficients shape;
  private final int delayTicks;
  private final int spanTicks;
  private final Observer observer;
  private final double[][] weightRows;
  private final double[][] innovationRows;
  private final double[][] readingRows;
  private final double[][] steadyRows;
  private final GridPoint steadyPoint;
  private final GridPoint point;
  private final PathShares path;
  private final transient double[] tapsC;

  /** The predicted states of the latest samples, and of the next. */
  private final double[][] states;

  /** By output and then by sensor, what the observer predicted. */
  private final Ring[] predictions;

  private final RunningSums[] innovations;
  private final RunningSums meansC;
  private final RunningSums lumpingWm2;
  private final double[] results;
  private final double[] predictedWm;

  /** By output of a face, the variance that comes of weighing the innovations linearly. */
  private final double[] doubts = new double[Coefficients.FACE_OUTPUTS];

  private int newest;
  private double meanC;

  private final transient double[] values;
  private final transient double[] innovationsWm;
  private final transient double[] departures;
  private final transient double[] shared;

  Follower(FilterTable table, WallModel model, FollowerPlan plan) {
    shape = table.coefficients();
    delayTicks = table.delayTicks();
    spanTicks = Math.max(shape.taps().spanTicks(), KEPT_TICKS);
    observer = new Observer(table, plan);
    weightRows = WeightedSums.rowsOf(shape.weights());
    innovationRows = plan.weights().toArrays();
    readingRows = model.readingWeights().toArrays();
    steadyRows = WeightedSums.rowsOf(shape.steady());
    steadyPoint = new GridPoint(shape.steady(), true);
    point = new GridPoint(shape.weights(), false);
    path = new PathShares(shape.weights().firstAxis(), shape.taps().count());
    tapsC = new double[shape.taps().count()];
    states = new double[KEPT_TICKS][plan.stateSize()];
    predictions = new Ring[shape.outputs() + shape.sensors()];
    Arrays.setAll(predictions, i -> new Ring(Math.max(delayTicks + 1, KEPT_TICKS)));
    innovations = new RunningSums[shape.sensors()];
    Arrays.setAll(innovations, s -> new RunningSums(shape.taps(), spanTicks));
    meansC = new RunningSums(shape.taps(), spanTicks);
    lumpingWm2 = new RunningSums(shape.taps(), Math.max(2 * delayTicks + 1, KEPT_TICKS));
    results = new double[shape.outputs() * shape.levels()];
    predictedWm = new double[shape.sensors()];
    values = new double[predictions.length];
    innovationsWm = new double[shape.sensors()];
    departures = new double[shape.features()];
    shared = new double[shape.features()];
  }

  @Override
  public boolean follow(Channels channels) {
    newest = (newest + 1) % KEPT_TICKS;
    meansC.advance();
    lumpingWm2.advance();
    for (RunningSums sums : innovations) {
      sums.advance();
    }
    for (Ring ring : predictions) {
      ring.push(0);
    }
    int oldest = channels.revisedTicks() + Math.min(channels.mollifiedTicks(), MOLLIFIED_TICKS);
    boolean lost = oldest > KEPT_TICKS - 2 || !(Math.abs(stateAt(0)[0]) < RUNAWAY_C);
    if (lost) {
      restart(channels.histories());
    }
    for (int age = lost ? 0 : oldest; age >= 0; age--) {
      take(channels.histories(), age);
    }
    return lost;
  }

  @Override
  public void apply(RunningSums[] histories) {
    meanC = meansC.meanC(0, delayTicks + 1);
    point.moveTo(meanC, 0);
    for (int s = 0; s < innovations.length; s++) {
      innovations[s].departuresK(0, departures, s * shape.taps().count());
      predictedWm[s] = predictions[shape.outputs() + s].at(delayTicks);
    }
    int levels = shape.levels();
    for (int output = 0; output < shape.outputs(); output++) {
      Arrays.fill(
          results, output * levels, (output + 1) * levels, predictions[output].at(delayTicks));
    }
    meansC.departuresK(0, tapsC, 0);
    path.place(tapsC);
    for (int node = path.firstNode(); node <= path.lastNode(); node++) {
      double[] shares = path.shares(node);
      for (int start = 0; start < shared.length - 1; start += shares.length) {
        for (int tap = 0; tap < shares.length; tap++) {
          shared[start + tap] = shares[tap] * departures[start + tap];
        }
      }
      WeightedSums.accumulate(innovationRows[node], shared, results);
      WeightedSums.accumulate(readingRows[node], shared, predictedWm);
    }
    for (int output = 0; output < doubts.length; output++) {
      doubt(output);
    }
    // A face's U becomes kelvins of the wall that the weights were designed on.
    for (int output = Quantities.T_FRONT; output <= Quantities.T_BACK; output++) {
      double conductivityWmK = observer.conductivityOfFace(output).at(meanC);
      for (int level = 0; level < levels; level++) {
        results[output * levels + level] /= conductivityWmK;
      }
    }
  }

  @Override
  public double result(int output, int level) {
    return results[output * shape.levels() + level];
  }

  @Override
  public double reported(int output, double result) {
    if (!isTemperature(output)) {
      return result;
    }
    PiecewiseLinear conductivity = observer.conductivityOfFace(output);
    return conductivity.whereIntegralIs(result * conductivity.at(meanC));
  }

  @Override
  public double reportedSlope(int output, double reported) {
    PiecewiseLinear conductivity = observer.conductivityOfFace(output);
    return isTemperature(output) ? conductivity.at(meanC) / conductivity.at(reported) : 1;
  }

  @Override
  public double noiseScale() {
    PiecewiseLinear conductivity = observer.conductivityAt(shape.frontAnchor());
    return conductivity.at(predictedC(shape.frontAnchor())) / conductivity.at(meanC);
  }

  @Override
  public double predictedC(int sensor) {
    return observer.conductivityAt(sensor).whereIntegralIs(predictedWm[sensor]);
  }

  @Override
  public double frontVariance(double fluxWm2, double noiseAndBlur) {
    double cellsWm2 = CELL_ERROR * Math.abs(fluxWm2) + lumpingWm2.meanC(0, 2 * delayTicks + 1);
    return noiseAndBlur + cellsWm2 * cellsWm2 + doubts[Quantities.Q_FRONT];
  }

  @Override
  public double ownVariance(int output) {
    return doubts[output];
  }

  @Override
  public GridPoint point() {
    return point;
  }

  @Override
  public double[][] weightRows() {
    return weightRows;
  }

  @Override
  public void keep(StateWalk state) {
    observer.keep(state);
    steadyPoint.keep(state);
    point.keep(state);
    path.keep(state);
    state.keep(states);
    for (Ring ring : predictions) {
      ring.keep(state);
    }
    for (RunningSums sums : innovations) {
      sums.keep(state);
    }
    meansC.keep(state);
    lumpingWm2.keep(state);
    state.keep(results);
    state.keep(doubts);
    state.keep(predictedWm);
    newest = state.keep(newest);
    meanC = state.keep(meanC);
  }

  /**
   * The weights of the mean temperature would do as well in a linear wall, so what they would
   * change measures the error.
   */
  private void doubt(int output) {
    double change = result(output, shape.nominalLevel()) - predictions[output].at(delayTicks);
    int start = shape.start(output, shape.nominalLevel());
    for (int corner = 0; corner < point.corners(); corner++) {
      change -=
          point.share(corner)
              * WeightedSums.dot(innovationRows[point.node(corner)], start, departures);
    }
    change *= DOUBT_SHARE;
    if (isTemperature(output)) {
      change /= observer.conductivityOfFace(output).at(meanC);
    }
    double fading = delayTicks / (FADINGS_PER_DELAY + delayTicks);
    doubts[output] = Math.max(change * change, doubts[output] * fading);
  }

  private static boolean isTemperature(int output) {
    return output == Quantities.T_FRONT || output == Quantities.T_BACK;
  }

  /** Age −1 is the next sample. */
  private double[] stateAt(int age) {
    return states[(newest - age + KEPT_TICKS) % KEPT_TICKS];
  }

  private void take(RunningSums[] histories, int age) {
    double[] state = stateAt(age);
    observer.describe(state, values);
    for (int i = 0; i < values.length; i++) {
      predictions[i].set(age, values[i]);
    }
    for (int s = 0; s < innovations.length; s++) {
      double readingC = histories[s].meanC(age, age + 1);
      innovationsWm[s] =
          observer.conductivityAt(s).integral(readingC) - values[shape.outputs() + s];
      innovations[s].set(age, innovationsWm[s]);
    }
    meansC.set(age, observer.meanC(state));
    observer.advance(state, innovationsWm, stateAt(age - 1));
    lumpingWm2.set(age, observer.lumpingErrorWm2());
  }

  /** As if the wall had always been steady at the newest readings. */
  private void restart(RunningSums[] histories) {
    double frontC = histories[shape.frontAnchor()].meanC(0, 1);
    steadyPoint.moveTo(frontC, frontC - histories[shape.backAnchor()].meanC(0, 1));
    double fluxWm2 = steadyPoint.blend(steadyRows, Quantities.Q_FRONT);
    for (double[] state : states) {
      observer.settle(frontC, fluxWm2, state);
    }
    observer.describe(states[0], values);
    for (int i = 0; i < values.length; i++) {
      predictions[i].fill(values[i]);
    }
    for (RunningSums sums : innovations) {
      sums.fill(0);
    }
    lumpingWm2.fill(0);
    meansC.fill(observer.meanC(states[0]));
  }
}
