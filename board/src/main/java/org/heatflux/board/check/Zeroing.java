package org.heatflux.board.check;

import static org.heatflux.core.input.Numbers.fixed;

import java.util.Arrays;
import java.util.List;
import org.heatflux.core.table.FilterTable;

/**
 * The offsets that make all channels agree on a wall at rest. Their mean is kept:
 *
 * <pre>offsetᵢ = Tᵢ − mean T,    with any offset that the table takes off already off each T</pre>
 */
final class Zeroing {
  /** A wall that drifts faster has a gradient in it, which would be taken for an offset. */
  private static final double AT_REST_K_PER_MINUTE = 0.1;

  /** Two probes and two cold junctions within their tolerances differ by no more than this. */
  private static final double MOST_SPREAD_K = 6;

  /** A wall further than this from the terminals is probably being heated or cooled. */
  private static final double ROOM_RANGE_K = 20;

  private Zeroing() {}

  static void report(FilterTable table, List<ChannelSurvey> surveys, Findings findings) {
    findings.say("Offsets:");
    if (surveys.size() < 2 || findings.problems() > 0) {
      findings.problem("they take two or more channels, with no problem on any.");
      return;
    }
    double[] readingsC = new double[surveys.size()];
    Arrays.setAll(readingsC, i -> surveys.get(i).meanC() - table.sensors().get(i).offsetK());
    var summary = Arrays.stream(readingsC).summaryStatistics();
    double spreadK = summary.getMax() - summary.getMin();
    double drift =
        surveys.stream().mapToDouble(ChannelSurvey::sureDriftKPerMinute).max().orElseThrow();
    if (drift > AT_REST_K_PER_MINUTE) {
      findings.problem(
          "the wall is not at rest: it moves by at least %s K a minute. Let it settle."
              .formatted(fixed(drift, 2)));
    } else if (spreadK > MOST_SPREAD_K) {
      findings.problem(
          "the channels are %s K apart, too far for an offset. Is heat flowing through the wall?"
              .formatted(fixed(spreadK, 1)));
    } else {
      for (int i = 0; i < readingsC.length; i++) {
        findings.say(
            "  offset_k = %s    # in [[channel]] %s, in place of any earlier one"
                .formatted(fixed(readingsC[i] - summary.getAverage(), 3), i + 1));
      }
      if (Math.abs(summary.getAverage() - surveys.get(0).terminalsC()) > ROOM_RANGE_K) {
        findings.caution(
            "the wall is far from room temperature. If heat is passing through it, these offsets"
                + " would hide that flux for good.");
      }
    }
  }
}
