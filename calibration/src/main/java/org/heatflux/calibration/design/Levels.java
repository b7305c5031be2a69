package org.heatflux.calibration.design;

import java.util.List;

/** The filters of one table, from the sharpest to the quietest, and which one was tuned. */
record Levels(List<Prior> priors, int nominal, boolean adaptive) {
  /** Between two levels. It makes the noise differ by a factor of two to three. */
  private static final double STEP_RATIO = 4;

  /** The bend falls more slowly, so that the quiet levels still follow a ramp. */
  private static final double BEND_RATIO = 2;

  /** A flux that bends also steps: over a delay, by this share of the delay's total bend. */
  private static final double STEP_PER_BEND = 0.5;

  /** A tuned step implies a bend that builds up to it in this many delays, so ramps do not lag. */
  private static final double DELAYS_PER_BEND = 50;

  /** The back may change by at least this share of the front, though the log's back was still. */
  private static final double LEAST_BACK_SHARE = 1 / 30.0;

  /** In the sharpest filter, by this share, so that a step at the back is not put at the front. */
  private static final double SHARP_BACK_SHARE = 0.5;

  /** One filter, with a sharper one beside it that shows the estimator how much it blurs. */
  static Levels fixed(Prior prior) {
    return new Levels(List.of(prior.scaled(STEP_RATIO), prior), 1, false);
  }

  /**
   * Four filters about a tuned one. Steps, ramps and a change at the back all keep some freedom,
   * even if the log that was tuned on had none of them: the next day's flux may.
   *
   * @param backPerFront the back flux that disturbs its face as much as a unit front flux does
   */
  static Levels adaptive(Prior tuned, int delayTicks, double backPerFront) {
    double ticks = Math.max(1, delayTicks);
    double stepWm2 = Math.max(tuned.frontStepWm2(), tuned.frontBendWm2() * ticks * STEP_PER_BEND);
    double bendWm2 =
        Math.max(tuned.frontBendWm2(), tuned.frontStepWm2() / (DELAYS_PER_BEND * ticks));
    double backWm2 = Math.max(tuned.backStepWm2(), stepWm2 * backPerFront * LEAST_BACK_SHARE);
    Prior nominal = new Prior(stepWm2, bendWm2, backWm2);
    Prior sharp =
        new Prior(
            stepWm2 * STEP_RATIO,
            bendWm2 * BEND_RATIO,
            Math.max(backWm2 * STEP_RATIO, stepWm2 * backPerFront * SHARP_BACK_SHARE));
    return new Levels(
        List.of(sharp, nominal, quieter(nominal), quieter(quieter(nominal))), 1, true);
  }

  /** A tuned prior, raised if need be so that the level above it is as sharp as {@code least}. */
  static Prior reaching(Prior tuned, Prior least) {
    double stepWm2 = Math.max(tuned.frontStepWm2(), least.frontStepWm2() / STEP_RATIO);
    return new Prior(stepWm2, tuned.frontBendWm2(), tuned.backStepWm2());
  }

  Prior nominalPrior() {
    return priors.get(nominal);
  }

  private static Prior quieter(Prior prior) {
    return new Prior(
        prior.frontStepWm2() / STEP_RATIO,
        prior.frontBendWm2() / BEND_RATIO,
        prior.backStepWm2() / STEP_RATIO);
  }
}
