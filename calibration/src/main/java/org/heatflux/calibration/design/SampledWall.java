package org.heatflux.calibration.design;

import static org.heatflux.calibration.design.ModalWall.BACK;
import static org.heatflux.calibration.design.ModalWall.FRONT;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.heatflux.core.internal.wall.CellWall;
import org.heatflux.core.internal.wall.Cells;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;

/**
 * A linear wall from one sample to the next. Over the step, each face's flux has a held part, a
 * part that rises from 0, and a bulge that is 0 at both ends and 1 on average:
 *
 * <pre>x′ = A x + Σ_faces (held q + rising Δq + bulge b),    y = C x + D q</pre>
 *
 * The rows y are the table's outputs, then the sensors.
 */
final class SampledWall {
  /** Below this, the bulge's closed form cancels to nothing. */
  private static final double SERIES_BELOW = 1e-2;

  final int size;
  final double[][] transition;
  final double[][] held;
  final double[][] rising;
  final double[][] bulge;
  final double[][] rows;
  final double[][] direct;

  private SampledWall(int size, int rowCount) {
    this.size = size;
    transition = new double[size][size];
    held = new double[2][size];
    rising = new double[2][size];
    bulge = new double[2][size];
    rows = new double[rowCount][size];
    direct = new double[rowCount][2];
  }

  /** Exact, with the modes as the state. A is diagonal. */
  static SampledWall of(ModalWall modes) {
    SampledWall wall = new SampledWall(modes.modes(), modes.outputs() + modes.sensors());
    double periodS = modes.wall().samplePeriodS();
    for (int i = 0; i < wall.size; i++) {
      double z = modes.ratePerS(i) * periodS;
      wall.transition[i][i] = StrictMath.exp(-z);
      for (int face = FRONT; face <= BACK; face++) {
        double input = modes.input(face, i) * periodS;
        wall.held[face][i] = input * ModalWall.heldShare(z);
        wall.rising[face][i] = input * ModalWall.risingShare(z);
        wall.bulge[face][i] = input * bulgeShare(z);
      }
      for (int row = 0; row < wall.rows.length; row++) {
        wall.rows[row][i] = modes.part(row, i);
      }
    }
    for (int row = 0; row < wall.rows.length; row++) {
      wall.direct[row] = new double[] {modes.direct(row, FRONT), modes.direct(row, BACK)};
    }
    return wall;
  }

  /**
   * Just as the board steps these cells, whose properties are constant and whose surroundings are
   * at 0. The state is the nodes, then the sensors.
   */
  static SampledWall of(Cells cells, double periodS) {
    int nodes = cells.count();
    int sensors = cells.sensors().size();
    int[] joints = cells.joints();
    int outputs = Coefficients.FACE_OUTPUTS + joints.length;
    SampledWall wall = new SampledWall(nodes + sensors, outputs + sensors);
    CellWall stepped = new CellWall(cells, periodS);
    for (int j = 0; j < wall.size; j++) {
      rest(stepped);
      (j < nodes ? stepped.temperaturesC() : stepped.readingsC())[j < nodes ? j : j - nodes] = 1;
      double[] column = stateAfter(stepped, FRONT, 0, 0);
      for (int i = 0; i < wall.size; i++) {
        wall.transition[i][j] = column[i];
      }
    }
    CellWall halves = new CellWall(cells, periodS / 2);
    for (int face = FRONT; face <= BACK; face++) {
      wall.held[face] = stateAfter(rest(stepped), face, 1, 1);
      wall.rising[face] = stateAfter(rest(stepped), face, 0, 1);
      stateAfter(rest(halves), face, 0, 2);
      wall.bulge[face] = stateAfter(halves, face, 2, 0);
    }
    wall.direct[Quantities.Q_FRONT][FRONT] = 1;
    wall.direct[Quantities.Q_BACK][BACK] = 1;
    wall.rows[Quantities.Q_BACK][nodes - 1] = cells.back().convectionWm2K();
    wall.rows[Quantities.T_FRONT][0] = 1;
    wall.rows[Quantities.T_BACK][nodes - 1] = 1;
    for (int i = 0; i < joints.length; i++) {
      Cells.Node node = cells.nodes().get(joints[i]);
      wall.rows[Coefficients.FACE_OUTPUTS + i][joints[i]] = 1 / (node.path() * node.area());
      wall.rows[Coefficients.FACE_OUTPUTS + i][joints[i] + 1] = -1 / (node.path() * node.area());
    }
    for (int s = 0; s < sensors; s++) {
      wall.rows[outputs + s][nodes + s] = 1;
    }
    return wall;
  }

  /** 6 (z − 2 + (z + 2) e⁻ᶻ)/z³: what a mode keeps of a parabola that is 1 on average. */
  private static double bulgeShare(double z) {
    return z < SERIES_BELOW ? 1 - z / 2 : 6 * (z - 2 + (z + 2) * StrictMath.exp(-z)) / (z * z * z);
  }

  private static CellWall rest(CellWall wall) {
    Arrays.fill(wall.temperaturesC(), 0);
    Arrays.fill(wall.readingsC(), 0);
    return wall;
  }

  private static double[] stateAfter(CellWall wall, int face, double fromWm2, double toWm2) {
    if (face == FRONT) {
      wall.step(fromWm2, toWm2, 0, 0);
    } else {
      wall.step(0, 0, fromWm2, toWm2);
    }
    return DoubleStream.concat(Arrays.stream(wall.temperaturesC()), Arrays.stream(wall.readingsC()))
        .toArray();
  }
}
