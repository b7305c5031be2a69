package org.heatflux.calibration.methods;

import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.calibration.study.RandomTrial;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;

/** Sets each method's self-tuned error against that of its best setting in hindsight. */
final class SelfTuning {
  static final Map<String, Settings> VARIANTS = new LinkedHashMap<>();

  static {
    VARIANTS.put("published-filter", Settings.of(Method.PUBLISHED_FILTER));
    VARIANTS.put("beck", Settings.of(Method.BECK));
    VARIANTS.put("tikhonov", Settings.of(Method.TIKHONOV));
    for (int order = 0; order <= 2; order++) {
      VARIANTS.put("tikhonov --order " + order, Settings.of(Method.TIKHONOV).withOrder(order));
    }
    VARIANTS.put("conjugate-gradient", Settings.of(Method.CONJUGATE_GRADIENT));
    VARIANTS.put("kalman", Settings.of(Method.KALMAN));
    VARIANTS.put("kalman --recursion", Settings.of(Method.KALMAN).withRecursion());
  }

  /** RMS errors of the front flux, over its peak. */
  record Score(double selfTuned, double best) {
    double ratio() {
      return selfTuned / best;
    }
  }

  private final RandomTrial trial;
  private final Inversion inversion;
  private final double[] truth;

  SelfTuning(int seed) {
    trial = RandomTrial.of(seed);
    inversion = Inversion.of(trial.wall(), trial.log()).skipUncertainty();
    truth = trial.run().truth(Q_FRONT);
  }

  /** Prints the table in docs/methods.md, for the seeds from the first argument to the second. */
  public static void main(String[] args) {
    List<SelfTuning> trials =
        IntStream.rangeClosed(Integer.parseInt(args[0]), Integer.parseInt(args[1]))
            .mapToObj(SelfTuning::new)
            .toList();
    VARIANTS.forEach(
        (name, settings) -> {
          if (args.length > 2 && !name.matches(args[2])) {
            return;
          }
          List<Score> scores = trials.stream().map(trial -> trial.score(settings, 2)).toList();
          double[] ratios = scores.stream().mapToDouble(Score::ratio).sorted().toArray();
          double[] errors = scores.stream().mapToDouble(Score::selfTuned).sorted().toArray();
          System.out.printf(
              Locale.ROOT,
              "| `%s` | %.2f %% | %.2f | %.2f | %d of %d |%n",
              name,
              100 * errors[errors.length / 2],
              ratios[ratios.length / 2],
              ratios[ratios.length - 1],
              Arrays.stream(ratios).filter(ratio -> ratio <= 1.4).count(),
              ratios.length);
        });
  }

  /** Each weight is tried within this many decades of the one that the method chose. */
  Score score(Settings asked, int decades) {
    Rows tuned = Rows.of(inversion, asked);
    int end = truth.length;
    while (end > truth.length / 2 && tuned.status(end - 1) == Status.UNDETERMINED) {
      end--;
    }
    int scoredEnd = end;
    double best =
        rivals(asked, tuned.outcome().chosen(), decades)
            .mapToDouble(settings -> errorWith(settings, scoredEnd))
            .filter(Double::isFinite)
            .reduce(error(tuned, end), Math::min);
    return new Score(error(tuned, end), best);
  }

  private Stream<Settings> rivals(Settings asked, Settings chosen, int decades) {
    return switch (asked.method()) {
      case BECK -> counts(chosen.futureSteps().orElseThrow(), decades).map(asked::withFutureSteps);
      case CONJUGATE_GRADIENT ->
          counts(chosen.iterations().orElseThrow(), decades).map(asked::withIterations);
      case PUBLISHED_FILTER ->
          Stream.of(chosen, chosen.withMollifierS(0)).flatMap(base -> weights(base, decades));
      default ->
          asked.order().isPresent() || chosen.order().isEmpty()
              ? weights(chosen, decades)
              : Stream.of(1, 2)
                  .map(order -> Rows.of(inversion, asked.withOrder(order)).outcome().chosen())
                  .flatMap(base -> weights(base, decades));
    };
  }

  private static Stream<Integer> counts(int chosen, int decades) {
    return Stream.iterate(
        1 + chosen / (2 + decades), n -> n <= (1 + decades) * chosen + 2, n -> n + 1 + n / 8);
  }

  private static Stream<Settings> weights(Settings base, int decades) {
    return IntStream.rangeClosed(-3 * decades, 3 * decades)
        .mapToObj(i -> base.withWeight(base.weight().orElseThrow() * Math.pow(10, i / 3.0)));
  }

  private double errorWith(Settings settings, int end) {
    try {
      return error(Rows.of(inversion, settings), end);
    } catch (BadInputException unstable) {
      return Double.NaN;
    }
  }

  /** A rival that waits for more readings is scored on the rows that it gives. */
  private double error(Rows rows, int end) {
    long given = Arrays.stream(rows.column(Q_FRONT)).filter(Double::isFinite).count();
    double peakWm2 = Arrays.stream(truth).map(Math::abs).max().orElseThrow();
    return rows.rmsError(Q_FRONT, truth, trial.firstScoredRow(), (int) Math.min(end, given))
        / peakWm2;
  }
}
