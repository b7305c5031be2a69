package org.heatflux.calibration.design;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.result.Quantities;

/**
 * Finds the {@link Prior} under which a log is most likely, by a pattern search over the decades of
 * its three numbers. With the bend free, a smooth flux is no longer mistaken for a rough one, which
 * is what makes a plain first-order likelihood smooth too little.
 */
final class LikelihoodRule {
  /** The stated full scale, which gives the guess, may be off by this many decades. */
  private static final double MOST_DECADES = 5;

  /** The search's strides, in decades. A prior that is off by half of the last loses little. */
  private static final double[] STRIDES = {1, 0.5, 0.25};

  /** The bend starts this many decades under the step, where it has no effect yet. */
  private static final double FIRST_BEND_DECADES = -2;

  /** The most that a step may be, over the largest change of its flux. The back's is the calmer. */
  private static final double MOST_FRONT_SHARE = 0.5;

  private static final double MOST_BACK_SHARE = 0.125;

  /**
   * A back that is hardly felt may move its own face by this share of the log's range in a step.
   */
  private static final double MOST_BACK_FACE_SHARE = 0.05;

  /** A flux is well felt once the sensor has moved by this share of the face. */
  private static final double FELT_SHARE = 0.25;

  /** If it never is, the change is taken over a part of the record: one of this many. */
  private static final int RECORD_PARTS = 4;

  /** A smaller gain in deviance is no evidence, and would let a flat direction wander. */
  private static final double LEAST_GAIN = 0.5;

  private final ModalWall modes;
  private final TuningLog log;
  private final Prior guess;
  private final double frontSwingWm2;
  private final double mostBackWm2;

  /** From the guess: of the front's step, the front's bend and the back's step. */
  private final double[] decades = {0, FIRST_BEND_DECADES, 0};

  private double least;

  private LikelihoodRule(ModalWall modes, TuningLog log, Prior guess) {
    this.modes = modes;
    this.log = log;
    this.guess = guess;
    frontSwingWm2 = swingWm2(ModalWall.FRONT, SteadyWall.frontAnchor(modes.wall()));
    int rear = SteadyWall.backAnchor(modes.wall());
    double rangeK =
        IntStream.range(0, log.rows())
            .mapToDouble(row -> Math.abs(log.departuresK(row)[rear]))
            .max()
            .orElseThrow();
    double faceKPerWm2 =
        -modes.stepResponse(Quantities.T_BACK, ModalWall.BACK, modes.wall().samplePeriodS());
    mostBackWm2 =
        Math.min(
            swingWm2(ModalWall.BACK, rear) * MOST_BACK_SHARE,
            rangeK * MOST_BACK_FACE_SHARE / faceKPerWm2);
    least = deviance(priorAt(decades));
  }

  static Prior tune(ModalWall modes, TuningLog log, Prior guess, Progress progress) {
    LikelihoodRule search = new LikelihoodRule(modes, log, guess);
    int free = modes.wall().back() == null ? 3 : 2;
    for (double stride : STRIDES) {
      for (int idle = 0, i = 0; idle < free; i = (i + 1) % free) {
        progress.report("tuning on the log", 1 - stride);
        idle = search.descend(i, -stride) || search.descend(i, stride) ? 1 : idle + 1;
      }
    }
    return search.priorAt(search.decades);
  }

  /** A stray is a second input, with which a wild flux could explain any misfit of two sensors. */
  private double deviance(Prior prior) {
    return new Smoother(StateModel.straight(modes, prior.solvableOn(modes))).deviance(log);
  }

  /** Walks along one axis for as long as that pays, and says whether it moved. */
  private boolean descend(int axis, double stride) {
    Minimum here = new Minimum(decades[axis], least);
    DoubleStream trials =
        DoubleStream.iterate(
            here.at() + stride,
            at ->
                Math.abs(at) <= MOST_DECADES
                    && (stride < 0 || isPlausible(priorAt(axis, at), axis)),
            at -> at + stride);
    Minimum best = here.walk(at -> deviance(priorAt(axis, at)), trials, LEAST_GAIN);
    decades[axis] = best.at();
    least = best.value();
    return best.at() != here.at();
  }

  /**
   * Where the model does not quite fit the log, wild fluxes would explain the misfit best. But no
   * flux changes in a typical sample by as much as it ever does in the whole log.
   */
  private boolean isPlausible(Prior prior, int axis) {
    return switch (axis) {
      case 0 -> prior.frontStepWm2() < MOST_FRONT_SHARE * frontSwingWm2;
      case 1 -> prior.frontBendWm2() < MOST_FRONT_SHARE * frontSwingWm2;
      default -> prior.backStepWm2() < mostBackWm2;
    };
  }

  /** The flux at a face that would explain a sensor's largest change, once it is well felt. */
  private double swingWm2(int face, int sensor) {
    int faceRow = face == ModalWall.FRONT ? Quantities.T_FRONT : Quantities.T_BACK;
    for (int ticks = 1; ; ticks *= 2) {
      double timeS = ticks * modes.wall().samplePeriodS();
      double feltK = Math.abs(modes.stepResponse(modes.sensorRow(sensor), face, timeS));
      if (feltK > Math.abs(modes.stepResponse(faceRow, face, timeS)) * FELT_SHARE
          || RECORD_PARTS * ticks > log.longestRecordRows()) {
        return log.largestChangeK(sensor, ticks) / feltK;
      }
    }
  }

  private Prior priorAt(int axis, double at) {
    double[] shift = decades.clone();
    shift[axis] = at;
    return priorAt(shift);
  }

  private Prior priorAt(double[] shift) {
    return new Prior(
        guess.frontStepWm2() * StrictMath.pow(10, shift[0]),
        guess.frontStepWm2() * StrictMath.pow(10, shift[1]),
        guess.backStepWm2() * StrictMath.pow(10, shift[2]));
  }
}
