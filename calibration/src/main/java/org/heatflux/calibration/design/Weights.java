package org.heatflux.calibration.design;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Taps;

/**
 * One filter's weights, by output, sensor and tap. Its predictions of the sensors count as outputs.
 * A tap holds the sum of its readings' weights. Their first moment goes to the taps on either side,
 * so that a ramp still comes out exactly:
 *
 * <pre>Σ wⱼ Tⱼ ≈ (Σ wⱼ) T̄ + (Σ wⱼ (j − centre)) (T̄_older − T̄_newer) / (their distance)</pre>
 */
final class Weights {
  /** The share of the weights' first moment that may be folded into the last tap. */
  private static final double TAIL = 5e-4;

  private final ModalWall wall;
  private final Taps taps;
  private final int delayTicks;
  private final double[][][] values;
  private double forgottenShare;

  Weights(ModalWall wall, Taps taps, int delayTicks) {
    this.wall = wall;
    this.taps = taps;
    this.delayTicks = delayTicks;
    values = new double[wall.outputs() + wall.sensors()][wall.sensors()][taps.count()];
  }

  ModalWall wall() {
    return wall;
  }

  Taps taps() {
    return taps;
  }

  int delayTicks() {
    return delayTicks;
  }

  double get(int output, int sensor, int tap) {
    return values[output][sensor][tap];
  }

  /**
   * Adds weights on readings in units of their noise, by output and sensor.
   *
   * @param moment times {@code momentFactor}, plus {@code sum} times {@code shiftTicks}, is their
   *     first moment about the tap's centre
   */
  void add(int tap, DMatrixRMaj sum, DMatrixRMaj moment, double momentFactor, double shiftTicks) {
    int newer = Math.max(0, tap - 1);
    int older = Math.min(taps.count() - 1, tap + 1);
    double distanceTicks = taps.centreTicks(older) - taps.centreTicks(newer);
    for (int output = 0; output < values.length; output++) {
      for (int s = 0; s < wall.sensors(); s++) {
        double noiseK = wall.wall().sensors().get(s).noiseK();
        double tilt = moment.get(output, s) * momentFactor + sum.get(output, s) * shiftTicks;
        values[output][s][tap] += sum.get(output, s) / noiseK;
        values[output][s][older] += tilt / distanceTicks / noiseK;
        values[output][s][newer] -= tilt / distanceTicks / noiseK;
      }
    }
  }

  /** Adds to the last tap the weights of all readings that are older still. */
  void addBeyond(DMatrixRMaj sum) {
    add(taps.count() - 1, sum, sum, 0, 0);
    double spanS = taps.spanTicks() * wall.wall().samplePeriodS();
    for (int s = 0; s < wall.sensors(); s++) {
      double weightWm2K = sum.get(Quantities.Q_FRONT, s) / wall.wall().sensors().get(s).noiseK();
      forgottenShare += weightWm2K * wall.stepResponse(wall.sensorRow(s), ModalWall.FRONT, spanS);
    }
  }

  /** Roughly the share of a front flux that is misjudged once it has outlasted the taps. */
  double forgottenShare() {
    return Math.abs(forgottenShare);
  }

  /** How many taps hold all but a negligible tail of every output. */
  int tapsNeeded() {
    int needed = 1;
    while (taps.startTicks(needed) <= delayTicks + 2) {
      needed++;
    }
    for (double[][] output : Arrays.copyOf(values, wall.outputs())) {
      double[] tails = new double[taps.count() + 1];
      for (int tap = taps.count() - 1; tap >= 0; tap--) {
        tails[tap] = tails[tap + 1];
        for (double[] sensor : output) {
          tails[tap] += Math.abs(sensor[tap]) * (1 + Math.abs(taps.centreTicks(tap) - delayTicks));
        }
      }
      while (tails[needed] > TAIL * tails[0]) {
        needed++;
      }
    }
    return needed;
  }

  /** Writes one output's row of a table, with the tail folded into tap {@code count - 1}. */
  void write(int output, int count, double[] row, int start) {
    double misfitWeight = wall.throughFlux(output);
    for (int s = 0; s < wall.sensors(); s++) {
      for (int tap = 0; tap < taps.count(); tap++) {
        row[start + s * count + Math.min(tap, count - 1)] += values[output][s][tap];
        misfitWeight -= values[output][s][tap] * wall.throughFlux(wall.sensorRow(s));
      }
    }
    row[start + wall.sensors() * count] = misfitWeight;
  }

  /** An output's standard deviation from the sensors' noise. */
  double noise(int output) {
    double variance = 0;
    for (int s = 0; s < wall.sensors(); s++) {
      double noiseK = wall.wall().sensors().get(s).noiseK();
      for (int tap = 0; tap < taps.count(); tap++) {
        double part = values[output][s][tap] * noiseK;
        variance += part * part / taps.widthTicks(tap);
      }
    }
    return Math.sqrt(variance);
  }
}
