package org.heatflux.calibration.pipe;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.heatflux.calibration.solver.Lobatto;
import org.heatflux.calibration.solver.Vectors;

/**
 * Axisymmetric conduction, ρc ∂T/∂t = (k / r) ∂/∂r (r ∂T/∂r) + k ∂²T/∂z², in a grooved pipe. The
 * inside is insulated, the heater gives its flux and lets nothing out, and the bare surface loses
 * heat to the air.
 *
 * <p>Spectral elements turn this into M Ṫ + K T = f, per radian. {@link Modes} solves that with no
 * time steps.
 */
final class PipeSolver {
  private final Pipe pipe;
  private final Lobatto element;
  private final PipeGrid grid;
  private final int modes;
  private final double shiftPerS;

  /** Nodes are numbered inwards along each line of equal z. This is each line's surface node. */
  private final int[] surface;

  private final double[] massJK;
  private final double[] heaterW;
  private final double[] airWK;
  private final Skyline shifted;

  PipeSolver(Pipe pipe, Groove groove, Resolution resolution, double convectionWm2K) {
    this.pipe = pipe;
    element = new Lobatto(resolution.order);
    grid = new PipeGrid(pipe, groove, resolution.growth);
    modes = resolution.modes;
    shiftPerS = 2 * modes / pipe.horizonS();
    int n = element.order();
    surface = new int[grid.columns() * n + 2];
    for (int line = 0; line <= grid.columns() * n; line++) {
      int before = grid.layers(Math.max(0, line - 1) / n);
      int after = grid.layers(Math.min(grid.columns() - 1, line / n));
      surface[line + 1] = surface[line] + Math.max(before, after) * n + 1;
    }
    int nodes = surface[surface.length - 1];
    massJK = new double[nodes];
    heaterW = new double[nodes];
    airWK = new double[nodes];
    shifted = new Skyline(firstNeighbours(nodes));
    assembleMetal();
    assembleSurface(convectionWm2K);
    for (int node = 0; node < nodes; node++) {
      shifted.add(node, node, airWK[node] + shiftPerS * massJK[node]);
    }
    shifted.factor();
  }

  /** The rise at each position after the heater comes on and stays on. */
  Modes heating(double[] positionsM) {
    return respond(heaterW, modes, at(positionsM));
  }

  /** The rise at each position after the air becomes 1 K warmer than the pipe. */
  Modes airWarming(double[] positionsM) {
    return respond(airWK, modes / 3, at(positionsM));
  }

  /** The heat in the whole pipe, in joules, after the heater comes on and stays on. */
  Modes storedHeat() {
    return respond(heaterW, modes, t -> new double[] {2 * Math.PI * Vectors.dot(massJK, t)});
  }

  private Modes respond(double[] load, int count, UnaryOperator<double[]> observe) {
    return Modes.of(shifted, shiftPerS, massJK, load, count, observe);
  }

  private UnaryOperator<double[]> at(double[] positionsM) {
    return field -> Arrays.stream(positionsM).map(m -> onSurface(field, m)).toArray();
  }

  private double onSurface(double[] field, double positionM) {
    int column = grid.columnAt(positionM);
    double xi = (positionM - grid.alongM[column]) / widthM(column);
    double value = 0;
    for (int a = 0; a <= element.order(); a++) {
      value += element.shape(a, xi) * field[node(column, a, 0, 0)];
    }
    return value;
  }

  private int[] firstNeighbours(int nodes) {
    int[] first = new int[nodes];
    Arrays.setAll(first, node -> node);
    for (int column = 0; column < grid.columns(); column++) {
      for (int layer = 0; layer < grid.layers(column); layer++) {
        for (int a = 0; a <= element.order(); a++) {
          for (int b = 0; b <= element.order(); b++) {
            int node = node(column, a, layer, b);
            int lowest = Math.min(node(column, 0, layer, b), node(column, a, layer, 0));
            first[node] = Math.min(first[node], lowest);
          }
        }
      }
    }
    return first;
  }

  private void assembleMetal() {
    double[][] axial = element.stiffness(1, 1);
    for (int layer = 0; layer < grid.radiiM.length - 1; layer++) {
      double[][] radial = element.stiffness(grid.radiiM[layer], grid.radiiM[layer + 1]);
      for (int column = 0; column < grid.columns(); column++) {
        if (layer < grid.layers(column)) {
          assembleElement(column, layer, axial, radial);
        }
      }
    }
  }

  private void assembleElement(int column, int layer, double[][] axial, double[][] radial) {
    double dz = widthM(column);
    double dr = grid.radiiM[layer] - grid.radiiM[layer + 1];
    double k = pipe.conductivityWmK();
    for (int a = 0; a <= element.order(); a++) {
      for (int b = 0; b <= element.order(); b++) {
        int node = node(column, a, layer, b);
        double lengthM = element.weight(a) * dz;
        double areaM2 = element.weight(b) * dr * (grid.radiiM[layer] - element.node(b) * dr);
        massJK[node] += pipe.heatCapacityJm3K() * areaM2 * lengthM;
        for (int other = 0; other <= a; other++) {
          shifted.add(node, node(column, other, layer, b), k * areaM2 * axial[a][other] / dz);
        }
        for (int other = 0; other <= b; other++) {
          shifted.add(node, node(column, a, layer, other), k * lengthM * radial[b][other] / dr);
        }
      }
    }
  }

  private void assembleSurface(double convectionWm2K) {
    for (int column = 0; column < grid.columns(); column++) {
      boolean heated = grid.middleM(column) > 0 && grid.middleM(column) < pipe.heaterWidthM();
      for (int a = 0; a <= element.order(); a++) {
        double areaM2 = pipe.outerRadiusM() * element.weight(a) * widthM(column);
        heaterW[node(column, a, 0, 0)] += heated ? pipe.fluxWm2() * areaM2 : 0;
        airWK[node(column, a, 0, 0)] += heated ? 0 : convectionWm2K * areaM2;
      }
    }
  }

  private double widthM(int column) {
    return grid.alongM[column + 1] - grid.alongM[column];
  }

  /** Within its element, a node is the a-th along the pipe and the b-th inwards. */
  private int node(int column, int a, int layer, int b) {
    return surface[column * element.order() + a] + layer * element.order() + b;
  }
}
