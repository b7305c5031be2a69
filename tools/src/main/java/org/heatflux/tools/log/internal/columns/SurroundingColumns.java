package org.heatflux.tools.log.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Fluid;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.log.internal.headers.Column;
import org.jspecify.annotations.Nullable;

/** The columns from which a wall takes its gas and its fluid. In a row they follow its sensors. */
public final class SurroundingColumns {
  private final int sensors;
  private final @Nullable String gas;
  private final @Nullable String fluid;

  public SurroundingColumns(Wall wall) {
    Fluid stated = wall.fluid();
    sensors = wall.sensors().size();
    gas = wall.gasColumn();
    fluid = stated == null ? null : stated.column();
  }

  public List<Column> in(ColumnChoice choice) {
    List<Column> columns = new ArrayList<>();
    if (gas != null) {
      columns.add(choice.named(gas, "Correct gas_column in the wall file's [front]."));
    }
    if (fluid != null) {
      columns.add(choice.named(fluid, "Correct column in the wall file's [fluid]."));
    }
    return columns;
  }

  /** NaN if it is not measured. */
  public double gasC(double[] row) {
    return gas == null ? Double.NaN : row[sensors];
  }

  /** NaN if it is not measured. */
  public double fluidC(double[] row) {
    return fluid == null ? Double.NaN : row[row.length - 1];
  }

  /** Makes a log of the sensors alone from one of whole rows. */
  public SensorLog split(SensorLog rows) {
    if (rows.sensors() == sensors) {
      return rows;
    }
    double[][] sensorsC = new double[sensors][];
    Arrays.setAll(sensorsC, rows::seriesC);
    return new SensorLog(rows.timeS(0), rows.periodS(), sensorsC)
        .withSurroundingsC(
            gas == null ? new double[0] : rows.seriesC(sensors),
            fluid == null ? new double[0] : rows.seriesC(rows.sensors() - 1));
  }
}
