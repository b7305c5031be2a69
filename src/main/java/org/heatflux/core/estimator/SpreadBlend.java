package org.heatflux.core.estimator;

import java.util.Arrays;

/**
 * The weights of each temperature node, blended across the spread: w = (1 − f) w_j + f w_j+1.
 *
 * <p>The fraction f is rounded, so that one blend serves for many ticks and halves their work.
 */
final class SpreadBlend {
  /** Rounding moves a weight by under 1/256 of its change across one cell. */
  private static final int STEPS = 128;

  private final double[][] rows;
  private final int spreads;
  private final double[][] blends;

  /** By node, the place on the spread's axis that its blend is for, in steps. */
  private final int[] places;

  SpreadBlend(double[][] rows, int spreads) {
    this.rows = rows;
    this.spreads = spreads;
    blends = new double[rows.length / spreads][spreads > 1 ? rows[0].length : 0];
    places = new int[blends.length];
    Arrays.fill(places, -1);
  }

  /** Not to be changed, nor kept past the next call. */
  double[] at(int node, GridPoint point) {
    if (spreads == 1) {
      return rows[node];
    }
    int steps = (int) (point.across() * STEPS + 0.5);
    int place = point.secondCell() * (STEPS + 1) + steps;
    double[] blend = blends[node];
    if (places[node] != place) {
      places[node] = place;
      double[] lower = rows[node * spreads + point.secondCell()];
      double[] upper = rows[node * spreads + point.secondCell() + 1];
      double fraction = steps / (double) STEPS;
      for (int i = 0; i < blend.length; i++) {
        blend[i] = lower[i] + fraction * (upper[i] - lower[i]);
      }
    }
    return blend;
  }
}
