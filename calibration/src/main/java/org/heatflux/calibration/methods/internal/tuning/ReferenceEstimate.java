package org.heatflux.calibration.methods.internal.tuning;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.heatflux.calibration.methods.internal.problem.ExponentialSmoother;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.smoother.RecordSmoother;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.methods.internal.tuning.ValleySearch.Limits;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.solver.NodeModel;

/**
 * The yardstick by which the methods tune themselves: the flux's expected value q̄ given the whole
 * log, under the {@link Roughness} that makes the log most likely. Since
 *
 * <pre>E ‖q̂ − q‖² = ‖q̂ − q̄‖² + a constant,</pre>
 *
 * the setting whose estimate q̂ lies nearest to q̄ has the least expected error.
 */
public final class ReferenceEstimate {
  private static final String STAGE = "tuning on the log";

  /** A smaller gain in deviance is no evidence. */
  private static final double LEAST_GAIN = 0.3;

  /** Each order costs a search and a state, and few fluxes are smooth enough for a higher one. */
  private static final int MAX_ORDER = 4;

  /** Each costs two passes over the stretch, and the first gains most. */
  private static final int SHARPENINGS = 3;

  /**
   * An envelope is drawn from the log itself, so only a gain in deviance this large is evidence.
   */
  private static final double SHARPENING_GAIN = 20;

  /** Keeps the flux free to move a little where it has seemed calm. */
  private static final double LEAST_ENVELOPE = 1e-4;

  /**
   * The end that is left out of a distance, in blind times: the last rows are little more than a
   * guess.
   */
  private static final int END_BLIND_TIMES = 3;

  /** Neither end takes more than one of this many parts, so that half of the stretch is scored. */
  private static final int END_PARTS = 4;

  /** About how many trials a tuning takes. It only paces the progress bar. */
  private static final double USUAL_TRIALS = 30;

  /** A search starts this far below the largest flux, or below the draw of the order before. */
  private static final double GUESS_RATIO = 10;

  private final InverseProblem stretch;
  private final int firstRow;
  private final Progress progress;

  /** q̄ by face; empty until it is first needed. */
  private double[][] fluxesWm2 = new double[0][];

  /** A pass over an ablating wall costs several times as much, so fewer are made. */
  private final boolean sparing;

  /** By order, the likeliest draw. */
  private final double[] likeliestWm2 = new double[MAX_ORDER + 1];

  private Roughness roughness;
  private int trials;

  /** The stretch starts at {@code firstRow} of the whole log. */
  ReferenceEstimate(InverseProblem stretch, int firstRow, Progress progress) {
    this.firstRow = firstRow;
    this.stretch = stretch;
    this.progress = progress;
    sparing = stretch.wall().ablation().isPresent();
    double backWm2 = stretch.faces() == 2 ? stretch.sensitivity(BACK).scaleWm2() : 0;
    roughness = new Roughness(1, stretch.sensitivity(FRONT).scaleWm2() / 100, backWm2 / 100);
    findRoughness(stretch.sensitivity(FRONT).scaleWm2(), backWm2);
    if (!sparing) {
      expect();
    }
  }

  /** The part of the log that settings are tried on. */
  public InverseProblem stretch() {
    return stretch;
  }

  /** The stretch's part of a series over the whole log. */
  public double[] stretchOf(double[] series) {
    return Arrays.copyOfRange(series, firstRow, firstRow + stretch.readings().rows());
  }

  /** Without the envelope, so that it suits any part of the log. */
  public Roughness roughness() {
    return roughness;
  }

  /** See {@link InverseProblem#blindTicks}. */
  public int blindTicks(int face) {
    expect();
    return stretch.blindTicks(face, fluxesWm2[face]);
  }

  /** The RMS distance from q̄ of a face's flux over the stretch, leaving out its doubtful ends. */
  public double distanceWm2(int face, double[] estimateWm2) {
    expect();
    int rows = estimateWm2.length;
    int first = Math.min(rows / END_PARTS, stretch.warmingTicks());
    int end = rows - Math.min(rows / END_PARTS, END_BLIND_TIMES * blindTicks(face));
    double sum = 0;
    double lastWm2 = 0;
    for (int row = first; row < end; row++) {
      lastWm2 = Double.isNaN(estimateWm2[row]) ? lastWm2 : estimateWm2[row];
      sum += (lastWm2 - fluxesWm2[face][row]) * (lastWm2 - fluxesWm2[face][row]);
    }
    return Math.sqrt(sum / (end - first));
  }

  /** The size of a random draw, in W/m², whose estimate of a face's flux lies nearest to q̄. */
  ValleySearch nearest(int face, double guessWm2, DoubleFunction<double[]> estimate) {
    double scaleWm2 = stretch.sensitivity(face).scaleWm2();
    return ValleySearch.descend(
        sizeWm2 -> {
          report();
          return distanceWm2(face, estimate.apply(sizeWm2));
        },
        guessWm2,
        new Limits(1e-9 * scaleWm2, 1e3 * scaleWm2),
        3,
        1.1,
        0);
  }

  /** As {@link #nearest}, for a method that penalises the flux itself by a weight. */
  public double nearestWeight(int face, DoubleFunction<double[]> estimate) {
    double guessWm2 = stretch.sensitivity(face).scaleWm2() / GUESS_RATIO;
    return stretch.weightOf(
        nearest(face, guessWm2, sizeWm2 -> estimate.apply(stretch.weightOf(sizeWm2))).at());
  }

  /** A guess at the best draw of order 0, 1 or 2. */
  public double likelySizeWm2(int order) {
    return order == 0 ? stretch.sensitivity(FRONT).scaleWm2() : likeliestWm2[order];
  }

  /**
   * Where the wall does not quite fit the log, wild fluxes would explain the misfit best. But no
   * flux changes in a typical sample by as much as it ever does, hence the upper limits.
   */
  private void findRoughness(double frontWm2, double backWm2) {
    Limits front = new Limits(1e-12 * frontWm2, frontWm2 / 2);
    if (backWm2 > 0) {
      improve(roughness::withSize, roughness.sizeWm2(), front, 4, 4);
      Limits back = new Limits(1e-6 * backWm2, backWm2 / 8);
      improve(roughness::withBackStep, roughness.backStepWm2(), back, 4, 2);
    }
    double least = improve(roughness::withSize, roughness.sizeWm2(), front, 3, sparing ? 3 : 1.1);
    Roughness best = roughness;
    likeliestWm2[1] = best.sizeWm2();
    // A smooth flux is far likelier under a high order, which then takes out more of the noise.
    for (int order = 2;
        order <= (sparing ? 2 : MAX_ORDER) && (order == 2 || best.order() > 1);
        order++) {
      roughness = new Roughness(order, 0, best.backStepWm2());
      double deviance =
          improve(
              roughness::withSize,
              likeliestWm2[order - 1] / GUESS_RATIO,
              front,
              3,
              sparing ? 1.5 : 1.2);
      likeliestWm2[order] = roughness.sizeWm2();
      if (deviance < least) {
        least = deviance;
        best = roughness;
      }
    }
    roughness = best;
  }

  private void expect() {
    if (fluxesWm2.length == 0) {
      fluxesWm2 = new double[2][stretch.readings().rows()];
      smooth(roughness);
      if (!sparing) {
        sharpen();
      }
    }
  }

  private void smooth(Roughness prior) {
    NodeModel model = stretch.model();
    RecordSmoother.smooth(
        stretch,
        prior,
        Progress.NONE,
        (state, row) -> {
          fluxesWm2[FRONT][row] = state[model.to(FRONT)];
          fluxesWm2[BACK][row] = state[model.to(BACK)];
        });
  }

  /**
   * A flux that jumps once and is calm elsewhere has no one roughness. So the draws are made large
   * where q̄ was rough and small where it was not, for as long as that makes the log far likelier.
   */
  private void sharpen() {
    Roughness prior = roughness;
    double least = RecordSmoother.deviance(stretch, prior);
    for (int pass = 0; pass < SHARPENINGS; pass++) {
      report();
      Roughness trial = prior.withEnvelope(envelope());
      double deviance = ValleySearch.costAt(unused -> RecordSmoother.deviance(stretch, trial), 1);

      if (deviance > least - SHARPENING_GAIN) {
        return;
      }
      least = deviance;
      prior = trial;
      smooth(prior);
    }
  }

  /** By row, the local mean square of q̄'s differences, over that of the whole stretch. */
  private List<Double> envelope() {
    double[] squares = fluxesWm2[FRONT].clone();
    for (int order = 0; order < roughness.order(); order++) {
      for (int row = squares.length - 1; row >= order; row--) {
        squares[row] = row == order ? 0 : squares[row] - squares[row - 1];
      }
    }
    Arrays.setAll(squares, row -> squares[row] * squares[row]);
    double mean = Arrays.stream(squares).average().orElseThrow() + Double.MIN_NORMAL;
    ExponentialSmoother.apply(squares, blindTicks(FRONT));
    return Arrays.stream(squares).mapToObj(square -> square / mean + LEAST_ENVELOPE).toList();
  }

  private double improve(
      DoubleFunction<Roughness> with,
      double guessWm2,
      Limits limits,
      double factor,
      double finest) {
    DoubleUnaryOperator deviance =
        sizeWm2 -> {
          report();
          return RecordSmoother.deviance(stretch, with.apply(sizeWm2));
        };
    ValleySearch found =
        ValleySearch.descend(deviance, guessWm2, limits, factor, finest, LEAST_GAIN);
    roughness = with.apply(found.at());
    return found.least();
  }

  private void report() {
    progress.report(STAGE, 1 - Math.exp(- ++trials / USUAL_TRIALS));
  }
}
