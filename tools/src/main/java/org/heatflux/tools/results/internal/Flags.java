package org.heatflux.tools.results.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;
import org.heatflux.tools.plot.Interval;
import org.jspecify.annotations.Nullable;

/** The stretches of a run that are not ok, grouped by their cause, in bounded memory. */
public final class Flags implements EstimateSink {
  /** All the stretches that have one cause. */
  public static final class Flag {
    /** Only so many are kept, though all are counted. */
    private static final int MOST_KEPT = 100;

    private final String status;
    private final String explanation;
    private final Evidence evidence;
    private final List<Interval> stretchesS = new ArrayList<>();
    private long stretches;
    private long rows;

    private Flag(Estimate first) {
      status = first.statusText();
      explanation = first.explanation();
      evidence = first.finding().kind();
    }

    public String status() {
      return status;
    }

    /** Of its first row; empty unless a check of the wall raised it. */
    public String explanation() {
      return explanation;
    }

    public long rows() {
      return rows;
    }

    /** Such as "from 3 to 7 s, at 12 s". */
    public String when() {
      return Times.spans(stretchesS, stretches);
    }

    Evidence evidence() {
      return evidence;
    }

    private void add(double timeS, boolean continues) {
      rows++;
      stretches += continues ? 0 : 1;
      if (stretches <= MOST_KEPT) {
        double fromS = continues ? stretchesS.remove(stretchesS.size() - 1).from() : timeS;
        stretchesS.add(new Interval(fromS, timeS));
      }
    }
  }

  private record Cause(Status status, int sensor, Evidence evidence) {}

  private final Map<Cause, Flag> flags = new LinkedHashMap<>();
  private @Nullable Cause last;

  @Override
  public void accept(double timeS, Estimate estimate) {
    if (estimate.status() == Status.OK) {
      last = null;
      return;
    }
    Cause cause = new Cause(estimate.status(), estimate.sensor(), estimate.finding().kind());
    flags.computeIfAbsent(cause, first -> new Flag(estimate)).add(timeS, cause.equals(last));
    last = cause;
  }

  /** In the order in which they first came. */
  public List<Flag> all() {
    return List.copyOf(flags.values());
  }
}
