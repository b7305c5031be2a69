package org.heatflux.calibration.methods.internal.uncertainty;

import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.heatflux.calibration.methods.internal.ablation.Residuals;
import org.heatflux.calibration.methods.internal.kalman.KalmanMethod;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.ExponentialSmoother;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Objection;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.problem.Variances;
import org.heatflux.calibration.methods.internal.smoother.Posterior;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.methods.internal.tuning.Expectation;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.series.internal.Thinning;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Status;

/**
 * The noise and blur of any method, at any setting, without running it again. Given the whole log,
 * a quantity y has an expected value ȳ and a variance, and the error of an estimate ŷ is
 *
 * <pre>E (ŷ − y)² = (ŷ − ȳ)² + Var y</pre>
 *
 * So a method that is noisy, late or blurred is as uncertain as it is far from ȳ.
 */
public final class Yardstick {
  private static final String STAGE = "finding the uncertainty";

  /** ŷ − ȳ passes through zero, so its square is averaged, over this many rows at least. */
  private static final int LEAST_LOCAL_TICKS = 2;

  /** A lone departure must not be averaged away: the band of ±2u always holds ȳ. */
  private static final double COVERAGE_FACTOR = 2;

  private final InverseProblem problem;
  private final Columns expected;
  private final Variances variances;
  private final int localTicks;

  public Yardstick(MethodTuning tuning, Progress overall) {
    Progress progress = (stage, share) -> overall.report(STAGE, share);
    problem = tuning.problem();
    tuning.reference(overall);
    Expectation sharpened = tuning.expectation(progress);
    Roughness roughness = sharpened.roughness();
    expected = new Columns(problem);
    Columns raised = new Columns(problem);
    Posterior.find(sharpened.problem(), roughness, expected, raised, progress);
    variances = new Variances(expected.rows());
    variances.add(expected, raised);
    localTicks = Math.max(LEAST_LOCAL_TICKS, problem.blindTicks(FRONT, expected.fluxesWm2(FRONT)));
    if (problem.wall().ablation().isPresent()) {
      addTolerances(roughness, progress);
    }
  }

  /** Gives a method's results their uncertainties and objections, and returns any note on them. */
  public Optional<String> judge(Solution solution) {
    Columns results = solution.columns();
    Variances total = new Variances(results.rows());
    total.add(results, expected);
    objectToNoise(results, localMeans(total.of(Q_FRONT)));
    for (int quantity : Variances.REPORTED) {
      double[] squares = total.of(quantity);
      double[] local = localMeans(squares);
      for (int row = 0; row < squares.length; row++) {
        squares[row] =
            Math.max(local[row], squares[row] / (COVERAGE_FACTOR * COVERAGE_FACTOR))
                + variances.of(quantity)[row];
      }
    }
    results.setVariances(total);
    if (!problem.wall().ablation().isPresent()) {
      return Optional.empty();
    }
    PreparedLog readings = problem.readings();
    return Residuals.judge(
        readings,
        results.withMisfits(readings),
        variances,
        KalmanMethod.lagTicks(problem, solution.chosen()));
  }

  /**
   * The review cannot follow a wall that ablates. A tolerance's effect is smooth, so few rows do.
   */
  private void addTolerances(Roughness roughness, Progress progress) {
    int rows = expected.rows();
    Thinning thinning = Thinning.sketching(rows, problem.sensitivity(FRONT).deadTicks());
    PreparedLog thinned = problem.readings().thinned(thinning);
    Roughness coarse = roughness.thinned(thinning);
    Function<PreparedLog, Columns> solver =
        variant -> {
          InverseProblem other = problem.with(variant);
          Columns values = new Columns(other);
          Posterior.expect(other, coarse, values, Progress.NONE);
          return values;
        };
    variances.add(WallVariants.effects(thinned, solver, progress), thinning);
  }

  /** An error that is larger than any flux in the log is no mere uncertainty. */
  private void objectToNoise(Columns results, double[] meanSquares) {
    double mostWm2 =
        Arrays.stream(expected.fluxesWm2(FRONT))
            .map(Math::abs)
            .reduce(problem.sensitivity(FRONT).scaleWm2(), Math::max);
    BitSet rows = new BitSet();
    double worstWm2 = 0;
    for (int row = 0; row < meanSquares.length; row++) {
      double errorWm2 = Math.sqrt(meanSquares[row]);
      if (errorWm2 > mostWm2) {
        rows.set(Math.max(0, row - localTicks), row + localTicks + 1);
        worstWm2 = Math.max(worstWm2, errorWm2);
      }
    }
    results.object(
        new Objection(rows, Status.IMPLAUSIBLE, Evidence.METHOD_NOISE, worstWm2, mostWm2));
  }

  /** Leaves out the rows that have no value. */
  private double[] localMeans(double[] values) {
    double[] sums = Arrays.stream(values).map(v -> Double.isNaN(v) ? 0 : v).toArray();
    double[] weights = Arrays.stream(values).map(v -> Double.isNaN(v) ? 0 : 1).toArray();
    ExponentialSmoother.apply(sums, localTicks);
    ExponentialSmoother.apply(weights, localTicks);
    Arrays.setAll(sums, row -> sums[row] / weights[row]);
    return sums;
  }
}
