package org.heatflux.calibration.methods.internal.beck;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.SequentialMethod;
import org.heatflux.calibration.methods.internal.problem.SingleFluxProblem;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.methods.internal.tuning.ReferenceEstimate;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.Range;
import org.jspecify.annotations.Nullable;

/** Runs {@link Beck} over a log, once for each unknown face, and chooses r. */
public final class BeckMethod {
  /** The search ends when the error has grown by this factor from its least. */
  private static final double PAST_BEST = 1.5;

  /** Untuned, the back's look-ahead is the front's plus this many of the back's dead times. */
  private static final int BACK_DEAD_TIMES = 3;

  /** A stretch of fewer of the back's dead times says too little of its flux to tune on. */
  private static final int DEAD_TIMES_TO_TUNE = 8;

  private BeckMethod() {}

  public static SequentialMethod online(MethodTuning tuning, Choices settings) {
    InverseProblem problem = tuning.problem();
    SingleFluxProblem pass =
        SingleFluxProblem.front(problem.model(), tuning.firstState(Progress.NONE));
    return new Beck(
        pass, frontSteps(tuning, settings, Progress.NONE), problem.wall().quantities(), null);
  }

  public static Solution solve(MethodTuning tuning, Choices settings, Progress progress) {
    InverseProblem problem = tuning.problem();
    int steps = frontSteps(tuning, settings, progress);
    int rows = problem.readings().rows();
    if (steps >= rows) {
      throw new BadInputException(
          "--future-steps %s needs a longer log than this one of %s rows.".formatted(steps, rows));
    }
    Columns columns = run(tuning, steps, null, progress);
    String note =
        "Beck: %s future steps (%s), a look-ahead of %s s."
            .formatted(
                steps,
                settings.isSelfTuned() ? "chosen on the log" : "as given",
                plain((steps - 1) * problem.wall().samplePeriodS()));
    if (problem.faces() == 2) {
      note += " " + addBack(tuning, settings, steps, columns, progress);
    }
    return new Solution(
        columns, settings.withFutureSteps(steps), List.of(note), false, steps - 1, Range.ANY);
  }

  private static int frontSteps(MethodTuning tuning, Choices settings, Progress progress) {
    return settings
        .futureSteps()
        .orElseGet(
            () -> {
              ReferenceEstimate reference = tuning.reference(progress);
              MethodTuning stretch = tuning.onSketch(progress);
              return nearest(reference, FRONT, r -> run(stretch, r, null, Progress.NONE));
            });
  }

  private static String addBack(
      MethodTuning tuning, Choices settings, int frontSteps, Columns columns, Progress progress) {
    InverseProblem problem = tuning.problem();
    String unknown = "The log is too short to tell the back face's flux.";
    int deadTicks = problem.sensitivity(BACK).deadTicks();
    int steps = frontSteps + BACK_DEAD_TIMES * deadTicks;
    if (steps > Math.min(Choices.MAX_FUTURE_STEPS, problem.readings().rows() / 2)) {
      return unknown;
    }
    if (settings.isSelfTuned() && DEAD_TIMES_TO_TUNE * deadTicks < MethodTuning.MAX_ROWS) {
      ReferenceEstimate reference = tuning.reference(progress);
      MethodTuning stretch = tuning.onSketch(progress);
      double[] frontWm2 = run(stretch, frontSteps, null, Progress.NONE).fluxesWm2(FRONT);
      steps = nearest(reference, BACK, r -> run(stretch, r, frontWm2, Progress.NONE));
    }
    try {
      columns.complete(run(tuning, steps, columns.fluxesWm2(FRONT), progress));
      return "The back face takes " + steps + ".";
    } catch (DivergedException ranAway) {
      return "The back face's flux is unstable, and is left empty.";
    }
  }

  /**
   * The r whose flux lies nearest the reference. The distance is ragged while the method is close
   * to unstable, so a {@link Minimum#walk} would stop too soon; and trying every r would cost a run
   * each.
   */
  private static int nearest(ReferenceEstimate reference, int face, IntFunction<Columns> estimate) {
    int rows = reference.stretch().readings().rows();
    int deadTicks = reference.stretch().sensitivity(face).deadTicks();
    int most = mostSteps(rows, deadTicks);
    DoubleUnaryOperator distance =
        r -> reference.trial(face, () -> estimate.apply((int) r).fluxesWm2(face));
    Minimum best = new Minimum(most, Double.POSITIVE_INFINITY);
    // From a third of the dead time, in strides of a tenth; it is stable by twice the dead time.
    for (int steps = 1 + deadTicks / 3; steps <= most; steps += 1 + steps / 10) {
      Minimum trial = Minimum.of(distance, steps);
      if (trial.value() < best.value()) {
        best = trial;
      } else if (trial.value() > PAST_BEST * best.value() && steps > 2 * deadTicks) {
        break;
      }
    }
    return (int) best.at();
  }

  /**
   * The last r rows get no value, so even a flux that never changes may cost only a twelfth of the
   * log, or a third where the sensor is so deep that it needs more.
   */
  private static int mostSteps(int rows, int deadTicks) {
    return Math.min(rows / 3, Math.max(rows / 12, 4 * deadTicks + 10));
  }

  /** The first pass; or, given the front flux, the second. */
  private static Columns run(
      MethodTuning tuning, int steps, double @Nullable [] frontWm2, Progress progress) {
    InverseProblem problem = tuning.problem();
    double[] state = tuning.firstState(progress);
    SingleFluxProblem pass =
        frontWm2 == null
            ? SingleFluxProblem.front(problem.model(), state)
            : SingleFluxProblem.back(problem.model(), state);
    PreparedLog readings = problem.readings();
    double[] readingsC = new double[readings.sensors()];
    int end =
        frontWm2 == null
            ? readings.rows()
            : 1 + (int) Arrays.stream(frontWm2).skip(1).takeWhile(q -> !Double.isNaN(q)).count();
    Columns columns =
        new Beck(pass, steps, problem.wall().quantities(), frontWm2)
            .run(
                problem,
                row -> {
                  Arrays.setAll(readingsC, s -> readings.filledC(s)[row]);
                  return readingsC;
                },
                end,
                SequentialMethod::ignore,
                progress);
    columns.put(0, pass.model, pass.firstStateWith(columns.fluxesWm2(pass.face)[1]));
    return columns;
  }
}
