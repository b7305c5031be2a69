package org.heatflux.calibration.methods.internal.ablation;

import static org.heatflux.core.input.Numbers.plain;

import java.util.BitSet;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.internal.PreparedLog;

/**
 * What the sensors read, less what the estimate says that they should. A large one means that no
 * flux explains them all: a sensor is drifting, or a depth, the recession or the material is wrong.
 */
public final class Residuals {
  /** No ablator's properties are known well enough to fit the rise closer than this share of it. */
  private static final double TOLERATED_SHARE = 0.03;

  /** Noise alone passes this about once in 500 million readings. */
  private static final double TOLERATED_SIGMAS = 6;

  private final InverseProblem problem;
  private final PreparedLog readings;
  private final BitSet large = new BitSet();
  private double riseK;
  private double worstK;
  private int worstSensor;

  public Residuals(InverseProblem problem) {
    this.problem = problem;
    readings = problem.readings();
  }

  /** Takes each row's estimated state, in order. */
  public void take(int row, double[] state) {
    for (int s = 0; s < readings.sensors(); s++) {
      riseK = Math.max(riseK, Math.abs(readings.filledC(s)[row] - readings.filledC(s)[0]));
    }
    for (int s = 0; s < readings.sensors(); s++) {
      double residualK = Math.abs(readings.measuredC(s)[row] - state[problem.model().junction(s)]);
      if (residualK > TOLERATED_SIGMAS * readings.noiseK(s) + TOLERATED_SHARE * riseK) {
        large.set(row);
        worstSensor = residualK > worstK ? s : worstSensor;
        worstK = Math.max(worstK, residualK);
      }
    }
  }

  /** Adds the rows within {@code ticks} of a large residual. */
  public void markAround(int ticks, BitSet rows) {
    large.stream().forEach(row -> rows.set(Math.max(0, row - ticks), row + ticks + 1));
  }

  /** With a space before it; empty if none is large. */
  public String note() {
    return large.isEmpty()
        ? ""
        : " No flux explains all the sensors: sensor %s is up to %s K off. Check their order and depths, the recession and the material, or take out a sensor that drifts."
            .formatted(worstSensor + 1, plain(worstK, 2));
  }
}
