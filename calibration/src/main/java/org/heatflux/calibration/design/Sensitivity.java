package org.heatflux.calibration.design;

import java.util.Arrays;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Taps;
import org.heatflux.core.table.WallError;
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

  /** Adds to {@code sum} the least-squares fit of these errors as a q_conducted + b q_stored. */
  WallError accumulate(WallError sum, Complex[] errors) {
    double[] conducted = new double[2 * TRIALS];
    double[] stored = new double[2 * TRIALS];
    double[] error = new double[2 * TRIALS];
    for (int trial = 0; trial < TRIALS; trial++) {
      Complex share = conductedShare(trial);
      put(conducted, trial, share);
      put(stored, trial, nominal[trial].subtract(share));
      put(error, trial, errors[trial]);
    }
    // The ridge settles a wall in which one of the two never occurs.
    double cc = Vectors.dot(conducted, conducted) + 1e-6;
    double ss = Vectors.dot(stored, stored) + 1e-6;
    double cs = Vectors.dot(conducted, stored);
    double ce = Vectors.dot(conducted, error);
    double se = Vectors.dot(stored, error);
    double a = (ce * ss - se * cs) / (cc * ss - cs * cs);
    double b = (se * cc - ce * cs) / (cc * ss - cs * cs);
    // What the fit misses is mostly an error of phase. It is charged to the whole flux.
    double rest = Math.max(0, Vectors.dot(error, error) - a * ce - b * se) / TRIALS;
    return new WallError(
        sum.conducted() + a * a + rest,
        sum.crossed() + a * b + rest,
        sum.stored() + b * b + rest,
        sum.offsetK());
  }

  private static void put(double[] parts, int trial, Complex value) {
    parts[2 * trial] = value.getReal();
    parts[2 * trial + 1] = value.getImaginary();
  }

  /** The flux that the anchors' temperatures would mean if they were steady. */
  private Complex conductedShare(int trial) {
    ModalWall modes = weights.wall();
    Wall wall = modes.wall();
    int front = modes.sensorRow(SteadyWall.frontAnchor(wall));
    int rear = modes.sensorRow(SteadyWall.backAnchor(wall));
    Back back = wall.back();
    if (back != null && !SteadyWall.anchorsTellFlux(wall)) {
      double h = wall.geometry().backArea() * back.convectionWm2K();
      return response(modes, front, trial).multiply(h / (1 + h * modes.throughFlux(front)));
    }
    return response(modes, front, trial)
        .subtract(response(modes, rear, trial))
        .divide(modes.throughFlux(front) - modes.throughFlux(rear));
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
