package org.heatflux.calibration.methods.internal.smoother;

import java.util.function.Consumer;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;

/** The covariance P of a Kalman filter's state. */
public sealed interface Covariance permits DenseCovariance, RootCovariance {
  /** Zero, for a state of this size that starts with the model's. */
  static Covariance of(NodeModel model, int size) {
    return model.wall().ablation().charring() == null
        ? new DenseCovariance(size)
        : new RootCovariance(size, model.kelvinsPerUnit());
  }

  /** P ← P + v vᵀ. A short v is padded with zeros. */
  default void add(double[] v) {
    add(v, 1);
  }

  /** P ← P + factor v vᵀ. */
  void add(double[] v, double factor);

  /** P ← F P Fᵀ, where {@code map} does x ← F x. */
  void transform(Consumer<double[]> map);

  /** P ← Φ P Φᵀ. */
  void advance(Tangent tangent);

  /**
   * Takes in a reading of one entry: S = Pᵢᵢ + σ², K = Pᵢ / S, P ← P − S K Kᵀ.
   *
   * @return S, with K written to {@code gain}
   */
  double observe(int index, double noiseK, double[] gain);

  /** x ← x + P λ. */
  void addProduct(double[] adjoint, double[] x);

  /** Makes one entry certain. */
  void clear(int index);

  /** The other must be for the same model. */
  void copyFrom(Covariance other);
}
