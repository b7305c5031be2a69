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

  /** A swing has settled after this many samples. It is a multiple of 3. */
  private static final int SWING_TICKS = 12;

  /** Leaves about a twentieth of the quickest change unfitted, and far less of any slower one. */
  private static final double MOST_SWING_NOISES = 4;

  /** By ticks since a unit step, in units of the sensor's noise. */
  private final double[] felt;

  private final int deadTicks;
  private final double scaleWm2;

  /** 1 where the sensor feels only each sample's mean flux, and 0 where it feels the latest. */
  private final double unseenShare;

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
    double seen = swingK(model, tangent, face, sensor) / readings.noiseK(sensor) * meanNoiseWm2();
    unseenShare = seen < 1 ? Math.sqrt(1 - seen * seen) : 0;
  }

  /** For how many samples the sensor feels next to nothing; the whole log if it never does. */
  public int deadTicks() {
    return deadTicks;
  }

  /** Roughly the largest flux that the log can hold. */
  public double scaleWm2() {
    return scaleWm2;
  }

  /**
   * The draw by which a flux may also jump at the start of a sample. One that ran straight between
   * rows could swing up and down by turns almost unseen, and would ring after a step. It does not
   * if each sample's mean is as much in doubt as the unseen part of such a swing. Noise gives some
   * of that doubt, and all of it unless the period is long; the jump makes up the rest.
   */
  public double jumpWm2(double swingWm2) {
    double unseenWm2 = unseenShare * swingWm2;
    // A jump adds half of itself to the mean.
    return 2 * Math.sqrt(Math.max(0, unseenWm2 * unseenWm2 - meanNoiseWm2() * meanNoiseWm2()));
  }

  /**
   * With this swing each sample's mean is fitted all but exactly. A larger one would only try to
   * read the flux's course within the sample, from what is mostly noise.
   */
  public double mostSwingWm2() {
    return MOST_SWING_NOISES * meanNoiseWm2() / unseenShare;
  }

  /** A sample's mean flux is told by the difference of two readings. Infinite if it is not felt. */
  private double meanNoiseWm2() {
    return 2 / felt[1];
  }

  /** How far a sensor goes up and down under a flux of 1 and −1 by turns. */
  private static double swingK(NodeModel model, Tangent tangent, int face, int sensor) {
    double[] change = new double[model.size()];
    double[] lastK = new double[3];
    for (int tick = 0; tick < SWING_TICKS; tick++) {
      change[model.from(face)] = change[model.to(face)];
      change[model.to(face)] = tick % 2 == 0 ? 1 : -1;
      tangent.apply(change);
      lastK[tick % 3] = change[model.junction(sensor)];
    }
    return Math.abs(lastK[0] - 2 * lastK[1] + lastK[2]) / 4;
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
