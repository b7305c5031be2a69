package org.heatflux.calibration.design;

import java.util.Arrays;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Taps;
import org.hipparchus.complex.Complex;

/**
 * What a filter makes of unit sine fluxes in a wall that is not quite the one it was designed for:
 *
 * <pre>q̂(ω) = Σ_sensors W(ω) G(ω),    G(ω) = Σ_modes c b / (λ + iω)</pre>
 *
 * W is the weights' transform and G the sensor's response. Each period is tried with the heat
 * staying in the wall and, where the back is unknown, with it passing through.
 */
final class Sensitivity {
  /** In units of the filter's own time scale. */
  private static final double[] PERIODS = {20, 100, 500, 1e5};

  private static final int TRIALS = 2 * PERIODS.length;

  /** The quickest flux, kept in the wall. */
  static final int CHANGING = 0;

  /** The slowest flux, passing through if it can. */
  static final int STEADY = TRIALS - 1;

  private final Weights weights;
  private final double timeScaleS;
  private final Complex[][] transforms;
  private final Complex[] nominal;

  Sensitivity(Weights weights, double timeScaleS) {
    this.weights = weights;
    this.timeScaleS = timeScaleS;
    transforms = new Complex[TRIALS][weights.wall().sensors()];
    for (int trial = 0; trial < TRIALS; trial++) {
      for (int s = 0; s < transforms[trial].length; s++) {
        transforms[trial][s] = transform(s, radiansPerS(trial));
      }
    }
    nominal = estimates(weights.wall());
  }

  double periodS(int trial) {
    return PERIODS[trial / 2] * timeScaleS;
  }

  /** By trial, the estimate's error if the wall is really {@code actual}, times {@code scale}. */
  Complex[] errors(ModalWall actual, double scale) {
    Complex[] errors = estimates(actual);
    Arrays.setAll(errors, trial -> errors[trial].subtract(nominal[trial]).multiply(scale));
    return errors;
  }

  private Complex[] estimates(ModalWall actual) {
    Complex[] estimates = new Complex[TRIALS];
    Arrays.fill(estimates, Complex.ZERO);
    for (int trial = 0; trial < TRIALS; trial++) {
      for (int s = 0; s < actual.sensors(); s++) {
        Complex reading = response(actual, actual.sensorRow(s), trial);
        estimates[trial] = estimates[trial].add(transforms[trial][s].multiply(reading));
      }
    }
    return estimates;
  }

  private Complex response(ModalWall modes, int row, int trial) {
    boolean through = trial % 2 == 1 && modes.wall().back() == null;
    double backFlux = through ? modes.throughFlux(Quantities.Q_BACK) : 0;
    Complex sum = Complex.ZERO;
    for (int i = 0; i < modes.modes(); i++) {
      double input = modes.input(ModalWall.FRONT, i) + backFlux * modes.input(ModalWall.BACK, i);
      Complex pole = new Complex(modes.ratePerS(i), radiansPerS(trial));
      sum = sum.add(pole.reciprocal().multiply(modes.part(row, i) * input));
    }
    return sum;
  }

  private Complex transform(int sensor, double radiansPerS) {
    Taps taps = weights.taps();
    double perTick = radiansPerS * weights.wall().wall().samplePeriodS();
    Complex sum = Complex.ZERO;
    for (int tap = 0; tap < taps.count(); tap++) {
      int width = taps.widthTicks(tap);
      double mean = StrictMath.sin(perTick * width / 2) / (width * StrictMath.sin(perTick / 2));
      double size = weights.get(Quantities.Q_FRONT, sensor, tap) * mean;
      double phase = perTick * (weights.delayTicks() - taps.centreTicks(tap));
      sum = sum.add(new Complex(size * StrictMath.cos(phase), size * StrictMath.sin(phase)));
    }
    return sum;
  }

  private double radiansPerS(int trial) {
    return 2 * Math.PI / periodS(trial);
  }
}
