package org.heatflux.tools.fit.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.heatflux.calibration.fit.Fit;
import org.heatflux.calibration.fit.Fitter;
import org.heatflux.calibration.fit.FluxError;
import org.heatflux.calibration.fit.Parameter;
import org.heatflux.calibration.fit.Reference;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.tools.flux.ReferenceFile;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.report.FitReport;
import org.heatflux.tools.results.internal.LogSource;
import org.heatflux.tools.results.internal.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A fit to a log, as the command and the window both make it.
 *
 * @param error null if there was no gauge, or the run told nothing
 */
public record FitRun(Fit fit, @Nullable FluxError error) {
  /** A gauge's file, with the standard uncertainty of its calibration. */
  public record Gauge(LogSource file, double tolerancePercent) {}

  /** With no {@code freeNames} the fit chooses. The {@code notes} hear how the files were read. */
  public static FitRun of(
      WallFile stated,
      LogSource source,
      LogSettings reading,
      @Nullable Gauge gauge,
      List<String> freeNames,
      Consumer<String> notes,
      Progress progress) {
    List<Parameter> free =
        freeNames.stream().map(name -> Parameter.named(name, stated.wall())).toList();
    WallFile file;
    SensorLog log;
    double originS;
    try (LogReader reader = source.open(reading)) {
      file = reader.paced(stated);
      log = reader.sensorLog(file.wall());
      originS = reader.originS();
      notes.accept(reader.sensorsNote(log.sensors()));
    }
    Reference reference =
        gauge == null
            ? null
            : ReferenceFile.read(
                    () -> gauge.file().open(LogSettings.AUTOMATIC),
                    file.wall(),
                    free,
                    originS,
                    notes)
                .withTolerancePercent(gauge.tolerancePercent());
    Fit fit = Fitter.fit(file, log, source.shortName(), reference, free, progress);
    return new FitRun(
        fit,
        reference == null || fit.findings().tellsNothing()
            ? null
            : FluxError.of(file.wall(), fit.wall(), log, reference, progress));
  }

  public List<String> lines() {
    return FitReport.lines(fit, error);
  }

  /** Why the fitted wall is no correction. */
  public Optional<Warning> warning() {
    return FitReport.doubt(fit).map(text -> new Warning(text, List.of()));
  }
}
