package org.heatflux.calibration.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.jspecify.annotations.Nullable;

/**
 * The {@link WallSolver} as a sampled system with a derivative, for the inverse methods:
 *
 * <pre>x′ = f(x)        x = (E of each node, T of each junction, front from, to, back from, to)
 * </pre>
 *
 * <p>Each face has an input that runs straight from one value to the next over the sample; a step
 * reads the inputs and leaves them as they are. The front's is its flux. The back's is its flux if
 * the wall leaves that unknown, and is ignored if not. Sensors' offsets are left out. A wall that
 * ablates has the {@link Pyrolysis}'s unknowns after the energies, and the time at the very end. A
 * state array may be longer than {@link #size}. For one thread at a time.
 */
public final class NodeModel {
  public static final int FRONT = 0;
  public static final int BACK = 1;

  /** No wall is this hot or cold, so a method that asks for it has run away. */
  private static final double RUNAWAY_C = 1e6;

  private final Wall wall;
  private final boolean held;
  private final Fineness fineness;
  private final WallSolver solver;
  private final DerivedOutputs derived;
  private final int nodes;
  private final int unknowns;
  private final double[] inputs = new double[4];
  private final Boundary front;
  private final Boundary back;
  private double sampleStartS;

  /** With constant properties, f(x) = Φ x + f(0), which is several times quicker than solving. */
  private @Nullable Tangent fixed;

  private final double[] atZero;

  /** Takes the solver's place in a model made by {@link #along}. */
  private @Nullable Linearisation linearisation;

  private NodeModel(Wall wall, boolean held, Fineness fineness) {
    this.wall = wall;
    this.held = held;
    this.fineness = fineness;
    derived = new DerivedOutputs(wall.surroundings());
    solver = new WallSolver(wall, fineness);
    nodes = solver.mesh.nodes.length;
    unknowns = solver.balance.unknowns.length;
    front = Boundary.flux(timeS -> input(FRONT, timeS));
    History behind = timeS -> input(BACK, timeS);
    Back known = wall.back();
    back =
        held
            ? Boundary.backHeldAt(behind)
            : known == null ? Boundary.flux(behind) : Boundary.back(known);
    atZero = new double[size()];
    if (wall.hasConstantProperties()) {
      Tangent tangent = newTangent();
      solve(1, atZero, tangent);
      fixed = tangent;
    }
  }

  public static NodeModel of(Wall wall) {
    return of(wall, Fineness.STANDARD);
  }

  public static NodeModel of(Wall wall, Fineness fineness) {
    return new NodeModel(wall, false, fineness);
  }

  /** A wall whose back's input is that face's temperature. */
  public static NodeModel heldBehind(Wall wall) {
    return new NodeModel(wall, true, Fineness.STANDARD);
  }

  /** As {@link #heldBehind}, on a mesh as fine as this one's. */
  public NodeModel heldBehindAs(Wall part) {
    return new NodeModel(part, true, fineness);
  }

  /**
   * This model to first order about its states at each row of a log, and for that log alone. Its
   * steps are far quicker. Not for a wall with a moving boundary.
   */
  public NodeModel along(double[][] states, Fineness fineness) {
    NodeModel model = new NodeModel(wall, held, fineness);
    model.linearisation = new Linearisation(this, states, model);
    return model;
  }

  public Fineness fineness() {
    return fineness;
  }

  public Wall wall() {
    return wall;
  }

  /** Whether Φ is the same for every state and row. */
  public boolean isLinear() {
    return fixed != null && !isSketch();
  }

  /** Whether it was made by {@link #along}, so that Φ differs by row alone. */
  public boolean isSketch() {
    return linearisation != null;
  }

  public int size() {
    return clock() + (wall.ablation().isPresent() ? 1 : 0);
  }

  /** The index of a face's own node. */
  public int face(int face) {
    return face == FRONT ? 0 : nodes - 1;
  }

  /** The index of what a sensor reads. */
  public int junction(int sensor) {
    return unknowns + sensor;
  }

  /** The index of a face's input at the start of the sample. */
  public int from(int face) {
    return unknowns + solver.stencils.length + 2 * face;
  }

  /** The index of a face's input at the end of the sample. */
  public int to(int face) {
    return from(face) + 1;
  }

  /** For each entry before the inputs, how many kelvins a change of one unit is worth. */
  public double[] kelvinsPerUnit() {
    double[] kelvins = new double[from(FRONT)];
    Arrays.setAll(
        kelvins,
        i ->
            i < nodes
                ? 1 / solver.mesh.nodes[i].capacityJm2K(Simulation.ROOM_C)
                : i < unknowns ? AblationBalance.REACTION_K : 1);
    return kelvins;
  }

  /**
   * The state with this front flux flowing through the whole wall, and the back at {@code backC}.
   */
  public double[] steady(double fluxWm2, double backC) {
    double[] state = new double[size()];
    solver.startSteady(0, fluxWm2, backC);
    solver.save(state);
    Arrays.fill(state, from(FRONT), from(BACK), fluxWm2);
    Arrays.fill(
        state,
        from(BACK),
        clock(),
        held ? backC : fluxWm2 * wall.geometry().throughFlux(wall.thicknessM()));
    return state;
  }

  /** A state whose nodes are as warm as those of a thicker wall at their depths; the rest is 0. */
  public double[] frontPartOf(NodeModel whole, double[] wholeState) {
    return nodesFrom(whole).apply(wholeState);
  }

  /** Takes whole states here from the same wall on another mesh. */
  UnaryOperator<double[]> restrictionFrom(NodeModel other) {
    UnaryOperator<double[]> ofNodes = nodesFrom(other);
    return otherState -> {
      double[] state = ofNodes.apply(otherState);
      System.arraycopy(otherState, other.unknowns, state, unknowns, size() - unknowns);
      return state;
    };
  }

  private UnaryOperator<double[]> nodesFrom(NodeModel other) {
    Mesh.Node[] own = solver.mesh.nodes;
    Mesh.Stencil[] stencils = new Mesh.Stencil[nodes];
    for (int i = 0; i < nodes; i++) {
      // Of the two nodes at a contact, each must be read on its own side.
      boolean behindContact = i > 0 && own[i].depthM() <= own[i - 1].depthM() * (1 + 1e-12);
      int layer = other.wall.geometry().placeOf(own[i].depthM()).layer();
      stencils[i] = other.solver.mesh.stencilAt(own[i].depthM(), layer + (behindContact ? 1 : 0));
    }
    return otherState -> {
      double[] temperaturesC = new double[other.nodes];
      Arrays.setAll(temperaturesC, i -> other.nodeC(otherState, i));
      double[] state = new double[size()];
      for (int i = 0; i < nodes; i++) {
        state[i] = own[i].energyJm2(stencils[i].of(temperaturesC));
      }
      return state;
    };
  }

  /** Room for {@link #step(int, double[], Tangent)} to write in. */
  public Tangent newTangent() {
    if (isLinear()) {
      return Objects.requireNonNull(fixed);
    }
    boolean driven = held || wall.back() == null;
    double backGain = driven ? solver.mesh.backArea * (back.netWm2(0, 0) - back.netWm2(1, 0)) : 0;
    return new Tangent(
        unknowns,
        wall.samplePeriodS(),
        () -> new StepSlopes(solver.balance, wall.sensors(), solver.stencils, backGain));
  }

  /**
   * Takes the state from the row before to this row of the log.
   *
   * @throws DivergedException if the flux is beyond anything physical
   */
  public void step(int row, double[] state) {
    step(row, state, null);
  }

  /** As {@link #step(int, double[])}, and writes the step's derivative. */
  public void step(int row, double[] state, @Nullable Tangent tangent) {
    if (linearisation != null) {
      linearisation.step(row, state, tangent);
    } else if (fixed == null) {
      solve(row, state, tangent);
    } else {
      fixed.apply(state);
      for (int i = 0; i < from(FRONT); i++) {
        state[i] += atZero[i];
      }
    }
    if (!(Math.abs(faceC(FRONT, state)) < RUNAWAY_C)) {
      throw new DivergedException(row * wall.samplePeriodS());
    }
  }

  public double faceC(int face, double[] state) {
    return nodeC(state, face(face));
  }

  /** How far a small {@code change} of the state moves a face, were all the heat sensible. */
  public double faceChangeK(int face, double[] state, double[] change) {
    int node = face(face);
    return change[node] / solver.mesh.nodes[node].capacityJm2K(nodeC(state, node));
  }

  /**
   * Writes every quantity that the state tells, at the end of its sample. The estimate may be for a
   * thicker wall; with a held back, nothing at or behind that face is written.
   */
  public void describe(double[] state, Estimate estimate) {
    estimate.set(Quantities.Q_FRONT, state[to(FRONT)]);
    estimate.set(Quantities.T_FRONT, faceC(FRONT, state));
    derived.fill(estimate);
    if (!held) {
      double backC = faceC(BACK, state);
      Back known = wall.back();
      estimate.set(Quantities.T_BACK, backC);
      estimate.set(Quantities.Q_BACK, known == null ? state[to(BACK)] : known.fluxWm2(backC) + 0.0);
      if (known != null && known.isHeld()) {
        solver.load(clock() < size() ? state[clock()] : 0, state);
        estimate.set(Quantities.Q_BACK, solver.heldBackFluxWm2());
      }
    }
    Quantities quantities = estimate.quantities();
    if (wall.layers().size() > 1 || quantities.extras() > 0) {
      solver.load(clock() < size() ? state[clock()] : 0, state);
      describeInside(wall, solver, estimate);
    }
  }

  /** Writes the fluxes at this wall's interfaces, and its own quantities. */
  static void describeInside(Wall wall, WallSolver solver, Estimate estimate) {
    Quantities quantities = estimate.quantities();
    for (int i = 0; i < wall.layers().size() - 1; i++) {
      estimate.set(quantities.qInterface(i), solver.interfaceFluxWm2(i));
    }
    for (int i = 0; i < quantities.extras(); i++) {
      int q = quantities.extra(i);
      estimate.set(q, solver.extra(quantities.names().get(q)));
    }
  }

  private void solve(int row, double[] state, @Nullable Tangent tangent) {
    sampleStartS = (row - 1) * wall.samplePeriodS();
    System.arraycopy(state, from(FRONT), inputs, 0, inputs.length);
    solver.load(sampleStartS, state);
    solver.recording = tangent;
    if (tangent != null) {
      tangent.restart(sampleStartS);
    }
    solver.advanceTo(row * wall.samplePeriodS(), front, back);
    solver.save(state);
    if (clock() < size()) {
      state[clock()] = solver.timeS();
    }
  }

  private int clock() {
    return to(BACK) + 1;
  }

  private double input(int face, double timeS) {
    double part = (timeS - sampleStartS) / wall.samplePeriodS();
    return inputs[2 * face] + part * (inputs[2 * face + 1] - inputs[2 * face]);
  }

  private double nodeC(double[] state, int node) {
    return solver.mesh.nodes[node].temperatureC(state[node]);
  }
}
