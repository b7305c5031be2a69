package org.heatflux.calibration.fit;

import java.util.List;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.Physics;

/**
 * A wall that is tried, with the numbers of the run that no wall file holds.
 *
 * @param gains by sensor, the factor that corrects its rise above the terminals
 * @param referenceGain the factor that corrects the reference
 * @param passiveGrowth the b of a passive back, which is tried as a known one that gives off h ΔT
 *     exp(b ΔT / ΔT_largest). That follows radiation and free convection closely.
 */
record Trial(Wall wall, List<Double> gains, double referenceGain, double passiveGrowth) {
  double correctedC(int sensor, double readingC) {
    return readingC + (gains.get(sensor) - 1) * (readingC - Physics.ROOM_C);
  }
}
