package org.heatflux.calibration.fit;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.Spacing;
import org.heatflux.calibration.solver.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The errors that one round of a fit makes small. The meshes and the {@link NuisanceErrors} are
 * chosen for the wall that the round starts from, and are then held, so that the errors vary
 * smoothly. Trials are replayed coarsely, in blocks of rows. The last rounds add what that lacks at
 * their first wall θ₀, so that the fit ends where a fine replay of every row would:
 *
 * <pre>r(θ) = r_coarse(θ) + r_fine(θ₀) − r_coarse(θ₀)</pre>
 */
final class Objective {
  private static final Fineness COARSE = new Fineness(0.5, 2);

  /** Its error stays well under the uncertainties. */
  private static final Fineness FINE = new Fineness(2, 4);

  /** The whitener's cost goes with the cube of its nodes, and it needs only the slow modes. */
  private static final Fineness WHITENING = new Fineness(0.35, 2);

  /** The errors that are tried, as powers of ten of the peak flux and of the sensor's noise. */
  private static final double LEAST_REFERENCE = -5;

  private static final double MOST_REFERENCE = 0;
  private static final double LEAST_START = -1;
  private static final double MOST_START = 4;

  /** The reference's error is refined this far either side of the best whole decade. */
  private static final double REFINED_DECADES = 0.6;

  private static final double TOLERANCE_DECADES = 0.15;

  private record Choice(NuisanceErrors nuisance, Innovations innovations) {}

  final Experiment experiment;
  private final Spacing spacing;
  private final Spacing whitening;
  private final Runnable heartbeat;
  private final double[][] correctionK;
  private final Choice choice;

  /**
   * Takes the start that makes the misfit of {@code first} most likely, and if {@code
   * withNuisance}, the likeliest nuisance errors too. Without them it is plain least squares.
   *
   * @param whole the run row by row, if it is to correct the replay; there must then be one start
   */
  Objective(
      Experiment experiment,
      Trial first,
      List<Experiment.Start> starts,
      boolean withNuisance,
      @Nullable Experiment whole,
      Runnable heartbeat) {
    this.experiment = experiment;
    this.heartbeat = heartbeat;
    spacing = experiment.spacing(first.wall(), COARSE);
    whitening = experiment.spacing(first.wall(), WHITENING);
    correctionK = new double[experiment.compared.length][experiment.overlap.rows];
    if (whole != null) {
      double[][] fineK =
          whole.misfitK(first, whole.spacing(first.wall(), FINE), FINE, starts.get(0));
      double[][] coarseK = experiment.misfitK(first, spacing, COARSE, starts.get(0));
      for (int s = 0; s < fineK.length; s++) {
        correctionK[s] = Overlap.means(fineK[s], whole.overlap.stride);
        Vectors.add(-1, coarseK[s], correctionK[s]);
      }
    }
    Whitener whitener = new Whitener(experiment, first, whitening);
    choice =
        starts.parallelStream()
            .map(start -> choose(whitener, misfitK(first, start), start, withNuisance))
            .toList()
            .stream()
            .min(Comparator.comparingDouble(c -> c.innovations().deviance()))
            .orElseThrow();
  }

  Experiment.Start start() {
    return choice.nuisance().start();
  }

  /** Those of the wall that the round starts from. */
  Innovations innovations() {
    return choice.innovations();
  }

  Innovations innovations(Trial trial) {
    heartbeat.run();
    return new Whitener(experiment, trial, whitening)
        .whiten(misfitK(trial, start()), choice.nuisance());
  }

  private double[][] misfitK(Trial trial, Experiment.Start start) {
    double[][] misfitK = experiment.misfitK(trial, spacing, COARSE, start);
    for (int s = 0; s < misfitK.length; s++) {
      Vectors.add(1, correctionK[s], misfitK[s]);
    }
    return misfitK;
  }

  private Choice choose(
      Whitener whitener, double[][] misfitK, Experiment.Start start, boolean withNuisance) {
    Overlap overlap = experiment.overlap;
    double peakWm2 = Math.max(1, overlap.peakWm2());
    double noiseK = overlap.noisesK[experiment.compared[0]];
    Sizes sizes =
        (reference, spread) -> {
          heartbeat.run();
          double startK = start == Experiment.Start.STATED ? 0 : noiseK * Math.pow(10, spread);
          NuisanceErrors tried =
              new NuisanceErrors(start, peakWm2 * Math.pow(10, reference), startK);
          return new Choice(tried, whitener.whiten(misfitK, tried));
        };
    if (!withNuisance) {
      return sizes.at(LEAST_REFERENCE, LEAST_START);
    }
    if (!experiment.basis.hasReference()) {
      return sizes.at(0, bestDecade(LEAST_START, MOST_START, s -> sizes.deviance(0, s)));
    }
    double rough =
        bestDecade(LEAST_REFERENCE, MOST_REFERENCE, r -> sizes.deviance(r, MOST_START - 1));
    double spread = bestDecade(LEAST_START, MOST_START, s -> sizes.deviance(rough, s));
    double reference =
        Minimum.between(
                r -> sizes.deviance(r, spread),
                rough - REFINED_DECADES,
                rough + REFINED_DECADES,
                TOLERANCE_DECADES)
            .at();
    // The parameters absorb part of the reference's noise, so the misfit alone understates it.
    double visible = Math.log10(overlap.referenceNoiseWm2 / peakWm2);
    return sizes.at(Math.max(reference, visible), spread);
  }

  private interface Sizes {
    Choice at(double referencePower, double startPower);

    default double deviance(double referencePower, double startPower) {
      return at(referencePower, startPower).innovations().deviance();
    }
  }

  private static double bestDecade(double from, double to, DoubleUnaryOperator deviance) {
    return Minimum.among(deviance, DoubleStream.iterate(from, d -> d <= to, d -> d + 1)).at();
  }
}
