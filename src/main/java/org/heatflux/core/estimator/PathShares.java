package org.heatflux.core.estimator;

import java.util.Arrays;
import org.heatflux.core.internal.state.StateWalk;

/**
 * Each node's share in each tap. A change of temperature is weighed by the filters of the
 * temperatures through which it passed, and not only by that of the present one:
 *
 * <pre>share_node,tap = mean of hat_node(T) for T from T_now to T_tap</pre>
 *
 * where the hats interpolate linearly between the nodes. For a slab whose properties vary, this is
 * right to second order in the temperature across it; the present filter alone is right to first.
 */
final class PathShares {
  /** Gives a path that has not moved a length to divide by. */
  private static final double SHORTEST_PATH_K = 1e-6;

  private final double[] nodesC;
  private final double[][] shares;
  private int firstNode;
  private int lastNode;

  PathShares(double[] nodesC, int taps) {
    this.nodesC = nodesC;
    shares = new double[nodesC.length][taps];
  }

  /** Follows the taps' departures from {@code nowC}, which start at {@code departuresK[start]}. */
  void follow(double nowC, double[] departuresK, int start) {
    for (int node = firstNode; node <= lastNode; node++) {
      Arrays.fill(shares[node], 0);
    }
    int home = GridPoint.cell(nodesC, Math.min(firstNode, nodesC.length - 2), nowC);
    firstNode = home;
    lastNode = home + 1;
    for (int tap = 0; tap < shares[0].length; tap++) {
      double thenC = nowC + departuresK[start + tap];
      if (thenC >= nodesC[home]
          && thenC <= nodesC[home + 1]
          && nowC >= nodesC[home]
          && nowC <= nodesC[home + 1]) {
        add(home, tap, (nowC + thenC) / 2, 1);
      } else {
        cross(tap, Math.min(nowC, thenC), Math.max(nowC, thenC) + SHORTEST_PATH_K, home);
      }
    }
  }

  /** Gives each tap the filters of one temperature. */
  void place(double[] tapsC) {
    for (int node = firstNode; node <= lastNode; node++) {
      Arrays.fill(shares[node], 0);
    }
    int cell = Math.min(firstNode, nodesC.length - 2);
    firstNode = nodesC.length;
    lastNode = 0;
    for (int tap = 0; tap < tapsC.length; tap++) {
      cell = GridPoint.cell(nodesC, cell, tapsC[tap]);
      add(cell, tap, tapsC[tap], 1);
      firstNode = Math.min(firstNode, cell);
      lastNode = Math.max(lastNode, cell + 1);
    }
  }

  /** The coldest node that has a share. */
  int firstNode() {
    return firstNode;
  }

  int lastNode() {
    return lastNode;
  }

  /** By tap. Not to be changed. */
  double[] shares(int node) {
    return shares[node];
  }

  void keep(StateWalk state) {
    firstNode = state.keep(firstNode);
    lastNode = state.keep(lastNode);
    for (double[] row : shares) {
      state.keep(row);
    }
  }

  private void cross(int tap, double lowC, double highC, int home) {
    int cell = GridPoint.cell(nodesC, home, lowC);
    double fromC = lowC;
    while (fromC < highC) {
      cell = GridPoint.cell(nodesC, cell, fromC);
      double edgeC = fromC < nodesC[cell] ? nodesC[cell] : nodesC[cell + 1];
      double toC = edgeC > fromC ? Math.min(edgeC, highC) : highC;
      add(cell, tap, (fromC + toC) / 2, (toC - fromC) / (highC - lowC));
      firstNode = Math.min(firstNode, cell);
      lastNode = Math.max(lastNode, cell + 1);
      fromC = toC;
    }
  }

  /** Beyond the nodes, the last one holds. */
  private void add(int cell, int tap, double atC, double part) {
    double along = (atC - nodesC[cell]) / (nodesC[cell + 1] - nodesC[cell]);
    double upper = part * (along < 0 ? 0 : along > 1 ? 1 : along);
    shares[cell][tap] += part - upper;
    shares[cell + 1][tap] += upper;
  }
}
