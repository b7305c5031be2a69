package org.heatflux.calibration.methods.internal.published;

import java.util.Arrays;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.Vectors;
import org.hipparchus.special.Erf;

/**
 * Murio's mollifier over a whole record, of width δ in samples:
 *
 * <pre>ρ(t) ∝ exp(−t²/δ²) for |t| &lt; 3δ        wᵢ = ∫ ρ dt over the cell of sample i</pre>
 *
 * Beyond each end the series is the constant that best preserves it, in least squares.
 */
final class RecordMollifier {
  /** A narrower one leaves nearly all of its weight on one sample. */
  private static final double LEAST_WIDTH_TICKS = 0.3;

  /** Bounds the cost, which is 6δ products a row. */
  private static final double MOST_WIDTH_TICKS = 300;

  /** The search starts at a usual width, doubles it, and ends within a few per cent of the best. */
  private static final double FIRST_WIDTH_TICKS = 2;

  private static final double STRIDE = 2;
  private static final double FINEST_STRIDE = 1.04;

  /** By distance: w, and the sum of w from there outwards. */
  private final double[] weights;

  private final double[] tails;

  RecordMollifier(double widthTicks) {
    int reach = (int) Math.max(0, Math.ceil(3 * widthTicks - 0.5));
    tails = new double[reach + 2];
    weights = new double[reach + 1];
    for (int i = 1; i <= reach; i++) {
      tails[i] = Erf.erf((i - 0.5) / widthTicks, 3) / (2 * Erf.erf(3));
    }
    tails[0] = 1 - tails[1];
    Arrays.setAll(weights, i -> tails[i] - tails[i + 1]);
  }

  /** The widest that a log of this length takes: its two ends must not meet. */
  static double mostWidthTicks(int rows) {
    return Math.min(MOST_WIDTH_TICKS, rows / 8.0);
  }

  /**
   * The δ of least generalised cross-validation score, ‖(I − A) g‖² / (tr(I − A))². All sensors
   * share it, since smoothing them differently would put a false gradient between them.
   */
  static double bestWidthTicks(PreparedLog readings) {
    return Minimum.descend(
            w -> new RecordMollifier(w).score(readings),
            FIRST_WIDTH_TICKS,
            LEAST_WIDTH_TICKS,
            mostWidthTicks(readings.rows()),
            STRIDE,
            FINEST_STRIDE,
            0)
        .at();
  }

  int reach() {
    return weights.length - 1;
  }

  double[] smooth(double[] series) {
    int last = series.length - 1;
    double[] smoothed = new double[series.length];
    for (int row = 0; row <= last; row++) {
      for (int other = Math.max(0, row - reach());
          other <= Math.min(last, row + reach());
          other++) {
        smoothed[row] += weights[Math.abs(other - row)] * series[other];
      }
    }
    extend(series, smoothed, 0, 1);
    extend(series, smoothed, last, -1);
    return smoothed;
  }

  private void extend(double[] series, double[] smoothed, int end, int inwards) {
    double product = 0;
    double squares = 0;
    for (int i = 0; i < reach(); i++) {
      product += tails[i + 1] * (series[end + inwards * i] - smoothed[end + inwards * i]);
      squares += tails[i + 1] * tails[i + 1];
    }
    for (int i = 0; i < reach(); i++) {
      smoothed[end + inwards * i] += tails[i + 1] * product / squares;
    }
  }

  private double score(PreparedLog readings) {
    double sum = 0;
    for (int s = 0; s < readings.sensors(); s++) {
      double[] residualsK = smooth(readings.filledC(s));
      Vectors.add(-1, readings.filledC(s), residualsK);
      sum += Vectors.dot(residualsK, residualsK) / Math.pow(readings.noiseK(s), 2);
    }
    return sum / Math.pow(1 - weights[0], 2);
  }
}
