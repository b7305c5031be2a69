package org.heatflux.tools.results.internal;

import java.util.List;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.tools.plot.Plot;

/** A run's usable results against time, for exports and curves. A flagged row is a gap. */
public final class UsableRows implements EstimateSink {
  /** What is kept. A wall with no fluid has only gaps in the last three. */
  public enum Column {
    Q_FRONT,
    U_FRONT,
    T_FRONT,
    Q_BACK,
    H,
    U_H,
    T_FLUID
  }

  private static final List<Column> ORDER = List.of(Column.values());

  private final Course course = new Course(Column.values().length);
  private final double[] row = new double[Column.values().length];
  private int[] quantities = {};

  @Override
  public void accept(double timeS, Estimate estimate) {
    if (quantities.length == 0) {
      quantities =
          new int[] {
            Quantities.Q_FRONT,
            Quantities.U_FRONT,
            Quantities.T_FRONT,
            Quantities.Q_BACK,
            estimate.quantities().indexOf(DerivedOutputs.H_FRONT),
            estimate.quantities().indexOf(DerivedOutputs.U_H)
          };
    }
    for (int i = 0; i < quantities.length; i++) {
      boolean known = quantities[i] >= 0 && estimate.status().isUsable();
      row[i] = known ? estimate.get(quantities[i]) : Double.NaN;
    }
    row[ORDER.indexOf(Column.T_FLUID)] =
        kept(Column.T_FRONT) + kept(Column.Q_FRONT) / kept(Column.H);
    course.add(timeS, row);
  }

  public double[] timesS() {
    return course.timesS();
  }

  public double[] values(Column column) {
    return course.values(ORDER.indexOf(column));
  }

  /** See {@link Course#rowsPerPoint}. */
  public long rowsPerPoint() {
    return course.rowsPerPoint();
  }

  /** h against time, with its band. */
  public Plot hPlot() {
    return Measured.banded(
        new Plot("Time (s)", "h (W/m² K)"), timesS(), values(Column.H), values(Column.U_H));
  }

  private double kept(Column column) {
    return row[ORDER.indexOf(column)];
  }
}
