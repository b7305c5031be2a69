package org.heatflux.calibration.pipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.core.input.Numbers;

/**
 * How badly a groove explains a log: χ² = min over u of Σ n (T_log − T(groove, u))² / σ² + |u|².
 * Here n counts the readings in a mean, and u holds the set-up's errors in units of their
 * tolerances.
 *
 * <p>It is exact at one groove, the anchor. Elsewhere T is linear in u, and is the search grid's
 * answer plus what that grid lacks at the anchor. Immutable.
 */
final class GrooveMisfit {
  private static final int MOST_PASSES = 12;
  private static final int MOST_HALVINGS = 6;

  /** In units of a tolerance. */
  private static final double SLOPE_STEP = 0.01;

  /** A fall in χ² this small moves no unknown by a tenth of its uncertainty. */
  static final double SETTLED = 0.01;

  final PipeModel model;
  final MeanReadings samples;
  final double noiseK;
  final Map<SetUpError, Double> tolerances;

  /** √n / σ. */
  private final double[] weights;

  private final double[] convectionSlopeK;

  /** The parts that have a tolerance, in the order of u. */
  private final List<SetUp.Part> free;

  private final Groove anchor;
  private final Linearised linear;
  private final double[] correctionK;

  GrooveMisfit(
      PipeModel model,
      MeanReadings samples,
      double noiseK,
      Map<SetUpError, Double> tolerances,
      Groove anchor) {
    this.model = model;
    this.samples = samples;
    this.noiseK = noiseK;
    this.tolerances = tolerances;
    this.anchor = anchor;
    weights = Arrays.stream(samples.counts).map(n -> Math.sqrt(n) / noiseK).toArray();
    convectionSlopeK = model.convectionSlopeK(samples.timesS);

    free = new ArrayList<>();
    for (SetUpError error : SetUpError.values()) {
      int count = error.isOfEachPosition() ? samples.positions : 1;
      for (int p = 0; p < count && tolerances.getOrDefault(error, 0.0) > 0; p++) {
        free.add(new SetUp.Part(error, p));
      }
    }
    linear = settle(model.response(anchor, Resolution.FIT));
    correctionK = gainK(anchor, Resolution.SEARCH, Resolution.FIT);
  }

  private GrooveMisfit(GrooveMisfit like, double[] correctionK) {
    model = like.model;
    samples = like.samples;
    noiseK = like.noiseK;
    tolerances = like.tolerances;
    anchor = like.anchor;
    weights = like.weights;
    convectionSlopeK = like.convectionSlopeK;
    free = like.free;
    linear = like.linear;
    this.correctionK = correctionK;
  }

  /** Nearly exact at another groove, for much less work than a new anchor. */
  GrooveMisfit correctedAt(Groove groove) {
    double[] totalK = gainK(groove, Resolution.SEARCH, Resolution.CHECK);
    Vectors.add(1, gainK(anchor, Resolution.CHECK, Resolution.FIT), totalK);
    return new GrooveMisfit(this, totalK);
  }

  /** χ² at a groove that may be far from the anchor. */
  double correctedCost(Groove groove) {
    return correctedAt(groove).cost(groove);
  }

  GrooveMisfit anchoredAt(Groove groove) {
    return new GrooveMisfit(model, samples, noiseK, tolerances, groove);
  }

  Groove anchor() {
    return anchor;
  }

  /** χ² at the anchor. */
  double cost() {
    return cost(anchor);
  }

  double cost(Groove groove) {
    double[] residuals = residuals(groove);
    return Vectors.dot(residuals, residuals);
  }

  /** The terms whose squares sum to χ²: one for each mean, and then u. */
  double[] residuals(Groove groove) {
    double[] modelC = temperaturesC(model.response(groove, Resolution.SEARCH), linear.u);
    Vectors.add(1, correctionK, modelC);
    return linear.absorb(weighted(samples.meansC, modelC));
  }

  /** What a warming of the model takes from the {@link #residuals}. */
  double[] signature(double[] warmingK) {
    return Algebra.difference(
        linear.absorb(Algebra.product(weights, warmingK)),
        linear.absorb(new double[warmingK.length]),
        1);
  }

  /** The best fit at the anchor. */
  double[] fittedC() {
    return temperaturesC(model.response(anchor, Resolution.FIT), linear.u);
  }

  /** The same set-up on a sound pipe. */
  double[] withoutGrooveC() {
    return temperaturesC(model.response(Groove.NONE, Resolution.FIT), linear.u);
  }

  /** The set-up's errors that the fit at the anchor needs, in words. */
  List<String> errorsNeeded() {
    List<String> needed = new ArrayList<>();
    double[] positionsM = model.pipe.positionsM();
    for (int i = 0; i < free.size(); i++) {
      if (Math.abs(linear.u[i]) > 3 * Math.sqrt(linear.variance(i))) {
        SetUpError error = kind(i);
        String where =
            error.isOfEachPosition()
                ? " at " + Numbers.plain(1000 * positionsM[free.get(i).position()]) + " mm"
                : "";
        needed.add(error.subject + where + " " + error.describe(linear.u[i] * tolerance(i)));
      }
    }
    return needed;
  }

  private double[] gainK(Groove groove, Resolution coarse, Resolution fine) {
    return Algebra.difference(
        temperaturesC(model.response(groove, fine), linear.u),
        temperaturesC(model.response(groove, coarse), linear.u),
        1);
  }

  /**
   * Gauss–Newton in u alone, with steps halved until they help. It is not the library's because the
   * last linearisation is the result, and {@link #linearise} needs one run for each kind of error,
   * where plain differences need one for each sensor.
   */
  private Linearised settle(Response response) {
    // From no lag at all, a lag cannot be told from a late start.
    double[] first =
        free.stream().mapToDouble(part -> part.error() == SetUpError.LAG ? 0.5 : 0).toArray();
    Linearised at = linearise(response, first);
    for (int pass = 0; pass < MOST_PASSES && free.size() > 0; pass++) {
      double before = exactCost(response, at.u);
      double[] all = at.absorb(weighted(samples.meansC, temperaturesC(response, at.u)));
      if (before - Vectors.dot(all, all) < SETTLED) {
        break;
      }
      double[] u = Arrays.copyOfRange(all, weights.length, all.length);
      for (int halving = 0;
          halving < MOST_HALVINGS && !(exactCost(response, u) < before);
          halving++) {
        Vectors.add(0.5, Algebra.difference(at.u, u, 1), u);
      }
      if (!(exactCost(response, u) < before)) {
        break;
      }
      at = linearise(response, u);
    }
    return at;
  }

  private Linearised linearise(Response response, double[] u) {
    double[] hereC = temperaturesC(response, u);
    Map<SetUpError, double[]> slopesK = new EnumMap<>(SetUpError.class);
    double[][] slopes = new double[u.length][];
    for (int i = 0; i < u.length; i++) {
      // An error of one position shows only there, so one difference serves all of its kind.
      double[] slopeK =
          slopesK.computeIfAbsent(
              kind(i),
              kind -> {
                double[] moved = new double[u.length];
                Arrays.setAll(moved, j -> u[j] + (kind(j) == kind ? SLOPE_STEP : 0));
                return Algebra.difference(temperaturesC(response, moved), hereC, 1 / SLOPE_STEP);
              });
      slopes[i] =
          Algebra.product(
              weights,
              kind(i).isOfEachPosition() ? samples.onlyAt(free.get(i).position(), slopeK) : slopeK);
    }
    return new Linearised(u, slopes);
  }

  private double exactCost(Response response, double[] u) {
    double[] residuals = weighted(samples.meansC, temperaturesC(response, u));
    return Vectors.dot(residuals, residuals) + Vectors.dot(u, u);
  }

  private double[] weighted(double[] measuredC, double[] modelC) {
    return Algebra.product(weights, Algebra.difference(measuredC, modelC, 1));
  }

  private double[] temperaturesC(Response response, double[] u) {
    Map<SetUp.Part, Double> errors = new HashMap<>();
    for (int i = 0; i < u.length; i++) {
      errors.put(free.get(i), u[i] * tolerance(i));
    }
    SetUp setUp = new SetUp(errors);
    double[] allC = response.temperaturesC(samples.timesS, setUp);
    Vectors.add(setUp.of(SetUpError.CONVECTION), convectionSlopeK, allC);
    return allC;
  }

  private SetUpError kind(int index) {
    return free.get(index).error();
  }

  private double tolerance(int index) {
    return tolerances.getOrDefault(kind(index), 0.0);
  }
}
