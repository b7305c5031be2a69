package org.heatflux.calibration.solver;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link NodeModel}'s step f to first order, about the state p from which each row of one log is
 * reached:
 *
 * <pre>x′ = R f(p) + Φ (x − R p)</pre>
 *
 * <p>R takes a state to another mesh, whose derivative is Φ. That mesh carries only the departures
 * from p, so it can be coarse, and rows at much the same temperatures can share one Φ.
 */
final class Linearisation {
  /**
   * Φ is found afresh when a face has moved this far, over which properties change by about 1 %.
   */
  private static final double STALE_K = 3;

  /** Each Φ takes about 10 kB, so on a long and lively log more rows share one. */
  private static final int MOST_TANGENTS = 4000;

  private final Tangent[] tangents;

  /** By row, R f(p) − Φ R p, for the entries before the inputs. */
  private final double[][] offsets;

  /** The {@code states} are those of {@code exact}, by row. Φ is that of {@code other}. */
  Linearisation(NodeModel exact, double[][] states, NodeModel other) {
    tangents = new Tangent[states.length];
    offsets = new double[states.length][];
    UnaryOperator<double[]> restriction = other.restrictionFrom(exact);
    double staleK = Math.max(STALE_K, travelK(exact, states) / MOST_TANGENTS);
    int found = 0;
    for (int row = 1; row < states.length; row++) {
      double[] point = states[row].clone();
      System.arraycopy(states[row - 1], 0, point, 0, exact.from(FRONT));
      double[] before = restriction.apply(point);
      if (row == 1 || apartK(exact, states[found], states[row]) > staleK) {
        found = row;
        tangents[row] = other.newTangent();
        other.step(row, before.clone(), tangents[row]);
      }
      tangents[row] = tangents[found];
      tangents[row].apply(before);
      exact.step(row, point);
      double[] after = restriction.apply(point);
      Vectors.add(-1, before, after);
      offsets[row] = Arrays.copyOf(after, other.from(FRONT));
    }
  }

  void step(int row, double[] state, @Nullable Tangent tangent) {
    tangents[row].apply(state);
    Vectors.add(1, offsets[row], state);
    if (tangent != null) {
      tangent.share(tangents[row]);
    }
  }

  private static double travelK(NodeModel model, double[][] states) {
    double sumK = 0;
    for (int row = 1; row < states.length; row++) {
      sumK += apartK(model, states[row - 1], states[row]);
    }
    return sumK;
  }

  private static double apartK(NodeModel model, double[] a, double[] b) {
    return Math.max(
        Math.abs(model.faceC(FRONT, a) - model.faceC(FRONT, b)),
        Math.abs(model.faceC(BACK, a) - model.faceC(BACK, b)));
  }
}
