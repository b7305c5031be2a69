package org.heatflux.core.internal.review;

import java.util.List;
import org.heatflux.core.internal.ErrorSources;
import org.heatflux.core.internal.review.Tolerance.Kind;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.internal.wall.CellWall;

/**
 * What the wall file's tolerances do to the results, by the law of propagation of uncertainty:
 *
 * <pre>u²(y) = Σ (∂y/∂p · u(p))²</pre>
 *
 * Each number is off by the same amount all day, so for the energy it is ∂q/∂p that is integrated.
 */
final class ToleranceEffects implements ErrorSources {
  private final transient List<Tolerance> tolerances;
  private final double[] sizes;
  private final double stepS;
  private final int back;
  private final double perBackArea;

  /**
   * The audit is a block or two behind. The flux's change since then is too quick to have gone far,
   * so it goes as √(k ρc) of the front layer: this is that change's share in each column.
   */
  private final double[] quickShares;

  private final double[] frontsWm2;
  private final double[] energiesJm2;
  private final double[] facesK;
  private double auditedWm2;
  private double backVariance;

  private double energyVariance;

  ToleranceEffects(AuditPlan plan) {
    tolerances = plan.tolerances();
    sizes = plan.tolerances().stream().mapToDouble(Tolerance::size).toArray();
    stepS = plan.stepS();
    back = plan.cells().count();
    perBackArea = plan.cells().backArea() > 0 ? 1 / plan.cells().backArea() : 0;
    quickShares = new double[sizes.length];
    for (int p = 0; p < sizes.length; p++) {
      Tolerance tolerance = plan.tolerances().get(p);
      boolean property = tolerance.kind() == Kind.CONDUCTIVITY || tolerance.kind() == Kind.CAPACITY;
      quickShares[p] = property && tolerance.index() == 0 ? sizes[p] / 2 : 0;
    }
    frontsWm2 = new double[sizes.length];
    energiesJm2 = new double[sizes.length];
    facesK = new double[sizes.length];
  }

  void update(Sensitivities slopes, CellWall wall) {
    auditedWm2 = wall.meanFluxWm2(0);
    backVariance = 0;

    energyVariance = 0;
    for (int p = 0; p < sizes.length; p++) {
      frontsWm2[p] = sizes[p] * slopes.fluxesWm2(0)[p];
      facesK[p] = sizes[p] * slopes.changesK(0)[p];
      energiesJm2[p] += frontsWm2[p] * stepS;
      energyVariance += energiesJm2[p] * energiesJm2[p];
      double backWm2 = sizes[p] * slopes.fluxesWm2(back)[p] * perBackArea;
      backVariance += backWm2 * backWm2;
    }
  }

  /** Of the front flux, which is now estimated at this value. */
  double frontVariance(double fluxWm2) {
    double sum = 0;
    for (int p = 0; p < sizes.length; p++) {
      double effectWm2 = frontWm2(p, fluxWm2);
      sum += effectWm2 * effectWm2;
    }
    return sum;
  }

  /** Of the front flux with the front face's temperature. */
  double covariance(double fluxWm2) {
    double sum = 0;
    for (int p = 0; p < sizes.length; p++) {
      sum += frontWm2(p, fluxWm2) * facesK[p];
    }
    return sum;
  }

  double faceVariance() {
    double sum = 0;
    for (double faceK : facesK) {
      sum += faceK * faceK;
    }
    return sum;
  }

  double backVariance() {
    return backVariance;
  }

  double energyVariance() {
    return energyVariance;
  }

  void keep(StateWalk state) {
    state.keep(frontsWm2);
    state.keep(energiesJm2);
    state.keep(facesK);
    auditedWm2 = state.keep(auditedWm2);
    backVariance = state.keep(backVariance);

    energyVariance = state.keep(energyVariance);
  }

  @Override
  public int count() {
    return sizes.length;
  }

  @Override
  public String kindName(int column) {
    return tolerances.get(column).kind().name();
  }

  @Override
  public double frontWm2(int column, double fluxWm2) {
    return frontsWm2[column] + quickShares[column] * (fluxWm2 - auditedWm2);
  }
}
