package org.heatflux.calibration.methods.internal.melting;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.methods.internal.gradient.ConjugateGradient;
import org.heatflux.calibration.methods.internal.gradient.DiscrepancyRule;
import org.heatflux.calibration.methods.internal.gradient.FluxMisfit;
import org.heatflux.calibration.methods.internal.gradient.Preconditioner;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.uncertainty.WallVariants;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.table.Range;

/**
 * Runs {@link ConjugateGradient} on a wall that freezes or melts. The {@code ReferenceEstimate}
 * cannot guide it there: a melt front hides the face from a sensor behind it, so a filter that has
 * lost the front does not find it again. It starts from a {@link CoarseFluxFit}, and stops by the
 * discrepancy rule:
 *
 * <pre>Σ (T − Y)² / (σ² + e²) ≤ the number of readings</pre>
 *
 * where e is the {@link MeshError}. A log's noise is a little more or less than it is said to be,
 * so near the bound it also stops once the errors have no pattern left.
 */
public final class MeltingMethod {
  /** Bounds the cost on a log that the wall cannot fit. */
  private static final int MAX_ITERATIONS = 400;

  /** Beyond this factor the wall does not explain the log: twice the noise, as an RMS. */
  private static final double FAR = 4;

  /** A round that leaves this share of the misfit has stalled. */
  private static final double STALLED = 0.95;

  /** The mesh's error moves with the front, so it is found again this often. */
  private static final int ROUND = 25;

  /**
   * The gradient is smoothed over this share of the log, to spread the spikes that a melt front
   * puts in it.
   */
  private static final double SMOOTHING = 0.02;

  /**
   * The superheat has run out if the sensor reads the melting point for this share of the time that
   * the front takes to reach it.
   */
  private static final double ARRESTED_SHARE = 0.25;

  /**
   * No flux moves an arrest, so a log that cannot be fitted is tried with the melting point so many
   * tolerances off.
   */
  private static final List<Double> SHIFTS = List.of(-1.0, 1.0, -2.0, 2.0, -3.0, 3.0);

  private final InverseProblem problem;
  private final StandIn standIn;
  private final Progress progress;
  private final FluxMisfit misfit;
  private final ConjugateGradient descent;

  private int iterations;

  /** The misfit over what noise alone would leave. */
  private double ratio;

  private MeltingMethod(InverseProblem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    misfit = new FluxMisfit(problem, MeltingStart.state(problem));
    standIn = StandIn.of(problem);
    double[][] roughWm2 = standIn.thinning().spread(CoarseFluxFit.roughWm2(standIn, progress));
    double[][] fluxesWm2 = CoarseFluxFit.refine(problem, misfit, standIn, roughWm2, progress);
    double[] scales = new double[problem.faces()];
    double[] lengthsTicks = new double[problem.faces()];
    Arrays.fill(scales, 1);
    Arrays.fill(lengthsTicks, SMOOTHING * problem.readings().rows());
    descent =
        new ConjugateGradient(misfit, new Preconditioner(problem, scales, lengthsTicks), fluxesWm2);
  }

  public static Solution solve(InverseProblem problem, Choices settings, Progress progress) {
    int most = settings.iterations().orElse(MAX_ITERATIONS);
    MeltingMethod best = new MeltingMethod(problem, progress);
    best.iterate(most, settings.isSelfTuned());
    double bestShiftK = 0;
    double doubtK = doubtOfMeltingPointK(problem.wall());
    for (int i = 0;
        i < SHIFTS.size() && settings.isSelfTuned() && doubtK > 0 && best.ratio > FAR;
        i++) {
      double shiftK = SHIFTS.get(i) * doubtK;
      if (!canShift(problem, shiftK)) {
        continue;
      }
      Wall wall = problem.wall();
      for (int layer = 0; layer < wall.layers().size(); layer++) {
        wall = WallVariants.meltingHigherBy(shiftK, layer, wall);
      }
      MeltingMethod shifted =
          new MeltingMethod(problem.with(problem.readings().onWall(wall)), progress);
      shifted.iterate(most, true);
      if (shifted.ratio <= FAR) {
        best = shifted;
        bestShiftK = shiftK;
      }
    }
    return best.solution(settings.isSelfTuned(), bestShiftK);
  }

  /** How far a sensor's reading at the melting point may be from the stated one. */
  private static double doubtOfMeltingPointK(Wall wall) {
    WallTolerances sizes = WallTolerances.of(wall);
    double gainK =
        sizes.size(Source.GAIN)
            * pointsC(wall).map(c -> Math.abs(c - Physics.ROOM_C)).max().orElseThrow();
    return Math.hypot(sizes.size(Source.MELTING), Math.hypot(sizes.size(Source.OFFSET), gainK));
  }

  /** A shift must leave each layer as solid or as liquid at the start as it was. */
  private static boolean canShift(InverseProblem problem, double shiftK) {
    return IntStream.range(0, problem.readings().sensors())
        .allMatch(
            s ->
                pointsC(problem.wall())
                    .allMatch(
                        c ->
                            Math.abs(problem.readings().filledC(s)[0] - c) > 2 * Math.abs(shiftK)));
  }

  private static DoubleStream pointsC(Wall wall) {
    return wall.layers().stream()
        .map(Layer::melting)
        .filter(Objects::nonNull)
        .mapToDouble(Melting::pointC);
  }

  private void iterate(int most, boolean toNoise) {
    descend(most, toNoise);
    if (iterations > 0) {
      misfit.allow(MeshError.variancesK2(problem, misfit, descent.fluxesWm2()));
    }
    ratio = misfit.before(problem.readings().rows()) / misfit.expected();
  }

  private void descend(int most, boolean toNoise) {
    double bound = misfit.expected();
    double first = descent.value() / bound;
    double roundsFirst = Double.POSITIVE_INFINITY;
    double shown = 0;
    for (; iterations < most; iterations++) {
      if (iterations % ROUND == 0) {
        if (toNoise && descent.value() > STALLED * roundsFirst) {
          return;
        }
        misfit.allow(MeshError.variancesK2(problem, misfit, descent.fluxesWm2()));
        descent.reweigh();
        roundsFirst = descent.value();
      }
      ratio = descent.value() / bound;
      if ((toNoise && (ratio <= 1 || (ratio <= DiscrepancyRule.NEAR && misfit.isWhite())))
          || !descent.step()) {
        return;
      }
      double closed = toNoise ? DiscrepancyRule.shareDone(first, ratio) : 0;
      shown = Math.max(shown, Math.max(closed, (double) iterations / most));
      progress.report(DiscrepancyRule.STAGE, shown);
    }
  }

  private Solution solution(boolean toNoise, double shiftK) {
    double[][] fluxesWm2 = descent.fluxesWm2();
    Columns columns = misfit.columns();

    double[] frontsMm =
        columns.get(problem.wall().quantities().names().indexOf(Melting.FRONT_COLUMN));
    List<String> notes = new ArrayList<>(ThermalArrestCheck.warnings(problem.readings()));
    if (shiftK != 0) {
      notes.add(
          "No flux fits the log at melting_c, so that was moved by %s K, which its tolerance and the sensor's allow."
              .formatted(Numbers.plain(shiftK, 2)));
    }
    PhaseChangeCheck.judge(problem.readings(), columns, frontsMm);
    if (Arrays.stream(frontsMm).allMatch(Double::isNaN)) {
      notes.add(
          "Nothing freezes or melts in this estimate. If it did in the test, check melting_c.");
    }
    notes.add(
        "Conjugate gradient: %s iterations after a first outline of the flux, %s"
            .formatted(iterations, DiscrepancyRule.describe(ratio)));
    if (ratio > FAR) {
      columns.fail(
          misfit.complaint()
              + (toNoise
                  ? " Check melting_c, latent_heat_j_kg, the sensors' depths and noise_k."
                  : " Raise --iterations, or leave it out."));
    } else {
      CoarseFluxFit outline =
          CoarseFluxFit.about(standIn, standIn.thinning().thin(fluxesWm2), progress);
      new MeltingDoubts(standIn.problem(), standIn.thinning(), outline)
          .judge(problem, columns, progress);
      markShielded(columns, frontsMm);
    }
    Choices chosen = Choices.NONE.withIterations(Math.max(1, iterations));
    return new Solution(columns, chosen, notes, true, 0, Range.ANY);
  }

  /**
   * Marks the rows in which a melt front stands between the face and every sensor, if the sensor
   * then tells too little: it follows the flux only while the liquid is above its melting point, or
   * once the front has passed.
   */
  private void markShielded(Columns columns, double[] frontsMm) {
    int nearest = SteadyWall.frontAnchor(problem.wall());
    double nearestMm = 1000 * problem.wall().sensors().get(nearest).depthM();
    for (int first = 0, row = 0; row <= frontsMm.length; row++) {
      if (row == frontsMm.length || !(frontsMm[row] < nearestMm)) {
        long arrested =
            IntStream.range(first, row)
                .filter(at -> ThermalArrestCheck.holds(problem.readings(), nearest, at))
                .count();
        if (row == frontsMm.length || arrested > ARRESTED_SHARE * (row - first)) {
          columns.unseen(FRONT).set(first, row);
        }
        first = row + 1;
      }
    }
  }
}
