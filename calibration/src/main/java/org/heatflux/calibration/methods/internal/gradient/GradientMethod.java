package org.heatflux.calibration.methods.internal.gradient;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.smoother.RecordSmoother;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.methods.internal.tuning.ReferenceEstimate;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.core.table.Range;

/**
 * Runs {@link ConjugateGradient} until the misfit is no more than the noise: the discrepancy rule.
 *
 * <p>The usual bound of σ² a reading is uncertain by more than the last iterations gain, and
 * ignores the noise that any fit absorbs, so the bound here is what a likeliest fit leaves of this
 * log. Even so the misfit is flat where the flux's error is least. Of the iterates that are near
 * the bound, the one nearest the {@link ReferenceEstimate} is kept.
 */
public final class GradientMethod {
  /** Bounds the cost on a log that the wall cannot fit. */
  private static final int MAX_ITERATIONS = 1000;

  /** The search goes on to one and a half times the best iteration so far, plus this many. */
  private static final int PATIENCE = 10;

  /** The first guess takes draws this many times smaller than the likeliest. */
  private static final double GUESS_SMOOTHING = 100;

  /** The log's end converges last, so this many blind times of it are left out of the misfit. */
  private static final int EDGE_BLIND_TIMES = 4;

  /**
   * The gradient is smoothed over this many blind times for each order of the likeliest roughness:
   * a smoother flux bears more.
   */
  private static final int SMOOTHING_PER_ORDER = 3;

  /** The end that is left out is at most one of this many parts of the log. */
  private static final int EDGE_PARTS = 8;

  /** Keeps the bound above zero on a log with no noise. */
  private static final double LEAST_MISFIT_PER_ROW = 1e-6;

  private final InverseProblem problem;
  private final ReferenceEstimate reference;
  private final Progress progress;
  private final FluxMisfit misfit;
  private final ConjugateGradient descent;
  private final int edgeTicks;

  /** The misfit that the likeliest fit leaves, short of the edge. */
  private final double bound;

  private GradientMethod(MethodTuning tuning, Progress progress) {
    problem = tuning.problem();
    this.progress = progress;
    reference = tuning.reference(progress);
    edgeTicks =
        Math.min(
            problem.readings().rows() / EDGE_PARTS, EDGE_BLIND_TIMES * reference.blindTicks(FRONT));
    double[] scalesWm2 = new double[problem.faces()];
    double[] lengthsTicks = new double[problem.faces()];
    int smoothing = SMOOTHING_PER_ORDER * reference.roughness().order();
    Arrays.setAll(scalesWm2, face -> problem.sensitivity(face).scaleWm2());
    Arrays.setAll(lengthsTicks, face -> smoothing * reference.blindTicks(face));
    double[][] likeliest = new double[problem.readings().rows()][];
    RecordSmoother.smooth(
        problem, reference.roughness(), progress, (state, row) -> likeliest[row] = state.clone());
    bound =
        IntStream.range(0, likeliest.length - edgeTicks)
            .mapToDouble(
                row -> FluxMisfit.of(problem.readings(), problem.model(), row, likeliest[row]))
            .sum();
    // An iterate that fits the log lies so near the likeliest fit that the model is linear between.
    InverseProblem linear =
        problem.model().isLinear()
            ? problem
            : problem.on(problem.model().along(likeliest, Fineness.STANDARD));
    misfit = new FluxMisfit(linear, tuning.firstState(progress));
    descent =
        new ConjugateGradient(
            misfit,
            new Preconditioner(problem, scalesWm2, lengthsTicks),
            firstGuess(linear, reference, progress));
  }

  public static Solution solve(MethodTuning tuning, Choices settings, Progress progress) {

    GradientMethod method = new GradientMethod(tuning, progress);
    return settings.iterations().map(method::iterate).orElseGet(method::iterateToNoise);
  }

  private Solution iterate(int wanted) {
    int done = 0;
    while (done < wanted && descent.step()) {
      progress.report(DiscrepancyRule.STAGE, (double) ++done / wanted);
    }
    return solution(
        descent.fluxesWm2(), done, done < wanted ? "after which no step helped." : "as given.");
  }

  private Solution iterateToNoise() {
    int rows = problem.readings().rows();
    int end = rows - edgeTicks;
    double noise = Math.max(LEAST_MISFIT_PER_ROW * rows, bound);
    double first = misfit.before(end) / noise;
    double ratio = first;
    double[][] bestWm2 = descent.fluxesWm2();
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int done = 1; done <= Math.min(MAX_ITERATIONS, best * 3 / 2 + PATIENCE); done++) {
      if (!descent.step()) {
        break;
      }
      ratio = misfit.before(end) / noise;
      double distance =
          ratio > DiscrepancyRule.NEAR
              ? Double.POSITIVE_INFINITY
              : distanceWm2(descent.fluxesWm2());
      if (distance <= least) {
        least = distance;
        best = done;
        bestWm2 = descent.fluxesWm2();
      }
      if (ratio <= 1) {
        break;
      }
      progress.report(DiscrepancyRule.STAGE, DiscrepancyRule.shareDone(first, ratio));
    }
    misfit.at(bestWm2);
    double left = misfit.before(end);
    Solution solution = solution(bestWm2, best, DiscrepancyRule.describe(left / noise));
    // A log that is quieter than its wall file says is fitted well enough at the stated noise.
    if (left > DiscrepancyRule.NEAR * Math.max(noise, end * problem.readings().sensors() / 2.0)) {
      solution
          .columns()
          .fail(misfit.complaint() + " Check the wall against the log, or use --method tikhonov.");
    }
    return solution;
  }

  private Solution solution(double[][] fluxesWm2, int iterations, String reason) {
    double[][] meansWm2 =
        Arrays.stream(fluxesWm2).map(GradientMethod::means).toArray(double[][]::new);
    // As for the other methods, only where a sample is long enough to show the flux's changes.
    boolean rings =
        problem.sensitivity(FRONT).jumpWm2(reference.roughness().swingWm2(FRONT)) > 0
            && distanceWm2(meansWm2) < distanceWm2(fluxesWm2);
    if (rings) {
      misfit.at(meansWm2);
    }
    return new Solution(
        misfit.columns(),
        Choices.NONE.withIterations(Math.max(1, iterations)),
        List.of(
            "Conjugate gradient: %s iterations, %s%s"
                .formatted(
                    iterations,
                    reason,
                    rings
                        ? " The period is long for this wall, so each flux is the mean of two periods."
                        : "")),
        true,
        edgeTicks,
        Range.ANY);
  }

  private double distanceWm2(double[][] fluxesWm2) {
    return reference.distanceWm2(FRONT, reference.stretchOf(fluxesWm2[FRONT]));
  }

  /**
   * By row, the mean flux over the samples on either side. It has none of the swing from row to row
   * that the readings hardly see, and that a close fit sets off after a step.
   */
  private static double[] means(double[] fluxWm2) {
    int last = fluxWm2.length - 1;
    double[] meansWm2 = new double[last + 1];
    for (int row = 0; row <= last; row++) {
      double beforeWm2 = fluxWm2[row == 0 ? 1 : row - 1];
      double afterWm2 = fluxWm2[row == last ? last - 1 : row + 1];
      meansWm2[row] = (beforeWm2 + 2 * fluxWm2[row] + afterWm2) / 4;
    }
    return meansWm2;
  }

  /**
   * A heavily smoothed flux, which has the heat right but none of the detail. From a guess of zero,
   * the end of the log would be the last thing to converge, long after the rest has begun to fit
   * noise.
   */
  private static double[][] firstGuess(
      InverseProblem problem, ReferenceEstimate reference, Progress progress) {
    NodeModel model = problem.model();
    double[][] fluxesWm2 = new double[problem.faces()][problem.readings().rows()];
    RecordSmoother.smooth(
        problem,
        new Roughness(
            1,
            reference.likelySizeWm2(1) / GUESS_SMOOTHING,
            reference.roughness().backStepWm2() / Math.sqrt(GUESS_SMOOTHING)),
        progress,
        (state, row) -> {
          for (int face = 0; face < fluxesWm2.length; face++) {
            fluxesWm2[face][row] = state[model.to(face)];
          }
        });
    return fluxesWm2;
  }
}
