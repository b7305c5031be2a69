package org.heatflux.calibration.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.Assessment;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;

/**
 * Where a wall's sensors would do best. At the present delay, response time and full scale, it
 * minimises
 *
 * <pre>u² = noise² + (channel offset's effect)² + (depth tolerance's effect)²</pre>
 *
 * by moving one sensor at a time among the {@link Sites}, designing the filter anew for each.
 *
 * @param responseTimeS at which both placements are judged
 * @param best the same as {@code present} if no move is worth making
 */
public record Advice(double responseTimeS, Placement present, Placement best) {
  /** No one drills again to keep more than this share of the uncertainty. */
  private static final double WORTH_MOVING = 0.9;

  /** A single move must do at least this well, so that sensors that matter little stay put. */
  private static final double WORTH_A_STEP = 0.99;

  private static final int ROUNDS = 3;

  /** The {@code assessment} is that of the wall as it stands. */
  public static Advice of(Wall wall, Assessment assessment, Progress progress) {
    double responseTimeS =
        wall.filter()
            .responseTimeS()
            .orElse(
                BigDecimal.valueOf(assessment.nominal().responseTimeS())
                    .round(new MathContext(2, RoundingMode.UP))
                    .doubleValue());
    Wall held =
        wall.withFilter(
            wall.filter()
                .withDelayS(assessment.delayS())
                .withFullScaleWm2(assessment.fullScaleWm2())
                .withResponseTimeS(responseTimeS));
    Placement present = Placement.of(held);
    Placement best = search(held, present, progress);
    boolean worthIt = best.placementWm2() < WORTH_MOVING * present.placementWm2();
    return new Advice(responseTimeS, present, worthIt ? best : present);
  }

  public boolean isToMove() {
    return !best.equals(present);
  }

  private static Placement search(Wall wall, Placement present, Progress progress) {
    List<Double> sitesM = Sites.depthsM(wall);
    Map<List<Double>, Optional<Placement>> tried = new HashMap<>();
    int sensors = wall.sensors().size();
    Placement best = present;
    int unmoved = 0;
    for (int turn = 0; turn < ROUNDS * sensors && unmoved < sensors; turn++) {
      int sensor = turn % sensors;
      Placement from = best;
      for (int i = 0; i < sitesM.size(); i++) {
        progress.report(
            "placing the sensors", (turn + (double) i / sitesM.size()) / (ROUNDS * sensors));
        List<Double> depthsM = new ArrayList<>(from.depthsM());
        depthsM.set(sensor, sitesM.get(i));
        if (!keepsOrder(from.depthsM(), sensor, sitesM.get(i))) {
          continue;
        }
        Placement trial = tried.computeIfAbsent(depthsM, d -> trial(wall, d)).orElse(from);
        // A quieter place is no gain if the materials' tolerances then weigh more.
        if (trial.placementWm2() < Math.min(best.placementWm2(), WORTH_A_STEP * from.placementWm2())
            && trial.totalWm2() <= present.totalWm2()) {
          best = trial;
        }
      }
      unmoved = best.equals(from) ? unmoved + 1 : 1;
    }
    return best;
  }

  /** Whether a sensor can go there without meeting or passing another. */
  private static boolean keepsOrder(List<Double> depthsM, int sensor, double toM) {
    double fromM = depthsM.get(sensor);
    for (double otherM : depthsM) {
      if (otherM != fromM && (otherM - fromM) * (otherM - toM) <= 1e-15) {
        return false;
      }
    }
    return toM != fromM;
  }

  private static Optional<Placement> trial(Wall wall, List<Double> depthsM) {
    List<Sensor> moved =
        IntStream.range(0, depthsM.size())
            .mapToObj(s -> wall.sensors().get(s).withDepthM(depthsM.get(s)))
            .toList();
    try {
      return Optional.of(Placement.of(wall.withSensors(moved)));
    } catch (BadInputException tooDeepForThisResponseTime) {
      return Optional.empty();
    }
  }
}
