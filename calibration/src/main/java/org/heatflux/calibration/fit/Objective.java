package org.heatflux.calibration.fit;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.Spacing;
import org.heatflux.calibration.wall.Wall;

/**
 * The errors that one round of a fit makes small. The meshes and the {@link NuisanceErrors} are
 * chosen for the wall that the round starts from, and are then held, so that the errors vary
 * smoothly.
 */
final class Objective {
  private static final Fineness COARSE = new Fineness(0.5, 2);

  /** The errors that are tried, as powers of ten of the peak flux and of the sensor's noise. */
  private static final double LEAST_REFERENCE = -5;

  private static final double MOST_REFERENCE = 0;
  private static final double LEAST_START = -1;
  private static final double MOST_START = 4;

  /** The reference's error is refined this far either side of the best whole decade. */
  private static final double REFINED_DECADES = 0.6;

  private static final double TOLERANCE_DECADES = 0.15;

  private record Choice(NuisanceErrors nuisance, Innovations innovations) {}

  private final Experiment experiment;
  private final Wall first;
  private final Fineness fineness;
  private final Spacing spacing;
  private final Spacing coarse;
  private final Runnable heartbeat;
  private final Choice choice;

  /**
   * Takes the start that makes the misfit of {@code wall} most likely, and if {@code withNuisance},
   * the likeliest nuisance errors too. Without them it is plain least squares.
   */
  Objective(
      Experiment experiment,
      Wall wall,
      Fineness fineness,
      boolean withNuisance,
      Runnable heartbeat) {
    this.experiment = experiment;
    this.first = wall;
    this.fineness = fineness;
    this.heartbeat = heartbeat;
    spacing = experiment.spacing(wall, fineness);
    coarse = experiment.spacing(wall, COARSE);
    Whitener whitener = new Whitener(experiment, wall, coarse);
    choice =
        experiment.starts.stream()
            .map(start -> choose(whitener, start, withNuisance))
            .min(Comparator.comparingDouble(c -> c.innovations().deviance()))
            .orElseThrow();
  }

  /** Those of the wall that the round starts from. */
  Innovations innovations() {
    return choice.innovations();
  }

  Innovations innovations(Wall wall) {
    heartbeat.run();
    return new Whitener(experiment, wall, coarse).whiten(misfitK(wall), choice.nuisance());
  }

  double[][] misfitK(Wall wall) {
    return experiment.misfitK(wall, spacing, fineness, choice.nuisance().start());
  }

  private Choice choose(Whitener whitener, Experiment.Start start, boolean withNuisance) {
    double[][] misfitK = experiment.misfitK(first, spacing, fineness, start);
    double peakWm2 = Math.max(1, experiment.overlap.peakWm2());
    double noiseK = first.sensors().get(experiment.compared[0]).noiseK();
    Trial trial =
        (reference, spread) -> {
          heartbeat.run();
          double startK = start == Experiment.Start.STATED ? 0 : noiseK * Math.pow(10, spread);
          NuisanceErrors tried =
              new NuisanceErrors(start, peakWm2 * Math.pow(10, reference), startK);
          return new Choice(tried, whitener.whiten(misfitK, tried));
        };
    if (!withNuisance) {
      return trial.at(LEAST_REFERENCE, LEAST_START);
    }
    double rough =
        bestDecade(LEAST_REFERENCE, MOST_REFERENCE, r -> trial.deviance(r, MOST_START - 1));
    double spread = bestDecade(LEAST_START, MOST_START, s -> trial.deviance(rough, s));
    double reference =
        Minimum.between(
                r -> trial.deviance(r, spread),
                rough - REFINED_DECADES,
                rough + REFINED_DECADES,
                TOLERANCE_DECADES)
            .at();
    // The parameters absorb part of the reference's noise, so the misfit alone understates it.
    double visible = Math.log10(experiment.overlap.noiseWm2() / peakWm2);
    return trial.at(Math.max(reference, visible), spread);
  }

  private interface Trial {
    Choice at(double referencePower, double startPower);

    default double deviance(double referencePower, double startPower) {
      return at(referencePower, startPower).innovations().deviance();
    }
  }

  private static double bestDecade(double from, double to, DoubleUnaryOperator deviance) {
    return Minimum.among(deviance, DoubleStream.iterate(from, d -> d <= to, d -> d + 1)).at();
  }
}
