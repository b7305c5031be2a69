package org.heatflux.calibration.design;

import org.heatflux.calibration.series.internal.Noise;

/**
 * The noise that one sensor's log really has, whatever the wall file says.
 *
 * @param whiteK its scatter and rounding, and no less than the stated noise
 * @param staleK the error of readings that a slow converter repeats
 * @param repeatShare the share of readings that only repeat the one before
 */
public record LogNoise(double whiteK, double staleK, double repeatShare) {
  public static LogNoise of(double[] seriesC, double statedK) {
    Noise noise = Noise.of(seriesC, statedK);
    return new LogNoise(noise.whiteK(), noise.staleK(), noise.repeatShare());
  }

  public double totalK() {
    return new Noise(whiteK, staleK, repeatShare).totalK();
  }
}
