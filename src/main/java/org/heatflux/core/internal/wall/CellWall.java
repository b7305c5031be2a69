package org.heatflux.core.internal.wall;

import org.heatflux.core.internal.PiecewiseLinear;
import org.heatflux.core.internal.state.StateWalk;

/**
 * Steps the heat balance of {@link Cells}, with E = V ∫ρc dT and Kirchhoff's U = ∫k dT:
 *
 * <pre>dEᵢ/dt = qᵢ − qᵢ₊₁,    qᵢ₊₁ = (Uᵢ − Uᵢ₊₁) / pathᵢ,    τ y′ = T − y</pre>
 *
 * where qᵢ is the flux into node i from the front, and y what a sensor reads. The scheme is the
 * two-stage SDIRK, which is of second order, damps stiff modes, and conserves energy. A pinned node
 * is led to a given temperature instead. Allocates nothing.
 */
public final class CellWall {
  private static final double GAMMA = 1 - Math.sqrt(0.5);

  /** Newton's method stops when what is left is this share of the largest change of the stage. */
  private static final double NEWTON_TOLERANCE = 2e-3;

  /** One round is usual. Only a node that crosses a peak of specific heat needs several. */
  private static final int MOST_ROUNDS = 6;

  /** A change this small is rounding. */
  private static final double NO_CHANGE_K = 1e-7;

  /** A node that takes up this many times the heat expected has run into a peak of ρc. */
  private static final double OVERSHOOT = 1.2;

  private final int count;
  private final double stepS;
  private final PiecewiseLinear[] conductivities;
  private final PiecewiseLinear[] capacities;
  private final double[] volumesM;
  private final double[] perPath;
  private final boolean[] joints;
  private final boolean[] pinned;
  private final double backArea;
  private final double backWm2K;
  private final double ambientC;
  private final int[] sensorNodes;
  private final double[] lagKept;
  private final double[] lagBehind;

  private final double[] temperaturesC;
  private final double[] readingsC;
  private final double[] meanFluxesWm2;
  private final double[] storedWm2;

  // Each of these is written before it is read, in every step.
  private final transient double[] conductivitiesWmK;
  private final transient double[] integralsWm;
  private final transient double[] capacitiesJm2K;
  private final transient double[] energiesJm2;
  private final transient double[] fluxesWm2;
  private final transient double[] startC;
  private final transient double[] targetsJm2;
  private final transient double[] pinsC;
  private final transient double[] changesK;
  private final transient double[] ratios;
  private final transient double[] diagonalsWm2K;

  public CellWall(Cells cells, double stepS, int... pinnedNodes) {
    count = cells.count();
    this.stepS = stepS;
    conductivities = new PiecewiseLinear[count];
    capacities = new PiecewiseLinear[count];
    volumesM = new double[count];
    perPath = new double[count];
    joints = new boolean[count];
    for (int i = 0; i < count; i++) {
      conductivities[i] = cells.material(i).conductivityWmK();
      capacities[i] = cells.material(i).capacityJM3K();
      volumesM[i] = cells.nodes().get(i).volumeM();
      perPath[i] = 1 / cells.nodes().get(i).path();
      joints[i] = cells.isJoint(i);
    }
    pinned = new boolean[count];
    for (int node : pinnedNodes) {
      pinned[node] = true;
    }
    backArea = cells.backArea();
    backWm2K = cells.back().isKnown() ? backArea * cells.back().convectionWm2K() : 0;
    ambientC = cells.back().ambientC();
    int sensors = cells.sensors().size();
    sensorNodes = new int[sensors];
    lagKept = new double[sensors];
    lagBehind = new double[sensors];
    for (int s = 0; s < sensors; s++) {
      sensorNodes[s] = cells.nodeOf(s);
      double lags = stepS / cells.sensors().get(s).lagS();
      lagKept[s] = StrictMath.exp(-lags);
      lagBehind[s] = -StrictMath.expm1(-lags) / lags;
    }
    temperaturesC = new double[count];
    readingsC = new double[sensors];
    meanFluxesWm2 = new double[count + 1];
    storedWm2 = new double[count];
    conductivitiesWmK = new double[count];
    integralsWm = new double[count];
    capacitiesJm2K = new double[count];
    energiesJm2 = new double[count];
    fluxesWm2 = new double[count + 1];
    startC = new double[count];
    targetsJm2 = new double[count];
    pinsC = new double[count];
    changesK = new double[count];
    ratios = new double[count];
    diagonalsWm2K = new double[count];
  }

  /** The nodes' temperatures. The caller may change them between steps. */
  public double[] temperaturesC() {
    return temperaturesC;
  }

  /** What each sensor reads, behind its lag. The caller may change them between steps. */
  public double[] readingsC() {
    return readingsC;
  }

  /** Puts the wall in the steady state that has this flux, and this temperature at one node. */
  public void settle(int node, double temperatureC, double fluxWm2) {
    temperaturesC[node] = temperatureC;
    for (int i = node; i > 0; i--) {
      temperaturesC[i - 1] = acrossC(i - 1, temperaturesC[i], fluxWm2);
    }
    for (int i = node; i < count - 1; i++) {
      temperaturesC[i + 1] = acrossC(i, temperaturesC[i], -fluxWm2);
    }
    settleSensors();
  }

  /** Lets each sensor read its node. */
  public void settleSensors() {
    for (int s = 0; s < readingsC.length; s++) {
      readingsC[s] = temperaturesC[sensorNodes[s]];
    }
  }

  /** Says where a pinned node is to be at the end of the next step. Say it before every step. */
  public void lead(int node, double temperatureC) {
    pinsC[node] = temperatureC;
  }

  /**
   * One step, over which each face's flux runs straight from one value to another. The back's is
   * per square metre of the back, and comes on top of a known back's own loss.
   */
  public void step(double frontFromWm2, double frontToWm2, double backFromWm2, double backToWm2) {
    System.arraycopy(temperaturesC, 0, startC, 0, count);
    evaluate();
    System.arraycopy(energiesJm2, 0, targetsJm2, 0, count);
    System.arraycopy(energiesJm2, 0, storedWm2, 0, count);
    solveStage(
        GAMMA,
        frontFromWm2 + GAMMA * (frontToWm2 - frontFromWm2),
        backFromWm2 + GAMMA * (backToWm2 - backFromWm2));
    for (int i = 0; i < count; i++) {
      targetsJm2[i] += (1 - GAMMA) / GAMMA * (energiesJm2[i] - targetsJm2[i]);
    }
    System.arraycopy(fluxesWm2, 0, meanFluxesWm2, 0, count + 1);
    solveStage(1, frontToWm2, backToWm2);
    for (int i = 0; i <= count; i++) {
      meanFluxesWm2[i] += GAMMA * (fluxesWm2[i] - meanFluxesWm2[i]);
    }
    for (int i = 0; i < count; i++) {
      storedWm2[i] = (energiesJm2[i] - storedWm2[i]) / stepS;
    }
    for (int s = 0; s < readingsC.length; s++) {
      double fromC = startC[sensorNodes[s]];
      double toC = temperaturesC[sensorNodes[s]];
      readingsC[s] = toC + (readingsC[s] - fromC) * lagKept[s] - (toC - fromC) * lagBehind[s];
    }
  }

  /** Over the last step, the mean flux into a node from the front. Past the last is the back's. */
  public double meanFluxWm2(int node) {
    return meanFluxesWm2[node];
  }

  /** Over the last step, the mean rate at which a node stored heat. */
  public double storedWm2(int node) {
    return storedWm2[node];
  }

  /** The flux that reached a pinned node in the last step, and was neither stored nor passed on. */
  public double surplusWm2(int node) {
    return meanFluxesWm2[node] - storedWm2[node] - meanFluxesWm2[node + 1];
  }

  /**
   * Just after a step: about how far the rate of storing heat is off because each cell has one ρc.
   * It is next to nothing, except where a peak of ρc lies within a few cells.
   */
  public double lumpingErrorWm2() {
    double sum = 0;
    for (int i = 1; i < count - 1; i++) {
      if (!joints[i - 1] && !joints[i]) {
        double bend = (capacityJM3K(i - 1) + capacityJM3K(i + 1)) / capacityJM3K(i) - 2;
        // A cell reaches half way to each neighbour, so at a kink its mean is off by an eighth of
        // the bend.
        sum += Math.abs(storedWm2[i] * bend) / 8;
      }
    }
    return sum;
  }

  /** Just after a step: a node's heat capacity. */
  public double capacityJm2K(int node) {
    return capacitiesJm2K[node];
  }

  /** Just after a step: how much the flux behind a node grows with that node's temperature. */
  public double nearConductanceWm2K(int node) {
    return node == count - 1
        ? backWm2K
        : perPath[node] * (joints[node] ? 1 : conductivitiesWmK[node]);
  }

  /** Just after a step: how much the flux behind a node falls with the next one's temperature. */
  public double farConductanceWm2K(int node) {
    return perPath[node] * (joints[node] ? 1 : conductivitiesWmK[node + 1]);
  }

  public void keep(StateWalk state) {
    state.keep(temperaturesC);
    state.keep(readingsC);
    state.keep(meanFluxesWm2);
    state.keep(storedWm2);
  }

  private double capacityJM3K(int node) {
    return capacitiesJm2K[node] / volumesM[node];
  }

  /** The temperature at a link's other end, if this flux comes from there. */
  private double acrossC(int link, double hereC, double fluxWm2) {
    double rise = fluxWm2 / perPath[link];
    PiecewiseLinear conductivity = conductivities[link];
    return joints[link]
        ? hereC + rise
        : conductivity.whereIntegralIs(conductivity.integral(hereC) + rise);
  }

  /** Solves E = target + γ Δt (qᵢ − qᵢ₊₁) for the temperatures at this part of the step. */
  private void solveStage(double part, double frontWm2, double backWm2) {
    double largestK = 0;
    conduct(frontWm2, backWm2);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      findChanges(part);
      for (int i = 0; i < count; i++) {
        largestK = Math.max(largestK, Math.abs(changesK[i]));
        move(i);
      }
      conduct(frontWm2, backWm2);
      if (leftK() <= NEWTON_TOLERANCE * largestK + NO_CHANGE_K) {
        return;
      }
    }
  }

  private double residualWm2(int i) {
    return (targetsJm2[i] - energiesJm2[i]) * (1 / (GAMMA * stepS))
        + fluxesWm2[i]
        - fluxesWm2[i + 1];
  }

  /** About how far the temperatures still are from the stage's solution. */
  private double leftK() {
    double leftK = 0;
    for (int i = 0; i < count; i++) {
      leftK += pinned[i] ? 0 : Math.abs(residualWm2(i)) / diagonalsWm2K[i];
    }
    return leftK;
  }

  /** One round of Newton's method, by Thomas's algorithm. */
  private void findChanges(double part) {
    double perS = 1 / (GAMMA * stepS);
    double lower = 0;
    double inFrontWm2K = 0;
    double lastRatio = 0;
    double lastK = 0;
    for (int i = 0; i < count; i++) {
      double near = nearConductanceWm2K(i);
      double far = i < count - 1 ? farConductanceWm2K(i) : 0;
      if (pinned[i]) {
        lastRatio = 0;
        lastK = startC[i] + part * (pinsC[i] - startC[i]) - temperaturesC[i];
      } else {
        diagonalsWm2K[i] = capacitiesJm2K[i] * perS + inFrontWm2K + near - lower * lastRatio;
        double inverse = 1 / diagonalsWm2K[i];
        lastRatio = far * inverse;
        lastK = (residualWm2(i) + lower * lastK) * inverse;
      }
      ratios[i] = lastRatio;
      changesK[i] = lastK;
      lower = near;
      inFrontWm2K = far;
    }
    for (int i = count - 2; i >= 0; i--) {
      changesK[i] += ratios[i] * changesK[i + 1];
    }
  }

  /** Moves a node, but no further than the heat expected takes it: else it could leap a peak. */
  private void move(int i) {
    double fromC = temperaturesC[i];
    double fromJm2 = energiesJm2[i];
    double expectedJm2 = capacitiesJm2K[i] * changesK[i];
    temperaturesC[i] += changesK[i];
    evaluate(i);
    if (!pinned[i]
        && Math.abs(changesK[i]) > NO_CHANGE_K
        && Math.abs(energiesJm2[i] - fromJm2) > OVERSHOOT * Math.abs(expectedJm2)) {
      double reachedC = capacities[i].whereIntegralIs((fromJm2 + expectedJm2) / volumesM[i]);
      temperaturesC[i] = Double.isNaN(reachedC) ? fromC : reachedC;
      evaluate(i);
    }
  }

  private void evaluate() {
    for (int i = 0; i < count; i++) {
      evaluate(i);
    }
  }

  private void evaluate(int i) {
    double atC = temperaturesC[i];
    int piece = conductivities[i].piece(atC);
    conductivitiesWmK[i] = conductivities[i].at(piece, atC);
    integralsWm[i] = conductivities[i].integral(piece, atC);
    piece = capacities[i].piece(atC);
    capacitiesJm2K[i] = volumesM[i] * capacities[i].at(piece, atC);
    energiesJm2[i] = volumesM[i] * capacities[i].integral(piece, atC);
  }

  private void conduct(double frontWm2, double backWm2) {
    fluxesWm2[0] = frontWm2;
    for (int i = 0; i < count - 1; i++) {
      double[] potentials = joints[i] ? temperaturesC : integralsWm;
      fluxesWm2[i + 1] = (potentials[i] - potentials[i + 1]) * perPath[i];
    }
    fluxesWm2[count] = backArea * backWm2 + backWm2K * (temperaturesC[count - 1] - ambientC);
  }
}
