package org.heatflux.board.sampling;

import java.util.OptionalDouble;
import org.heatflux.core.result.Status;

/** Finds reversed wires, for which no chip has a bit: a hot probe reads far below its terminals. */
final class PolarityWatch {
  /** Unless told, a probe is not believed to be below freezing and this far under its terminals. */
  private static final double FAR_BELOW_K = 25;

  /** Fewer cold samples in a row than this may be noise. */
  private static final int SURELY_REVERSED = 8;

  /** More than a converter's error: a reversed probe on a warm wall never reads so far above. */
  private static final double CLEARLY_ABOVE_K = 2;

  private final OptionalDouble minC;
  private int coldSamples;

  PolarityWatch(OptionalDouble minC) {
    this.minC = minC;
  }

  /** Takes what a converter gave, and returns the sample's status. */
  Status judge(Status fromChip, double temperatureC, double coldJunctionC) {
    if (fromChip != Status.OK && fromChip != Status.REVERSED) {
      // Nobody can swap the wires back without opening the circuit.
      coldSamples = fromChip == Status.OPEN_PROBE ? 0 : coldSamples;
      return fromChip;
    }
    if (fromChip == Status.REVERSED
        || temperatureC < minC.orElse(Math.min(0, coldJunctionC - FAR_BELOW_K))) {
      coldSamples = Math.min(coldSamples + 1, SURELY_REVERSED);
      return Status.REVERSED;
    }
    // As its wall cools, a reversed probe climbs back to likely values, and is still reversed.
    if (coldSamples == SURELY_REVERSED && temperatureC < coldJunctionC + CLEARLY_ABOVE_K) {
      return Status.REVERSED;
    }
    coldSamples = 0;
    return Status.OK;
  }
}
