package org.heatflux.calibration.design;

import org.heatflux.calibration.wall.Wall;

/**
 * How freely each face's flux may change from one sample to the next, as standard deviations:
 *
 * <pre>qₖ₊₁ = qₖ + vₖ + step · w,    vₖ₊₁ = vₖ + bend · w′,    w, w′ white</pre>
 *
 * With no bend this is Tikhonov's penalty on first differences, of weight (noise / step)². With no
 * step it is the penalty on second differences, which follows a ramp without lag. Only the front
 * has a bend.
 */
record Prior(double frontStepWm2, double frontBendWm2, double backStepWm2) {
  /** The most that one draw may move a sensor in one sample, in units of its noise. */
  private static final double MOST_SIGNAL = 5000;

  double stepWm2(int face) {
    return face == ModalWall.FRONT ? frontStepWm2 : backStepWm2;
  }

  double bendWm2(int face) {
    return face == ModalWall.FRONT ? frontBendWm2 : 0;
  }

  Prior scaled(double factor) {
    return new Prior(frontStepWm2 * factor, frontBendWm2 * factor, backStepWm2 * factor);
  }

  /** This prior, held within what the Riccati equation can be solved for in double precision. */
  Prior solvableOn(ModalWall wall) {
    double frontPerWm2 = signalPerWm2(wall, ModalWall.FRONT);
    double backPerWm2 = signalPerWm2(wall, ModalWall.BACK);
    double frontWm2 = frontStepWm2 + frontBendWm2;
    double scale = Math.min(1, MOST_SIGNAL / (frontWm2 * frontPerWm2));
    double mostBackWm2 = MOST_SIGNAL / backPerWm2;
    return new Prior(
        frontStepWm2 * scale, frontBendWm2 * scale, Math.min(backStepWm2, mostBackWm2));
  }

  /** The most that a unit flux at a face moves any sensor in one sample, in units of its noise. */
  private static double signalPerWm2(ModalWall modes, int face) {
    Wall wall = modes.wall();
    double most = 0;
    for (int s = 0; s < modes.sensors(); s++) {
      double riseK = modes.stepResponse(modes.sensorRow(s), face, wall.samplePeriodS());
      most = Math.max(most, Math.abs(riseK) / wall.sensors().get(s).noiseK());
    }
    return most;
  }
}
