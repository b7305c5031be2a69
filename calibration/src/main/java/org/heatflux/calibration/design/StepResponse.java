package org.heatflux.calibration.design;

import java.util.stream.DoubleStream;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Taps;

/**
 * What one filter makes of a unit step in the front flux, midway between two samples. Times are on
 * the log's clock, from the step; each value is reported one delay later.
 */
final class StepResponse {
  /** A filter that has not risen by then never will, for any practical purpose. */
  private static final double LONGEST_TICKS = 1e6;

  /** The curve's points lie this many to an e-fold of time, and never closer than a sample. */
  private static final int POINTS_PER_E_FOLD = 24;

  /** The rise time runs between these shares of the step. */
  private static final double RISE_FROM = 0.1;

  private static final double RISE_TO = 0.9;

  private final double[] timesS;
  private final double[] values;

  StepResponse(Weights weights) {
    double periodS = weights.wall().wall().samplePeriodS();
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder found = DoubleStream.builder();
    double endTicks = LONGEST_TICKS;
    for (int tick = -weights.delayTicks() - 1;
        tick <= endTicks;
        tick += 1 + Math.abs(tick) / POINTS_PER_E_FOLD) {
      double value = valueAt(weights, tick + weights.delayTicks(), periodS);
      times.add((tick + 0.5) * periodS);
      found.add(value);
      if (value >= RISE_TO) {
        // The curve goes on for long enough to show an overshoot.
        endTicks = Math.min(endTicks, Math.max(4.0 * tick + 6, 2.0 * weights.delayTicks()));
      }
    }
    timesS = times.build().toArray();
    values = found.build().toArray();
  }

  Curve curve() {
    return new Curve(timesS, values);
  }

  /** From 10 to 90 % of the step. */
  double riseTimeS() {
    return timeToS(RISE_TO) - timeToS(RISE_FROM);
  }

  double timeToS(double share) {
    for (int i = 1; i < values.length; i++) {
      if (values[i] >= share) {
        double part = (share - values[i - 1]) / (values[i] - values[i - 1]);
        return timesS[i - 1] + part * (timesS[i] - timesS[i - 1]);
      }
    }
    return timesS[timesS.length - 1];
  }

  private static double valueAt(Weights weights, int newestTick, double periodS) {
    ModalWall wall = weights.wall();
    Taps taps = weights.taps();
    double sum = 0;
    for (int tap = 0; tap < taps.count() && taps.startTicks(tap) <= newestTick; tap++) {
      // The part of the tap that lies after the step, taken at its middle.
      int width = Math.min(taps.widthTicks(tap), newestTick + 1 - taps.startTicks(tap));
      double sinceS = (newestTick + 1 - taps.startTicks(tap) - width / 2.0) * periodS;
      for (int s = 0; s < wall.sensors(); s++) {
        double riseK = wall.stepResponse(wall.sensorRow(s), ModalWall.FRONT, sinceS);
        sum += weights.get(Quantities.Q_FRONT, s, tap) * riseK * width / taps.widthTicks(tap);
      }
    }
    return sum;
  }
}
