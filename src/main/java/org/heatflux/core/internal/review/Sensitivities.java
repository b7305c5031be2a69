package org.heatflux.core.internal.review;

import java.util.Arrays;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.internal.review.Tolerance.Kind;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.internal.wall.CellWall;
import org.heatflux.core.internal.wall.Cells;

/**
 * How the wall's temperatures and fluxes would differ, with the same readings, for a unit change in
 * each number p of the wall file. Each p has a column, which obeys the heat balance's derivative:
 *
 * <pre>d(Cᵢ δTᵢ)/dt + ∂Ėᵢ/∂p = δqᵢ − δqᵢ₊₁,    δqᵢ₊₁ = aᵢ δTᵢ − bᵢ δTᵢ₊₁ + ∂qᵢ₊₁/∂p</pre>
 *
 * Between the anchors, or from one to a known back, that is a direct problem, stepped by backward
 * Euler. From an anchor out to an unknown face it is an inverse one. That is marched node by node,
 * with d/dt smoothed so that noise cannot grow.
 *
 * <p>Two more columns hold the audit's own errors: its first profile, and its coarse steps.
 */
final class Sensitivities {
  /** Smoothing over this share of the diffusion time lets the march grow noise by cosh √6 ≈ 6. */
  private static final double SMOOTHING = 1.0 / 6;

  /** A straight line between two means misses by an eighth of their bend; twice that is allowed. */
  static final double BEND_SHARE = 0.25;

  private final Cells cells;
  private final Tolerance[] tolerances;
  private final int[] anchors;
  private final int count;
  private final int columns;
  private final int first;
  private final int last;
  private final boolean knownBack;
  private final double stepS;

  /** By node: the columns of its capacity and of the link behind it, or −1. */
  private final int[] storeColumns;

  private final int[] linkColumns;
  private final int ambientColumn;
  private final double[] perTimeS;

  /**
   * By node and column: δT, C δT as it was (smoothed outside the anchors), and δq into the node.
   */
  private final double[][] changesK;

  private final double[][] heldJm2;
  private final double[][] fluxesWm2;

  /** By sensor and column: its reading less the temperature at its stated depth. */
  private final double[][] errorsK;

  private final transient double[] ratios;

  Sensitivities(AuditPlan plan) {
    cells = plan.cells();
    tolerances = plan.tolerances().toArray(Tolerance[]::new);
    anchors = plan.anchors();
    count = cells.count();
    columns = tolerances.length + 2;
    knownBack = cells.back().isKnown();
    first = cells.nodeOf(anchors[0]);
    last = knownBack ? count - 1 : cells.nodeOf(anchors[1]);
    stepS = plan.stepS();
    storeColumns = new int[count];
    linkColumns = new int[count];
    perTimeS = new double[count];
    double frontS = SMOOTHING * plan.diffusionTimeS(0, first, Physics.ROOM_C);
    double backS = SMOOTHING * plan.diffusionTimeS(last, count - 1, Physics.ROOM_C);
    for (int i = 0; i < count; i++) {
      storeColumns[i] = plan.indexOf(Kind.CAPACITY, cells.layer(i));
      linkColumns[i] =
          i == count - 1
              ? plan.indexOf(Kind.CONVECTION, 0)
              : plan.indexOf(cells.isJoint(i) ? Kind.CONTACT : Kind.CONDUCTIVITY, cells.layer(i));
      perTimeS[i] = 1 / Math.max(stepS, i < first ? frontS : i > last ? backS : 0);
    }
    ambientColumn = plan.indexOf(Kind.AMBIENT, 0);
    changesK = new double[count][columns];
    heldJm2 = new double[count][columns];
    fluxesWm2 = new double[count + 1][columns];
    errorsK = new double[cells.sensors().size()][columns];
    ratios = new double[count];
  }

  int columns() {
    return columns;
  }

  int startColumn() {
    return columns - 2;
  }

  int bendColumn() {
    return columns - 1;
  }

  /** By column. Not to be changed. */
  double[] changesK(int node) {
    return changesK[node];
  }

  /** Into a node from the front, by column. Not to be changed. */
  double[] fluxesWm2(int node) {
    return fluxesWm2[node];
  }

  /** What a column does to a sensor's reading less the prediction for it. */
  double misfitK(int sensor, int column) {
    return errorsK[sensor][column] + changesK[cells.nodeOf(sensor)][column];
  }

  /**
   * Starts every column settled, as if its number had always been off. The wall has just taken its
   * first step.
   *
   * @param unknownK how far the first profile may be off
   */
  void start(CellWall wall, Blocks readings, double unknownK) {
    solve(wall, readings, 0);
    for (int i = 0; i < count; i++) {
      changesK[i][startColumn()] = i > first && (i < last || knownBack) ? unknownK : 0;
      for (int p = 0; p < columns; p++) {
        heldJm2[i][p] = wall.capacityJm2K(i) * changesK[i][p];
      }
    }
  }

  /** Follows the step that the wall has just taken. */
  void step(CellWall wall, Blocks readings) {
    solve(wall, readings, 1);
  }

  void keep(StateWalk state) {
    state.keep(changesK);
    state.keep(heldJm2);
    state.keep(fluxesWm2);
    state.keep(errorsK);
  }

  /** With {@code inertia} 0 for a steady state, and 1 for a step. */
  private void solve(CellWall wall, Blocks readings, double inertia) {
    findReadingErrors(wall, readings);
    eliminate(wall, inertia);
    for (int i = last - 1; i >= first; i--) {
      add(changesK[i], ratios[i], changesK[i + 1]);
      conduct(wall, i);
    }
    for (int i = first + 1; i < (knownBack ? count : last); i++) {
      for (int p = 0; p < columns; p++) {
        heldJm2[i][p] = wall.capacityJm2K(i) * changesK[i][p];
      }
    }
    if (knownBack) {
      conduct(wall, count - 1);
    } else {
      marchToBack(wall, inertia);
    }
    marchToFront(wall, inertia);
  }

  private void findReadingErrors(CellWall wall, Blocks readings) {
    for (int p = 0; p < tolerances.length; p++) {
      Kind kind = tolerances[p].kind();
      int s = tolerances[p].index();
      if (kind == Kind.OFFSET) {
        errorsK[s][p] = 1;
      } else if (kind == Kind.GAIN) {
        errorsK[s][p] = readings.mean(s) - Physics.ROOM_C;
      } else if (kind == Kind.DEPTH) {
        errorsK[s][p] = gradientKM(wall, cells.nodeOf(s));
      } else if (kind == Kind.LAG) {
        errorsK[s][p] = -readings.change(s) / stepS;
      }
    }
    for (int s : anchors) {
      double lags = cells.sensors().get(s).lagS() / stepS;
      errorsK[s][bendColumn()] = (BEND_SHARE + lags) * Math.abs(readings.bend(s));
    }
  }

  /** On an interface, that of the better conductor: a sensor welded to a plate stays on it. */
  private double gradientKM(CellWall wall, int node) {
    if (cells.isJoint(node)) {
      double hereKM = slopeKM(wall, node - 1, node);
      double behindKM = slopeKM(wall, node + 1, node + 2);
      return Math.abs(hereKM) < Math.abs(behindKM) ? hereKM : behindKM;
    }
    return slopeKM(wall, Math.max(0, node - 1), Math.min(count - 1, node + 1));
  }

  private double slopeKM(CellWall wall, int from, int to) {
    return (wall.temperaturesC()[to] - wall.temperaturesC()[from])
        / (cells.nodes().get(to).depthM() - cells.nodes().get(from).depthM());
  }

  /** The forward sweep of Thomas's algorithm, for all columns at once. */
  private void eliminate(CellWall wall, double inertia) {
    pin(anchors[0]);
    for (int i = first + 1; i <= last; i++) {
      if (i == last && !knownBack) {
        pin(anchors[1]);
        return;
      }
      double lower = wall.nearConductanceWm2K(i - 1);
      double perS = inertia / stepS;
      double inverse =
          1
              / (wall.capacityJm2K(i) * perS
                  + wall.farConductanceWm2K(i - 1)
                  + wall.nearConductanceWm2K(i)
                  - lower * ratios[i - 1]);
      ratios[i] = i < count - 1 ? wall.farConductanceWm2K(i) * inverse : 0;
      double[] row = changesK[i];
      double[] before = changesK[i - 1];
      double[] held = heldJm2[i];
      for (int p = 0; p < columns; p++) {
        row[p] = (held[p] * perS + lower * before[p]) * inverse;
      }
      addLinkSource(wall, i - 1, row, inverse);
      addLinkSource(wall, i, row, -inverse);
      addTo(row, storeColumns[i], -storeSource(wall, i) * inverse);
    }
  }

  private void pin(int sensor) {
    int node = cells.nodeOf(sensor);
    ratios[node] = 0;
    for (int p = 0; p < columns; p++) {
      changesK[node][p] = -errorsK[sensor][p];
    }
  }

  /** Adds ∂q/∂p of the link behind a node, times a factor. */
  private void addLinkSource(CellWall wall, int node, double[] row, double factor) {
    double fluxWm2 = wall.meanFluxWm2(node + 1) * widening(wall, linkColumns[node], node);
    addTo(row, linkColumns[node], factor * (cells.isJoint(node) ? -fluxWm2 : fluxWm2));
    if (node == count - 1) {
      addTo(row, ambientColumn, -factor * wall.nearConductanceWm2K(node));
    }
  }

  /** δq in the link behind a node, from the temperatures at its ends. */
  private void conduct(CellWall wall, int node) {
    double[] row = fluxesWm2[node + 1];
    Arrays.fill(row, 0);
    add(row, wall.nearConductanceWm2K(node), changesK[node]);
    if (node < count - 1) {
      add(row, -wall.farConductanceWm2K(node), changesK[node + 1]);
    }
    addLinkSource(wall, node, row, 1);
  }

  private void marchToFront(CellWall wall, double inertia) {
    for (int i = first; i >= 0; i--) {
      if (i < first) {
        double perNear = 1 / wall.nearConductanceWm2K(i);
        Arrays.fill(changesK[i], 0);
        add(changesK[i], perNear, fluxesWm2[i + 1]);
        add(changesK[i], perNear * wall.farConductanceWm2K(i), changesK[i + 1]);
        addLinkSource(wall, i, changesK[i], -perNear);
      }
      balance(wall, i, inertia, fluxesWm2[i + 1], 1, fluxesWm2[i]);
    }
  }

  private void marchToBack(CellWall wall, double inertia) {
    for (int i = last; i < count; i++) {
      if (i > last) {
        double perFar = 1 / wall.farConductanceWm2K(i - 1);
        Arrays.fill(changesK[i], 0);
        add(changesK[i], -perFar, fluxesWm2[i]);
        add(changesK[i], perFar * wall.nearConductanceWm2K(i - 1), changesK[i - 1]);
        addLinkSource(wall, i - 1, changesK[i], perFar);
      }
      balance(wall, i, inertia, fluxesWm2[i], -1, fluxesWm2[i + 1]);
    }
  }

  /** The δq on one side of a node: that on the other, and what the node stores, with this sign. */
  private void balance(
      CellWall wall, int node, double inertia, double[] known, double sign, double[] found) {
    double capacityJm2K = wall.capacityJm2K(node);
    double perS = inertia * perTimeS[node];
    double[] held = heldJm2[node];
    double[] row = changesK[node];
    for (int p = 0; p < columns; p++) {
      double storedWm2 = (capacityJm2K * row[p] - held[p]) * perS;
      held[p] += storedWm2 * stepS;
      found[p] = known[p] + sign * storedWm2;
    }
    addTo(found, storeColumns[node], sign * storeSource(wall, node));
  }

  /** ∂Ė/∂p of a node. */
  private double storeSource(CellWall wall, int node) {
    return wall.storedWm2(node) * widening(wall, storeColumns[node], node);
  }

  private double widening(CellWall wall, int column, int node) {
    return column < 0 ? 1 : tolerances[column].widening(wall.temperaturesC()[node]);
  }

  private static void addTo(double[] row, int column, double value) {
    if (column >= 0) {
      row[column] += value;
    }
  }

  private static void add(double[] row, double factor, double[] other) {
    for (int p = 0; p < row.length; p++) {
      row[p] += factor * other[p];
    }
  }
}
