package org.heatflux.calibration.methods.internal.melting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.solver.Vectors;

/**
 * A straight-line model of how a flux at a few knots fits the log. With v the knots' values over
 * the peak flux, r the misfits over their noise and X = ∂r/∂v, the change δ minimises
 *
 * <pre>‖r + X δ‖² / s² + (v + δ)ᵀ R (v + δ)        R = a D₁ᵀD₁ + b D₂ᵀD₂</pre>
 *
 * where D takes first or second differences along each face's knots.
 */
final class KnotFit {
  /** Keeps the level finite when the log tells nothing at all. */
  private static final double LEVEL_WEIGHT = 1e-2;

  private static final List<KnotPrior> PRIORS = priors();

  /** a and b, for a flux that wanders by its own peak over the log when a = 1; and s². */
  record KnotPrior(double slope, double bend, double excess) {
    static final KnotPrior LOOSEST = new KnotPrior(1, 0, 1);
  }

  private final double[] values;
  private final double[] misfits;
  private final double[][] answers;
  private final DMatrixRMaj slopes;
  private final DMatrixRMaj bends;
  private final DMatrixRMaj information;

  /** {@code answers} is by knot and then misfit; each face has {@code spans + 1} knots. */
  KnotFit(int spans, double[] values, double[] misfits, double[][] answers) {
    this.values = values;
    this.misfits = misfits;
    this.answers = answers;
    DMatrixRMaj transposed = new DMatrixRMaj(answers);
    information = CommonOps_DDRM.multTransB(transposed, transposed, null);
    slopes = penalty(spans, -1, 1);
    bends = penalty(spans, 1, -2, 1);
  }

  /** The prior under which the log is most likely. */
  KnotPrior likeliest() {
    Minimum best =
        Minimum.among(
            i -> deviance(PRIORS.get((int) i)), IntStream.range(0, PRIORS.size()).asDoubleStream());
    return Double.isFinite(best.value()) ? PRIORS.get((int) best.at()) : KnotPrior.LOOSEST;
  }

  /**
   * From a model that fits to one that is 30 000 noises off, as a first guess may be; and from the
   * loosest flux to a nearly straight one. The deviance can have several valleys, so all are tried.
   */
  private static List<KnotPrior> priors() {
    List<KnotPrior> priors = new ArrayList<>();
    for (double excess = 1; excess < 1e10; excess *= 10) {
      for (double slope = 1; slope < 1e3; slope *= 10) {
        for (double bend = 1e-4; bend < 1e3; bend *= 4) {
          priors.add(new KnotPrior(slope, bend, excess));
        }
      }
    }
    return List.copyOf(priors);
  }

  /** δ. */
  double[] change(KnotPrior prior) {
    return change(prior, misfits);
  }

  /** δ, had the misfits been these. */
  double[] change(KnotPrior prior, double[] givenMisfits) {
    DMatrixRMaj pull = CommonOps_DDRM.mult(-1, roughness(prior), new DMatrixRMaj(values), null);
    for (int at = 0; at < values.length; at++) {
      pull.data[at] -= Vectors.dot(answers[at], givenMisfits) / prior.excess();
    }
    DMatrixRMaj change = new DMatrixRMaj(values.length, 1);
    CommonOps_DDRM.solve(curvature(prior), pull, change);
    return change.data;
  }

  /** What is left in doubt at each knot. */
  double[] variances(KnotPrior prior) {
    DMatrixRMaj inverse = curvature(prior);
    CommonOps_DDRM.invert(inverse);
    return IntStream.range(0, values.length).mapToDouble(at -> inverse.get(at, at)).toArray();
  }

  /** The sum that is minimised, given the misfits that a change left. */
  double cost(KnotPrior prior, double[] change, double[] misfitsLeft) {
    DMatrixRMaj changed = new DMatrixRMaj(values);
    Vectors.add(1, change, changed.data);
    return Vectors.dot(misfitsLeft, misfitsLeft) / prior.excess()
        + Vectors.dot(changed.data, CommonOps_DDRM.mult(roughness(prior), changed, null).data);
  }

  /** −2 ln of the log's likelihood, but for a constant. */
  double deviance(KnotPrior prior) {
    double[] change = change(prior);
    double[] misfitsLeft = misfits.clone();
    for (int at = 0; at < change.length; at++) {
      Vectors.add(change[at], answers[at], misfitsLeft);
    }
    return cost(prior, change, misfitsLeft)
        + misfits.length * Math.log(prior.excess())
        + logDeterminant(curvature(prior))
        - logDeterminant(roughness(prior));
  }

  private DMatrixRMaj curvature(KnotPrior prior) {
    return CommonOps_DDRM.add(roughness(prior), 1 / prior.excess(), information, null);
  }

  private DMatrixRMaj roughness(KnotPrior prior) {
    DMatrixRMaj sum = CommonOps_DDRM.add(prior.slope(), slopes, prior.bend(), bends, null);
    CommonOps_DDRM.addEquals(sum, LEVEL_WEIGHT, CommonOps_DDRM.identity(values.length));
    return sum;
  }

  /** DᵀD, scaled to the integral of the derivative's square over a log of length 1. */
  private DMatrixRMaj penalty(int spans, double... stencil) {
    DMatrixRMaj differences = new DMatrixRMaj(values.length, values.length);
    for (int at = 0; at < values.length; at++) {
      if (at % (spans + 1) + stencil.length <= spans + 1) {
        System.arraycopy(
            stencil, 0, differences.data, differences.getIndex(at, at), stencil.length);
      }
    }
    return CommonOps_DDRM.multTransA(
        Math.pow(spans, 2 * stencil.length - 3), differences, differences, null);
  }

  /** Overwrites the matrix. */
  private static double logDeterminant(DMatrixRMaj matrix) {
    return DecompositionFactory_DDRM.chol(true).decompose(matrix)
        ? IntStream.range(0, matrix.numRows).mapToDouble(i -> 2 * Math.log(matrix.get(i, i))).sum()
        : Double.NaN;
  }
}
