package org.heatflux.calibration.methods.internal.status;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.design.TemperatureSpan;
import org.heatflux.calibration.methods.internal.ablation.Handovers;
import org.heatflux.calibration.methods.internal.kalman.KalmanMethod;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.LogReadings;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.Range;

/** Gives each row of a solution its status, and empties the values that the log cannot tell. */
public final class RowStatuses {
  /** As on the board. */
  private static final int MAX_BRIDGE_TICKS = 5;

  private static final double ABSOLUTE_ZERO_C = -273.15;

  private final InverseProblem problem;
  private final Solution solution;
  private final LogReadings readings;
  private final Status[] statuses;
  private final int[] lostSensors;
  private final int blindTicks;

  public RowStatuses(InverseProblem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
    readings = problem.readings();
    statuses = new Status[readings.rows()];
    lostSensors = new int[readings.rows()];
    Arrays.fill(statuses, Status.OK);
    Arrays.fill(lostSensors, Estimate.NO_SENSOR);
    int edgeTicks = solution.edgeTicks();
    blindTicks =
        Math.max(edgeTicks, problem.blindTicks(FRONT, solution.columns().fluxesWm2(FRONT)));
    // From the mildest to the gravest, since each overwrites the one before.
    IntStream.range(0, readings.sensors()).forEach(this::markBridges);
    markRange();
    if (problem.wall().ablation().isPresent()) {
      new Handovers(readings)
          .tooFar(KalmanMethod.lagTicks(problem, solution.chosen())).stream()
              .forEach(row -> mark(row, row + 1, Status.NO_SENSOR_NEAR));
    }
    solution.columns().disputed().stream().forEach(row -> mark(row, row + 1, Status.DISAGREEING));
    if (!problem.start().atRest) {
      mark(0, Math.max(blindTicks, problem.warmingTicks()), Status.WARMING_UP);
    }
    mark(readings.rows() - blindTicks, readings.rows(), Status.UNDETERMINED);
    solution.columns().unseen(FRONT).stream()
        .forEach(row -> mark(row, row + 1, Status.UNDETERMINED));
    markLosses();
  }

  public void emit(SensorLog log, EstimateSink sink) {
    Estimate estimate = new Estimate(problem.wall().quantities());
    int[] behind = behindTheSensors(estimate.quantities());
    int backKnownRows =
        problem.faces() == 1
            ? readings.rows()
            : readings.rows() - problem.sensitivity(BACK).deadTicks();
    for (int row = 0; row < readings.rows(); row++) {
      estimate.clear();
      Status status = statuses[row];
      for (int i = 0; i < estimate.quantities().count() && !status.isFault(); i++) {
        estimate.set(i, solution.columns().get(i)[row]);
      }
      boolean backUnseen = row >= backKnownRows || solution.columns().unseen(BACK).get(row);
      for (int i = 0; i < behind.length && backUnseen; i++) {
        estimate.set(behind[i], Double.NaN);
      }
      boolean empty = !status.isFault() && Double.isNaN(estimate.get(Quantities.Q_FRONT));
      estimate.setStatus(empty ? Status.UNDETERMINED : status, lostSensors[row]);
      sink.accept(log.timeS(row), estimate);
    }
  }

  private int[] behindTheSensors(Quantities quantities) {
    Wall wall = problem.wall();
    double rearM = wall.sensors().get(SteadyWall.backAnchor(wall)).depthM();
    return IntStream.concat(
            IntStream.of(Quantities.Q_BACK, Quantities.T_BACK),
            IntStream.range(0, quantities.interfaces())
                .filter(i -> wall.boundaryDepthsM()[i + 1] > rearM)
                .map(quantities::qInterface))
        .toArray();
  }

  private void markBridges(int sensor) {
    double[] seriesC = readings.measuredC(sensor);
    // In a wall that ablates, a sensor's end is no gap: the next one takes over.
    int end = problem.wall().ablation().isPresent() ? readings.end(sensor) : seriesC.length;
    for (int row = 0, marked = 0; row < end; row++) {
      if (Double.isNaN(seriesC[row])) {
        mark(Math.max(marked, row - blindTicks), row + blindTicks + 1, Status.BRIDGED);
        marked = row + blindTicks + 1;
      }
    }
  }

  private void markRange() {
    Wall wall = problem.wall();
    TemperatureSpan span = new TemperatureSpan(wall);
    Range front = span.rangeAt(0);
    List<Range> ranges = wall.sensors().stream().map(s -> span.rangeAt(s.depthM())).toList();
    for (int row = 0; row < readings.rows(); row++) {
      double frontC = solution.columns().get(Quantities.T_FRONT)[row];
      boolean inRange =
          frontC >= ABSOLUTE_ZERO_C && front.contains(frontC) && solution.range().contains(frontC);
      for (int s = 0; s < ranges.size(); s++) {
        double sensorC = readings.filledC(s)[row];
        inRange &= ranges.get(s).contains(sensorC) && solution.range().contains(sensorC);
      }
      statuses[row] = inRange ? statuses[row] : Status.OUT_OF_RANGE;
    }
  }

  /** A stretch too long to bridge, in which the method lacks the readings that it needs. */
  private void markLosses() {
    int needed = solution.skipsGaps() ? problem.faces() : readings.sensors();
    for (int row = 0, first = 0; row <= readings.rows(); row++) {
      if (row == readings.rows() || present(row) >= needed) {
        if (row - first > MAX_BRIDGE_TICKS) {
          mark(first - blindTicks, first, Status.UNDETERMINED);
          mark(row, row + Math.max(blindTicks, problem.settlingTicks()), Status.WARMING_UP);
          mark(first, row, Status.NO_READING);
          for (int lost = first; lost < row; lost++) {
            lostSensors[lost] = firstMissing(lost);
          }
        }
        first = row + 1;
      }
    }
  }

  private long present(int row) {
    return IntStream.range(0, readings.sensors()).filter(s -> !isMissing(s, row)).count();
  }

  private int firstMissing(int row) {
    return IntStream.range(0, readings.sensors())
        .filter(s -> isMissing(s, row))
        .min()
        .orElseThrow();
  }

  private boolean isMissing(int sensor, int row) {
    return Double.isNaN(readings.measuredC(sensor)[row]);
  }

  private void mark(int from, int to, Status status) {
    for (int row = Math.max(0, from); row < Math.min(statuses.length, to); row++) {
      statuses[row] = statuses[row].isFault() ? statuses[row] : status;
    }
  }
}
