package org.heatflux.calibration.pipe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The best sound pipe and the best groove for a log, under one noise and one set of tolerances.
 *
 * @param best anchored at the best groove, or the same as {@code sound} if none comes near
 * @param minima where each start ended
 */
record GrooveSearch(GrooveMisfit sound, GrooveMisfit best, List<Groove> minima) {
  private static final int MOST_STEPS = 40;
  private static final int MOST_ANCHORS = 5;

  /** The first guess sees at least this share of what a faint groove takes from χ². */
  private static final double WORTH_A_SEARCH = 0.65;

  static GrooveSearch of(
      PipeModel model, MeanReadings samples, double noiseK, Map<SetUpError, Double> tolerances) {
    GrooveMisfit sound = new GrooveMisfit(model, samples, noiseK, tolerances, Groove.NONE);
    FirstGuess guess = new FirstGuess(sound);
    if (guess.fall() < WORTH_A_SEARCH * Detection.threshold(samples.positions)) {
      return new GrooveSearch(sound, sound, List.of());
    }
    // A deep groove drags the sound fit's set-up errors far from the truth.
    GrooveMisfit rough =
        tolerances.isEmpty() ? sound : sound.anchoredAt(descend(sound, guess.starts().get(0)));
    List<Groove> minima = new ArrayList<>();
    guess.starts().forEach(start -> minima.add(descend(rough, start)));
    minima.sort(Comparator.comparingDouble(rough::cost));
    return new GrooveSearch(sound, sound, minima).polished(minima.get(0));
  }

  /** Descends from a groove until the search grid's correction no longer moves it. */
  GrooveSearch polished(Groove from) {
    GrooveMisfit at = best.anchoredAt(from);
    for (int pass = 1; pass < MOST_ANCHORS; pass++) {
      Groove next = descend(at, at.anchor());
      if (at.cost(next) > at.cost() - 0.05 - 1e-5 * at.cost()) {
        break;
      }
      at = at.anchoredAt(next);
    }
    return at.cost() < best.cost() ? new GrooveSearch(sound, at, minima) : this;
  }

  Groove groove() {
    return best.anchor();
  }

  /** How far the best groove lowers χ². */
  double fall() {
    return sound.cost() - best.cost();
  }

  private static Groove descend(GrooveMisfit misfit, Groove from) {
    return new GrooveFit(misfit.model.pipe, misfit::residuals).descend(from, MOST_STEPS);
  }
}
