package org.heatflux.board.publish;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.input.Numbers;

/**
 * Notices when the wall clock is set, and corrects the readings that are still waiting.
 *
 * <pre>ts = offset + 1000 × time_s, with the offset of the newest sample</pre>
 *
 * <p>A board with no clock of its own learns the time when the network returns, which is also when
 * it sends its backlog. Readings of an earlier boot have another origin, and stay as they are.
 */
final class ClockSteps {
  /** Far more than the time between a sample's looks at its two clocks. */
  private static final long SMALLEST_STEP_MS = 1000;

  private final Pattern opening;
  private final Consumer<String> log;
  private double offsetMs = Double.NaN;
  private long count;

  ClockSteps(Identity identity, Consumer<String> log) {
    this.log = log;
    opening =
        Pattern.compile(
            "\\{\"ts\":(-?\\d+),\"boot\":\""
                + Pattern.quote(identity.boot())
                + "\",\"seq\":\\d+,\"time_s\":([^,]+)");
  }

  void note(Reading sample) {
    double beforeMs = offsetMs;
    offsetMs = sample.unixMs() - 1000 * sample.timeS();
    // Only the 1st, 2nd, 4th and so on are told, lest two time services fill the log.
    if (Math.abs(offsetMs - beforeMs) > SMALLEST_STEP_MS && Long.bitCount(++count) == 1) {
      log.accept(
          "The clock was set by %s s. No flux changes, and waiting readings get the new time."
              .formatted(Numbers.plain((offsetMs - beforeMs) / 1000)));
    }
  }

  long count() {
    return count;
  }

  String corrected(String payload) {
    if (count == 0) {
      return payload;
    }
    Matcher fields = opening.matcher(payload);
    if (!fields.lookingAt()) {
      return payload;
    }
    long unixMs = Math.round(offsetMs + 1000 * Double.parseDouble(fields.group(2)));
    return Math.abs(unixMs - Long.parseLong(fields.group(1))) <= SMALLEST_STEP_MS
        ? payload
        : payload.substring(0, fields.start(1)) + unixMs + payload.substring(fields.end(1));
  }
}
