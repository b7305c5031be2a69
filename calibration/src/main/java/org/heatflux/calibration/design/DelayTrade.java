package org.heatflux.calibration.design;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.core.result.Quantities;

/** What waiting buys: the noise of equally quick filters at shorter and longer delays. */
final class DelayTrade {
  private static final double[] DELAY_FACTORS = {0.2, 0.35, 0.5, 0.7, 1, 1.4, 2, 3};

  /** The prior is scaled by up to so many decades either way, and found to about 1 %. */
  private static final double SEARCH_DECADES = 2;

  private static final double TOLERANCE_DECADES = 0.005;

  private DelayTrade() {}

  static Curve curve(Tuning tuning, double riseTimeS) {
    DoubleStream.Builder delaysS = DoubleStream.builder();
    DoubleStream.Builder noisesWm2 = DoubleStream.builder();
    int[] delays =
        DoubleStream.of(DELAY_FACTORS)
            .mapToInt(factor -> (int) Math.round(factor * Math.max(2, tuning.delayTicks())))
            .distinct()
            .toArray();
    for (int delayTicks : delays) {
      OptionalDouble decades =
          Roots.firstNotAboveZero(
              d ->
                  StrictMath.log(
                      new StepResponse(filter(tuning, d, delayTicks)).riseTimeS() / riseTimeS),
              -SEARCH_DECADES,
              SEARCH_DECADES,
              TOLERANCE_DECADES);
      if (decades.isPresent()) {
        delaysS.add(delayTicks * tuning.modes().wall().samplePeriodS());
        noisesWm2.add(filter(tuning, decades.getAsDouble(), delayTicks).noise(Quantities.Q_FRONT));
      }
    }
    return new Curve(delaysS.build().toArray(), noisesWm2.build().toArray());
  }

  private static Weights filter(Tuning tuning, double decades, int delayTicks) {
    Prior prior = tuning.levels().nominalPrior().scaled(StrictMath.pow(10, decades));
    return new Smoother(tuning.modes(), prior).weights(delayTicks);
  }
}
