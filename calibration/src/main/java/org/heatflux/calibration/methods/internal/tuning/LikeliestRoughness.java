package org.heatflux.calibration.methods.internal.tuning;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.function.DoubleFunction;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.methods.internal.problem.Divergence;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.smoother.RecordSmoother;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.series.Progress;

/**
 * Finds the {@link Roughness} under which a log is most likely, one size of draw at a time. The
 * default filter has its own search, as its likelihood comes from a linear wall's modes and has
 * other parameters; this one follows varying properties, gaps and ablation.
 */
final class LikeliestRoughness {
  /** A smaller gain in deviance is no evidence. */
  private static final double LEAST_GAIN = 0.3;

  /** Each order costs a search and a state, and few fluxes are smooth enough for a higher one. */
  private static final int MAX_ORDER = 4;

  /** The first guess is a flux that changes by its largest value over this many samples. */
  private static final double GUESS_TICKS = 100;

  /** Each order's draw is first taken to be this many times less than that of the one before. */
  private static final double GUESS_RATIO = 10;

  /**
   * The range of a draw, as shares of a face's largest flux. Where the wall does not quite fit the
   * log, wild fluxes would explain the misfit best; but no flux changes in a typical sample by as
   * much as it ever does.
   */
  private enum Draw {
    FRONT_FACE(FRONT, 1e-12, 0.5),
    BACK_FACE(BACK, 1e-6, 0.125);

    final int face;
    final double least;
    final double most;

    Draw(int face, double least, double most) {
      this.face = face;
      this.least = least;
      this.most = most;
    }
  }

  /** The factors of a search's first and finest strides. */
  private record Strides(double first, double finest) {
    /** The front's draw is sought again once the back's is known, so both are rough at first. */
    static final Strides ROUGH_FRONT = new Strides(4, 4);

    static final Strides ROUGH_BACK = new Strides(4, 2);

    /** Order 1 is searched most finely, since the other orders start from it. */
    static Strides of(int order, boolean sparing) {
      return order == 1 ? new Strides(3, sparing ? 3 : 1.1) : new Strides(3, sparing ? 1.5 : 1.2);
    }
  }

  private final InverseProblem problem;
  private final Runnable onTrial;

  /** By order, the front's likeliest draw. */
  private final double[] sizesWm2 = new double[MAX_ORDER + 1];

  private Roughness best;
  private InverseProblem sketch;

  /** If {@code sparing}, it makes fewer passes over the log and tries no order above 2. */
  LikeliestRoughness(InverseProblem problem, boolean sparing, Runnable onTrial) {
    this.problem = problem;
    this.onTrial = onTrial;
    sizesWm2[0] = problem.sensitivity(FRONT).scaleWm2();
    best = new Roughness(1, sizesWm2[0] / GUESS_TICKS, 0);
    if (problem.faces() == 2) {
      best = best.withBackStep(problem.sensitivity(BACK).scaleWm2() / GUESS_TICKS);
    }
    Roughness guess = best;
    sketch = Sketch.of(problem, guess, Progress.NONE);
    if (problem.faces() == 2 || !sparing) {
      best =
          best.withSize(
              search(best::withSize, best.sizeWm2(), Draw.FRONT_FACE, Strides.ROUGH_FRONT).at());
    }
    if (problem.faces() == 2) {
      best =
          best.withBackStep(
              search(best::withBackStep, best.backStepWm2(), Draw.BACK_FACE, Strides.ROUGH_BACK)
                  .at());
    }
    if (best.sizeWm2() > guess.sizeWm2() || best.backStepWm2() > guess.backStepWm2()) {
      // The guess smoothed real changes away, so the first sketch lies far from the truth.
      sketch = Sketch.of(problem, best, Progress.NONE);
    }
    double least = Double.POSITIVE_INFINITY;
    // A smooth flux is far likelier under a high order, which then takes out more of the noise.
    for (int order = 1;
        order <= 2 || (!sparing && order <= MAX_ORDER && best.order() > 1);
        order++) {
      Roughness trial = new Roughness(order, 0, best.backStepWm2());
      double guessWm2 = order == 1 ? best.sizeWm2() : sizesWm2[order - 1] / GUESS_RATIO;
      Minimum found =
          search(trial::withSize, guessWm2, Draw.FRONT_FACE, Strides.of(order, sparing));
      sizesWm2[order] = found.at();
      if (order == 1 || found.value() < least) {
        least = found.value();
        best = trial.withSize(found.at());
      }
    }
  }

  /** The {@link Sketch} of the problem, on which the search was made. */
  InverseProblem sketch() {
    return sketch;
  }

  Roughness best() {
    return best;
  }

  /** For order 1 or 2. For order 0, which is not searched, it is the largest flux. */
  double sizeWm2(int order) {
    return sizesWm2[order];
  }

  private Minimum search(
      DoubleFunction<Roughness> with, double guessWm2, Draw draw, Strides strides) {
    double scaleWm2 = problem.sensitivity(draw.face).scaleWm2();
    return Minimum.descend(
        sizeWm2 -> {
          onTrial.run();
          return Divergence.orInfinity(() -> RecordSmoother.deviance(sketch, with.apply(sizeWm2)));
        },
        guessWm2,
        draw.least * scaleWm2,
        draw.most * scaleWm2,
        strides.first(),
        strides.finest(),
        LEAST_GAIN);
  }
}
