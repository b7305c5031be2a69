package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;

/**
 * What is known of the wall at a log's first row: x = state + Σ wᵢ doubtᵢ, with each w of unit
 * variance. A wall at rest is uniform. Any other may be at any level, carry any steady flux, and
 * have met a step of flux at either face at any time before.
 */
public final class Start {

  /** Fewer first rows than this cannot show a trend through the noise. */
  private static final int LEAST_WATCH_TICKS = 8;

  /** Steps are tried at ages that double up to this. An older one is much like a steady flux. */
  private static final int OLDEST_STEP_TICKS = 4096;

  /** A wall is still if its means stay within this many standard errors. */
  private static final double STILL_SIGMAS = 3;

  /**
   * With heat flowing, the first temperatures are in doubt by at least this many noises, so that
   * the readings decide them.
   */
  private static final double LEAST_DOUBT_SIGMAS = 30;

  /** Small enough that properties are the same on both sides of a difference. */
  private static final double NUDGE_K = 1e-3;

  public final double[] state;
  public final List<double[]> doubts;
  public final boolean atRest;

  private Start(double[] state, List<double[]> doubts, boolean atRest) {
    this.state = state;
    this.doubts = doubts;
    this.atRest = atRest;
  }

  /** The steady state through the first readings. */
  static double[] steady(NodeModel model, PreparedLog readings) {
    Wall wall = model.wall();
    double frontC = readings.filledC(SteadyWall.frontAnchor(wall))[0];
    return through(model, frontC, readings.filledC(SteadyWall.backAnchor(wall))[0]);
  }

  /** Uniform at a stated temperature. */
  static Start stated(NodeModel model, double uniformC, List<StepSensitivity> faces) {
    return new Start(model.steady(0, uniformC), fluxDoubts(model, faces), true);
  }

  /**
   * At rest, with sensors that read a little off. They always have, so any difference between them
   * is taken as a steady flux, as it will be in every later row.
   */
  static Start resting(NodeModel model, PreparedLog readings, List<StepSensitivity> faces) {
    int front = SteadyWall.frontAnchor(model.wall());
    int rear = SteadyWall.backAnchor(model.wall());
    double frontC = readings.filledC(front)[0];
    double rearC = readings.filledC(rear)[0];
    List<double[]> doubts = fluxDoubts(model, faces);
    if (model.wall().back() != null) {
      double[] state = model.steady(0, frontC);
      doubts.add(difference(model.steady(0, frontC + readings.noiseK(front)), state, 1));
      return new Start(state, doubts, true);
    }
    double[] state = through(model, frontC, rearC);
    doubts.add(difference(through(model, frontC + readings.noiseK(front), rearC), state, 1));
    doubts.add(difference(through(model, frontC, rearC + readings.noiseK(rear)), state, 1));
    return new Start(state, doubts, true);
  }

  /** This start on another model, whose readings begin so much warmer. */
  Start carriedOver(NodeModel own, NodeModel other, double warmerK, List<StepSensitivity> faces) {
    double[] moved = other.steady(state[own.to(FRONT)], own.faceC(BACK, state) + warmerK);
    List<double[]> movedDoubts = moved.length == state.length ? doubts : fluxDoubts(other, faces);
    return new Start(moved, movedDoubts, atRest);
  }

  /** At rest if the first readings are level and still, and otherwise with heat flowing. */
  static Start found(NodeModel model, PreparedLog readings, List<StepSensitivity> faces) {
    int ticks = Math.max(LEAST_WATCH_TICKS, 2 * faces.get(FRONT).deadTicks());
    ticks = Math.min(ticks, readings.rows() / 2);
    double weights = 0;
    double levelC = 0;
    for (int s = 0; s < readings.sensors(); s++) {
      double weight = ticks / (readings.noiseK(s) * readings.noiseK(s));
      weights += weight;
      levelC += weight * meanC(readings, s, 0, ticks);
    }
    levelC /= weights;
    if (!isStill(readings, ticks, levelC) || losesHeat(model, readings, levelC)) {
      return flowing(model, readings, faces);
    }
    double[] state = model.steady(0, levelC);
    List<double[]> doubts = fluxDoubts(model, faces);
    doubts.add(difference(model.steady(0, levelC + 1 / Math.sqrt(weights)), state, 1));
    return new Start(state, doubts, true);
  }

  private static Start flowing(NodeModel model, PreparedLog readings, List<StepSensitivity> faces) {
    double[] state = steady(model, readings);
    double noiseK = readings.noiseK(SteadyWall.frontAnchor(model.wall()));
    double backC = model.faceC(BACK, state);
    double fluxWm2 = state[model.to(FRONT)];
    List<double[]> doubts = fluxDoubts(model, faces);
    double[] warmer = model.steady(fluxWm2, backC + NUDGE_K);
    Tangent tangent = model.newTangent();
    model.step(1, state.clone(), tangent);
    double mostK = LEAST_DOUBT_SIGMAS * noiseK;
    for (int s = 0; s < readings.sensors(); s++) {
      double[] seriesC = readings.filledC(s);
      double firstC = state[model.junction(s)];
      mostK =
          Math.max(mostK, Arrays.stream(seriesC).map(c -> Math.abs(c - firstC)).max().orElse(0));
      mostK = Math.max(mostK, Math.abs(seriesC[0] - backC));
    }
    doubts.add(difference(warmer, state, mostK / NUDGE_K));
    double[] through = difference(model.steady(fluxWm2 + 1, backC), state, 1);
    doubts.add(scaled(through, mostK / model.faceChangeK(FRONT, state, through)));
    for (int face = 0; face < faces.size(); face++) {
      double[] step = FaceInputs.step(model, face, faces.get(face).scaleWm2());
      for (int age = 1; age <= OLDEST_STEP_TICKS; age++) {
        tangent.apply(step);
        if (Integer.bitCount(age) == 1) {
          double faceK = Math.abs(model.faceChangeK(face, state, step));
          doubts.add(scaled(step, Math.min(1, mostK / faceK) / 2));
        }
      }
    }
    return new Start(state, doubts, false);
  }

  private static double[] through(NodeModel model, double frontC, double backC) {
    Wall wall = model.wall();
    SteadyWall steady =
        wall.back() == null
            ? SteadyWall.through(wall, frontC, backC)
            : SteadyWall.obeyingBack(wall, frontC);
    return model.steady(steady.fluxWm2(), steady.backC());
  }

  private static boolean isStill(PreparedLog readings, int ticks, double levelC) {
    int half = ticks / 2;
    for (int s = 0; s < readings.sensors(); s++) {
      double limitK = STILL_SIGMAS * readings.noiseK(s) / Math.sqrt(half);
      double earlyC = meanC(readings, s, 0, half);
      double lateC = meanC(readings, s, ticks - half, ticks);
      if (Math.abs(earlyC - levelC) > limitK
          || Math.abs(lateC - levelC) > limitK
          || Math.abs(lateC - earlyC) > Math.sqrt(2) * limitK) {
        return false;
      }
    }
    return true;
  }

  /** A still wall with a cooled back is steady, not uniform. */
  private static boolean losesHeat(NodeModel model, PreparedLog readings, double levelC) {
    Back back = model.wall().back();
    return back != null
        && back.convectionWm2K() > 0
        && Math.abs(levelC - back.ambientC()) > readings.noiseK(0);
  }

  /** Over the rows from {@code from} to just before {@code to}. */
  public static double meanC(PreparedLog readings, int sensor, int from, int to) {
    return Arrays.stream(readings.filledC(sensor), from, to).average().orElseThrow();
  }

  private static List<double[]> fluxDoubts(NodeModel model, List<StepSensitivity> faces) {
    List<double[]> doubts = new ArrayList<>();
    for (int face = 0; face < faces.size(); face++) {
      doubts.add(FaceInputs.step(model, face, faces.get(face).scaleWm2()));
    }
    return doubts;
  }

  private static double[] difference(double[] to, double[] from, double factor) {
    return IntStream.range(0, to.length).mapToDouble(i -> factor * (to[i] - from[i])).toArray();
  }

  private static double[] scaled(double[] change, double factor) {
    return Arrays.stream(change).map(value -> factor * value).toArray();
  }
}
