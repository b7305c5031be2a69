package org.heatflux.core.estimator;

import org.heatflux.core.internal.PiecewiseLinear;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.internal.wall.CellWall;
import org.heatflux.core.internal.wall.Cells;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.internal.FollowerPlan;

/**
 * A small nonlinear wall f that follows the readings y, with steady Kalman gains from the table:
 *
 * <pre>ν = U(y) − U(ŷ),    xₖ₊₁ = f(xₖ + K(T̄) ν),    U = ∫k dT</pre>
 *
 * T̄ is the mean temperature between the face and the first sensor. Working in U takes the
 * conductivity out of the equation, so that the gains depend only on the diffusivity.
 */
final class Observer {
  private final Cells cells;
  private final CellWall wall;
  private final double[][] gains;
  private final GridPoint point;
  private final int nodes;
  private final int sensors;
  private final int frontNode;
  private final int flux;

  /** By part of the state that is a temperature. */
  private final PiecewiseLinear[] conductivities;

  private final int[] joints;
  private final double[] frontShares;

  Observer(FilterTable table, FollowerPlan plan) {
    cells = plan.cells();
    wall = new CellWall(cells, table.samplePeriodS());
    gains = plan.gains().toArrays();
    point = new GridPoint(table.coefficients().weights(), false);
    nodes = cells.count();
    sensors = cells.sensors().size();
    frontNode = cells.nodeOf(cells.frontSensor());
    flux = nodes + sensors;
    conductivities = new PiecewiseLinear[flux];
    for (int i = 0; i < flux; i++) {
      conductivities[i] = cells.material(i < nodes ? i : cells.nodeOf(i - nodes)).conductivityWmK();
    }
    joints = cells.joints();
    frontShares = new double[frontNode + 1];
    double volumeM =
        cells.nodes().stream().limit(frontNode + 1L).mapToDouble(Cells.Node::volumeM).sum();
    for (int i = 0; i <= frontNode; i++) {
      frontShares[i] = cells.nodes().get(i).volumeM() / volumeM;
    }
  }

  /** Writes the steady state that has this flux, and this reading of the front sensor. */
  void settle(double frontC, double fluxWm2, double[] state) {
    wall.settle(frontNode, frontC, fluxWm2);
    save(state);
    state[flux] = fluxWm2;
    state[flux + 1] = 0;
    state[flux + 2] = cells.back().isKnown() ? 0 : fluxWm2 / cells.backArea();
  }

  /** The T̄ of a state. */
  double meanC(double[] state) {
    double sum = 0;
    for (int i = 0; i <= frontNode; i++) {
      sum += frontShares[i] * state[i];
    }
    return sum;
  }

  PiecewiseLinear conductivityAt(int sensor) {
    return conductivities[nodes + sensor];
  }

  PiecewiseLinear conductivityOfFace(int output) {
    return conductivities[output == Quantities.T_FRONT ? 0 : nodes - 1];
  }

  /** A state's outputs and then its sensors, with each temperature as U. */
  void describe(double[] state, double[] values) {
    Cells.Back back = cells.back();
    values[Quantities.Q_FRONT] = state[flux];
    values[Quantities.Q_BACK] =
        back.isKnown()
            ? back.convectionWm2K() * (state[nodes - 1] - back.ambientC())
            : state[flux + 2];
    values[Quantities.T_FRONT] = conductivities[0].integral(state[0]);
    values[Quantities.T_BACK] = conductivities[nodes - 1].integral(state[nodes - 1]);
    int at = Coefficients.FACE_OUTPUTS;
    for (int joint : joints) {
      Cells.Node node = cells.nodes().get(joint);
      values[at++] = (state[joint] - state[joint + 1]) / (node.path() * node.area());
    }
    for (int s = 0; s < sensors; s++) {
      values[at++] = conductivityAt(s).integral(state[nodes + s]);
    }
  }

  /** Corrects a predicted state by these innovations, and predicts the next. */
  void advance(double[] state, double[] innovationsWm, double[] next) {
    point.moveTo(meanC(state), 0);
    for (int i = 0; i < state.length; i++) {
      double change = 0;
      for (int s = 0; s < sensors; s++) {
        change += point.blend(gains, i * sensors + s) * innovationsWm[s];
      }
      next[i] =
          i < flux
              ? conductivities[i].whereIntegralIs(conductivities[i].integral(state[i]) + change)
              : state[i] + change;
    }
    System.arraycopy(next, 0, wall.temperaturesC(), 0, nodes);
    System.arraycopy(next, nodes, wall.readingsC(), 0, sensors);
    double fromWm2 = next[flux];
    next[flux] += next[flux + 1];
    wall.step(fromWm2, next[flux], next[flux + 2], next[flux + 2]);
    save(next);
  }

  /** Of the step that {@link #advance} has just made. */
  double lumpingErrorWm2() {
    return wall.lumpingErrorWm2();
  }

  void keep(StateWalk state) {
    wall.keep(state);
    point.keep(state);
  }

  private void save(double[] state) {
    System.arraycopy(wall.temperaturesC(), 0, state, 0, nodes);
    System.arraycopy(wall.readingsC(), 0, state, nodes, sensors);
  }
}
