package org.heatflux.calibration.design;

import java.util.ArrayList;
import java.util.List;

/**
 * Hansen's L-curve of the whole-record, first-order Tikhonov solution: roughness against misfit, as
 * the weight varies. No solution need be formed. The least objective J(λ) = misfit² + λ roughness²
 * comes from the Kalman filter, and since it is a minimum,
 *
 * <pre>roughness² = dJ/dλ,    misfit² = J − λ dJ/dλ</pre>
 */
public final class LCurve {
  /**
   * One weight's solution.
   *
   * @param weight on the front flux's first differences, in (K m²/W)²
   * @param misfitK the RMS difference between the log and the fitted temperatures
   * @param roughnessWm2 the RMS change of flux from one sample to the next
   */
  public record Point(double weight, double misfitK, double roughnessWm2) {}

  /** Of the prior's step, so the weight spans ten decades, finely enough to take its slope. */
  private static final double DECADES_EACH_WAY = 2.5;

  private static final double STEP_DECADES = 0.125;

  private final List<Point> points = new ArrayList<>();
  private final List<Prior> priors = new ArrayList<>();
  private final double noiseK;
  private int corner;

  /** Scales both faces' steps of {@code nominal} together. */
  LCurve(ModalWall modes, TuningLog log, Prior nominal) {
    Prior centre = new Prior(nominal.frontStepWm2(), 0, nominal.backStepWm2());
    noiseK = modes.wall().sensors().get(SteadyWall.frontAnchor(modes.wall())).noiseK();
    int count = (int) (2 * DECADES_EACH_WAY / STEP_DECADES) + 1;
    Prior[] tried = new Prior[count];
    double[] logObjectives = new double[count];
    for (int i = 0; i < count; i++) {
      tried[i] = centre.scaled(StrictMath.pow(10, DECADES_EACH_WAY - i * STEP_DECADES));
      logObjectives[i] = StrictMath.log10(new Smoother(modes, tried[i]).objective(log) + 1e-30);
    }
    for (int i = 1; i < count - 1; i++) {
      // λ goes as the step to the power −2.
      double slope = (logObjectives[i + 1] - logObjectives[i - 1]) / (4 * STEP_DECADES);
      double penaltyShare = Math.max(1e-6, Math.min(1 - 1e-6, slope));
      double perRow = StrictMath.pow(10, logObjectives[i]) / (double) log.countedRows();
      double stepWm2 = tried[i].frontStepWm2();
      priors.add(tried[i]);
      points.add(
          new Point(
              noiseK * noiseK / (stepWm2 * stepWm2),
              noiseK * Math.sqrt(perRow * (1 - penaltyShare) / modes.sensors()),
              stepWm2 * Math.sqrt(perRow * penaltyShare)));
    }
    corner = points.size() / 2;
    for (int i = 2; i < points.size() - 2; i++) {
      corner = curvature(i) > curvature(corner) ? i : corner;
    }
  }

  /** In order of rising weight. */
  public List<Point> points() {
    return List.copyOf(points);
  }

  /** Where the curve, on logarithmic axes, bends most. */
  public Point corner() {
    return points.get(corner);
  }

  /** The largest weight whose misfit is within the noise; failing that, the corner. */
  Point withinNoise() {
    return points.stream()
        .filter(point -> point.misfitK() <= noiseK)
        .reduce((lighter, heavier) -> heavier)
        .orElse(corner());
  }

  Prior priorAt(Point point) {
    return priors.get(points.indexOf(point));
  }

  /** Of the circle through a point and its second neighbours; positive as an L bends. */
  private double curvature(int i) {
    double[] in = chord(points.get(i - 2), points.get(i));
    double[] out = chord(points.get(i), points.get(i + 2));
    return 2
        * (in[0] * out[1] - in[1] * out[0])
        / (StrictMath.hypot(in[0], in[1])
            * StrictMath.hypot(out[0], out[1])
            * StrictMath.hypot(in[0] + out[0], in[1] + out[1]));
  }

  private static double[] chord(Point from, Point to) {
    return new double[] {
      StrictMath.log(to.misfitK() / from.misfitK()),
      StrictMath.log(to.roughnessWm2() / from.roughnessWm2())
    };
  }
}
