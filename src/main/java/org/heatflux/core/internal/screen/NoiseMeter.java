package org.heatflux.core.internal.screen;

import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.internal.state.StateWalk;

/**
 * Measures a sensor's noise as it runs, from the third differences of its readings:
 *
 * <pre>σ = mean |Δ³T| / √(20 · 2/π)</pre>
 *
 * A parabola has no third difference, and each one is clipped, so the flux itself adds little.
 */
final class NoiseMeter {
  private static final double MEAN_DIFFERENCE_PER_SIGMA = Math.sqrt(20 * 2 / Math.PI);

  /** Long enough to know the noise to about a tenth. */
  private static final int MEMORY_TICKS = 128;

  /** A step in flux counts as at most this many times the noise. */
  private static final double CLIP = 4;

  /** The design noise starts with the weight of this many samples. */
  private static final int PRIOR_TICKS = 4;

  /** Past the dead band the answer rises this steeply, to meet the measured ratio with no jump. */
  private static final double CATCH_UP = 3;

  /** The meter's own scatter is about a tenth; an excess under this is not believed. */
  private static final double DEAD_BAND = 1.25;

  private final double designK;
  private double noiseK;
  private int count = PRIOR_TICKS;

  NoiseMeter(double designK) {
    this.designK = designK;
    noiseK = designK;
  }

  /** Takes the newest four of these consecutive readings. */
  void add(Ring readingsC) {
    double thirdK = readingsC.at(0) - 3 * readingsC.at(1) + 3 * readingsC.at(2) - readingsC.at(3);
    double seenK =
        Math.min(Math.abs(thirdK) / MEAN_DIFFERENCE_PER_SIGMA, CLIP * Math.max(noiseK, designK));
    count = Math.min(count + 1, MEMORY_TICKS);
    noiseK += (seenK - noiseK) / count;
  }

  /** The noise as a multiple of the design noise, and never less than 1. */
  double ratio() {
    double ratio = noiseK / designK;
    return Math.max(1, Math.min(ratio, 1 + CATCH_UP * (ratio - DEAD_BAND)));
  }

  double noiseK() {
    return designK * ratio();
  }

  void keep(StateWalk state) {
    noiseK = state.keep(noiseK);
    count = state.keep(count);
  }
}
