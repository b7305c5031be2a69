package org.heatflux.calibration.solver;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Recession;
import org.heatflux.calibration.wall.Wall;

/**
 * Where the nodes lie in each layer, as fractions of its thickness. The cells per metre are
 *
 * <pre>n(x) = A / (δ_front + x) + A / (δ_back + L − x) + B / L</pre>
 *
 * <p>where δ = √(α t) is how far heat soaks in during the quickest change t that can arrive at that
 * end of the layer, or the radius if that is less. Walls that share one spacing give results that
 * vary smoothly with their numbers, as a fit needs. Immutable.
 */
public final class Spacing {
  /** A in the equation. */
  private static final double CELLS_PER_E_FOLD = 8;

  /** B. A layer that ablates needs more, since its char front crosses the middle. */
  private static final double EVEN_CELLS = 4;

  private static final double ABLATING_EVEN_CELLS = 12;

  /** Conduction blurs a step over about this part of the time (Σ L/√α)² that it has travelled. */
  private static final double BLUR = 0.05;

  /** A melt front moves a cell at a time, so its error falls only in proportion to the cells. */
  private static final double MELTING_FACTOR = 4;

  /** Of a layer: to rounding, so that a wall that changes a little moves its nodes smoothly. */
  private static final double NODE_TOLERANCE = 1e-15;

  private final List<double[]> fractions = new ArrayList<>();

  public Spacing(Wall wall, Fineness fineness) {
    double temperatureC = wall.initialC().orElse(Simulation.ROOM_C);
    Geometry geometry = wall.geometry();
    for (int l = 0; l < wall.layers().size(); l++) {
      Layer layer = wall.layers().get(l);
      double frontM = geometry.frontM(l);
      double backM = geometry.frontM(l + 1);
      double crossingS = geometry.diffusionTimeS(frontM, backM, temperatureC);
      double front =
          Math.min(
              Math.sqrt(quickestChangeS(wall, frontM, temperatureC) / crossingS),
              geometry.bendM(frontM) / layer.thicknessM());
      double back =
          Math.min(
              Math.sqrt(quickestChangeS(wall, backM, temperatureC) / crossingS),
              geometry.bendM(backM) / layer.thicknessM());
      double factor = fineness.cellFactor() * (layer.melting() == null ? 1 : MELTING_FACTOR);
      boolean ablates = l == 0 && wall.ablation().isPresent();
      fractions.add(
          ablates
              ? ablating(wall, temperatureC, front, back, factor)
              : divide(front, back, EVEN_CELLS, factor));
    }
  }

  /** From 0 to 1, with at least four nodes. The caller must not change it. */
  double[] fractions(int layer) {
    return fractions.get(layer);
  }

  private static double quickestChangeS(Wall wall, double depthM, double temperatureC) {
    Geometry geometry = wall.geometry();
    double fromFaceS =
        Math.min(
            geometry.diffusionTimeS(0, depthM, temperatureC),
            wall.hasBackFace()
                ? geometry.diffusionTimeS(depthM, geometry.thicknessM(), temperatureC)
                : Double.POSITIVE_INFINITY);
    return wall.samplePeriodS() + BLUR * fromFaceS;
  }

  /** A receding face pushes a warm skin α/v deep before it, which the first cells must resolve. */
  private static double[] ablating(
      Wall wall, double temperatureC, double front, double back, double cellFactor) {
    Layer layer = wall.layers().get(0);
    Recession recession = wall.ablation().recession();
    double skinM =
        layer.diffusivityM2S(temperatureC) / (recession == null ? 0 : recession.fastestMS());
    boolean calmBehind = wall.back() != null || wall.layers().size() > 1;
    return divide(
        Math.min(front, skinM / layer.thicknessM() / 2),
        calmBehind ? Math.max(1, back) : back,
        ABLATING_EVEN_CELLS,
        cellFactor);
  }

  private static double[] divide(double front, double back, double even, double cellFactor) {
    double total = cellsBefore(1, front, back, even);
    int cells = Math.max(3, (int) Math.ceil(cellFactor * Math.ceil(total)));
    double[] fractions = new double[cells + 1];
    for (int i = 1; i < cells; i++) {
      double before = total * i / cells;
      fractions[i] =
          Roots.between(
              x -> cellsBefore(x, front, back, even) - before, fractions[i - 1], 1, NODE_TOLERANCE);
    }
    fractions[cells] = 1;
    return fractions;
  }

  /** ∫ n dx, with every length as a fraction of the layer. */
  private static double cellsBefore(double x, double front, double back, double even) {
    return CELLS_PER_E_FOLD * Math.log((1 + x / front) * (back + 1) / (back + 1 - x)) + even * x;
  }
}
