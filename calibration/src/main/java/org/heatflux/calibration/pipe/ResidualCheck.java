package org.heatflux.calibration.pipe;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.solver.Vectors;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** Tests whether the residuals of a fit are only noise. */
final class ResidualCheck {
  /** Sums over so many spans of time show a smooth misfit that single readings hide. */
  private static final int SPANS = 6;

  /** The chance, for each test, of doubting a fit that is right. */
  private static final double CHANCE = 2e-4;

  /** The median of the square of a unit Gaussian. */
  private static final double MEDIAN_SQUARE = 0.455;

  private final MeanReadings samples;
  private final double noiseK;
  private final double[] residuals;
  private final double noiseVariance;

  ResidualCheck(GrooveMisfit fit) {
    samples = fit.samples;
    noiseK = fit.noiseK;
    residuals = fit.residuals(fit.anchor());
    noiseVariance = roughness();
  }

  /** The value that χ² with so many degrees of freedom exceeds only by a rare chance. */
  static double rareChiSquared(int freedom) {
    return new ChiSquaredDistribution(freedom).inverseCumulativeProbability(1 - CHANCE);
  }

  /** The noise of one reading, as the log shows it. */
  double noiseK() {
    return noiseK * Math.sqrt(noiseVariance);
  }

  /** Whether the noise is above what was assumed by more than its estimate can be wrong. */
  boolean isNoisier() {
    return noiseVariance > Math.max(1.15, 1 + 3 * Math.sqrt(4.0 / count()));
  }

  boolean isNoise() {
    double variance = Math.max(1, noiseVariance);
    return Vectors.dot(residuals, residuals) < variance * rareChiSquared(count())
        && smoothCost() < variance * rareChiSquared(SPANS * samples.positions);
  }

  /** How many times larger than noise the smooth part is. */
  double excess() {
    return Math.sqrt(Math.max(1, smoothCost() / (SPANS * samples.positions)));
  }

  /** The index of the mean that fits worst. */
  int worst() {
    int worst = 0;
    for (int i = 0; i < samples.counts.length; i++) {
      worst = Math.abs(residuals[i]) > Math.abs(residuals[worst]) ? i : worst;
    }
    return worst;
  }

  private int count() {
    return (int) Arrays.stream(samples.counts).filter(n -> n > 0).count();
  }

  private double smoothCost() {
    int means = samples.counts.length;
    double[] sums = new double[SPANS * samples.positions];
    double[] counts = new double[sums.length];
    for (int i = 0; i < means; i++) {
      int span = i / samples.positions * SPANS / samples.timesS.length;
      int cell = span * samples.positions + i % samples.positions;
      sums[cell] += Math.sqrt(samples.counts[i]) * residuals[i];
      counts[cell] += samples.counts[i];
    }
    double cost = Arrays.stream(residuals, means, residuals.length).map(u -> u * u).sum();
    for (int cell = 0; cell < sums.length; cell++) {
      cost += sums[cell] * sums[cell] / Math.max(1, counts[cell]);
    }
    return cost;
  }

  /**
   * The variance from second differences in time, which a smooth misfit or a spike hardly moves.
   */
  private double roughness() {
    int n = samples.positions;
    DoubleStream.Builder bends = DoubleStream.builder();
    for (int i = n; i < samples.counts.length - n; i++) {
      double before = samples.counts[i - n];
      double here = samples.counts[i];
      double after = samples.counts[i + n];
      if (before * here * after > 0) {
        double bend =
            residuals[i - n] / Math.sqrt(before)
                - 2 * residuals[i] / Math.sqrt(here)
                + residuals[i + n] / Math.sqrt(after);
        bends.add(bend * bend / (1 / before + 4 / here + 1 / after));
      }
    }
    double[] squares = bends.build().sorted().toArray();
    double typical = squares.length == 0 ? 0 : squares[squares.length / 2] / MEDIAN_SQUARE;
    return Arrays.stream(squares).filter(s -> s <= 25 * Math.max(1, typical)).average().orElse(1);
  }
}
