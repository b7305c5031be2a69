package org.heatflux.calibration.solver;

import java.util.Arrays;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Wall;

/**
 * The heat balance of every node of a mesh, with the stored energy E as the unknown:
 *
 * <pre>dEᵢ/dt = Fᵢ = qᵢ₋₁ − qᵢ        qᵢ = (∫ k dT from Tᵢ₊₁ to Tᵢ) / Δx        Tᵢ = T(Eᵢ)</pre>
 *
 * <p>All are per square metre of the front, so Δx is ∫ dx/A in a curved wall. What leaves one node
 * enters the next, so energy is conserved however sharply the specific heat peaks. While a node
 * melts, T(E) is flat. Call {@link #refresh} after changing the energies.
 */
sealed class HeatBalance permits AblationBalance {
  /** A node that moves less than this over the end of a plateau is only rounding. */
  private static final double ROUNDING_K = 1e-9;

  /** Over a change this small, such as Newton's last, the slopes hold to a part in a million. */
  private static final double STRAIGHT_K = 1e-3;

  /** The energy of each node, in J/m², and then whatever else a subclass follows. */
  final double[] unknowns;

  final double[] temperaturesC;
  final double[] linkFluxesWm2;

  private final Mesh mesh;
  private final boolean constantProperties;
  private final int last;

  /** dT/dE of each node; 0 while it melts. */
  final double[] warmingKm2J;

  /** The same, were all the heat sensible. */
  private final double[] sensibleKm2J;

  private final int[] phases;

  /** How far each node has moved, in all, since its slopes were found. */
  private final double[] driftsK;

  /** ∂q/∂T of each link at its front node, and −∂q/∂T at its back node. */
  final double[] frontConductancesWm2K;

  final double[] backConductancesWm2K;

  private final PropertyCursor[] specificHeats;

  /** By link, its conductivity at its front node and at its back node. */
  private final PropertyCursor[] frontConductivities;

  private final PropertyCursor[] backConductivities;

  HeatBalance(Mesh mesh, boolean constantProperties, int furtherUnknowns) {
    this.mesh = mesh;
    this.constantProperties = constantProperties;
    last = mesh.links.length;
    unknowns = new double[last + 1 + furtherUnknowns];
    temperaturesC = new double[last + 1];
    warmingKm2J = new double[last + 1];
    sensibleKm2J = new double[last + 1];
    phases = new int[last + 1];
    driftsK = new double[last + 1];
    linkFluxesWm2 = new double[last];
    frontConductancesWm2K = new double[last];
    backConductancesWm2K = new double[last];
    specificHeats = new PropertyCursor[last + 1];
    frontConductivities = new PropertyCursor[last];
    backConductivities = new PropertyCursor[last];
    Arrays.setAll(specificHeats, i -> new PropertyCursor(mesh.nodes[i].specificHeatJKgK));
    Arrays.setAll(frontConductivities, i -> new PropertyCursor(mesh.links[i].conductivityWmK()));
    Arrays.setAll(backConductivities, i -> new PropertyCursor(mesh.links[i].conductivityWmK()));
  }

  static HeatBalance of(Wall wall, Mesh mesh) {
    return wall.ablation().isPresent()
        ? new AblationBalance(wall, mesh)
        : new HeatBalance(mesh, wall.hasConstantProperties(), 0);
  }

  /** Room for {@link #jacobian} to write in. */
  StepMatrix newMatrix() {
    return new Tridiagonal(last + 1);
  }

  /** Gives the further unknowns the values of a wall that has never been heated. */
  void startAfresh() {}

  /** Brings the further unknowns back within their bounds. */
  void confine() {}

  /** Tells a mesh that moves which step comes next, and puts it at the start. */
  void beginStep(double fromS, double toS) {}

  /** Puts a mesh that moves at an instant within the step. */
  void moveTo(double timeS) {}

  /** Where the point of the mesh that is now at this depth started. */
  double meshDepthM(double depthM) {
    return depthM;
  }

  /** How much a node's E rises for each J/m² that it takes in. */
  double boost(int node) {
    return 1;
  }

  /** The flux from layer {@code l} into the next. */
  double interfaceFluxWm2(int l) {
    return mesh.interfaceFluxWm2(l, unknowns, temperaturesC, linkFluxesWm2);
  }

  /** See {@link WallSolver#extra}. */
  double extra(String column) {
    if (!column.equals(Melting.FRONT_COLUMN)) {
      throw new IllegalArgumentException("this wall has no column " + column);
    }
    return 1000 * mesh.meltFrontM(unknowns);
  }

  /** Whether the slopes depend on the energies alone. */
  boolean hasSteadySlopes() {
    return true;
  }

  boolean isLinear() {
    return constantProperties;
  }

  /** Derives the temperatures, the fluxes and their slopes from the energies. */
  void refresh() {
    for (int i = 0; i <= last; i++) {
      refreshNode(i, mesh.nodes[i].phase(unknowns[i]));
    }
    for (int i = 0; i < last; i++) {
      refreshLink(i);
    }
  }

  private void refreshNode(int i, int phase) {
    Mesh.Node node = mesh.nodes[i];
    temperaturesC[i] = specificHeats[i].temperatureAtIntegral(node.sensibleJKg(unknowns[i]));
    sensibleKm2J[i] = 1 / (node.massKgM2 * specificHeats[i].value());
    phases[i] = phase;
    warmingKm2J[i] = phase % 2 == 0 ? sensibleKm2J[i] : 0;
    driftsK[i] = 0;
  }

  private void refreshLink(int i) {
    double perM = mesh.links[i].perM();
    PropertyCursor front = frontConductivities[i];
    PropertyCursor back = backConductivities[i];
    linkFluxesWm2[i] =
        perM * (front.integral(temperaturesC[i]) - back.integral(temperaturesC[i + 1]));
    frontConductancesWm2K[i] = perM * front.value();
    backConductancesWm2K[i] = perM * back.value();
  }

  /**
   * Adds to the energies, and returns the largest change as a temperature. That is infinite if a
   * node has passed a corner of T(E), where the slopes that gave the change no longer hold.
   */
  double add(double[] changesJm2) {
    double largestK = 0;
    boolean piecemeal = !constantProperties && hasSteadySlopes();
    boolean frontMoved = false;
    double frontChangeK = 0;
    for (int i = 0; i <= last; i++) {
      double changeK = changesJm2[i] * warmingKm2J[i];
      unknowns[i] += changesJm2[i];
      temperaturesC[i] += changeK;
      int phase = mesh.nodes[i].phase(unknowns[i]);
      boolean turned = phase != phases[i];
      boolean cornered = turned && Math.abs(changesJm2[i] * sensibleKm2J[i]) > ROUNDING_K;
      largestK = Math.max(largestK, cornered ? Double.POSITIVE_INFINITY : Math.abs(changeK));
      if (piecemeal) {
        driftsK[i] += Math.abs(changeK);
        boolean moved = turned || !(driftsK[i] < STRAIGHT_K);
        if (moved) {
          refreshNode(i, phase);
        }
        if (i > 0 && (moved || frontMoved)) {
          refreshLink(i - 1);
        } else if (i > 0) {
          linkFluxesWm2[i - 1] +=
              frontConductancesWm2K[i - 1] * frontChangeK - backConductancesWm2K[i - 1] * changeK;
        }
        frontMoved = moved;
        frontChangeK = changeK;
      }
    }
    if (constantProperties) {
      for (int i = 0; i < last; i++) {
        linkFluxesWm2[i] = frontConductancesWm2K[i] * (temperaturesC[i] - temperaturesC[i + 1]);
      }
    } else if (!piecemeal) {
      refresh();
    }
    return largestK;
  }

  /** Writes F, given the fluxes at the faces. */
  void gains(double frontWm2, double backWm2, double[] gainsWm2) {
    double inWm2 = frontWm2;
    for (int i = 0; i < last; i++) {
      gainsWm2[i] = inWm2 - linkFluxesWm2[i];
      inWm2 = linkFluxesWm2[i];
    }
    gainsWm2[last] = inWm2 - mesh.backArea * backWm2;
  }

  /** Writes I − w ∂F/∂E, given ∂q/∂T at the faces. */
  void jacobian(double weightS, double frontWm2K, double backWm2K, StepMatrix target) {
    Tridiagonal matrix = (Tridiagonal) target;
    matrix.diagonal[0] = 1 - weightS * frontWm2K * warmingKm2J[0];
    for (int i = 0; i < last; i++) {
      double forward = weightS * frontConductancesWm2K[i] * warmingKm2J[i];
      double backward = weightS * backConductancesWm2K[i] * warmingKm2J[i + 1];
      matrix.diagonal[i] += forward;
      matrix.lower[i + 1] = -forward;
      matrix.upper[i] = -backward;
      matrix.diagonal[i + 1] = 1 + backward;
    }
    matrix.diagonal[last] += weightS * mesh.backArea * backWm2K * warmingKm2J[last];
  }
}
