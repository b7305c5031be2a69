package org.heatflux.calibration.methods.internal.published;

import static org.heatflux.core.table.Coefficients.FACE_OUTPUTS;

import java.util.Arrays;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.design.TapPlan;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.Grid;
import org.heatflux.core.table.Taps;

/**
 * The published filter's f and g, and their like for every other output, as a table's weights. The
 * filter is linear, so they are the increments of its answer to a step of 1 K in one sensor.
 *
 * <p>The weight beyond the delay goes to the newest reading, and that beyond the memory to the
 * oldest. Were it dropped, a hot wall's temperature would pass for flux.
 */
public final class PublishedTaps {
  /** Bounds the board's history of readings on a wall that forgets very slowly. */
  private static final int MAX_MEMORY_TICKS = 1 << 15;

  /**
   * The table remembers this many of the wall's RC and of the filter's reach: both have then faded.
   */
  private static final int MEMORY_SOAKS = 2;

  private static final int MEMORY_REACHES = 4;

  private PublishedTaps() {}

  /** {@code reachTicks} is how far ahead the whole filter looks. */
  public static Coefficients of(PublishedMethod method, int delayTicks, int reachTicks) {
    Wall wall = method.problem.wall();
    Quantities quantities = wall.quantities();
    int sensors = wall.sensors().size();
    int outputs = FACE_OUTPUTS + quantities.interfaces();
    double soakS = wall.geometry().capacityJm2K(0) * wall.geometry().resistanceM2KW(0);
    double memoryTicks = Math.min(MAX_MEMORY_TICKS, soakS / wall.samplePeriodS() * MEMORY_SOAKS);
    Taps taps = reaching(delayTicks, delayTicks + MEMORY_REACHES * reachTicks + (int) memoryTicks);
    int margin = Math.max(delayTicks, taps.spanTicks());
    Back back = wall.back();
    double restC = back == null ? 0 : back.ambientC();
    NodeModel model = method.problem.model();
    double[] rest = uniform(outputs, sensors, restC);

    int features = sensors * taps.count() + 1;
    double[] weights = new double[outputs * features];
    for (int s = 0; s < sensors; s++) {
      double[][] readingsC = new double[sensors][3 * margin];
      for (double[] seriesC : readingsC) {
        Arrays.fill(seriesC, restC);
      }
      Arrays.fill(readingsC[s], margin, 3 * margin, restC + 1);
      Columns answer = method.filter(model, model.steady(0, restC), readingsC);
      for (int output = 0; output < outputs; output++) {
        double[] values =
            answer.get(
                output < FACE_OUTPUTS ? output : quantities.qInterface(output - FACE_OUTPUTS));
        double before = rest[output];
        for (int tap = 0; tap < taps.count(); tap++) {
          double value = values[margin - delayTicks + taps.startTicks(tap + 1) - 1];
          weights[output * features + s * taps.count() + tap] = value - before;
          before = value;
        }
      }
    }
    double[] node = {0};
    // A wall that loses no heat is at rest at any temperature; say so exactly.
    boolean cooled = back != null && back.convectionWm2K() > 0;
    double[][] steady = {rest, cooled ? rest : uniform(outputs, sensors, restC + 1)};
    return new Coefficients(
        sensors,
        SteadyWall.frontAnchor(wall),
        SteadyWall.backAnchor(wall),
        outputs,
        1,
        0,
        false,
        taps,
        new Grid(new double[] {restC, restC + 1}, node, steady),
        new Grid(node, node, new double[][] {weights}));
  }

  /** A row of the steady grid. */
  private static double[] uniform(int outputs, int sensors, double temperatureC) {
    double[] row = new double[outputs + sensors + 1];
    row[Quantities.T_FRONT] = temperatureC;
    row[Quantities.T_BACK] = temperatureC;
    Arrays.fill(row, outputs, outputs + sensors, temperatureC);
    return row;
  }

  private static Taps reaching(int delayTicks, int spanTicks) {
    Taps all = TapPlan.longest(delayTicks);
    int count = 1;
    while (all.startTicks(count) < spanTicks) {
      count++;
    }
    return TapPlan.first(all, count);
  }
}
