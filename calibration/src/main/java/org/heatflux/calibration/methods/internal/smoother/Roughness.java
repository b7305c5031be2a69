package org.heatflux.calibration.methods.internal.smoother;

import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.series.internal.Thinning;
import org.heatflux.calibration.solver.NodeModel;

/**
 * How the fluxes are taken to wander. In each sample the front flux's difference of this {@code
 * order}, and an unknown back flux's first difference, are drawn with these standard deviations.
 *
 * <p>A Tikhonov penalty with the weight α is a draw of σ/√α, σ being the front sensor's noise.
 *
 * @param envelope by row, a factor on the variance of the front's draw; empty for none
 */
public record Roughness(int order, double sizeWm2, double backStepWm2, List<Double> envelope) {
  public Roughness(int order, double sizeWm2, double backStepWm2) {
    this(order, sizeWm2, backStepWm2, List.of());
  }

  /** How far a face's flux goes up and down if its draws alternate in sign. Order 0 has none. */
  public double swingWm2(int face) {
    return face == NodeModel.BACK ? backStepWm2 / 2 : order == 0 ? 0 : Math.scalb(sizeWm2, -order);
  }

  public Roughness withEnvelope(List<Double> newEnvelope) {
    return new Roughness(order, sizeWm2, backStepWm2, newEnvelope);
  }

  /** Of the same flux, seen in fewer rows. */
  public Roughness thinned(Thinning thinning) {
    double stride = thinning.stride();
    double[] factors = envelope.stream().mapToDouble(factor -> factor).toArray();
    return new Roughness(
        order,
        sizeWm2 * Math.pow(stride, order - 0.5),
        backStepWm2 * Math.sqrt(stride),
        envelope.isEmpty() ? envelope : Arrays.stream(thinning.thin(factors)).boxed().toList());
  }

  public Roughness withSize(double newWm2) {
    return new Roughness(order, newWm2, backStepWm2, envelope);
  }

  public Roughness withBackStep(double newWm2) {
    return new Roughness(order, sizeWm2, newWm2, envelope);
  }
}
