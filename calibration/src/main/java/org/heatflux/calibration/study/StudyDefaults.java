package org.heatflux.calibration.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;

/** The sizes of a study that suit a wall. */
public final class StudyDefaults {
  private static final int LEAST_ROWS = 300;
  private static final int MOST_ROWS = 500;
  private static final double RESPONSES_PER_RUN = 15;
  private static final double LEAST_RESPONSES_PER_RUN = 6;
  private static final double FACE_RISE_K = 200;
  private static final double NOISE_FACTOR = 4;

  private StudyDefaults() {}

  /** The sensor that a study moves, and whose noise it names: the one nearest to the front. */
  public static Sensor frontSensor(Wall wall) {
    return wall.sensors().get(SteadyWall.frontAnchor(wall));
  }

  /** The depth that the front sensor must stay short of: the next sensor's, or else none. */
  public static double nextDepthM(Wall wall) {
    double frontM = frontSensor(wall).depthM();
    return wall.sensors().stream()
        .mapToDouble(Sensor::depthM)
        .filter(depthM -> depthM > frontM)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Long beside both the delay and the time that heat takes to reach the front sensor. */
  public static double durationS(Wall wall) {
    double delayS = wall.filter().delayS().orElse(0);
    double startC = wall.initialC().orElse(Simulation.ROOM_C);
    double responseS =
        Math.max(delayS, wall.geometry().diffusionTimeS(0, frontSensor(wall).depthM(), startC));
    double rows = RESPONSES_PER_RUN * responseS / wall.samplePeriodS();
    double durationS = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, rows)) * wall.samplePeriodS();
    return rounded(Math.max(durationS, LEAST_RESPONSES_PER_RUN * responseS), 2);
  }

  /** The wall's full scale, or less if that step would warm the face by over about 200 K. */
  public static double peakWm2(Wall wall, double durationS) {
    double fullScaleWm2 = wall.filter().fullScaleWm2().orElse(Double.POSITIVE_INFINITY);
    double[] idleC = faceC(wall, 0, durationS);
    double[] heatedC = faceC(wall, 1, durationS);
    double riseK =
        new RowRange(0, idleC.length)
            .stream().mapToDouble(i -> heatedC[i] - idleC[i]).max().orElseThrow();
    return Math.min(fullScaleWm2, rounded(FACE_RISE_K / riseK, 1));
  }

  /** The wall's own, a quarter of it and four times it. */
  public static List<Double> noisesK(Wall wall) {
    double noiseK = frontSensor(wall).noiseK();
    return List.of(noiseK / NOISE_FACTOR, noiseK, noiseK * NOISE_FACTOR);
  }

  /** The wall's own, and one on each side of it where there is room. */
  public static List<Double> depthsM(Wall wall) {
    double ownM = frontSensor(wall).depthM();
    double limitM = Math.min(nextDepthM(wall), wall.depthOfInterestM());
    Stream<Double> depthsM =
        ownM == 0
            ? Stream.of(ownM, limitM / 4, limitM / 2)
            : Stream.of(ownM / 2, ownM, Math.min(1.5 * ownM, (ownM + limitM) / 2));
    return depthsM.distinct().toList();
  }

  private static double[] faceC(Wall wall, double peakWm2, double durationS) {
    Simulation simulation = FluxShape.STEP.load(peakWm2, 0, durationS).simulation().apply(wall);
    return simulation.fineness(Fineness.STANDARD).run(durationS).truth(Quantities.T_FRONT);
  }

  private static double rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).doubleValue();
  }
}
