package org.heatflux.calibration.methods.internal.tuning;

import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.smoother.RecordSmoother;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.jspecify.annotations.Nullable;

/** A problem, and what is costly to learn from its log. Each part is found when first needed. */
public final class MethodTuning {
  /** A longer log is tuned on its liveliest stretch of this many rows. */
  public static final int MAX_ROWS = 4000;

  /** The stretch of an ablating wall starts this long before its front sensor stirs. */
  private static final int VIRGIN_ROWS = MAX_ROWS / 8;

  private final InverseProblem problem;
  private @Nullable ReferenceEstimate reference;
  private double @Nullable [] firstState;

  public MethodTuning(InverseProblem problem) {
    this.problem = problem;
  }

  public InverseProblem problem() {
    return problem;
  }

  public ReferenceEstimate reference(Progress progress) {
    if (reference == null) {
      PreparedLog readings = problem.readings();
      int front = SteadyWall.frontAnchor(problem.wall());
      int first = readings.rows() <= MAX_ROWS ? 0 : readings.liveliestStart(front, MAX_ROWS);
      if (problem.wall().ablation().isPresent()) {
        // The depth of the char is known only while there is none.
        first = Math.max(0, Math.min(first, readings.firstStir(front) - VIRGIN_ROWS));
      }
      reference = new ReferenceEstimate(stretchFrom(first), first, progress);
    }
    return reference;
  }

  /** The same for the part of the log that settings are tried on. */
  public MethodTuning onStretch(Progress progress) {
    InverseProblem stretch = reference(progress).stretch();
    return stretch.readings().rows() == problem.readings().rows() ? this : sharing(stretch);
  }

  /** The same for that part's {@link Sketch}. */
  public MethodTuning onSketch(Progress progress) {
    return sharing(reference(progress).sketch());
  }

  /** Over the whole log, on a {@link Sketch} where the wall has one. */
  public Expectation expectation(Progress progress) {
    ReferenceEstimate found = reference(progress);
    return problem.readings().rows() <= MAX_ROWS
        ? found.expectation()
        : Expectation.of(
            Sketch.of(problem, found.roughness(), progress), found.roughness(), progress);
  }

  /** The likeliest state at the first row, for a method that cannot carry the start's doubts. */
  public double[] firstState(Progress progress) {
    if (firstState == null) {
      double[] state = problem.start().state.clone();
      if (!problem.start().atRest) {
        RecordSmoother.smooth(
            stretchFrom(0),
            reference(progress).roughness(),
            Progress.NONE,
            (smoothed, row) ->
                System.arraycopy(smoothed, 0, state, 0, row == 0 ? state.length : 0));
      }
      firstState = state;
    }
    return firstState.clone();
  }

  private MethodTuning sharing(InverseProblem part) {
    MethodTuning tuning = new MethodTuning(part);
    tuning.reference = reference;
    return tuning;
  }

  private InverseProblem stretchFrom(int first) {
    return problem.readings().rows() <= MAX_ROWS ? problem : problem.excerpt(first, MAX_ROWS);
  }
}
