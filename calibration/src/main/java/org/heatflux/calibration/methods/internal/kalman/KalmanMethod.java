package org.heatflux.calibration.methods.internal.kalman;

import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;

import java.util.OptionalDouble;
import org.heatflux.calibration.methods.internal.ablation.Handovers;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.SequentialMethod;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.methods.internal.tuning.Penalty;
import org.heatflux.calibration.methods.internal.tuning.ReferenceEstimate;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.core.input.BadInputException;

/** Runs the {@link FixedLag} smoother or the {@link InputRecursion} over a log, and tunes them. */
public final class KalmanMethod {
  /** About the time that heat takes to reach the front sensor, x²/α. */
  private static final int LAG_PER_DEAD_TICK = 6;

  private KalmanMethod() {}

  public static SequentialMethod online(MethodTuning tuning, Choices settings) {
    InverseProblem problem = tuning.problem();
    if (settings.recursion()) {
      double weight = recursionWeight(tuning, settings, Progress.NONE);
      return new InputRecursion(problem, problem.sizeWm2(weight));
    }
    int lagTicks = lagTicks(problem, settings);
    Penalty penalty = penalty(tuning, settings, lagTicks, Progress.NONE);
    return new FixedLag(problem, penalty.roughness(), lagTicks);
  }

  public static Solution solve(MethodTuning tuning, Choices settings, Progress progress) {
    InverseProblem problem = tuning.problem();
    if (settings.recursion()) {
      double weight = recursionWeight(tuning, settings, progress);
      String note =
          "Kalman: the published recursion, %s. It has no look-ahead, so its flux comes late."
              .formatted(Penalty.describe(weight, settings));
      Columns columns =
          run(problem, new InputRecursion(problem, problem.sizeWm2(weight)), progress);
      return Solution.of(columns, settings.withWeight(weight), note);
    }
    int lagTicks = lagTicks(problem, settings);
    Penalty penalty = penalty(tuning, settings, lagTicks, progress);
    String note =
        "Kalman: a fixed lag of %s s (%s future steps), order %s, %s."
            .formatted(
                plain(lagTicks * problem.wall().samplePeriodS()),
                lagTicks + 1,
                penalty.order(),
                Penalty.describe(penalty.weight(), settings));
    if (lagTicks < problem.sensitivity(FRONT).deadTicks()) {
      note += " Heat hardly reaches the front sensor in that time, so the flux comes late.";
    }
    Columns columns = smooth(problem, penalty.roughness(), lagTicks, progress);
    return Solution.of(columns, penalty.fix(settings).withFutureSteps(lagTicks + 1), note);
  }

  public static int lagTicks(InverseProblem problem, Choices settings) {
    OptionalDouble delayS = problem.wall().filter().delayS();
    double wanted =
        delayS.isPresent()
            ? delayS.getAsDouble() / problem.wall().samplePeriodS() + 1e-6
            : naturalLagTicks(problem);
    int steps = settings.futureSteps().orElse((int) Math.min(wanted + 1, Choices.MAX_FUTURE_STEPS));
    return Math.min(steps, problem.readings().rows()) - 1;
  }

  private static double naturalLagTicks(InverseProblem problem) {
    int ticks = LAG_PER_DEAD_TICK * (problem.sensitivity(FRONT).deadTicks() + 1);
    return problem.wall().ablation().isPresent()
        ? new Handovers(problem.readings()).lagTicks(ticks)
        : ticks;
  }

  private static Penalty penalty(
      MethodTuning tuning, Choices settings, int lagTicks, Progress progress) {
    InverseProblem problem = tuning.problem();
    if (problem.wall().ablation().isPresent() && settings.weight().isEmpty()) {
      // The lag here is long, so the likeliest roughness is about the best, and saves the search.
      ReferenceEstimate reference = tuning.reference(progress);
      int order = settings.order().orElse(reference.roughness().order());
      return Penalty.of(
          problem,
          order,
          problem.weightOf(reference.likelySizeWm2(order)),
          reference.roughness().backStepWm2());
    }
    return Penalty.choose(
        tuning,
        settings,
        (stretch, trial) -> smooth(stretch, trial, lagTicks, Progress.NONE),
        progress);
  }

  private static double recursionWeight(MethodTuning tuning, Choices settings, Progress progress) {
    InverseProblem problem = tuning.problem();
    if (settings.order().isPresent() || settings.futureSteps().isPresent()) {
      throw new BadInputException(
          "--recursion has no look-ahead and no order. Drop it, or --future-steps and --order.");
    }
    return settings
        .weight()
        .orElseGet(
            () -> {
              ReferenceEstimate reference = tuning.reference(progress);
              return reference.nearestWeight(
                  FRONT,
                  weight ->
                      run(
                              reference.sketch(),
                              new InputRecursion(reference.sketch(), problem.sizeWm2(weight)),
                              Progress.NONE)
                          .fluxesWm2(FRONT));
            });
  }

  private static Columns smooth(
      InverseProblem problem, Roughness roughness, int lagTicks, Progress progress) {
    FixedLag smoother = new FixedLag(problem, roughness, lagTicks);
    Columns columns = run(problem, smoother, progress);
    int rows = problem.readings().rows();
    for (int row = Math.max(0, rows - lagTicks); row < rows; row++) {
      columns.put(row, smoother.estimateAt(row));
      columns.putReadings(row, smoother.model(), smoother.state());
    }
    return columns;
  }

  private static Columns run(InverseProblem problem, SequentialMethod method, Progress progress) {
    PreparedLog readings = problem.readings();
    double[] readingsC = new double[readings.sensors()];
    return method.run(
        problem,
        row -> readings.row(row, readingsC),
        readings.rows(),
        SequentialMethod::ignore,
        progress);
  }
}
