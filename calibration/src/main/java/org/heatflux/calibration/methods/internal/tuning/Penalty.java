package org.heatflux.calibration.methods.internal.tuning;

import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.smoother.Roughness;
import org.heatflux.calibration.series.Progress;

/**
 * The order and weight of a Tikhonov penalty on the front flux. An unknown back always has one of
 * the first order, with the weight that the log makes most likely.
 */
public record Penalty(int order, double weight, Roughness roughness) {
  /**
   * Fills in what the settings leave open, by trying {@code method} on the {@link
   * ReferenceEstimate}'s stretch.
   */
  public static Penalty choose(
      MethodTuning tuning,
      Choices settings,
      BiFunction<InverseProblem, Roughness, Columns> method,
      Progress progress) {
    InverseProblem problem = tuning.problem();
    double backWm2 =
        problem.faces() == 2 ? tuning.reference(progress).roughness().backStepWm2() : 0;
    if (settings.weight().isPresent()) {
      return of(problem, settings.order().orElse(1), settings.weight().get(), backWm2);
    }
    ReferenceEstimate reference = tuning.reference(progress);
    record Trial(int order, Minimum found) {}
    Trial best =
        settings.order().map(List::of).orElse(List.of(1, 2)).stream()
            .map(
                order ->
                    new Trial(
                        order,
                        reference.nearest(
                            FRONT,
                            reference.likelySizeWm2(order),
                            problem.sensitivity(FRONT).mostSwingWm2()
                                / new Roughness(order, 1, 0).swingWm2(FRONT),
                            sizeWm2 ->
                                method
                                    .apply(
                                        reference.sketch(), new Roughness(order, sizeWm2, backWm2))
                                    .fluxesWm2(FRONT))))
            .min(Comparator.comparingDouble(trial -> trial.found().value()))
            .orElseThrow();
    return of(problem, best.order(), problem.weightOf(best.found().at()), backWm2);
  }

  /** Such as "weight 3.1e-9 (chosen on the log)". */
  public static String describe(double weight, Choices asked) {
    return "weight %s (%s)"
        .formatted(plain(weight, 3), asked.weight().isPresent() ? "as given" : "chosen on the log");
  }

  public Choices fix(Choices settings) {
    return settings.withOrder(order).withWeight(weight);
  }

  public static Penalty of(InverseProblem problem, int order, double weight, double backWm2) {
    return new Penalty(order, weight, new Roughness(order, problem.sizeWm2(weight), backWm2));
  }
}
