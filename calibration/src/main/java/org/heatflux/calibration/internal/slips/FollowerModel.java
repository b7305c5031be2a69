package org.heatflux.calibration.internal.slips;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;

/**
 * How well the other sensors follow one that leads, if no heat is driven in at the far face. With θ
 * the rise since the first row,
 *
 * <pre>
 * ρc ∂θ/∂t = (1/A) ∂/∂x (k A ∂θ/∂x),   θ = the leader's at its depth,   q = h θ at the far face
 * </pre>
 *
 * for the h that fits best. It is a coarse chain of nodes, stepped by BDF2, since it only has to
 * tell which way the heat ran; unlike the direct solver it runs towards either face.
 */
final class FollowerModel {
  private static final int CELLS_PER_STRETCH = 6;
  private static final int STEPS_PER_ROW = 2;

  /** Wall that lies more than this many sensor spans past the last sensor is never felt. */
  private static final double LONGEST_TAIL = 10;

  /** The far face's h is sought within these powers of ten of the chain's own conductance. */
  private static final double LEAST_LOG_BIOT = -4;

  private static final double MOST_LOG_BIOT = 3;
  private static final int TRIALS = 8;
  private static final int REFINEMENTS = 3;

  private final Wall wall;
  private final Geometry geometry;
  private final double[] nodesM;
  private final Geometry.Place[] cells;
  private final double[] volumesM;
  private final double[] contactsM2KW;
  private final int[] sensorNodes;
  private final double[][] seriesC;
  private final double rowS;

  /** The depths run from the leader's towards the far face, each with its series. */
  FollowerModel(Wall wall, double[] depthsM, double[][] seriesC, double rowS) {
    this.wall = wall;
    this.seriesC = seriesC;
    this.rowS = rowS;
    geometry = wall.geometry();
    nodesM = nodesM(wall, depthsM);
    sensorNodes = Arrays.stream(depthsM).mapToInt(this::nearestNode).toArray();
    cells = new Geometry.Place[nodesM.length - 1];
    volumesM = new double[cells.length];
    contactsM2KW = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = geometry.placeOf((nodesM[i] + nodesM[i + 1]) / 2);
      int layer = cells[i].layer();
      double halfM = Math.abs(nodesM[i + 1] - nodesM[i]) / 2;
      volumesM[i] = geometry.volumeM(layer, cells[i].intoM() - halfM, cells[i].intoM() + halfM);
      // A node on a joint belongs to the layer in front.
      boolean behindJoint =
          layer > 0
              && geometry.isSameDepth(Math.min(nodesM[i], nodesM[i + 1]), geometry.frontM(layer));
      contactsM2KW[i] = behindJoint ? geometry.contactM2KW(layer - 1) : 0;
    }
  }

  /** The followers' RMS misfit. It is flat for a very small or large h, so a grid is searched. */
  double leastMisfitK() {
    double from = LEAST_LOG_BIOT;
    double step = (MOST_LOG_BIOT - LEAST_LOG_BIOT) / (TRIALS - 1);
    double leastK = Double.POSITIVE_INFINITY;
    double best = from;
    for (int round = 0; round <= REFINEMENTS; round++) {
      for (int trial = 0; trial < TRIALS; trial++) {
        double misfitK = misfitK(Math.pow(10, from + trial * step));
        best = misfitK < leastK ? from + trial * step : best;
        leastK = Math.min(leastK, misfitK);
      }
      from = best - step;
      step *= 2.0 / (TRIALS - 1);
    }
    return leastK;
  }

  private double misfitK(double biot) {
    int last = cells.length;
    double[] riseK = new double[last + 1];
    double[] earlierK = new double[last + 1];
    double[] capacities = new double[last + 1];
    double[] conductances = new double[last + 1];
    double[] leaderC = seriesC[0];
    double squares = 0;
    for (int row = 1; row < leaderC.length; row++) {
      double resistance = evaluate(riseK, capacities, conductances);
      conductances[last] = row == 1 ? biot / resistance : conductances[last];
      for (int step = 1; step <= STEPS_PER_ROW; step++) {
        double nowC = leaderC[row - 1] + (leaderC[row] - leaderC[row - 1]) * step / STEPS_PER_ROW;
        step(nowC - leaderC[0], riseK, earlierK, capacities, conductances);
      }
      for (int s = 1; s < seriesC.length; s++) {
        double missK = seriesC[s][row] - seriesC[s][0] - riseK[sensorNodes[s]];
        squares += missK * missK;
      }
    }
    return Math.sqrt(squares / leaderC.length / (seriesC.length - 1));
  }

  /** Fills in the properties at these rises, and returns the chain's resistance. */
  private double evaluate(double[] riseK, double[] capacities, double[] conductances) {
    double startC = (seriesC[0][0] + seriesC[seriesC.length - 1][0]) / 2;
    double total = 0;
    capacities[0] = 0;
    for (int i = 0; i < cells.length; i++) {
      Layer layer = wall.layers().get(cells[i].layer());
      double cellC = startC + (riseK[i] + riseK[i + 1]) / 2;
      double widthM = nodesM[i + 1] - nodesM[i];
      double resistance =
          widthM * widthM / (volumesM[i] * layer.conductivityWmK().at(cellC)) + contactsM2KW[i];
      conductances[i] = 1 / resistance;
      capacities[i + 1] = volumesM[i] * layer.capacityJM3K(cellC) / 2;
      capacities[i] += capacities[i + 1];
      total += resistance;
    }
    return total;
  }

  /** From the far face inwards, each node becomes θᵢ = shareᵢ θᵢ₋₁ + restᵢ. */
  private void step(
      double leaderK, double[] riseK, double[] earlierK, double[] capacities, double[] links) {
    int last = cells.length;
    double[] share = new double[last + 2];
    double[] restK = new double[last + 2];
    for (int i = last; i > 0; i--) {
      double stored = capacities[i] * STEPS_PER_ROW / rowS;
      double diagonal = 1.5 * stored + links[i - 1] + links[i] * (1 - share[i + 1]);
      share[i] = links[i - 1] / diagonal;
      restK[i] = (stored * (2 * riseK[i] - earlierK[i] / 2) + links[i] * restK[i + 1]) / diagonal;
    }
    System.arraycopy(riseK, 0, earlierK, 0, riseK.length);
    riseK[0] = leaderK;
    for (int i = 1; i <= last; i++) {
      riseK[i] = share[i] * riseK[i - 1] + restK[i];
    }
  }

  private static double[] nodesM(Wall wall, double[] depthsM) {
    double leaderM = depthsM[0];
    double lastM = depthsM[depthsM.length - 1];
    double way = Math.signum(lastM - leaderM);
    double farM =
        Math.max(0, Math.min(wall.thicknessM(), lastM + LONGEST_TAIL * (lastM - leaderM)));
    double[] marksM =
        DoubleStream.concat(
                DoubleStream.concat(Arrays.stream(depthsM), DoubleStream.of(farM)),
                Arrays.stream(wall.boundaryDepthsM()))
            .map(depthM -> way * wall.geometry().snappedM(depthM) + 0.0)
            .filter(along -> along >= way * wall.geometry().snappedM(leaderM))
            .filter(along -> along <= way * wall.geometry().snappedM(farM))
            .sorted()
            .distinct()
            .toArray();
    return IntStream.rangeClosed(0, (marksM.length - 1) * CELLS_PER_STRETCH)
        .mapToDouble(
            node -> {
              int mark = Math.min(node / CELLS_PER_STRETCH, marksM.length - 2);
              double share = (double) node / CELLS_PER_STRETCH - mark;
              return way * (marksM[mark] + share * (marksM[mark + 1] - marksM[mark]));
            })
        .toArray();
  }

  private int nearestNode(double depthM) {
    int nearest = 0;
    for (int i = 1; i < nodesM.length; i++) {
      nearest = Math.abs(nodesM[i] - depthM) < Math.abs(nodesM[nearest] - depthM) ? i : nearest;
    }
    return nearest;
  }
}
