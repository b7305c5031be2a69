package org.heatflux.core.estimator;

import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.table.Grid;

/** A point in a {@link Grid}, as the nodes around it and their bilinear shares. */
final class GridPoint {
  private final double[] first;
  private final double[] second;
  private final boolean extrapolates;
  private final int[] nodes = new int[4];
  private final double[] shares = {1, 0, 0, 0};
  private int corners = 1;
  private int firstCell;
  private int secondCell;
  private double across;

  GridPoint(Grid grid, boolean extrapolates) {
    first = grid.firstAxis();
    second = grid.secondAxis();
    this.extrapolates = extrapolates;
  }

  void moveTo(double x, double y) {
    firstCell = cell(first, firstCell, x);
    secondCell = cell(second, secondCell, y);
    double along = fraction(first, firstCell, x);
    across = fraction(second, secondCell, y);
    int node = firstCell * second.length + secondCell;
    corners = 0;
    addCorner(node, (1 - along) * (1 - across));
    addCorner(node + 1, (1 - along) * across);
    addCorner(node + second.length, along * (1 - across));
    addCorner(node + second.length + 1, along * across);
  }

  int corners() {
    return corners;
  }

  int node(int corner) {
    return nodes[corner];
  }

  double share(int corner) {
    return shares[corner];
  }

  /** The cell on the second axis. */
  int secondCell() {
    return secondCell;
  }

  /** How far across that cell the point lies, from 0 to 1. */
  double across() {
    return across;
  }

  /** Interpolates one column of rows that are indexed by node. */
  double blend(double[][] rows, int column) {
    double sum = 0;
    for (int corner = 0; corner < corners; corner++) {
      sum += shares[corner] * rows[nodes[corner]][column];
    }
    return sum;
  }

  void keep(StateWalk state) {
    state.keep(nodes);
    state.keep(shares);
    corners = state.keep(corners);
    firstCell = state.keep(firstCell);
    secondCell = state.keep(secondCell);
    across = state.keep(across);
  }

  private void addCorner(int node, double share) {
    if (share != 0) {
      nodes[corners] = node;
      shares[corners++] = share;
    }
  }

  /** Walks from the last cell, since temperatures move little in a tick. */
  static int cell(double[] axis, int last, double x) {
    int cell = last;
    while (cell < axis.length - 2 && x >= axis[cell + 1]) {
      cell++;
    }
    while (cell > 0 && x < axis[cell]) {
      cell--;
    }
    return cell;
  }

  private double fraction(double[] axis, int cell, double x) {
    if (axis.length == 1) {
      return 0;
    }
    double fraction = (x - axis[cell]) / (axis[cell + 1] - axis[cell]);
    return extrapolates ? fraction : Math.max(0, Math.min(1, fraction));
  }
}
