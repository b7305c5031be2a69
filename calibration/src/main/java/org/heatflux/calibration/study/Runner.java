package org.heatflux.calibration.study;

import java.util.OptionalDouble;
import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.methods.TableRun;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.FilterTable;

/** Runs contenders on one log. They share what is learnt about it. For one thread. */
final class Runner {
  private static final EstimateSink NOWHERE = (timeS, estimate) -> {};

  final SensorLog log;
  private final Wall wall;
  private final Inversion inversion;

  Runner(Wall wall, SensorLog log) {
    this.wall = wall;
    this.log = log;
    inversion = Inversion.of(wall, log).skipUncertainty();
  }

  /** Empty for a method that reads the whole record. */
  static OptionalDouble lookAheadS(Outcome outcome, double periodS) {
    FilterTable table = outcome.table();
    if (table != null) {
      return OptionalDouble.of(table.delayS());
    }
    return outcome.chosen().futureSteps().stream().mapToDouble(r -> (r - 1) * periodS).findFirst();
  }

  /** The contender tunes itself on this log. */
  Outcome run(Contender contender, EstimateSink sink) {
    if (contender.method() == Method.FILTER && !contender.mollified()) {
      return Inversion.of(wall.withFilter(wall.filter().withMollifier(false)), log)
          .run(contender.settings(), sink, Progress.NONE);
    }
    return inversion.run(mollifying(contender, contender.settings()), sink, Progress.NONE);
  }

  /**
   * The published filter's weights are the same with and without its mollifier, as in the paper.
   */
  Outcome tune(Contender contender) {
    boolean mollified = contender.mollified() && contender.method() == Method.FILTER;
    return run(new Contender(contender.settings(), mollified), NOWHERE);
  }

  /** The contender keeps what {@link #tune} chose on another log. Only a mollifier adapts. */
  Outcome runAsTuned(Contender contender, Outcome tuned, EstimateSink sink) {
    FilterTable table = tuned.table();
    if (contender.method() == Method.FILTER && table != null) {
      TableRun.run(table, log, "the log", sink, Progress.NONE);
      return tuned;
    }
    Settings kept =
        contender.method() == Method.PUBLISHED_FILTER
            ? contender.settings().withWeight(tuned.chosen().weight().orElseThrow())
            : tuned.chosen();
    return inversion.run(mollifying(contender, kept), sink, Progress.NONE);
  }

  private static Settings mollifying(Contender contender, Settings settings) {
    boolean off = contender.method() == Method.PUBLISHED_FILTER && !contender.mollified();
    return off ? settings.withMollifierS(0) : settings;
  }
}
