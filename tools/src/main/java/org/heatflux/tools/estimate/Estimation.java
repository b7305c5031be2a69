package org.heatflux.tools.estimate;

import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.tools.estimate.internal.Pass;
import org.heatflux.tools.log.LogReader;

/** Runs any method over a recorded log. */
public final class Estimation {
  private Estimation() {}

  /**
   * With a table and {@link Method#FILTER}, streams the log in constant memory. Otherwise reads the
   * whole log and works from the wall, which a table holds too.
   */
  public static Outcome run(
      Probe probe, LogReader log, Settings settings, EstimateSink sink, Progress progress) {
    return new Pass(
            probe.wallFileFor(log, settings.method()),
            settings,
            (readingsC, timeS) -> {},
            sink,
            progress)
        .run(probe.table(), log);
  }
}
