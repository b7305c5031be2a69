package org.heatflux.core.estimator;

import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.Taps;

/**
 * Combines one output's levels, so that a step is sharp and a plateau is quiet. Starting from the
 * quietest, it adds each sharper level's detail as far as that stands above its own noise:
 *
 * <pre>y = y_last + Σ gₖ dₖ,    dₖ = yₖ − yₖ₊₁,    gₖ = max(0, 1 − c σₖ² / mean dₖ²)</pre>
 *
 * That is a Wiener gain for each band, with the signal's power measured as it runs. The constants
 * were chosen on simulated walls; halving or doubling any of them moves the error by under a tenth.
 */
final class WienerFilterBank {
  /** The c above: the power, in units of a band's noise, under which the band is left out. */
  private static final double THRESHOLD = 1.8;

  /** One sample with this many times the threshold's power opens a band at once. */
  private static final double SUDDEN = 4;

  /** A step must not hold a band open for long after it has passed. */
  private static final double MOST_REMEMBERED = 16 * THRESHOLD;

  /** A band's power is averaged over this many times the mean age of its weights. */
  private static final double MEMORY = 1.5;

  /** The sharpest band is the noisiest, so it takes this much more evidence to open by chance. */
  private static final double SHARPEST_CAUTION = 2.25;

  /** The variance of detail too faint to open a band, over that of the nominal level's noise. */
  private static final double HIDDEN = 0.12;

  /** The variance of detail sharper than any level, over the square of the sharpest band. */
  private static final double BEYOND = 0.4;

  /** The share of a band's left-out detail that is error: the rest would have been noise. */
  private static final double LEFT_OUT = 0.5;

  /** Keeps a noiseless input from decaying into slow subnormal numbers. */
  private static final double POWER_FLOOR = 1e-9;

  private final int output;
  private final int levels;
  private final int nominalLevel;
  private final boolean adaptive;

  /** By node, at the design noise: the variance of each level, and of each band. */
  private final double[][] levelVariances;

  private final double[][] bandVariances;
  private final double[] fading;
  private final double[] powers;
  private double variance;

  WienerFilterBank(FilterTable table, double[][] weightRows, int output) {
    Coefficients shape = table.coefficients();
    this.output = output;
    levels = shape.levels();
    nominalLevel = shape.nominalLevel();
    adaptive = shape.adaptive();
    levelVariances = new double[weightRows.length][levels];
    bandVariances = new double[weightRows.length][levels - 1];
    fading = new double[levels - 1];
    powers = new double[levels - 1];
    for (int node = 0; node < weightRows.length; node++) {
      for (int level = 0; level < levels; level++) {
        measure(table, weightRows[node], node, level);
      }
    }
  }

  /** The output's value, from the filter's latest results. */
  double combine(LevelFilter filter, double noiseRatio) {
    double noiseScale = noiseRatio * noiseRatio;
    GridPoint point = filter.point();
    double value = filter.result(output, levels - 1);
    double gain = 0;
    double used = 0;
    variance = adaptive ? HIDDEN * noiseScale * point.blend(levelVariances, nominalLevel) : 0;
    for (int band = 0; band < levels - 1; band++) {
      double detail = filter.result(output, band) - filter.result(output, band + 1);
      double squared = detail * detail;
      // Detail that is real in a sharp band is real in every quieter one.
      gain = Math.max(gain, gain(band, squared, noiseScale * point.blend(bandVariances, band)));
      double share = adaptive ? gain : band >= nominalLevel ? 1 : 0;
      value += share * detail;
      variance += (share - used) * noiseScale * point.blend(levelVariances, band);
      variance += (1 - share) * gain * squared * (adaptive ? LEFT_OUT : gain);
      variance += band == 0 ? BEYOND * gain * gain * squared : 0;
      used = share;
    }
    variance += (1 - used) * noiseScale * point.blend(levelVariances, levels - 1);
    return value;
  }

  /** The variance of the latest value, from noise and from the detail that it leaves out. */
  double variance() {
    return variance;
  }

  /** One level's standard deviation at the design noise. */
  double noise(LevelFilter filter, int level) {
    return Math.sqrt(filter.point().blend(levelVariances, level));
  }

  void keep(StateWalk state) {
    state.keep(powers);
    variance = state.keep(variance);
  }

  private double gain(int band, double squaredDetail, double noiseVariance) {
    double seen = noiseVariance > 0 ? squaredDetail / noiseVariance : 0;

    powers[band] += fading[band] * (Math.min(seen + POWER_FLOOR, MOST_REMEMBERED) - powers[band]);
    double power = Math.max(powers[band], seen / (SUDDEN * caution(band)));
    return power > THRESHOLD ? 1 - THRESHOLD / power : 0;
  }

  private static double caution(int band) {
    return band == 0 ? SHARPEST_CAUTION : 1;
  }

  private void measure(FilterTable table, double[] weights, int node, int level) {
    Coefficients shape = table.coefficients();
    Taps taps = shape.taps();
    boolean hasBand = level < levels - 1;
    double reach = 0;
    for (int s = 0; s < shape.sensors(); s++) {
      for (int tap = 0; tap < taps.count(); tap++) {
        int at = shape.start(output, level) + s * taps.count() + tap;
        double tapVariance = table.noiseK(s) * table.noiseK(s) / taps.widthTicks(tap);
        levelVariances[node][level] += weights[at] * weights[at] * tapVariance;
        if (hasBand) {
          double difference = weights[at] - weights[at + shape.features()];
          bandVariances[node][level] += difference * difference * tapVariance;
          reach += difference * difference * tapVariance * taps.centreTicks(tap);
        }
      }
    }
    if (hasBand && node == levelVariances.length / 2) {
      double meanAge = reach / (bandVariances[node][level] + Double.MIN_NORMAL);
      fading[level] = 1 / (1 + MEMORY * caution(level) * Math.max(1, meanAge));
    }
  }
}
