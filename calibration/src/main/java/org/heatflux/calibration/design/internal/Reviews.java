package org.heatflux.calibration.design.internal;

import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.internal.review.AuditPlan;
import org.heatflux.core.internal.review.Review;
import org.heatflux.core.result.internal.Surroundings;

/** Sets up the {@link Review} of a wall's estimates, for its table or for any other method. */
public final class Reviews {
  /** An audit's step is this share of the delay: it sees no more detail than the flux has. */
  private static final double STEP_PER_DELAY = 0.5;

  /** No filter looks less far ahead than this unless it is told to. */
  private static final int LEAST_DELAY_TICKS = 5;

  private Reviews() {}

  /** A wall that melts or chars gets no audit, so its method must count the tolerances. */
  public static Review of(Wall wall) {
    Surroundings around = WallTolerances.of(wall).surroundings();
    if (!MovingBoundary.of(wall).isEmpty()) {
      return Review.withoutAudit(
          wall.quantities(), around, wall.samplePeriodS(), statedFullScaleWm2(wall));
    }
    double frontM = wall.sensors().stream().mapToDouble(Sensor::depthM).min().orElseThrow();
    double reachS = wall.geometry().diffusionTimeS(0, frontM, Physics.ROOM_C);
    // The whole-record methods resolve changes well within the time that heat takes to arrive.
    double ticks = Math.max(LEAST_DELAY_TICKS, reachS / wall.samplePeriodS() / 2);
    double statedTicks = wall.filter().delayS().orElse(Double.MAX_VALUE) / wall.samplePeriodS();
    return Review.of(wall.quantities(), around, plan(wall, (int) Math.min(ticks, statedTicks)));
  }

  public static AuditPlan plan(Wall wall, int delayTicks) {
    int strideTicks = (int) Math.max(1, Math.round(STEP_PER_DELAY * delayTicks));
    return new AuditPlan(
        CellMesh.AUDIT.of(wall, strideTicks * wall.samplePeriodS()),
        wall.samplePeriodS(),
        strideTicks,
        wall.sensors().stream().map(Sensor::noiseK).toList(),
        WallTolerances.of(wall).each(),
        statedFullScaleWm2(wall));
  }

  private static double statedFullScaleWm2(Wall wall) {
    return wall.filter().fullScaleWm2().orElse(Double.POSITIVE_INFINITY);
  }
}
