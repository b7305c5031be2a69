package org.heatflux.calibration.methods.internal.gradient;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import org.heatflux.calibration.methods.internal.problem.ExponentialSmoother;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry;

/**
 * Turns a gradient into a direction, z = H S Hᵀ g, which mends two faults of plain conjugate
 * gradients:
 *
 * <ul>
 *   <li>The gradient vanishes at the log's end, which would pin the flux there to the first guess.
 *       S, with the entries exp(−|i − j|/ℓ), smooths it as Alifanov's Sobolev gradient does.
 *   <li>A wall sums its net flux, so the slowest changes of a long log would swamp the rest, and
 *       the iterations would grow with its length. H, the high-pass (1 − ρ z⁻¹)/(1 − a z⁻¹) on the
 *       net flux, undoes that sum; ρ is what the wall keeps of its heat over a sample.
 * </ul>
 */
public final class Preconditioner {
  /** The first row's flux acts over half a sample only. */
  private static final double FIRST_SHARE = 0.5;

  /** A slab's slowest mode decays in RC/π², so after about that time it acts as one lump. */
  private static final double DECAYS_PER_SOAK = 10;

  private final double[] scales;
  private final double[] lengthsTicks;

  /** The unit vector, over the scaled faces, along which heat is stored. */
  private final double[] storing;

  private final double kept;
  private final double pole;

  /** By unknown face: the size of its flux, and ℓ. */
  public Preconditioner(InverseProblem problem, double[] scales, double[] lengthsTicks) {
    this.scales = scales;
    this.lengthsTicks = lengthsTicks;
    Geometry geometry = problem.wall().geometry();
    double[] gains = new double[scales.length];
    Arrays.setAll(gains, face -> (face == FRONT ? 1 : -geometry.backArea()) * scales[face]);
    double length = Math.sqrt(Vectors.dot(gains, gains));
    storing = Arrays.stream(gains).map(gain -> gain / length).toArray();
    double firstC = problem.readings().filledC(0)[0];
    double capacityJm2K = geometry.capacityJm2K(firstC);
    double periodS = problem.wall().samplePeriodS();
    Back back = problem.wall().back();
    double lossWm2K = back == null ? 0 : geometry.backArea() * back.convectionWm2K();
    kept = Math.exp(-lossWm2K * periodS / capacityJm2K);
    double soakTicks = capacityJm2K * geometry.resistanceM2KW(firstC) / periodS;
    // Only slower changes are damped: faster ones have not soaked in, or are the wanted detail.
    double ticks = Math.max(soakTicks / DECAYS_PER_SOAK, lengthsTicks[FRONT]);
    pole = Math.min(kept, Math.exp(-1 / ticks));
  }

  public double[][] apply(double[][] gradient) {
    double[][] z = Arrays.stream(gradient).map(double[]::clone).toArray(double[][]::new);
    scale(z);
    for (double[] face : z) {
      face[0] /= FIRST_SHARE;
    }
    highPass(z, z[FRONT].length - 1, -1);
    for (int face = 0; face < z.length; face++) {
      z[face][0] *= FIRST_SHARE;
      ExponentialSmoother.apply(z[face], lengthsTicks[face]);
    }
    highPass(z, 0, 1);
    scale(z);
    return z;
  }

  private void scale(double[][] z) {
    for (int face = 0; face < z.length; face++) {
      for (int row = 0; row < z[face].length; row++) {
        z[face][row] *= scales[face];
      }
    }
  }

  /** Run backwards in time, it is its own transpose. */
  private void highPass(double[][] z, int first, int stride) {
    double stored = 0;
    for (int row = first; row >= 0 && row < z[FRONT].length; row += stride) {
      double net = 0;
      for (int face = 0; face < z.length; face++) {
        z[face][row] -= storing[face] * (kept - pole) * stored;
        net += storing[face] * z[face][row];
      }
      stored = kept * stored + (row == 0 ? FIRST_SHARE : 1) * net;
    }
  }
}
