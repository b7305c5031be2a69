package org.heatflux.calibration.design;

import java.util.function.BiFunction;
import org.heatflux.calibration.design.internal.CellMesh;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.Playback;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.jspecify.annotations.Nullable;

/**
 * Designs a wall's table. The same input gives the same bytes on every platform. Immutable.
 *
 * <pre>{@code
 * FilterTable table = Calibrator.of(wallFile).tunedOn(log).calibrate(Progress.NONE).table();
 * }</pre>
 */
public final class Calibrator {
  /** A log's peak flux counts as the full scale only if it is this far above the noise. */
  private static final double LEAST_PEAK_TO_NOISE = 20;

  /** So many uncertainties are taken off the peak, so that noise is not taken for it. */
  private static final double PEAK_SIGMAS = 3;

  private final Wall wall;
  private final String text;
  private final BiFunction<String, String, BadInputException> filterProblem;
  private final @Nullable PreparedLog log;
  private final TuningRule rule;

  private Calibrator(
      Wall wall,
      String text,
      BiFunction<String, String, BadInputException> filterProblem,
      @Nullable PreparedLog log,
      TuningRule rule) {
    this.wall = wall;
    this.text = text;
    this.filterProblem = filterProblem;
    this.log = log;
    this.rule = rule;
  }

  public static Calibrator of(WallFile file) {
    return new Calibrator(
        file.wall(), file.text(), file::filterProblem, null, TuningRule.LIKELIHOOD);
  }

  /** For a wall made in code. Its table holds no wall text, so it is not one to save. */
  public static Calibrator of(Wall wall) {
    return new Calibrator(
        wall, "", (key, message) -> new BadInputException(message), null, TuningRule.LIKELIHOOD);
  }

  /** The log must have the wall's sensors and sample period. */
  public Calibrator tunedOn(SensorLog newLog) {
    return tunedOn(newLog, TuningRule.LIKELIHOOD);
  }

  public Calibrator tunedOn(SensorLog newLog, TuningRule newRule) {
    return new Calibrator(wall, text, filterProblem, PreparedLog.of(wall, newLog), newRule);
  }

  /** With a fixed Tikhonov weight, whatever the wall file asks for. */
  public Calibrator withWeight(double weight) {
    if (!(weight > 0 && Double.isFinite(weight))) {
      throw new BadInputException("the weight must be a number above 0, such as 1e-9.");
    }
    return new Calibrator(
        wall.withFilter(wall.filter().withWeight(weight)), text, filterProblem, log, rule);
  }

  /** How the filter would perform, without the cost of designing it at every temperature. */
  public Assessment assess() {
    Tuning tuning = tune(Progress.NONE);
    return new Assessment(tuning, tuning.fullScaleWm2());
  }

  public Calibration calibrate(Progress progress) {
    Tuning tuning = tune(progress);
    Wall tuned = tuning.modes().wall();
    Nonlinearity nonlinearity = new Nonlinearity(tuned, tuning.fullScaleWm2());
    CellMesh mesh = nonlinearity.hasPeak() ? CellMesh.PEAKED : CellMesh.FOLLOWER;
    Design design =
        nonlinearity.needsFollower()
            ? FollowerDesign.of(tuned, mesh, tuning.levels(), tuning.delayTicks(), progress)
            : new CoefficientDesign(tuned).design(tuning.levels(), tuning.delayTicks(), progress);
    TableAssembly assembly = new TableAssembly(text, tuning, design);
    double fullScaleWm2 = tuning.fullScaleWm2();
    if (log != null && wall.filter().fullScaleWm2().isEmpty()) {
      double peakWm2 = peakWm2(assembly.table(fullScaleWm2), log);
      double noiseWm2 = tuning.weights(tuning.levels().nominal()).noise(Quantities.Q_FRONT);
      fullScaleWm2 = Tuner.roundUp(Math.max(peakWm2, LEAST_PEAK_TO_NOISE * noiseWm2));
    }
    Assessment assessment = new Assessment(tuning, fullScaleWm2);
    return new Calibration(assembly.table(fullScaleWm2), assessment);
  }

  private Tuning tune(Progress progress) {
    MovingBoundary.refuse(wall, "the filter's fixed table");
    return new Tuner(wall, log == null ? null : new TuningLog(wall, log), filterProblem)
        .tune(rule, progress);
  }

  private static double peakWm2(FilterTable table, PreparedLog log) {
    double[] peakWm2 = {0};
    Playback.run(
        table,
        log,
        (timeS, estimate) -> {
          double sureWm2 =
              Math.abs(estimate.get(Quantities.Q_FRONT))
                  - PEAK_SIGMAS * estimate.get(Quantities.U_FRONT);
          if (estimate.status() != Status.BRIDGED && sureWm2 > peakWm2[0]) {
            peakWm2[0] = sureWm2;
          }
        },
        Progress.NONE);
    return peakWm2[0];
  }
}
