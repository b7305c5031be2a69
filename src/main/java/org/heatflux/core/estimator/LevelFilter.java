package org.heatflux.core.estimator;

import org.heatflux.core.internal.state.StateWalk;

/** Gives every output at every level, from the sharpest to the quietest, for one instant. */
interface LevelFilter {
  /** Sees every sample. Returns whether it had to forget the wall's past. */
  default boolean follow(Channels channels) {
    return false;
  }

  /** Works out the results for the instant one delay ago. */
  void apply(RunningSums[] histories);

  /** In the units in which the weights were designed; see {@link #reported}. */
  double result(int output, int level);

  /** A combination of an output's results, as it is reported. */
  default double reported(int output, double result) {
    return result;
  }

  /** The slope of {@link #reported}, where it has this value. */
  default double reportedSlope(int output, double reported) {
    return 1;
  }

  /** How much a sensor's noise now counts, beside what the weights were designed for. */
  default double noiseScale() {
    return 1;
  }

  /** What the nominal level predicts for a sensor. NaN from a table of format 1. */
  double predictedC(int sensor);

  /** The front flux's variance, with this filter's own errors added to its noise and blur. */
  double frontVariance(double fluxWm2, double noiseAndBlur);

  /** What this filter's own errors add to the variance of any other {@link #result} of a face. */
  default double ownVariance(int output) {
    return 0;
  }

  /** Where the wall now is among the weights' nodes. */
  GridPoint point();

  /** The weights on the readings, by node. Not to be changed. */
  double[][] weightRows();

  void keep(StateWalk state);
}
