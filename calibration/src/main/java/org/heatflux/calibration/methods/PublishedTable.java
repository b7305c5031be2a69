package org.heatflux.calibration.methods;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.design.TemperatureSpan;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.published.ConstantPropertyWall;
import org.heatflux.calibration.methods.internal.published.PublishedMethod;
import org.heatflux.calibration.methods.internal.published.PublishedTaps;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.Range;
import org.heatflux.core.table.TableSensor;
import org.heatflux.core.table.WallError;
import org.jspecify.annotations.Nullable;

/**
 * Writes the published filter as a table for the board. A table cannot look further ahead than its
 * delay, which may spoil this filter; so the table is tried on a triangle of flux, and its error
 * there is told to the user and put into its uncertainty.
 */
public final class PublishedTable {
  /** With no delay stated, the table leaves out this share of the filter's weight. */
  private static final double LEFT_OUT = 2e-3;

  /**
   * The back flux has no uncertainty of its own, so past this share of full scale it is left out.
   */
  private static final double MOST_BACK_ERROR = 0.03;

  /**
   * The triangle lasts this many of the default filter's delays, so that it is slow beside them.
   */
  private static final int TRIAL_DELAYS = 100;

  /** The longest look-ahead that any method takes. */
  private static final int MAX_DELAY_TICKS = Choices.MAX_FUTURE_STEPS;

  /**
   * The trial lasts at least this many of the table's own delays, so that its triangle is all
   * scored.
   */
  private static final int LEAST_TRIAL_DELAYS = 8;

  private PublishedTable() {}

  /**
   * Returns an outcome that has a table.
   *
   * @param wallText what the table is to hold of the wall; empty for a table that is not saved
   * @param log to choose the weight on; without one, it is chosen on the triangle
   */
  public static Outcome design(
      Wall wall, String wallText, @Nullable SensorLog log, Settings settings, Progress progress) {
    if (settings.method() != Method.PUBLISHED_FILTER) {
      throw new BadInputException(
          "--method %s cannot be made into a table. Use it with 'heatflux estimate'."
              .formatted(settings.method().id()));
    }
    MovingBoundary.checkMethod(wall, settings.method().id());
    double typicalC = new TemperatureSpan(wall).typicalC();
    ConstantPropertyWall constant = ConstantPropertyWall.at(wall, typicalC);
    Calibrator calibrator = Calibrator.of(constant.wall());
    // The default design knows the full scale, and how fast a sensor can move under it.
    FilterTable usual =
        (log == null ? calibrator : calibrator.tunedOn(log)).calibrate(progress).table();
    int trialRows = Math.min(MethodTuning.MAX_ROWS, TRIAL_DELAYS * Math.max(3, usual.delayTicks()));
    Choices bare = settings.choices().withMollifierS(0);
    if (log != null) {
      PublishedMethod onLog =
          new PublishedMethod(
              new MethodTuning(
                  new InverseProblem(InverseProblem.prepare(wall, log, "the log").longestRecord())),
              bare,
              progress);
      constant = onLog.constant;
      bare = bare.withWeight(onLog.weight);
    }
    // The back's weight is always the trial's: a log with a quiet back would leave it no filter.
    SensorLog trialLog = triangle(constant.wall(), usual, trialRows).log(1);
    PublishedMethod method =
        new PublishedMethod(
            new MethodTuning(
                new InverseProblem(InverseProblem.prepare(constant.wall(), trialLog, "the trial"))),
            bare,
            progress);
    int frontTicks = Math.min(MAX_DELAY_TICKS, method.reachTicks(FRONT, LEFT_OUT));
    int wantedTicks =
        wall.back() != null
            ? frontTicks
            : Math.max(frontTicks, Math.min(MAX_DELAY_TICKS, method.reachTicks(BACK, LEFT_OUT)));
    int delayTicks = wall.filter().delayS().isPresent() ? usual.delayTicks() : wantedTicks;
    Coefficients coefficients = PublishedTaps.of(method, delayTicks, wantedTicks);

    SimulatedRun trial =
        triangle(constant.wall(), usual, Math.max(trialRows, LEAST_TRIAL_DELAYS * delayTicks));
    double[] errors =
        errors(
            table(usual, wallText, delayTicks, Range.ANY, new double[2], coefficients),
            trial,
            progress);
    List<String> notes = new ArrayList<>(constant.notes());
    String weights = method.describeWeights(settings.choices());
    notes.add(
        "Published filter: %s; a delay of %s s."
            .formatted(
                log == null ? weights.replace("on the log", "on a triangle of flux") : weights,
                plain(delayTicks * wall.samplePeriodS())));
    notes.add(
        "On a triangle of %s W/m², its RMS error is %s %% of that at the front and %s %% at the back."
            .formatted(
                plain(usual.fullScaleWm2()),
                plain(100 * errors[Q_FRONT], 2),
                plain(100 * errors[Q_BACK], 2)));
    if (delayTicks < wantedTicks) {
      notes.add(
          "The delay cuts this filter short, which spoils its values: it needs delay_s = %s for the front, and %s for both faces. The default filter is made for a short delay."
              .formatted(
                  plain(frontTicks * wall.samplePeriodS()),
                  plain(wantedTicks * wall.samplePeriodS())));
    }
    if (errors[Q_BACK] > MOST_BACK_ERROR) {
      notes.add("The table gives the front face's values alone, since the rest would mislead.");
    }
    return new Outcome(
        settings.withWeight(method.weight),
        notes,
        table(usual, wallText, delayTicks, constant.range(), errors, coefficients));
  }

  private static SimulatedRun triangle(Wall wall, FilterTable usual, int rows) {
    double durationS = rows * wall.samplePeriodS();
    Back back = wall.back();
    return Simulation.of(wall)
        .back(
            back == null
                ? new Back(1 / wall.geometry().resistanceM2KW(0), Simulation.ROOM_C)
                : back)
        .startUniform(
            back == null || back.convectionWm2K() == 0 ? Simulation.ROOM_C : back.ambientC())
        .frontFlux(t -> usual.fullScaleWm2() * Math.max(0, 1 - Math.abs(4 * t / durationS - 2)))
        .run(durationS);
  }

  /** The RMS error of each face's flux, over the full scale. */
  private static double[] errors(FilterTable table, SimulatedRun trial, Progress progress) {
    double[][] truths = {trial.truth(Q_FRONT), trial.truth(Q_BACK)};
    double[] squares = new double[truths.length];
    TableRun.run(
        table,
        trial.log(2),
        "the trial",
        (timeS, estimate) -> {
          for (int face = 0; face < truths.length; face++) {
            double errorWm2 =
                estimate.get(face) - truths[face][(int) Math.round(timeS / table.samplePeriodS())];
            squares[face] += Double.isNaN(errorWm2) ? 0 : errorWm2 * errorWm2;
          }
        },
        progress);
    int rows = trial.rows() - table.delayTicks();
    return Arrays.stream(squares)
        .map(sum -> Math.sqrt(sum / rows) / table.fullScaleWm2())
        .toArray();
  }

  private static FilterTable table(
      FilterTable usual,
      String wallText,
      int delayTicks,
      Range range,
      double[] errors,
      Coefficients coefficients) {
    // The triangle's RMS is 1/√6 of its peak.
    double variance = 6 * errors[Q_FRONT] * errors[Q_FRONT];
    return new FilterTable(
        wallText,
        usual.samplePeriodS(),
        delayTicks,
        usual.fullScaleWm2(),
        usual.sensors().stream()
            .map(s -> new TableSensor(s.noiseK(), s.offsetK(), s.slewK(), s.stepGrowth(), range))
            .toList(),
        range,
        usual.front(),
        usual.mollifier(),
        errors[Q_BACK] > MOST_BACK_ERROR,
        new WallError(
            usual.wallError().conducted() + variance,
            usual.wallError().crossed() + variance,
            usual.wallError().stored() + variance,
            usual.wallError().offsetK()),
        coefficients);
  }
}
