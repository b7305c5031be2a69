package org.heatflux.calibration.series.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The noise that one sensor's log really has, whatever the wall file says:
 *
 * <pre>σ² = white² + stale²</pre>
 *
 * <ul>
 *   <li>White noise is the {@link #scatter}, and no less than that of rounding to the logger's
 *       step, step/√12.
 *   <li>Where a converter is slower than the logger, a reading's age saws between 0 and the
 *       converter's period. That error, slope × period / √12, is slow enough to pass for flux, so
 *       it is counted at its own frequency's strength, not as white noise.
 * </ul>
 *
 * @param repeatShare the share of readings that only repeat the one before
 */
public record Noise(double whiteK, double staleK, double repeatShare) {
  /** Third differences are blind to a parabola, which a temperature is over four samples. */
  private static final int ORDER = 3;

  /** The median of |N(0, 1)|. */
  private static final double MEDIAN_PER_SIGMA = 0.6745;

  /** The median of fewer differences says more about the signal than about its noise. */
  private static final int FEWEST_DIFFERENCES = 10;

  /** A smaller change is the rounding of a double, not a logger's step. */
  private static final double FINEST_STEP_K = 1e-9;

  /** Repeats are counted only where the neighbours move by this many times the noise. */
  private static final double MOVING_SIGMAS = 4;

  /** Fewer repeats than these, in number or in share, come by chance. */
  private static final int FEWEST_REPEATS = 3;

  private static final double LEAST_REPEAT_SHARE = 0.01;

  /** A saw this short is smoothed as well as white noise is; a longer one counts for more. */
  private static final double WHITE_SAW_TICKS = 4;

  /** A gap is NaN. The white noise is never taken as less than the stated one. */
  public static Noise of(double[] seriesC, double statedK) {
    boolean rounded =
        IntStream.range(1, seriesC.length).anyMatch(i -> seriesC[i] == seriesC[i - 1]);
    double roundingK = rounded ? stepK(seriesC) / Math.sqrt(12) : 0;
    double whiteK = Math.max(statedK, Math.max(roundingK, scatterK(seriesC)));
    int moving = 0;
    int repeats = 0;
    double sumSquaredSlopes = 0;
    for (int i = 3; i + 2 < seriesC.length; i++) {
      double beforeK = (seriesC[i - 1] - seriesC[i - 3]) / 2;
      double afterK = (seriesC[i + 2] - seriesC[i]) / 2;
      if (beforeK * afterK > 0
          && Math.min(Math.abs(beforeK), Math.abs(afterK)) > MOVING_SIGMAS * whiteK) {
        moving++;
        repeats += seriesC[i] == seriesC[i - 1] ? 1 : 0;
        sumSquaredSlopes += beforeK * afterK;
      }
    }
    double share = repeats / (moving + 1.0);
    if (repeats < FEWEST_REPEATS || share < LEAST_REPEAT_SHARE) {
      return new Noise(whiteK, 0, 0);
    }
    double periodTicks = 1 / (1 - share);
    double sawTicks = 1 / Math.min(share, 1 - share);
    double variance = sumSquaredSlopes / moving * periodTicks * periodTicks / 12;
    return new Noise(whiteK, Math.sqrt(variance * Math.max(1, sawTicks / WHITE_SAW_TICKS)), share);
  }

  /**
   * The white noise of any series, from the median of its differences of order n, which a few steps
   * or spikes do not move. It is 0 if the series is too short to tell.
   *
   * <pre>σ = median |Δⁿy| / (0.6745 √C(2n, n))</pre>
   */
  public static double scatter(double[] series, int order) {
    double[] differences = series.clone();
    for (int pass = 0; pass < order; pass++) {
      for (int i = differences.length - 1; i >= 0; i--) {
        differences[i] -= i == 0 ? Double.NaN : differences[i - 1];
      }
    }
    double[] sizes =
        Arrays.stream(differences).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    double gain = Math.sqrt(CombinatoricsUtils.binomialCoefficientDouble(2 * order, order));
    return sizes.length < FEWEST_DIFFERENCES
        ? 0
        : sizes[sizes.length / 2] / (MEDIAN_PER_SIGMA * gain);
  }

  public double totalK() {
    return Math.sqrt(whiteK * whiteK + staleK * staleK);
  }

  static double scatterK(double[] seriesC) {
    return scatter(seriesC, ORDER);
  }

  /** The smallest change between neighbours: the logger's step. It is 0 if nothing changes. */
  static double stepK(double[] seriesC) {
    return IntStream.range(1, seriesC.length)
        .mapToDouble(i -> Math.abs(seriesC[i] - seriesC[i - 1]))
        .filter(changeK -> changeK > FINEST_STEP_K && Double.isFinite(changeK))
        .min()
        .orElse(0);
  }
}
