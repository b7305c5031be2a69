package org.heatflux.calibration.solver;

import static org.heatflux.core.internal.Physics.ZERO_CELSIUS_K;

import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.wall.Charring.Reaction;

/**
 * The reactions in the front layer and the gas that they make: the part of an {@link
 * AblationBalance} that is not heat. With u the share of a reaction's loss Δρ that is yet to come,
 * v the speed at which the material passes the nodes, and ṁ the gas that leaves a node frontwards:
 *
 * <pre>
 * ∂u/∂t = v ∂u/∂x − r        r = A (Δρ/ρ_v)ⁿ⁻¹ uⁿ exp(−B/T)
 * ε dṁᵢ/dt = ṁᵢ₊₁ + Δxᵢ Σ Δρ r − ṁᵢ</pre>
 *
 * <p>The gas leaves at once: ε is a millionth of a sample, and serves only to make ṁ an unknown
 * like the others, which keeps the matrix banded. Between nodes, u is read from a parabola that
 * leans upstream (Leonard's QUICK), so that the char front is not smeared.
 */
final class Pyrolysis {
  private static final double GAS_DELAY_TICKS = 1e-6;

  /** Rates level off here. It is instant beside any sample, and spares steps of nanoseconds. */
  private static final double FASTEST_PER_S = 1e4;

  /** Below this, u decays as if of the first order, so that r is smooth through u = 0. */
  private static final double TRACE = 1e-3;

  /** A reaction starts over this range, since Newton's method cannot take a jump. */
  private static final double ONSET_WIDTH_K = 5;

  /** A filter's correction may push u outside 0 to 1; the parabolas alone stay within this. */
  private static final double OVERSHOOT = 0.02;

  /** By node: the share of the whole loss that is yet to come, and Σ Δρ r. */
  final double[] virginShares;

  final double[] gasKgM3S;

  /** By node, ∂(Σ Δρ r)/∂T. */
  final double[] gasKgM3SK;

  private final Reaction[] reactions;
  private final ShrinkingLayer layer;
  private final double[] unknowns;
  private final int first;
  private final int nodes;
  private final double lossKgM3;
  private final double gasDelayS;

  /** By reaction and node: r, ∂r/∂T and ∂r/∂u. */
  private final double[][] ratesPerS;

  private final double[][] ratesPerSK;
  private final double[][] rateSlopesPerS;

  /** Its unknowns start at {@code first}: each reaction's u by node, and then ṁ by node. */
  Pyrolysis(
      List<Reaction> reactions,
      ShrinkingLayer layer,
      double periodS,
      double[] unknowns,
      int first) {
    this.reactions = reactions.toArray(Reaction[]::new);
    this.layer = layer;
    this.unknowns = unknowns;
    this.first = first;
    nodes = layer.nodes();
    lossKgM3 = reactions.stream().mapToDouble(Reaction::lossKgM3).sum();
    gasDelayS = GAS_DELAY_TICKS * periodS;
    virginShares = new double[nodes];
    gasKgM3S = new double[nodes];
    gasKgM3SK = new double[nodes];
    ratesPerS = new double[reactions.size()][nodes];
    ratesPerSK = new double[reactions.size()][nodes];
    rateSlopesPerS = new double[reactions.size()][nodes];
    Arrays.fill(virginShares, 1);
  }

  /** How many unknowns each node of the layer needs. */
  static int unknownsPerNode(int reactions) {
    return reactions == 0 ? 0 : reactions + 1;
  }

  int reactions() {
    return reactions.length;
  }

  /** The index of a reaction's u; that of ṁ follows the last reaction's. */
  int index(int reaction, int node) {
    return first + reaction * nodes + node;
  }

  /** The gas that leaves a node frontwards; none comes from behind the layer. */
  double flowKgM2S(int node) {
    return reactions.length == 0 || node == nodes ? 0 : unknowns[index(reactions.length, node)];
  }

  /** ∂(virgin share)/∂u. */
  double weight(int reaction) {
    return reactions[reaction].lossKgM3() / lossKgM3;
  }

  /** ∂(Σ Δρ r)/∂u. */
  double gasSlopeKgM3S(int reaction, int node) {
    return reactions[reaction].lossKgM3() * rateSlopesPerS[reaction][node];
  }

  void startVirgin() {
    Arrays.fill(unknowns, first, index(reactions.length, 0), 1);
    Arrays.fill(unknowns, index(reactions.length, 0), unknowns.length, 0);
  }

  void confine() {
    for (int i = first; i < index(reactions.length, 0); i++) {
      unknowns[i] = Math.max(-OVERSHOOT, Math.min(1 + OVERSHOOT, unknowns[i]));
    }
  }

  void refresh(double[] temperaturesC) {
    for (int i = 0; i < nodes; i++) {
      virginShares[i] = 1;
      gasKgM3S[i] = 0;
      gasKgM3SK[i] = 0;
      for (int p = 0; p < reactions.length; p++) {
        react(p, i, temperaturesC[i]);
        virginShares[i] -= weight(p) * (1 - unknowns[index(p, i)]);
        gasKgM3S[i] += reactions[p].lossKgM3() * ratesPerS[p][i];
        gasKgM3SK[i] += reactions[p].lossKgM3() * ratesPerSK[p][i];
      }
    }
  }

  /** Writes its part of F. */
  void gains(double[] gains) {
    for (int p = 0; p < reactions.length; p++) {
      int base = index(p, 0);
      for (int i = 0; i < nodes; i++) {
        gains[base + i] = -ratesPerS[p][i];
      }
      for (int cell = 0; cell < nodes - 1 && layer.isMoving(); cell++) {
        double speedMS = layer.speedMS(cell);
        double middle = layer.middles[cell].of(unknowns, base);
        gains[base + cell] += speedMS * (middle - unknowns[base + cell]) / layer.widthM(cell);
        gains[base + cell + 1] -=
            speedMS * (middle - unknowns[base + cell + 1]) / layer.widthM(cell + 1);
      }
    }
    for (int i = 0; i < nodes && reactions.length > 0; i++) {
      gains[index(reactions.length, i)] =
          (flowKgM2S(i + 1) + layer.widthM(i) * gasKgM3S[i] - flowKgM2S(i)) / gasDelayS;
    }
  }

  /** Adds its rows of −w ∂F/∂y, given dT/dE of each node. */
  void jacobian(double weightS, double[] warmingKm2J, BandMatrix matrix) {
    double quick = weightS / gasDelayS;
    for (int i = 0; i < nodes && reactions.length > 0; i++) {
      int gas = index(reactions.length, i);
      matrix.add(gas, gas, quick);
      if (i + 1 < nodes) {
        matrix.add(gas, gas + 1, -quick);
      }
      matrix.add(gas, i, -quick * layer.widthM(i) * gasKgM3SK[i] * warmingKm2J[i]);
      for (int p = 0; p < reactions.length; p++) {
        int own = index(p, i);
        matrix.add(gas, own, -quick * layer.widthM(i) * gasSlopeKgM3S(p, i));
        matrix.add(own, own, weightS * rateSlopesPerS[p][i]);
        matrix.add(own, i, weightS * ratesPerSK[p][i] * warmingKm2J[i]);
        if (i + 1 < nodes && layer.isMoving()) {
          carry(own, own, i, weightS * layer.speedMS(i) / layer.widthM(i), matrix);
          carry(own + 1, own, i, -weightS * layer.speedMS(i) / layer.widthM(i + 1), matrix);
        }
      }
    }
  }

  /** Adds the slopes of −share × (u in the cell's middle − the row's u). */
  private void carry(int row, int cellFront, int cell, double share, BandMatrix matrix) {
    double[] weights = layer.middles[cell].weights;
    matrix.add(row, row, share);
    for (int k = 0; k < weights.length; k++) {
      matrix.add(row, cellFront + k, -share * weights[k]);
    }
  }

  private void react(int p, int node, double temperatureC) {
    Reaction reaction = reactions[p];
    double freePerS = reaction.virginRatePerS(temperatureC);
    if (freePerS == 0) {
      ratesPerS[p][node] = 0;
      ratesPerSK[p][node] = 0;
      rateSlopesPerS[p][node] = 0;
      return;
    }
    double levelling = 1 / (1 + freePerS / FASTEST_PER_S);
    double pastOnsetK = temperatureC - reaction.onsetC();
    double u = unknowns[index(p, node)];
    double square = u * u + TRACE * TRACE;
    double perU =
        freePerS
            * levelling
            * Math.min(1, pastOnsetK / ONSET_WIDTH_K)
            * Math.pow(square, (reaction.order() - 1) / 2);
    double kelvin = temperatureC + ZERO_CELSIUS_K;
    double growthPerK =
        levelling * reaction.activationK() / (kelvin * kelvin)
            + (pastOnsetK < ONSET_WIDTH_K ? 1 / pastOnsetK : 0);
    ratesPerS[p][node] = perU * u;
    ratesPerSK[p][node] = perU * u * growthPerK;
    rateSlopesPerS[p][node] = perU * (1 + (reaction.order() - 1) * u * u / square);
  }
}
