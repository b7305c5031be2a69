package org.heatflux.core.internal.review;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.internal.review.Tolerance.Kind;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.internal.wall.CellWall;
import org.heatflux.core.result.Estimate;

/**
 * Holds the sensors that are not anchors against what the anchors predict for them. With r those
 * misfits, J their {@link Sensitivities} times the tolerances, and D the noise:
 *
 * <pre>χ² = rᵀ (J Jᵀ + D)⁻¹ r</pre>
 *
 * The odd sensor is the only one whose error, of any size, would bring χ² within its limit.
 */
final class SpareSensorCheck {
  /** Each further sensor adds this much to χ² at the same chance of a false alarm. */
  private static final double CHI_SQUARE_PER_SENSOR = 3;

  private final AuditPlan plan;
  private final int[] spares;
  private final int[] offsetColumns;
  private final double[] sizes;
  private final double[] noisesK2;
  private final double limit;
  private final Suspicion suspicion;

  /** The lower Cholesky factor of J Jᵀ + D. */
  private final double[][] factor;

  private final transient double[][] effectsK;
  private final transient double[] conditionsK;
  private final double[] misfitsK;
  private final transient double[] whitened;
  private final transient double[] signature;

  SpareSensorCheck(AuditPlan plan, double[] sizes, Suspicion suspicion) {
    this.plan = plan;
    this.sizes = sizes;
    this.suspicion = suspicion;
    int[] anchors = plan.anchors();
    int sensors = plan.noisesK().size();
    spares =
        IntStream.range(0, sensors)
            .filter(s -> Arrays.stream(anchors).noneMatch(a -> a == s))
            .toArray();
    offsetColumns = IntStream.range(0, sensors).map(s -> plan.indexOf(Kind.OFFSET, s)).toArray();
    double anchorK = Arrays.stream(anchors).mapToDouble(plan.noisesK()::get).max().orElseThrow();
    noisesK2 =
        Arrays.stream(spares)
            .mapToDouble(s -> plan.noisesK().get(s) * plan.noisesK().get(s) + anchorK * anchorK)
            .toArray();
    limit = WallAudit.LIMIT * WallAudit.LIMIT + CHI_SQUARE_PER_SENSOR * (spares.length - 1);
    factor = new double[spares.length][spares.length];
    effectsK = new double[spares.length][sizes.length];
    conditionsK = new double[sizes.length];
    misfitsK = new double[spares.length];
    whitened = new double[spares.length];
    signature = new double[spares.length];
  }

  void judge(CellWall wall, Sensitivities slopes, Blocks readings, double noiseRatio) {
    if (spares.length == 0) {
      return;
    }
    Arrays.fill(conditionsK, 0);
    for (int i = 0; i < spares.length; i++) {
      int s = spares[i];
      misfitsK[i] = readings.mean(s) - wall.readingsC()[s];
      for (int p = 0; p < sizes.length; p++) {
        effectsK[i][p] = sizes[p] * slopes.misfitK(s, p);
        conditionsK[p] += p < slopes.startColumn() ? Math.abs(effectsK[i][p]) : 0;
      }
      double bendK = Sensitivities.BEND_SHARE * readings.bend(s);
      addRow(i, noiseRatio * noiseRatio * noisesK2[i] + bendK * bendK);
    }
    double chiSquare = whiten(misfitsK, whitened);
    double excess = Math.sqrt(chiSquare / limit);
    if (suspicion.judge(excess, conditionsK)) {
      noteEvidence(slopes, chiSquare, excess);
    }
  }

  /** As last judged; NaN for an anchor. */
  double misfitK(int sensor) {
    int spare = Arrays.binarySearch(spares, sensor);
    return spare < 0 ? Double.NaN : misfitsK[spare];
  }

  /** Whether the readings agree, and would plainly not if this sensor were off by so much. */
  boolean rulesOut(Sensitivities slopes, int sensor, double errorK) {
    return spares.length > 0
        && suspicion.isQuiet()
        && whitenSignature(slopes, sensor) * errorK * errorK > 4 * limit;
  }

  void keep(StateWalk state) {
    state.keep(factor);
    state.keep(misfitsK);
  }

  private void noteEvidence(Sensitivities slopes, double chiSquare, double excess) {
    int odd = Estimate.NO_SENSOR;
    int candidates = 0;
    double oddK = 0;
    for (int s = 0; s < plan.noisesK().size(); s++) {
      double length = whitenSignature(slopes, s);
      double along = dot(signature, whitened, spares.length);
      if (length > 0 && chiSquare - along * along / length < limit) {
        candidates++;
        odd = s;
        oddK = along / length;
      }
    }
    if (candidates == 1) {
      suspicion.note(Evidence.ODD_SENSOR, odd, Math.abs(oddK), Math.abs(oddK) / excess);
    } else {
      double largestK = 0;
      for (double misfitK : misfitsK) {
        largestK = Math.max(largestK, Math.abs(misfitK));
      }
      suspicion.note(Evidence.SPARE_SENSOR, Estimate.NO_SENSOR, largestK, largestK / excess);
    }
  }

  /** The χ² of an error of one kelvin in a sensor. */
  private double whitenSignature(Sensitivities slopes, int sensor) {
    for (int i = 0; i < spares.length; i++) {
      signature[i] = slopes.misfitK(spares[i], offsetColumns[sensor]);
    }
    return whiten(signature, signature);
  }

  /** One more row of the Cholesky factor. */
  private void addRow(int i, double ownVarianceK2) {
    for (int j = 0; j <= i; j++) {
      double rest = dot(effectsK[i], effectsK[j], sizes.length) - dot(factor[i], factor[j], j);
      factor[i][j] = j < i ? rest / factor[j][j] : Math.sqrt(Math.max(0, rest) + ownVarianceK2);
    }
  }

  /** Solves by the factor, and returns the result's squared length. */
  private double whiten(double[] values, double[] result) {
    for (int i = 0; i < values.length; i++) {
      result[i] = (values[i] - dot(factor[i], result, i)) / factor[i][i];
    }
    return dot(result, result, values.length);
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
