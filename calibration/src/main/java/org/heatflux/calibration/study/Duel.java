package org.heatflux.calibration.study;

import java.util.Arrays;
import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.OnlineMethod;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.core.result.Quantities;

/**
 * The self-tuned filter against Beck's method at its best, on one {@link RandomTrial}.
 *
 * <p>Beck is told the true initial state, and the truth chooses both its r and a shift s in time:
 * its flux for row i is its estimate at i + s. Neither side may use a reading later than the
 * filter's delay of D samples:
 *
 * <pre>r − 1 + ⌈s⌉ ≤ D</pre>
 *
 * <p>So Beck may also take an r longer than the look-ahead, and answer late.
 *
 * @param filterWm2 the filter's RMS error in the front flux
 * @param beck Beck's best, over the same rows
 */
public record Duel(
    int seed,
    String material,
    RandomTrial.Shape shape,
    int layers,
    int sensors,
    int delayTicks,
    double peakWm2,
    double filterWm2,
    Rival beck) {

  /** Beck's setting, and its RMS error. */
  public record Rival(int futureSteps, double shiftTicks, double errorWm2) {}

  private static final int SHIFTS_PER_TICK = 4;

  /** Beck's r is tried up to this many times the look-ahead. */
  private static final int LONGEST_HORIZON = 3;

  /** Below 1 where the filter wins. */
  public double ratio() {
    return filterWm2 / beck.errorWm2();
  }

  static Duel of(int seed) {
    RandomTrial trial = RandomTrial.of(seed);
    SensorLog log = trial.log();
    double[] truthWm2 = trial.run().truth(Quantities.Q_FRONT);
    int delayTicks = (int) Math.round(trial.wall().filter().delayS().orElseThrow() / log.periodS());
    RowRange rows = new RowRange(trial.firstScoredRow(), log.rows() - delayTicks);

    EstimateColumn filter = new EstimateColumn(log, Quantities.Q_FRONT);
    Inversion.of(trial.wall(), log).run(Settings.of(Method.FILTER), filter, Progress.NONE);
    double[] filterWm2 = filter.held();
    return new Duel(
        seed,
        trial.material(),
        trial.shape(),
        trial.wall().layers().size(),
        log.sensors(),
        delayTicks,
        Arrays.stream(truthWm2).map(Math::abs).max().orElseThrow(),
        rows.rms(row -> filterWm2[row] - truthWm2[row]),
        bestBeck(trial, delayTicks, rows, truthWm2));
  }

  private static Rival bestBeck(
      RandomTrial trial, int delayTicks, RowRange rows, double[] truthWm2) {
    double initialC = trial.run().exactLog().temperatureC(0, 0);
    Inversion inversion = Inversion.of(trial.wall().withInitialC(initialC), trial.log());
    Rival best = new Rival(0, 0, Double.POSITIVE_INFINITY);
    for (int steps = 1; steps <= LONGEST_HORIZON * (delayTicks + 1); steps++) {
      double[] beckWm2;
      try {
        beckWm2 = beckWm2(inversion, steps, trial.log());
      } catch (DivergedException tooFewSteps) {
        continue;
      }
      int latest = delayTicks - (steps - 1);
      for (int part = -steps * SHIFTS_PER_TICK; part <= latest * SHIFTS_PER_TICK; part++) {
        double shiftTicks = (double) part / SHIFTS_PER_TICK;
        double errorWm2 = rows.rms(row -> between(beckWm2, row + shiftTicks) - truthWm2[row]);
        if (errorWm2 < best.errorWm2()) {
          best = new Rival(steps, shiftTicks, errorWm2);
        }
      }
    }
    return best;
  }

  /** Only as long as the log lets it be. The first is the true flux at the start, which is none. */
  private static double[] beckWm2(Inversion inversion, int steps, SensorLog log) {
    OnlineMethod beck = inversion.online(Settings.of(Method.BECK).withFutureSteps(steps));
    double[] fluxesWm2 = new double[log.rows() - beck.delayTicks()];
    double[] readingsC = new double[log.sensors()];
    for (int row = 1; row < log.rows(); row++) {
      int newest = row;
      Arrays.setAll(readingsC, s -> log.temperatureC(s, newest));
      if (beck.tick(readingsC)) {
        fluxesWm2[row - beck.delayTicks()] = beck.estimate().get(Quantities.Q_FRONT);
      }
    }
    return fluxesWm2;
  }

  private static double between(double[] values, double row) {
    double at = Math.max(0, row);
    int before = (int) at;
    return values[before] + (at - before) * (values[(int) Math.ceil(at)] - values[before]);
  }
}
