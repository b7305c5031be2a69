package org.heatflux.calibration.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Charring;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Recession;
import org.heatflux.calibration.wall.Wall;

/**
 * The heat balance of a wall whose front layer chars, recedes or both. In that layer, with the
 * material passing the nodes at v and the gas flowing frontwards at ṁ:
 *
 * <pre>
 * ρc ∂T/∂t = ∂/∂x (k ∂T/∂x) + ρc v ∂T/∂x + ṁ ∂h_g/∂x + (h_g − h̄) ∂ρ/∂t
 * h̄ = (ρ_v h_v − ρ_c h_c)/(ρ_v − ρ_c)        τ = ρ_v (ρ − ρ_c) / (ρ (ρ_v − ρ_c))</pre>
 *
 * <p>c and k are τ parts virgin to 1 − τ parts char. A node's E is the energy that it would store
 * at its temperature if it were whole and virgin, so T(E) is the mesh's, and dE/dt is the net heat
 * times the first capacity over the present one. The {@link Pyrolysis}'s unknowns follow the E's.
 */
final class AblationBalance extends HeatBalance {
  /** For judging a correction: a whole reaction counts as this change of temperature. */
  static final double REACTION_K = 100;

  private final Mesh mesh;
  private final Layer virgin;
  private final Charring charred;
  private final ShrinkingLayer layer;
  private final Pyrolysis pyrolysis;
  private final BandMatrix.Band band;
  private final int nodes;
  private final Curve virginHeat;
  private final Curve charHeat;
  private final Curve gasHeat;
  private final Curve charConduction;

  /**
   * By node: the heat that it gains but for the faces', and its first capacity over its present.
   */
  private final double[] netWm2;

  private final double[] boosts;
  private double frontWm2;
  private double backWm2;

  /** A property p at each node of the layer, times a factor: p, and ∫ p dT from the reference. */
  private static final class Curve {
    final Property property;
    final double factor;
    final double[] values;
    final double[] integrals;
    private final double datum;

    Curve(Property property, double factor, int nodes) {
      this.property = property;
      this.factor = factor;
      values = new double[nodes];
      integrals = new double[nodes];
      datum = property.integral(Charring.REFERENCE_C);
    }

    void refresh(double[] temperaturesC) {
      for (int i = 0; i < values.length; i++) {
        values[i] = factor * property.at(temperaturesC[i]);
        integrals[i] = factor * (property.integral(temperaturesC[i]) - datum);
      }
    }

    double slope(double temperatureC) {
      return factor * property.slopeAt(temperatureC);
    }

    /** From a cell's front to its back. */
    double rise(int cell) {
      return integrals[cell + 1] - integrals[cell];
    }
  }

  AblationBalance(Wall wall, Mesh mesh) {
    super(mesh, false, perNode(wall) * mesh.frontLayerDepthsM().length);
    this.mesh = mesh;
    virgin = wall.layers().get(0);
    charred = charOf(wall);
    nodes = mesh.nodes.length;
    layer = new ShrinkingLayer(wall.ablation(), mesh.frontLayerDepthsM());
    pyrolysis = new Pyrolysis(charred.reactions(), layer, wall.samplePeriodS(), unknowns, nodes);
    virginHeat = new Curve(virgin.specificHeatJKgK(), virgin.densityKgM3(), layer.nodes());
    charHeat = new Curve(charred.specificHeatJKgK(), charred.densityKgM3(), layer.nodes());
    gasHeat = new Curve(charred.gasSpecificHeatJKgK(), 1, layer.nodes());
    charConduction = new Curve(charred.conductivityWmK(), 1, layer.nodes());
    netWm2 = new double[nodes];
    boosts = new double[nodes];
    // From the back to the front, as the gas and the material flow, so that little fills in.
    IntStream.Builder order = IntStream.builder();
    for (int i = nodes - 1; i >= 0; i--) {
      for (int p = 0; p < perNode(wall) && i < layer.nodes(); p++) {
        order.add(pyrolysis.index(p, i));
      }
      order.add(i);
    }
    band = new BandMatrix.Band(order.build().toArray(), 2 * (perNode(wall) + 1));
  }

  /** A layer that only recedes is its own char. */
  private static Charring charOf(Wall wall) {
    Charring charring = wall.ablation().charring();
    Layer own = wall.layers().get(0);
    return charring != null
        ? charring
        : new Charring(
            own.conductivityWmK(),
            own.densityKgM3(),
            own.specificHeatJKgK(),
            Property.constant(0),
            0,
            List.of());
  }

  private static int perNode(Wall wall) {
    return Pyrolysis.unknownsPerNode(charOf(wall).reactions().size());
  }

  @Override
  StepMatrix newMatrix() {
    return new BandMatrix(band);
  }

  @Override
  void startAfresh() {
    pyrolysis.startVirgin();
  }

  @Override
  void confine() {
    pyrolysis.confine();
  }

  @Override
  void beginStep(double fromS, double toS) {
    layer.beginStep(fromS, toS);
  }

  @Override
  void moveTo(double timeS) {
    layer.moveTo(timeS);
  }

  @Override
  double meshDepthM(double depthM) {
    return layer.meshDepthM(depthM);
  }

  @Override
  void refresh() {
    super.refresh();
    virginHeat.refresh(temperaturesC);
    charHeat.refresh(temperaturesC);
    gasHeat.refresh(temperaturesC);
    charConduction.refresh(temperaturesC);
    pyrolysis.refresh(temperaturesC);
  }

  @Override
  boolean hasSteadySlopes() {
    return false;
  }

  @Override
  double add(double[] changes) {
    double largest = 0;
    for (int i = nodes; i < unknowns.length; i++) {
      unknowns[i] += changes[i];
      largest = Math.max(largest, Math.abs(changes[i]));
    }
    return Math.max(REACTION_K * largest, super.add(changes));
  }

  @Override
  double boost(int node) {
    if (node >= layer.nodes()) {
      return 1;
    }
    double share = pyrolysis.virginShares[node];
    double nowJm2K =
        layer.widthM(node) * mix(share, virginHeat.values[node], charHeat.values[node]);
    double firstJm2K = layer.firstWidthM(node) * virginHeat.values[node];
    return 1 / (1 + (nowJm2K - firstJm2K) * warmingKm2J[node]);
  }

  @Override
  void gains(double newFrontWm2, double newBackWm2, double[] gains) {
    frontWm2 = newFrontWm2;
    backWm2 = newBackWm2;
    sumHeat();
    for (int i = 0; i < nodes; i++) {
      gains[i] = boosts[i] * netWm2[i];
    }
    pyrolysis.gains(gains);
  }

  /** The faces' fluxes are those of the last call of {@link #gains}. */
  @Override
  void jacobian(double weightS, double frontWm2K, double backWm2K, StepMatrix target) {
    BandMatrix matrix = (BandMatrix) target;
    sumHeat();
    matrix.setIdentity();
    int last = nodes - 1;
    matrix.add(0, 0, -weightS * boosts[0] * frontWm2K * warmingKm2J[0]);
    matrix.add(last, last, weightS * boosts[last] * backWm2K * warmingKm2J[last]);
    for (int cell = 0; cell < last; cell++) {
      for (int row = cell; row <= cell + 1; row++) {
        double weight = -weightS * boosts[row];
        double sign = row == cell ? -1 : 1;
        if (cell + 1 < layer.nodes()) {
          addCellSlopes(cell, row, weight, sign, matrix);
        } else {
          matrix.add(row, cell, weight * sign * frontConductancesWm2K[cell] * warmingKm2J[cell]);
          matrix.add(
              row, cell + 1, -weight * sign * backConductancesWm2K[cell] * warmingKm2J[cell + 1]);
        }
      }
    }
    for (int i = 0; i < layer.nodes(); i++) {
      addNodeSlopes(i, -weightS * boosts[i], matrix);
    }
    pyrolysis.jacobian(weightS, warmingKm2J, matrix);
  }

  @Override
  double interfaceFluxWm2(int l) {
    int node = layer.nodes() - 1;
    if (l > 0) {
      return super.interfaceFluxWm2(l);
    }
    // What the next layer's half of the node keeps, and what it passes on.
    sumHeat();
    double behind = 1 - layer.firstWidthM(node) * virginHeat.values[node] * warmingKm2J[node];
    return linkFluxesWm2[node] + behind * boosts[node] * netWm2[node];
  }

  @Override
  double extra(String column) {
    return switch (column) {
      case Recession.COLUMN -> 1000 * layer.recessionM();
      case Charring.DEPTH_COLUMN -> 1000 * charDepthM();
      case Charring.GAS_COLUMN -> Math.max(0, pyrolysis.flowKgM2S(0));
      default -> super.extra(column);
    };
  }

  private double charDepthM() {
    double[] shares = pyrolysis.virginShares;
    int node = shares.length - 1;
    while (node >= 0 && shares[node] > 0.5) {
      node--;
    }
    if (node < 0 || node == shares.length - 1) {
      return layer.depthM(Math.max(0, node));
    }
    double part = (0.5 - shares[node]) / (shares[node + 1] - shares[node]);
    return mix(part, layer.depthM(node + 1), layer.depthM(node));
  }

  private void sumHeat() {
    Arrays.fill(netWm2, 0);
    netWm2[0] = frontWm2;
    netWm2[nodes - 1] = -backWm2;
    for (int cell = 0; cell < nodes - 1; cell++) {
      double conductedWm2 = linkFluxesWm2[cell];
      double carriedWm2 = 0;
      if (cell + 1 < layer.nodes()) {
        double share = virginShare(cell);
        conductedWm2 = mix(tau(share), conductedWm2, charFluxWm2(cell)) / layer.left();
        carriedWm2 =
            pyrolysis.flowKgM2S(cell + 1) * gasHeat.rise(cell)
                + layer.speedMS(cell) * mix(share, virginHeat.rise(cell), charHeat.rise(cell));
      }
      netWm2[cell] += carriedWm2 / 2 - conductedWm2;
      netWm2[cell + 1] += carriedWm2 / 2 + conductedWm2;
    }
    for (int i = 0; i < nodes; i++) {
      boosts[i] = boost(i);
    }
    for (int i = 0; i < layer.nodes() && pyrolysis.reactions() > 0; i++) {
      netWm2[i] -= layer.widthM(i) * pyrolysis.gasKgM3S[i] * pyrolysisJKg(i);
    }
  }

  /** Adds weight × the slopes of (sign × what a cell conducts + half of what it carries). */
  private void addCellSlopes(int cell, int row, double weight, double sign, BandMatrix matrix) {
    double share = virginShare(cell);
    double tau = tau(share);
    double speedMS = layer.speedMS(cell);
    double perShareWm2 =
        sign * tauSlope(share) * (linkFluxesWm2[cell] - charFluxWm2(cell)) / layer.left()
            + speedMS * (virginHeat.rise(cell) - charHeat.rise(cell)) / 2;
    for (int i = cell; i <= cell + 1; i++) {
      double virginWm2K = i == cell ? frontConductancesWm2K[cell] : backConductancesWm2K[cell];
      double charWm2K = mesh.links[cell].perM() * charConduction.values[i];
      double carriedWm2K =
          pyrolysis.flowKgM2S(cell + 1) * gasHeat.values[i]
              + speedMS * mix(share, virginHeat.values[i], charHeat.values[i]);
      double slopeWm2K = sign * mix(tau, virginWm2K, charWm2K) / layer.left() - carriedWm2K / 2;
      matrix.add(row, i, (i == cell ? weight : -weight) * slopeWm2K * warmingKm2J[i]);
      for (int p = 0; p < pyrolysis.reactions(); p++) {
        matrix.add(row, pyrolysis.index(p, i), weight * perShareWm2 * pyrolysis.weight(p) / 2);
      }
    }
    if (pyrolysis.reactions() > 0) {
      int gas = pyrolysis.index(pyrolysis.reactions(), cell + 1);
      matrix.add(row, gas, weight * gasHeat.rise(cell) / 2);
    }
  }

  /** Adds weight × the slopes of a node's heat of pyrolysis, and those that its boost brings. */
  private void addNodeSlopes(int i, double weight, BandMatrix matrix) {
    double widthM = layer.widthM(i);
    double nodeC = temperaturesC[i];
    double firstJm2K2 = mesh.nodes[i].capacitySlopeJm2K2(nodeC);
    double virginSlope = virginHeat.slope(nodeC);
    double nowJm2K2 =
        firstJm2K2
            - layer.firstWidthM(i) * virginSlope
            + widthM * mix(pyrolysis.virginShares[i], virginSlope, charHeat.slope(nodeC));
    double slopeWm2K = netWm2[i] * (firstJm2K2 - boosts[i] * nowJm2K2) * warmingKm2J[i];
    if (pyrolysis.reactions() > 0) {
      double heatJKg = pyrolysisJKg(i);
      double surplusJM3K = virginHeat.values[i] - charHeat.values[i];
      double heatJKgK = gasHeat.values[i] - surplusJM3K / lossKgM3();
      slopeWm2K -= widthM * (pyrolysis.gasKgM3SK[i] * heatJKg + pyrolysis.gasKgM3S[i] * heatJKgK);
      double perShareWm2 = -netWm2[i] * boosts[i] * warmingKm2J[i] * widthM * surplusJM3K;
      for (int p = 0; p < pyrolysis.reactions(); p++) {
        double absorbedWm2 = widthM * pyrolysis.gasSlopeKgM3S(p, i) * heatJKg;
        matrix.add(
            i, pyrolysis.index(p, i), weight * (perShareWm2 * pyrolysis.weight(p) - absorbedWm2));
      }
    }
    matrix.add(i, i, weight * slopeWm2K * warmingKm2J[i]);
  }

  /** h_g − h̄. */
  private double pyrolysisJKg(int node) {
    return charred.heatOfPyrolysisJKg()
        + gasHeat.integrals[node]
        - (virginHeat.integrals[node] - charHeat.integrals[node]) / lossKgM3();
  }

  /** What a cell would conduct if it were all char, and as wide as at first. */
  private double charFluxWm2(int cell) {
    return -mesh.links[cell].perM() * charConduction.rise(cell);
  }

  private double virginShare(int cell) {
    return (pyrolysis.virginShares[cell] + pyrolysis.virginShares[cell + 1]) / 2;
  }

  private double lossKgM3() {
    return virgin.densityKgM3() - charred.densityKgM3();
  }

  private double tau(double share) {
    return share * virgin.densityKgM3() / (charred.densityKgM3() + share * lossKgM3());
  }

  private double tauSlope(double share) {
    double densityKgM3 = charred.densityKgM3() + share * lossKgM3();
    return virgin.densityKgM3() * charred.densityKgM3() / (densityKgM3 * densityKgM3);
  }

  private static double mix(double share, double first, double second) {
    return second + share * (first - second);
  }
}
