package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.calibration.series.internal.PreparedLog.MIN_ROWS;
import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.series.internal.StatedStart;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.wall.Ablation;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;

/** What every method starts from: the wall's model, the readings and the first state. */
public final class InverseProblem {
  /** A flux counts as unseen until a change of this share of its peak would show. */
  private static final double SEEN_SHARE = 0.05;

  /** The results forget an unknown past after these samples, and this many dead times more. */
  private static final int LEAST_SETTLING_TICKS = 5;

  private static final int SETTLING_DEAD_TIMES = 4;

  /** Noise hides at most one of this many parts of a log, or a flux near zero would hide it all. */
  private static final int BLIND_PARTS = 20;

  private final PreparedLog readings;
  private final NodeModel model;
  private final List<StepSensitivity> faces = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Start start;

  public InverseProblem(PreparedLog readings) {
    this(readings, NodeModel.of(readings.wall()));
  }

  private InverseProblem(PreparedLog readings, NodeModel model) {
    this.readings = readings;
    this.model = model;
    OptionalDouble initialC = readings.firstRow() == 0 ? wall().initialC() : OptionalDouble.empty();
    addFaces();
    StatedStart stated = StatedStart.of(readings);
    if (stated == StatedStart.EXACT) {
      start = Start.stated(model, initialC.orElseThrow(), faces);
    } else if (stated == StatedStart.WITHIN_TOLERANCE) {
      start = Start.resting(model, readings, faces);
    } else {
      start = Start.found(model, readings, faces);
      initialC.ifPresent(
          statedC ->
              notes.add(
                  "The first readings are not those of initial_c = %s, so the start is taken from the log."
                      .formatted(plain(statedC))));
    }
  }

  private InverseProblem(InverseProblem like, PreparedLog readings, Fineness fineness) {
    this.readings = readings;
    model = NodeModel.of(readings.wall(), fineness);
    int front = SteadyWall.frontAnchor(like.wall());
    double warmerK = readings.filledC(front)[0] - like.readings.filledC(front)[0];
    addFaces();
    start = like.start.carriedOver(like.model, model, warmerK, faces);
  }

  private void addFaces() {
    // The step response is linearised once, which cannot follow a receding face. So it is taken
    // on the wall as it is before it ablates.
    NodeModel still =
        wall().ablation().isPresent() ? NodeModel.of(wall().withAblation(Ablation.NONE)) : model;
    double[] steady = Start.steady(still, readings);
    faces.add(new StepSensitivity(still, steady, FRONT, readings));
    if (wall().back() == null) {
      faces.add(new StepSensitivity(still, steady, BACK, readings));
    }
  }

  /** Prepares a log, and refuses one that no method could use. */
  public static PreparedLog prepare(Wall wall, SensorLog log, String logName) {
    if (wall.back() == null && SteadyWall.frontAnchor(wall) == SteadyWall.backAnchor(wall)) {
      throw new BadInputException("an unknown back needs sensors at two depths. Add [back].");
    }
    PreparedLog readings = PreparedLog.of(wall, log);
    // Where the next sensor takes over, one that is soon lost does no harm.
    int fewest =
        wall.ablation().isPresent() && log.rows() >= MIN_ROWS
            ? 1
            : Math.min(MIN_ROWS, Math.max(readings.fewestRows(), log.rows() / 2));
    for (int s = 0; s < log.sensors(); s++) {
      if (Arrays.stream(readings.measuredC(s)).filter(Double::isFinite).count() < fewest) {
        throw BadInputException.at(
            logName,
            0,
            "sensor %s has fewer than %s sound readings. Record for longer, give the first temperature as initial_c, or take that sensor out of the wall file."
                .formatted(s + 1, fewest));
      }
    }
    return readings;
  }

  public Wall wall() {
    return model.wall();
  }

  public NodeModel model() {
    return model;
  }

  public PreparedLog readings() {
    return readings;
  }

  public Start start() {
    return start;
  }

  public List<String> notes() {
    return notes;
  }

  /** How many faces have an unknown flux: the front, and perhaps the back. */
  public int faces() {
    return faces.size();
  }

  public StepSensitivity sensitivity(int face) {
    return faces.get(face);
  }

  /** The Tikhonov weight of a random draw of this size. */
  public double weightOf(double sizeWm2) {
    return Math.pow(frontNoiseK() / sizeWm2, 2);
  }

  /** The inverse of {@link #weightOf}. */
  public double sizeWm2(double weight) {
    return frontNoiseK() / Math.sqrt(weight);
  }

  /** For how many rows the results still depend on a past that is not in the log. */
  public int settlingTicks() {
    return LEAST_SETTLING_TICKS + SETTLING_DEAD_TIMES * sensitivity(FRONT).deadTicks();
  }

  /** As {@link #settlingTicks}, at the start; a wall at rest has no past. */
  public int warmingTicks() {
    return start.atRest ? 0 : settlingTicks();
  }

  /** How many of the last rows say almost nothing about a face's flux, given its estimate. */
  public int blindTicks(int face, double[] fluxesWm2) {
    double peakWm2 =
        Arrays.stream(fluxesWm2).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    int toSee =
        Math.min(sensitivity(face).ticksToSee(SEEN_SHARE * peakWm2), readings.rows() / BLIND_PARTS);
    return Math.max(1, Math.max(toSee, sensitivity(face).deadTicks()));
  }

  private double frontNoiseK() {
    return readings.noiseK(SteadyWall.frontAnchor(wall()));
  }

  /** A slightly different wall or log, which starts as this one does. */
  public InverseProblem with(PreparedLog variant) {
    return with(variant, model.fineness());
  }

  /** The same on another mesh. */
  public InverseProblem with(PreparedLog variant, Fineness fineness) {
    return new InverseProblem(this, variant, fineness);
  }

  /** The same log, with another model of the same wall. */
  public InverseProblem on(NodeModel other) {
    return new InverseProblem(readings, other);
  }

  /** The same wall over a part of the log. */
  public InverseProblem excerpt(int first, int rows) {
    PreparedLog part = readings.excerpt(first, rows);
    return new InverseProblem(
        part, wall().ablation().isPresent() ? NodeModel.of(part.wall()) : model);
  }
}
