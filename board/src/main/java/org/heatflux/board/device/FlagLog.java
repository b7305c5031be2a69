package org.heatflux.board.device;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;

/**
 * Logs when a check of one probe's wall raises a flag, with its evidence, and when the flags have
 * gone. Each is told once, however it flickers or is interrupted by a converter's faults.
 */
final class FlagLog {
  /** The flags have gone when there has been a result without one for this long. */
  private static final double QUIET_S = 10;

  private final String title;
  private final Consumer<String> log;
  private final Set<Status> told = EnumSet.noneOf(Status.class);
  private double quietFromS = Double.NaN;

  /** The {@code title} starts each line, as in "Probe roof". */
  FlagLog(String title, Consumer<String> log) {
    this.title = title;
    this.log = log;
  }

  void hear(Reading reading) {
    Estimate estimate = reading.estimate();
    Status status = estimate.status();
    if (estimate.finding().kind() != Evidence.NONE) {
      quietFromS = Double.NaN;
      if (told.add(status)) {
        tell(reading.timeS(), status.text() + ": " + estimate.explanation());
      }
    } else if (!told.isEmpty() && (status.isUsable() || status == Status.OUT_OF_RANGE)) {
      quietFromS = Double.isNaN(quietFromS) ? reading.timeS() : quietFromS;
      if (reading.timeS() - quietFromS >= QUIET_S) {
        tell(
            quietFromS,
            told.stream()
                .map(flag -> "'" + flag.text() + "'")
                .collect(Collectors.joining(" and ", "", " no longer holds.")));
        told.clear();
      }
    }
  }

  private void tell(double timeS, String sentences) {
    log.accept("%s, from %s s: %s".formatted(title, Numbers.plain(timeS, 9), sentences));
  }
}
