package org.heatflux.calibration.design;

import static org.heatflux.core.result.Quantities.Q_BACK;
import static org.heatflux.core.result.Quantities.Q_FRONT;
import static org.heatflux.core.result.Quantities.T_BACK;
import static org.heatflux.core.result.Quantities.T_FRONT;
import static org.heatflux.core.table.Coefficients.FACE_OUTPUTS;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.heatflux.calibration.solver.Vectors;
import org.heatflux.calibration.solver.internal.SensorLag;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Geometry.Place;
import org.heatflux.calibration.wall.Wall;

/**
 * A wall's small departures as independent modes, which can be stepped exactly:
 *
 * <pre>
 * xᵢ′ = −λᵢ xᵢ + b_front,ᵢ q_front + b_back,ᵢ q_back,    y = c·x + d_front q_front + d_back q_back
 * </pre>
 *
 * The rows y are the table's outputs, then the sensors. A sensor's lag τ divides each mode's part
 * in it by 1 − λτ and adds one mode of rate 1/τ. Each flux is per square metre of its own surface.
 * With a known back, the input q_back is what leaves on top of the back's own law, per square metre
 * of the front.
 */
final class ModalWall {
  static final int FRONT = 0;
  static final int BACK = 1;

  /** Partial fractions need distinct rates, so a lag that meets a mode's grows by this share. */
  private static final double LAG_SHIFT = 1e-3;

  private final Wall wall;
  private final int outputs;
  private final double[] ratesPerS;
  private final double[][] inputs;
  private final double[][] rows;
  private final double[][] direct;
  private final double[] throughFlux;

  ModalWall(SteadyWall state) {
    wall = state.wall();
    ElementMesh mesh = new ElementMesh(state);
    int layers = wall.layers().size();
    int n = mesh.nodes();
    int modes = n + (int) wall.sensors().stream().filter(s -> s.lagS() > 0).count();
    outputs = FACE_OUTPUTS + layers - 1;
    ratesPerS = new double[modes];
    inputs = new double[2][modes];
    rows = new double[outputs + sensors()][modes];
    direct = new double[rows.length][2];
    throughFlux = new double[rows.length];
    Geometry geometry = wall.geometry();
    Back back = wall.back();
    double backArea = back == null ? geometry.backArea() : 1;
    throughFlux[Q_FRONT] = 1;
    throughFlux[Q_BACK] = geometry.throughFlux(geometry.thicknessM());

    double[][] shapes = findModes(mesh);
    for (int i = 0; i < n; i++) {
      inputs[FRONT][i] = shapes[i][0];
      inputs[BACK][i] = -backArea * shapes[i][n - 1];
    }
    observe(T_FRONT, mesh, shapes, new Place(0, 0));
    observe(T_BACK, mesh, shapes, geometry.placeOf(geometry.thicknessM()));
    direct[Q_FRONT][FRONT] = 1;
    direct[Q_BACK][BACK] = back == null ? 1 : throughFlux[Q_BACK];
    Arrays.setAll(rows[Q_BACK], i -> back == null ? 0 : back.convectionWm2K() * rows[T_BACK][i]);
    for (int layer = 1; layer < layers; layer++) {
      int row = FACE_OUTPUTS + layer - 1;
      throughFlux[row] = geometry.throughFlux(geometry.frontM(layer));
      balanceEnergy(row, mesh.capacitiesJM2K(layer), shapes);
    }
    for (int s = 0, lagMode = n; s < sensors(); s++) {
      observe(outputs + s, mesh, shapes, SteadyWall.placeOf(wall, s));
      if (wall.sensors().get(s).lagS() > 0) {
        addLag(rows[outputs + s], wall.sensors().get(s).lagS(), n, lagMode++);
      }
    }
  }

  Wall wall() {
    return wall;
  }

  int modes() {
    return ratesPerS.length;
  }

  int outputs() {
    return outputs;
  }

  int sensors() {
    return wall.sensors().size();
  }

  int sensorRow(int sensor) {
    return outputs + sensor;
  }

  double ratePerS(int mode) {
    return ratesPerS[mode];
  }

  double input(int face, int mode) {
    return inputs[face][mode];
  }

  double part(int row, int mode) {
    return rows[row][mode];
  }

  double direct(int row, int face) {
    return direct[row][face];
  }

  /** A row's value for a unit steady flux at the front, with the back face's δT zero. */
  double throughFlux(int row) {
    return throughFlux[row];
  }

  /** A temperature row's rise, this long after a unit step of flux at a face. */
  double stepResponse(int row, int face, double timeS) {
    double sum = 0;
    for (int i = 0; i < modes(); i++) {
      sum += rows[row][i] * inputs[face][i] * timeS * heldShare(ratesPerS[i] * timeS);
    }
    return sum;
  }

  /** (1 − e⁻ᶻ)/z: what a mode keeps of an input held over a step. */
  static double heldShare(double z) {
    return z < 1e-9 ? 1 : -StrictMath.expm1(-z) / z;
  }

  /** (z − 1 + e⁻ᶻ)/z²: what it keeps of an input that rises from 0 to 1 over the step. */
  static double risingShare(double z) {
    return z < 1e-4 ? 0.5 - z / 6 : (1 - heldShare(z)) / z;
  }

  /** Solves K φ = λ M φ, with φᵀMφ = 1. */
  private double[][] findModes(ElementMesh mesh) {
    int n = mesh.nodes();
    double[] roots =
        Arrays.stream(mesh.capacitiesJM2K(wall.layers().size())).map(Math::sqrt).toArray();
    double[][] symmetric = mesh.conductancesWm2K();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        symmetric[i][j] /= roots[i] * roots[j];
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
      throw new IllegalStateException("the wall's modes could not be found");
    }
    double[][] shapes = new double[n][n];
    int slowest = 0;
    for (int i = 0; i < n; i++) {
      ratesPerS[i] = Math.max(0, eigen.getEigenvalue(i).real);
      slowest = ratesPerS[i] < ratesPerS[slowest] ? i : slowest;
      DMatrixRMaj vector = eigen.getEigenVector(i);
      Arrays.setAll(shapes[i], j -> vector.get(j) / roots[j]);
    }
    Back back = wall.back();
    if (back == null || back.convectionWm2K() == 0) {
      // No heat leaves such a wall, so its slowest rate is exactly 0, not a rounding error.
      ratesPerS[slowest] = 0;
    }
    return shapes;
  }

  private void observe(int row, ElementMesh mesh, double[][] shapes, Place place) {
    double[] probe = mesh.probe(place);
    for (int i = 0; i < shapes.length; i++) {
      rows[row][i] = Vectors.dot(probe, shapes[i]);
    }
    throughFlux[row] = mesh.resistanceToBackM2KW(place);
  }

  /** An interface's flux is what came in at the front, less what the layers before it store. */
  private void balanceEnergy(int row, double[] capacitiesJM2K, double[][] shapes) {
    direct[row][FRONT] = throughFlux[row];
    for (int i = 0; i < shapes.length; i++) {
      double stored = throughFlux[row] * Vectors.dot(capacitiesJM2K, shapes[i]);
      rows[row][i] = stored * ratesPerS[i];
      direct[row][FRONT] -= stored * inputs[FRONT][i];
      direct[row][BACK] -= stored * inputs[BACK][i];
    }
  }

  private void addLag(double[] row, double wantedLagS, int wallModes, int lagMode) {
    double lagS = wantedLagS;
    for (int i = 0; i < wallModes; i++) {

      lagS *= Math.abs(SensorLag.modeGain(lagS, ratesPerS[i])) > 2 / LAG_SHIFT ? 1 + LAG_SHIFT : 1;
    }
    ratesPerS[lagMode] = 1 / lagS;
    double scale = Math.abs(inputs[FRONT][0]) + Math.abs(inputs[FRONT][wallModes - 1]);
    for (int i = 0; i < wallModes; i++) {
      row[i] *= SensorLag.modeGain(lagS, ratesPerS[i]);
      inputs[FRONT][lagMode] -= row[i] * inputs[FRONT][i] / scale;
      inputs[BACK][lagMode] -= row[i] * inputs[BACK][i] / scale;
    }
    row[lagMode] = scale;
  }
}
