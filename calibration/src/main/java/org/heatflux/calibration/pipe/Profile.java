package org.heatflux.calibration.pipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The range of each size, by profile likelihood: the size is pushed, the others follow, and the
 * range ends where z = √(χ² − χ²_min) reaches 3. Unlike a covariance, this stays true for an edge
 * that no sensor is near.
 */
final class Profile {
  static final double DEVIATIONS = 3;
  private static final double CLOSE_ENOUGH = 0.3;
  private static final int MOST_PUSHES = 14;
  private static final int MOST_STEPS = 10;

  /** Falling short of a push by the whole of its length adds the square of this to χ². */
  private static final double STIFFNESS = 30;

  /** A size is fixed if its uncertainty is under this share of the depth, or of the length. */
  private static final double FIXED = 0.05;

  private final Pipe pipe;
  private final GrooveMisfit misfit;
  private final Groove best;
  private final double leastCost;
  private final double noiseScale;

  /** Every groove met that fits. */
  private final List<Groove> fitting = new ArrayList<>();

  private final Map<Dimension, double[]> rangesM = new EnumMap<>(Dimension.class);

  /** The {@code noiseScale} widens the ranges when more than noise is left over. */
  Profile(GrooveSearch search, double noiseScale) {
    misfit = search.best();
    pipe = misfit.model.pipe;
    best = search.groove();
    leastCost = misfit.cost();
    this.noiseScale = noiseScale;
    fitting.add(best);
    GrooveFit descent = new GrooveFit(pipe, misfit::residuals);
    for (Groove minimum : search.minima()) {
      if (isRival(minimum)) {
        note(
            new GrooveFit(pipe, misfit.correctedAt(minimum)::residuals)
                .descend(minimum, MOST_STEPS));
      }
    }
    for (Dimension dimension : Dimension.values()) {
      double stepM = DEVIATIONS * noiseScale * descent.linearUncertaintyM(best, dimension);
      stepM = Math.min(stepM, dimension == Dimension.DEPTH ? pipe.wallM() / 5 : pipe.reachM());
      rangesM.put(dimension, new double[] {limitM(dimension, -stepM), limitM(dimension, stepM)});
    }
  }

  /** Whether a start ended somewhere else, and not much worse. */
  private boolean isRival(Groove minimum) {
    double apartM =
        Math.abs(minimum.startM() - best.startM()) + Math.abs(minimum.endM() - best.endM());
    return apartM > 0.1 * pipe.reachM() && deviations(minimum) < 5 * DEVIATIONS;
  }

  /** The best groove met on the way, which may lie in another valley than the search's. */
  Groove lowest() {
    return fitting.stream().min(Comparator.comparingDouble(misfit::correctedCost)).orElseThrow();
  }

  /** No size is fixed by a groove that has not {@code explained} the log. */
  Map<Dimension, Size> sizes(boolean explained) {
    double unseenM = pipe.reachM();
    boolean openStart = rangeM(Dimension.START)[0] < pipe.nearEndM() + unseenM;
    boolean openEnd = rangeM(Dimension.END)[1] > pipe.farEndM() - unseenM;
    Map<Dimension, Size> sizes = new EnumMap<>(Dimension.class);
    for (Dimension dimension : Dimension.values()) {
      double[] rangeM = rangeM(dimension);
      switch (dimension) {
        case DEPTH ->
            rangeM[1] =
                rangeM[1] > 0.999 * Groove.DEEPEST * pipe.wallM() ? pipe.wallM() : rangeM[1];
        case LENGTH -> rangeM[1] = openStart || openEnd ? Double.POSITIVE_INFINITY : rangeM[1];
        case START -> rangeM[0] = openStart ? Double.NEGATIVE_INFINITY : rangeM[0];
        case END -> rangeM[1] = openEnd ? Double.POSITIVE_INFINITY : rangeM[1];
      }
      double bestM = dimension.of(best);
      double scaleM = dimension == Dimension.DEPTH ? bestM : best.lengthM();
      double sideM = Math.max(bestM - rangeM[0], rangeM[1] - bestM);
      sizes.put(
          dimension,
          new Size(bestM, rangeM[0], rangeM[1], explained && sideM < DEVIATIONS * FIXED * scaleM));
    }
    return sizes;
  }

  private double[] rangeM(Dimension dimension) {
    double[] rangeM = rangesM.getOrDefault(dimension, new double[2]).clone();
    for (Groove groove : fitting) {
      rangeM[0] = Math.min(rangeM[0], dimension.of(groove));
      rangeM[1] = Math.max(rangeM[1], dimension.of(groove));
    }
    return rangeM;
  }

  /** Pushes outwards from the furthest groove that fits, and then closes in on z = 3. */
  private double limitM(Dimension dimension, double firstStepM) {
    Groove inside =
        fitting.stream()
            .max(Comparator.comparingDouble(groove -> firstStepM * dimension.of(groove)))
            .orElseThrow();
    double stepM = firstStepM;
    double outsideM = Double.NaN;
    double outsideZ = Double.NaN;
    for (int push = 0; push < MOST_PUSHES; push++) {
      double fromM = dimension.of(inside);
      double fromZ = deviations(inside);
      Groove pushed = pushed(inside, dimension, stepM);
      double movedM = dimension.of(pushed) - fromM;
      double z = note(pushed);
      if (z < DEVIATIONS && movedM / stepM < 0.3) {
        // Only a bound of the model stops a push so soon.
        return fromM + movedM;
      }
      if (Math.abs(z - DEVIATIONS) < CLOSE_ENOUGH) {
        return fromM + movedM * (z > fromZ + 1 ? (DEVIATIONS - fromZ) / (z - fromZ) : 1);
      }
      if (z < DEVIATIONS) {
        inside = pushed;
      } else {
        outsideM = fromM + movedM;
        outsideZ = z;
      }
      if (Double.isNaN(outsideM)) {
        stepM *= z > fromZ ? Math.max(0.3, Math.min(2, (DEVIATIONS - z) / (z - fromZ))) : 2;
      } else {
        double share = (DEVIATIONS - deviations(inside)) / (outsideZ - deviations(inside));
        stepM = Math.max(0.3, Math.min(0.7, share)) * (outsideM - dimension.of(inside));
        if (stepM / firstStepM < 0.01) {
          break;
        }
      }
    }
    return Double.isNaN(outsideM) ? dimension.of(inside) : outsideM;
  }

  /** The best groove with one size moved by about this much. */
  private Groove pushed(Groove from, Dimension dimension, double stepM) {
    double targetM = dimension.of(from) + stepM;
    GrooveMisfit near = misfit.correctedAt(from);
    GrooveFit descent =
        new GrooveFit(
            pipe,
            groove -> {
              double[] residuals = near.residuals(groove);
              double[] all = Arrays.copyOf(residuals, residuals.length + 1);
              all[residuals.length] =
                  STIFFNESS * noiseScale * (dimension.of(groove) - targetM) / stepM;
              return all;
            });
    return descent.descend(from, MOST_STEPS);
  }

  private double note(Groove groove) {
    double z = deviations(groove);
    if (z <= DEVIATIONS) {
      fitting.add(groove);
    }
    return z;
  }

  private double deviations(Groove groove) {
    return Math.sqrt(Math.max(0, misfit.correctedCost(groove) - leastCost)) / noiseScale;
  }
}
