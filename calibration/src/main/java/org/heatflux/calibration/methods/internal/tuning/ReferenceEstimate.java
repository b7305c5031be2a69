package org.heatflux.calibration.methods.internal.tuning;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.methods.internal.problem.Divergence;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.series.Progress;
import org.jspecify.annotations.Nullable;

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

  /**
   * The end that is left out of a distance, in blind times: the last rows are little more than a
   * guess.
   */
  private static final int END_BLIND_TIMES = 3;

  /** Neither end takes more than one of this many parts, so that half of the stretch is scored. */
  private static final int END_PARTS = 4;

  /** About how many trials a tuning takes. It only paces the progress bar. */
  private static final double USUAL_TRIALS = 30;

  /** The search for a weight starts with a draw this many times less than the largest flux. */
  private static final double GUESS_RATIO = 10;

  /**
   * Over the largest flux: from a draw that smooths everything away to one that smooths nothing.
   */
  private static final double LEAST_DRAW = 1e-9;

  private static final double MOST_DRAW = 1e3;

  /** The distance has a broad valley, so a draw that is a tenth off is as good as the best. */
  private static final double FINEST_STRIDE = 1.1;

  /** About a decade of weight. */
  private static final double STRIDE = 3;

  private final InverseProblem stretch;
  private final int firstRow;
  private final Progress progress;

  /** Found when it is first needed, which on an ablating wall may be never. */
  private @Nullable Expectation expectation;

  private final int[] blindTicks = new int[2];

  private final LikeliestRoughness likeliest;
  private int trials;

  /** The stretch starts at {@code firstRow} of the whole log. */
  ReferenceEstimate(InverseProblem stretch, int firstRow, Progress progress) {
    this.firstRow = firstRow;
    this.stretch = stretch;
    this.progress = progress;
    // A pass over an ablating wall costs several times as much, so fewer are made.
    boolean sparing = stretch.wall().ablation().isPresent();
    likeliest = new LikeliestRoughness(stretch, sparing, this::report);
  }

  /** The part of the log that settings are tried on. */
  public InverseProblem stretch() {
    return stretch;
  }

  /** The stretch's {@link Sketch}, for a method that asks only for the model's steps. */
  public InverseProblem sketch() {
    return likeliest.sketch();
  }

  /** The stretch's part of a series over the whole log. */
  public double[] stretchOf(double[] series) {
    return Arrays.copyOfRange(series, firstRow, firstRow + stretch.readings().rows());
  }

  /** Without the envelope, so that it suits any part of the log. */
  public Roughness roughness() {
    return likeliest.best();
  }

  /** See {@link InverseProblem#blindTicks}. */
  public int blindTicks(int face) {
    if (blindTicks[face] == 0) {
      blindTicks[face] = stretch.blindTicks(face, expectation().values().fluxesWm2(face));
    }
    return blindTicks[face];
  }

  /** The RMS distance from q̄ of a face's flux over the stretch, leaving out its doubtful ends. */
  public double distanceWm2(int face, double[] estimateWm2) {
    double[] expectedWm2 = expectation().values().fluxesWm2(face);
    int rows = estimateWm2.length;
    int first = Math.min(rows / END_PARTS, stretch.warmingTicks());
    int end = rows - Math.min(rows / END_PARTS, END_BLIND_TIMES * blindTicks(face));
    double sum = 0;
    double lastWm2 = 0;
    for (int row = first; row < end; row++) {
      lastWm2 = Double.isNaN(estimateWm2[row]) ? lastWm2 : estimateWm2[row];
      sum += (lastWm2 - expectedWm2[row]) * (lastWm2 - expectedWm2[row]);
    }
    return Math.sqrt(sum / (end - first));
  }

  /** As {@link #distanceWm2}, but infinite if the estimate diverges. It counts as progress. */
  public double trial(int face, Supplier<double[]> estimateWm2) {
    report();
    return Divergence.orInfinity(() -> distanceWm2(face, estimateWm2.get()));
  }

  /** The size of a random draw, in W/m², whose estimate of a face's flux lies nearest to q̄. */
  Minimum nearest(int face, double guessWm2, double mostWm2, DoubleFunction<double[]> estimate) {
    double scaleWm2 = stretch.sensitivity(face).scaleWm2();
    return Minimum.descend(
        sizeWm2 -> trial(face, () -> estimate.apply(sizeWm2)),
        guessWm2,
        LEAST_DRAW * scaleWm2,
        Math.min(mostWm2, MOST_DRAW * scaleWm2),
        STRIDE,
        FINEST_STRIDE,
        0);
  }

  /** As {@link #nearest}, for a method that penalises the flux itself by a weight. */
  public double nearestWeight(int face, DoubleFunction<double[]> estimate) {
    double guessWm2 = stretch.sensitivity(face).scaleWm2() / GUESS_RATIO;
    return stretch.weightOf(
        nearest(
                face,
                guessWm2,
                Double.POSITIVE_INFINITY,
                sizeWm2 -> estimate.apply(stretch.weightOf(sizeWm2)))
            .at());
  }

  /** A guess at the best draw of order 0, 1 or 2. */
  public double likelySizeWm2(int order) {
    return likeliest.sizeWm2(order);
  }

  /** q̄, on the stretch's sketch. */
  Expectation expectation() {
    if (expectation == null) {
      expectation = Expectation.of(sketch(), roughness(), (stage, share) -> show());
    }
    return expectation;
  }

  private void report() {
    trials++;
    show();
  }

  private void show() {
    progress.report(STAGE, -Math.expm1(-trials / USUAL_TRIALS));
  }
}
