package org.heatflux.calibration.methods.internal.uncertainty;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.ExponentialSmoother;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Variances;
import org.heatflux.calibration.methods.internal.smoother.Posterior;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.methods.internal.tuning.Expectation;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.series.Progress;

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

  private final Columns expected;
  private final Variances variances;
  private final int localTicks;

  public Yardstick(MethodTuning tuning, Progress overall) {
    Progress progress = (stage, share) -> overall.report(STAGE, share);
    InverseProblem problem = tuning.problem();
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
      WallVariants.addEffects(
          problem,
          expected,
          variant -> {
            Columns other = new Columns(problem);
            Posterior.expect(problem.with(variant), roughness, other, Progress.NONE);
            return other;
          },
          variances,
          progress);
    }
  }

  /** Of a method's results. On a wall that ablates, they hold its tolerances too. */
  public Variances variancesOf(Columns results) {
    Variances total = new Variances(results.rows());
    total.add(results, expected);
    for (int quantity : Variances.OF) {
      double[] squares = total.of(quantity);
      double[] local = localMeans(squares);
      for (int row = 0; row < squares.length; row++) {
        squares[row] =
            Math.max(local[row], squares[row] / (COVERAGE_FACTOR * COVERAGE_FACTOR))
                + variances.of(quantity)[row];
      }
    }
    return total;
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
