package org.heatflux.calibration.methods.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.jspecify.annotations.Nullable;

/** A method's results for every row of a log. What it has not given is NaN. */
public final class Columns {
  private final double[][] values;
  private final Estimate scratch;
  private final List<Objection> objections = new ArrayList<>();
  private final BitSet[] unseen = {new BitSet(), new BitSet()};
  private final Map<Sensor, double[]> readingsC = new HashMap<>();
  private @Nullable Variances variances;
  private @Nullable String failure;

  public Columns(InverseProblem problem) {
    this(problem.wall().quantities(), problem.readings().rows());
  }

  public Columns(Quantities quantities, int rows) {
    scratch = new Estimate(quantities);
    values = new double[quantities.allNames().size()][];
    Arrays.setAll(values, quantity -> empty(quantity < quantities.count() ? rows : 0));
  }

  /** Not a copy. */
  public double[] get(int quantity) {
    return values[quantity];
  }

  public double[] fluxesWm2(int face) {
    return values[face == NodeModel.FRONT ? Quantities.Q_FRONT : Quantities.Q_BACK];
  }

  /** The rows in which the method found that the log cannot tell this face's flux. Not a copy. */
  public BitSet unseen(int face) {
    return unseen[face];
  }

  /** Records why none of these values can be trusted: the cause and then the remedy. */
  public void fail(String why) {
    failure = why;
    unseen[NodeModel.FRONT].set(0, rows());
  }

  public @Nullable String failure() {
    return failure;
  }

  public void setVariances(Variances found) {
    variances = found;
  }

  /** Whether the method has said how uncertain its values are, or that none can be trusted. */
  public boolean isJudged() {
    return variances != null || failure != null;
  }

  /** Gives a row's values their uncertainties, if those are known, and any flag. */
  public void describeDoubts(int row, Estimate estimate) {
    if (variances != null) {
      variances.describe(row, estimate);
    }
    objections.forEach(objection -> objection.flag(row, estimate));
  }

  /** A later one overrules an earlier. */
  public void object(Objection objection) {
    objections.add(objection);
  }

  /** Fills the misfits' columns from what the states said that these sensors read. */
  public Columns withMisfits(PreparedLog readings) {
    for (int s = 0; s < readings.sensors(); s++) {
      Sensor sensor = readings.wall().sensors().get(s);
      double[] measuredC = readings.measuredC(s);
      values[scratch.quantities().misfit(s)] =
          IntStream.range(0, rows())
              .mapToDouble(row -> measuredC[row] - readingC(sensor, row))
              .toArray();
    }
    return this;
  }

  public void put(int row, Estimate estimate) {
    for (int quantity = 0; quantity < scratch.quantities().count(); quantity++) {
      values[quantity][row] = estimate.get(quantity);
    }
  }

  public void put(int row, NodeModel model, double[] state) {
    scratch.clear();
    model.describe(state, scratch);
    put(row, scratch);
    putReadings(row, model, state);
  }

  /** Keeps what a state says that the sensors read. Its model may have only some of them. */
  public void putReadings(int row, NodeModel model, double[] state) {
    List<Sensor> sensors = model.wall().sensors();
    for (int s = 0; s < sensors.size(); s++) {
      readingsC.computeIfAbsent(sensors.get(s), absent -> empty(rows()))[row] =
          state[model.junction(s)];
    }
  }

  /** What the estimate says that a sensor reads. */
  public double readingC(Sensor sensor, int row) {
    double[] seriesC = readingsC.get(sensor);
    return seriesC == null ? Double.NaN : seriesC[row];
  }

  public int rows() {
    return values[0].length;
  }

  private static double[] empty(int rows) {
    double[] column = new double[rows];
    Arrays.fill(column, Double.NaN);
    return column;
  }

  /** Takes from {@code other} the columns that are empty here. */
  public void complete(Columns other) {
    other.readingsC.forEach(readingsC::putIfAbsent);
    for (int quantity = 0; quantity < values.length; quantity++) {
      if (Arrays.stream(values[quantity]).allMatch(Double::isNaN)) {
        values[quantity] = other.values[quantity];
      }
    }
  }
}
