package org.heatflux.calibration.methods.internal.melting;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.gradient.FluxMisfit;
import org.heatflux.calibration.methods.internal.melting.KnotFit.KnotPrior;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Vectors;

/**
 * The fluxes seen coarsely, as straight lines between a few knots, on a wall that freezes or melts.
 * Each knot is nudged by a finite amount, since behind a melt front the exact derivative is zero
 * between spikes. That gives a first guess, and tells when the log says almost nothing.
 */
final class CoarseFluxFit {
  /** A guess is refined through these numbers of spans, so that it cannot lose the front. */
  private static final int[] ROUGH_SPANS = {1, 3, 10};

  private static final int FINEST_SPANS = 30;

  /** A level need only come near, since the next one refines it. */
  private static final int STEPS_PER_LEVEL = 4;

  /** Each costs a run of the wall, and a still shorter step would count as settled. */
  private static final int MAX_HALVINGS = 5;

  /** The log is cut into this many parts, and each sensor's mean misfit is taken over each. */
  private static final int PARTS = 60;

  /** As a share of the peak flux: large enough to move the melt front across the mesh's cells. */
  private static final double NUDGE = 0.03;

  /** A level ends once no knot moves by this share of the peak flux. */
  private static final double SETTLED = 0.02;

  /** With fewer rows between knots, the fit would follow the noise. */
  private static final int LEAST_SPAN_ROWS = 3;

  /** As a share of the largest flux that the log can hold: gives a guess of zero a scale. */
  private static final double LEAST_PEAK = 1e-3;

  private interface Differences {
    double kelvinsAt(int sensor, int row);
  }

  private final InverseProblem problem;
  private final FluxMisfit misfit;
  private final int rows;
  private final int spans;
  private final double[][] fluxesWm2;
  private final double peakWm2;
  private final double[] misfits;
  private final KnotFit fit;

  /** The misfit must last have been run on these fluxes. The nudges are tried on the stand-in. */
  private CoarseFluxFit(
      InverseProblem problem,
      FluxMisfit misfit,
      StandIn standIn,
      double[][] fluxesWm2,
      int spans,
      Runnable tick) {
    this.problem = problem;
    this.misfit = misfit;
    this.fluxesWm2 = fluxesWm2;
    rows = problem.readings().rows();
    this.spans = Math.min(spans, rows / LEAST_SPAN_ROWS);
    peakWm2 =
        Arrays.stream(fluxesWm2)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .reduce(LEAST_PEAK * problem.sensitivity(NodeModel.FRONT).scaleWm2(), Math::max);
    misfits = parts(misfit::errorK);
    double[][] baseC = standIn.readingsC(fluxesWm2, 0);
    int knots = this.spans + 1;
    double[] values = new double[fluxesWm2.length * knots];
    double[][] answers = new double[values.length][];
    // Backwards, so that each run starts from states that no nudge has touched yet.
    for (int at = values.length - 1; at >= 0; at--) {
      tick.run();
      values[at] =
          fluxesWm2[at / knots][(int) Math.round(at % knots * (rows - 1.0) / this.spans)] / peakWm2;
      double[] nudge = new double[values.length];
      nudge[at] = NUDGE;
      int knot = at % knots;
      int firstRow =
          knot == this.spans ? 0 : Math.max(0, (int) ((knot - 1L) * (rows - 1) / this.spans));
      double[][] nudgedC = standIn.readingsC(changed(nudge), firstRow);
      answers[at] = parts((s, row) -> (nudgedC[s][row] - baseC[s][row]) / NUDGE);
    }
    fit = new KnotFit(this.spans, values, misfits, answers);
  }

  /** A rough outline of the stand-in's own fluxes, from no guess at all. */
  static double[][] roughWm2(StandIn standIn, Progress progress) {
    double[][] fluxesWm2 =
        MeltingStart.constantFluxesWm2(standIn.problem(), standIn.misfit(), progress);
    for (int spans : ROUGH_SPANS) {
      fluxesWm2 =
          refine(standIn.problem(), standIn.misfit(), standIn.alone(), fluxesWm2, spans, progress);
    }
    return fluxesWm2;
  }

  /** The finest outline, from a rough one. */
  static double[][] refine(
      InverseProblem problem,
      FluxMisfit misfit,
      StandIn standIn,
      double[][] roughWm2,
      Progress progress) {
    return refine(problem, misfit, standIn, roughWm2, FINEST_SPANS, progress);
  }

  /**
   * Gauss–Newton steps to the smoothest coarse flux that fits. They are not left to {@code
   * LeastSquares}, because the penalty is chosen afresh at each step from its Jacobian, so there is
   * no one sum to minimise.
   */
  private static double[][] refine(
      InverseProblem problem,
      FluxMisfit misfit,
      StandIn standIn,
      double[][] guessWm2,
      int spans,
      Progress progress) {
    double[][] fluxesWm2 = guessWm2;
    Runnable tick =
        ticking(
            progress,
            "outlining the flux at " + (spans + 1) + " points",
            STEPS_PER_LEVEL * problem.faces() * (spans + 1));
    misfit.rerun(fluxesWm2, 0);
    misfit.allow(MeshError.variancesK2(problem, misfit, fluxesWm2));
    for (int step = 0; step < STEPS_PER_LEVEL; step++) {
      CoarseFluxFit coarse = new CoarseFluxFit(problem, misfit, standIn, fluxesWm2, spans, tick);
      double[] change = coarse.step();
      fluxesWm2 = coarse.changed(change);
      if (Arrays.stream(change).allMatch(share -> Math.abs(share) < SETTLED)) {
        break;
      }
    }
    return fluxesWm2;
  }

  /** The finest outline, about fluxes of the stand-in's own that fit the log. */
  static CoarseFluxFit about(StandIn standIn, double[][] fluxesWm2, Progress progress) {
    InverseProblem problem = standIn.problem();
    FluxMisfit misfit = standIn.misfit();
    misfit.rerun(fluxesWm2, 0);
    misfit.allow(MeshError.variancesK2(problem, misfit, fluxesWm2));
    Runnable tick =
        ticking(progress, "checking what the log can tell", problem.faces() * (FINEST_SPANS + 1));
    return new CoarseFluxFit(problem, misfit, standIn.alone(), fluxesWm2, FINEST_SPANS, tick);
  }

  private static Runnable ticking(Progress progress, String stage, double mostRuns) {
    int[] runs = {0};
    return () -> progress.report(stage, ++runs[0] / mostRuns);
  }

  /**
   * By face and row, how far a flux is in doubt: because it could be otherwise without the log's
   * showing it, or because it has a shape that the log does not ask for.
   */
  double[][] variances() {
    double[] shares = fit.variances(KnotPrior.LOOSEST);
    double[] change = fit.change(KnotPrior.LOOSEST);
    Arrays.setAll(shares, at -> shares[at] + change[at] * change[at]);
    double[][] variances = new double[fluxesWm2.length][rows];
    for (int face = 0; face < fluxesWm2.length; face++) {
      for (int row = 0; row < rows; row++) {
        variances[face][row] = peakWm2 * peakWm2 * between(shares, face, row);
      }
    }
    return variances;
  }

  double peakWm2() {
    return peakWm2;
  }

  /** The results on a slightly different wall or log, by one step from these. For any thread. */
  Columns resultsOn(InverseProblem variant) {
    FluxMisfit other = new FluxMisfit(variant, variant.start().state);
    other.rerun(fluxesWm2, 0);
    double[] change = fit.change(KnotPrior.LOOSEST, parts(other::errorK));
    Vectors.add(-1, fit.change(KnotPrior.LOOSEST), change);
    other.rerun(changed(change), 0);
    return other.columns();
  }

  /** The change at each knot; none if no step helps. */
  private double[] step() {
    KnotPrior prior = fit.likeliest();
    double[] change = fit.change(prior);
    double[] none = new double[change.length];
    double before = fit.cost(prior, none, misfits);
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      if (misfit.bears(changed(change))
          && fit.cost(prior, change, parts(misfit::errorK)) < before) {
        return change;
      }
      Arrays.setAll(change, at -> change[at] / 2);
    }
    return none;
  }

  private double[][] changed(double[] change) {
    double[][] changedWm2 = new double[fluxesWm2.length][rows];
    for (int face = 0; face < fluxesWm2.length; face++) {
      for (int row = 0; row < rows; row++) {
        changedWm2[face][row] = fluxesWm2[face][row] + peakWm2 * between(change, face, row);
      }
    }
    return changedWm2;
  }

  private double between(double[] atKnots, int face, int row) {
    double place = row * (double) spans / (rows - 1);
    int knot = Math.min(spans - 1, (int) place);
    int at = face * (spans + 1) + knot;
    return atKnots[at] + (place - knot) * (atKnots[at + 1] - atKnots[at]);
  }

  /** Each mean over its error. The mesh's error does not average out as noise does. */
  private double[] parts(Differences differences) {
    PreparedLog readings = problem.readings();
    int parts = Math.min(PARTS, rows);
    double[] sigmas = new double[readings.sensors() * parts];
    for (int i = 0; i < sigmas.length; i++) {
      int s = i / parts;
      int count = 0;
      double sumK = 0;
      double meshK2 = 0;
      for (int row = i % parts * rows / parts; row < (i % parts + 1) * rows / parts; row++) {
        if (!Double.isNaN(readings.measuredC(s)[row])) {
          count++;
          sumK += differences.kelvinsAt(s, row);
          meshK2 += misfit.allowanceK2(s, row);
        }
      }
      sigmas[i] =
          count == 0 ? 0 : sumK / Math.sqrt(count * (Math.pow(readings.noiseK(s), 2) + meshK2));
    }
    return sigmas;
  }
}
