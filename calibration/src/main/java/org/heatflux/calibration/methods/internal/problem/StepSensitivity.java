package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.calibration.solver.NodeModel.FRONT;

import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;

/** How soon, and how strongly, the nearest sensor feels a step of flux at one face. */
public final class StepSensitivity {
  /** The sensor has felt nothing to speak of until it has moved by this share of the face. */
  private static final double FELT = 0.05;

  /**
   * A sensor is taken to move by at least this share of its face. Behind insulation it moves far
   * less, and its noise would pass for a huge flux.
   */
  private static final double LEAST_SHARE = 0.25;

  /** The response is followed no further, so that a long log costs no more here. */
  private static final int MAX_TICKS = 1 << 14;

  /** By ticks since a unit step, in units of the sensor's noise. */
  private final double[] felt;

  private final int deadTicks;
  private final double scaleWm2;

  StepSensitivity(NodeModel model, double[] state, int face, PreparedLog readings) {
    int sensor =
        face == FRONT ? SteadyWall.frontAnchor(model.wall()) : SteadyWall.backAnchor(model.wall());
    Tangent tangent = model.newTangent();
    model.step(1, state.clone(), tangent);
    double[] change = FaceInputs.step(model, face, 1);
    felt = new double[Math.min(readings.rows(), MAX_TICKS)];
    int dead = 0;
    double scale = Math.abs(state[model.to(FRONT)]);
    for (int ticks = 1; ticks < felt.length; ticks++) {
      tangent.apply(change);
      double sensorK = Math.abs(change[model.junction(sensor)]);
      double faceK = Math.abs(model.faceChangeK(face, state, change));
      felt[ticks] = sensorK / readings.noiseK(sensor);
      dead = sensorK < FELT * faceK ? ticks : dead;
      if (Integer.bitCount(ticks) == 1) {
        double changeK = Math.max(readings.noiseK(sensor), readings.largestChangeK(sensor, ticks));
        scale = Math.max(scale, changeK / Math.max(sensorK, LEAST_SHARE * faceK));
      }
    }
    deadTicks = dead == felt.length - 1 ? readings.rows() : dead;
    scaleWm2 = scale;
  }

  /** For how many samples the sensor feels next to nothing; the whole log if it never does. */
  public int deadTicks() {
    return deadTicks;
  }

  /** Roughly the largest flux that the log can hold. */
  public double scaleWm2() {
    return scaleWm2;
  }

  /** How many readings it takes for a step of this size to stand out of the noise. */
  int ticksToSee(double stepWm2) {
    int ticks = 0;
    for (double sum = 0; sum * stepWm2 * stepWm2 < 1 && ticks + 1 < felt.length; ) {
      ticks++;
      sum += felt[ticks] * felt[ticks];
    }
    return ticks;
  }
}
