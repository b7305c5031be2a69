package org.heatflux.calibration.methods.internal.status;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.design.TemperatureSpan;
import org.heatflux.calibration.methods.internal.ablation.Handovers;
import org.heatflux.calibration.methods.internal.kalman.KalmanMethod;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.series.internal.Stretch;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.Range;

/** Gives each row of a solution its status, and empties the values that the log cannot tell. */
public final class RowStatuses {
  /** A sensor twice as deep as the first, whose x²/α is four times as long, is still near. */
  private static final double NEAR_RATIO = 4;

  private final InverseProblem problem;
  private final Solution solution;
  private final PreparedLog readings;
  private final Status[] statuses;
  private final int[] lostSensors;
  private final int blindTicks;
  private final int[] behind;
  private final int backKnownRows;

  RowStatuses(InverseProblem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
    readings = problem.readings();
    statuses = new Status[readings.rows()];
    lostSensors = new int[readings.rows()];
    Arrays.fill(statuses, Status.OK);
    Arrays.fill(lostSensors, Estimate.NO_SENSOR);
    behind = behindTheSensors(problem.wall().quantities());
    backKnownRows =
        readings.rows() - (problem.faces() == 1 ? 0 : problem.sensitivity(BACK).deadTicks());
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
    } else {
      markDeepGuesses();
    }
    if (!problem.start().atRest) {
      mark(0, Math.max(blindTicks, problem.warmingTicks()), Status.WARMING_UP);
    }
    mark(readings.rows() - blindTicks, readings.rows(), Status.UNDETERMINED);
    solution.columns().unseen(FRONT).stream()
        .forEach(row -> mark(row, row + 1, Status.UNDETERMINED));
    markLosses();
  }

  /** Writes one row's values and status. */
  void describe(int row, Estimate estimate) {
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
  }

  /** Gives rows without values: those of a pause, and of a record that could not be solved. */
  public static void emitEmpty(PreparedLog log, int from, int to, EstimateSink sink) {
    Estimate estimate = new Estimate(log.wall().quantities());
    for (int row = from; row < to; row++) {
      estimate.clear();
      if (log.present(row) < log.sensors()) {
        estimate.setStatus(faultOf(log, row), log.firstMissing(row));
      } else {
        estimate.setStatus(Status.UNDETERMINED, Estimate.NO_SENSOR);
      }
      sink.accept(log.timeS(row), estimate);
    }
  }

  private static Status faultOf(PreparedLog log, int row) {
    return log.fault(log.firstMissing(row), row);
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

  /** Sensors that feel the face much later cannot stand in for long for those that are near it. */
  private void markDeepGuesses() {
    Wall wall = problem.wall();
    double typicalC = readings.filledC(SteadyWall.frontAnchor(wall))[0];
    double[] ticks =
        wall.sensors().stream()
            .mapToDouble(s -> wall.geometry().diffusionTimeS(0, s.depthM(), typicalC))
            .map(timeS -> timeS / wall.samplePeriodS())
            .toArray();
    double nearTicks = NEAR_RATIO * Math.max(blindTicks, Arrays.stream(ticks).min().orElseThrow());
    IntPredicate noneNear =
        row ->
            IntStream.range(0, ticks.length)
                .allMatch(s -> ticks[s] > nearTicks || Double.isNaN(readings.measuredC(s)[row]));
    Stretch.where(readings.rows(), noneNear).stream()
        .filter(Stretch::isTooLongToBridge)
        .forEach(
            gap -> mark(gap.first() - blindTicks, gap.end() + blindTicks, Status.UNDETERMINED));
  }

  private void markRange() {
    Wall wall = problem.wall();
    TemperatureSpan span = new TemperatureSpan(wall);
    Range front = span.rangeAt(0);
    List<Range> ranges = wall.sensors().stream().map(s -> span.rangeAt(s.depthM())).toList();
    for (int row = 0; row < readings.rows(); row++) {
      double frontC = solution.columns().get(Quantities.T_FRONT)[row];
      boolean inRange =
          frontC >= Physics.ABSOLUTE_ZERO_C
              && front.contains(frontC)
              && solution.range().contains(frontC);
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
    for (Stretch gap : Stretch.where(readings.rows(), row -> readings.present(row) < needed)) {
      if (gap.isTooLongToBridge()) {
        int settlingTicks = Math.max(blindTicks, problem.settlingTicks());
        mark(gap.first() - blindTicks, gap.first(), Status.UNDETERMINED);
        mark(gap.end(), gap.end() + settlingTicks, Status.WARMING_UP);
        for (int row = gap.first(); row < gap.end(); row++) {
          statuses[row] = faultOf(readings, row);
          lostSensors[row] = readings.firstMissing(row);
        }
      }
    }
  }

  private void mark(int from, int to, Status status) {
    for (int row = Math.max(0, from); row < Math.min(statuses.length, to); row++) {
      statuses[row] = statuses[row].isFault() ? statuses[row] : status;
    }
  }
}
