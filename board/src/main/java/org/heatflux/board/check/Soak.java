package org.heatflux.board.check;

import static org.heatflux.core.input.Numbers.fixed;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.heatflux.board.chips.ProbeSettings;
import org.heatflux.core.thermocouple.Thermocouple;
import org.jspecify.annotations.Nullable;

/**
 * The corrections that make a wall's channels agree when it is at one temperature: offsets from a
 * cold soak, and then gains from a hot one. With Tᵢ(x) a channel's reading under a correction x,
 * and less any offset that the table takes off, their mean is kept:
 *
 * <pre>xᵢ = (Tᵢ(0) − mean T(0)) / (Tᵢ(0) − Tᵢ(1))</pre>
 */
enum Soak {
  COLD("Offsets", "offset_k"),
  HOT("Gains", "gain_percent");

  /** A wall that drifts faster has a gradient in it, which would be taken for an error. */
  private static final double AT_REST_K_PER_MINUTE = 0.1;

  /** Two probes and two cold junctions within their tolerances differ by no more than this. */
  private static final double MOST_SPREAD_K = 6;

  /** Two class 2 probes, at 0.75 % each, and their converters. */
  private static final double MOST_SPREAD_PERCENT = 2;

  /** On a smaller rise, what is left of the offsets would pass for a gain. */
  private static final double LEAST_RISE_K = 50;

  private final String title;
  private final String key;

  Soak(String title, String key) {
    this.title = title;
    this.key = key;
  }

  /** The wall is {@code sound} if no problem has been found on it. */
  void report(WallSurvey wall, boolean sound, Findings findings) {
    findings.say(
        title + (wall.probe().name().isEmpty() ? ":" : " of probe " + wall.probe().name() + ":"));
    List<ChannelSurvey> sensors = wall.sensors();
    if (sensors.size() < 2 || !sound) {
      findings.problem("they take two or more channels, with no problem on any.");
      return;
    }
    double meanC =
        IntStream.range(0, sensors.size())
            .mapToDouble(s -> readingC(wall, s, 0))
            .average()
            .orElseThrow();
    double riseK = Math.abs(meanC - sensors.get(0).terminalsC());
    double[] found = new double[sensors.size()];
    Arrays.setAll(
        found, s -> (readingC(wall, s, 0) - meanC) / (readingC(wall, s, 0) - readingC(wall, s, 1)));
    String obstacle = obstacle(sensors, riseK, found);
    if (obstacle != null) {
      findings.problem(obstacle);
      return;
    }
    for (int s = 0; s < found.length; s++) {
      int number = wall.probe().channels().get(s) + 1;
      findings.say(
          "  %s = %s    # in [[channel]] %s, in place of any earlier one"
              .formatted(key, fixed(found[s], 3), number));
      if (this == COLD
          && riseK <= WallSurvey.HEATED_K
          && needsVoltageOffset(sensors.get(s).channel().probe())) {
        findings.say(
            "  gain_percent = 0    # in [[channel]] %s, so that the offset shrinks as this type heats"
                .formatted(number));
      }
    }
    if (this == HOT || riseK > WallSurvey.HEATED_K) {
      findings.caution(
          "the wall is far from room temperature. If heat is passing through it, these %s would hide that flux for good."
              .formatted(title.toLowerCase(Locale.ROOT)));
    }
  }

  private @Nullable String obstacle(List<ChannelSurvey> sensors, double riseK, double[] found) {
    double drift =
        sensors.stream().mapToDouble(ChannelSurvey::sureDriftKPerMinute).max().orElseThrow();
    DoubleSummaryStatistics range = Arrays.stream(found).summaryStatistics();
    double spread = range.getMax() - range.getMin();
    if (this == HOT && riseK < LEAST_RISE_K) {
      return "the wall is only %s K from the terminals, too little to show a gain. Soak it near its working temperature."
          .formatted(fixed(riseK, 0));
    }
    if (drift > AT_REST_K_PER_MINUTE) {
      return "the wall is not at rest: it moves by at least %s K a minute. Let it settle."
          .formatted(fixed(drift, 2));
    }
    if (spread > (this == HOT ? MOST_SPREAD_PERCENT : MOST_SPREAD_K)) {
      return "the channels are %s %s. Is heat flowing through the wall?"
          .formatted(
              fixed(spread, 1),
              this == HOT ? "% apart, too far for a gain" : "K apart, too far for an offset");
    }
    return null;
  }

  private double readingC(WallSurvey wall, int sensor, double size) {
    ChannelSurvey survey = wall.sensors().get(sensor);
    ProbeSettings probe = survey.channel().probe();
    return (this == HOT ? probe.withGainPercent(size) : probe.withOffsetK(size))
            .correctedC(survey.meanC())
        - wall.probe().table().sensors().get(sensor).offsetK();
  }

  /** The voltage of these types rises twice as steeply when they are hot. */
  private static boolean needsVoltageOffset(ProbeSettings probe) {
    return probe.gainPercent().isEmpty()
        && (probe.type() == Thermocouple.R || probe.type() == Thermocouple.S);
  }
}
