package org.heatflux.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heatflux.calibration.design.Calibration;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.methods.PublishedTable;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.OutputFile;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.report.CalibrationSummary;
import org.heatflux.tools.report.Certificate;
import org.heatflux.tools.results.internal.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description = "Design a wall's table; say its delay, response time, noise and uncertainty.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  heatflux calibrate wall.toml --tune-on log.csv -o wall.table"})
final class CalibrateCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "WALL", description = "The wall file.")
  Path wallPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "TABLE",
      description = "The table to write.")
  Path tablePath;

  @Option(
      names = "--tune-on",
      paramLabel = "LOG",
      description = "Tune on a typical log. Without one, the wall file's [filter] decides.")
  @Nullable Path logPath;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a calibration certificate, to keep or print.")
  @Nullable Path reportPath;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "filter (default), or published-filter for comparison.")
  String method = Method.FILTER.id();

  @Mixin TuningFlags tuningFlags;
  @Mixin LogFlags logFlags;

  @Override
  public void run() {
    OutputFile.check(tablePath, wallPath, logPath == null ? wallPath : logPath);
    if (reportPath != null) {
      OutputFile.check(reportPath, tablePath, wallPath, logPath == null ? wallPath : logPath);
    }
    WallFile wall = logPath == null ? WallFile.read(wallPath) : WallFile.readForLog(wallPath);
    Warning.inWall(wall).forEach(warning -> spec.commandLine().getErr().println(warning.line()));
    SensorLog log = null;
    if (logPath != null) {
      try (LogReader reader = logFlags.open(logPath)) {
        wall = reader.paced(wall);
        log = reader.sensorLog(wall.wall());
        spec.commandLine().getErr().println("Time: " + reader.description().time() + ".");
      }
    }
    if (Method.named(method) != Method.FILTER) {
      writePublished(wall, log);
      return;
    }
    Calibration calibration = tuningFlags.calibrator(wall, log).calibrate(Heatflux.progress(spec));
    write(wall, calibration);
    spec.commandLine().getOut().print(CalibrationSummary.text(calibration));
    spec.commandLine().getOut().flush();
    spec.commandLine()
        .getErr()
        .println("Wrote " + tablePath + (reportPath == null ? "" : " and " + reportPath) + ".");
  }

  private void writePublished(WallFile wall, @Nullable SensorLog log) {
    if (reportPath != null) {
      throw new BadInputException(
          "--report certifies the default filter only. Drop it, or --method.");
    }
    Settings settings = tuningFlags.settings(Method.named(method));
    Outcome outcome =
        PublishedTable.design(wall.wall(), wall.text(), log, settings, Heatflux.progress(spec));
    OutputFile.write(tablePath, Objects.requireNonNull(outcome.table()).toBytes());
    outcome.notes().forEach(spec.commandLine().getOut()::println);
    spec.commandLine().getOut().flush();
    spec.commandLine().getErr().println("Wrote " + tablePath + ".");
  }

  private void write(WallFile wall, Calibration calibration) {
    byte[] table = calibration.table().toBytes();
    if (reportPath == null) {
      OutputFile.write(tablePath, table);
      return;
    }
    List<List<String>> sources = new ArrayList<>();
    sources.add(List.of("wall file", String.valueOf(wallPath.getFileName())));
    sources.add(List.of("table file", String.valueOf(tablePath.getFileName())));
    if (logPath != null) {
      sources.add(List.of("tuning log", String.valueOf(logPath.getFileName())));
    }
    byte[] page = Certificate.html(wall, calibration, sources, Heatflux.progress(spec));
    // Nested, so that neither file is replaced until both have been drafted.
    OutputFile.write(
        reportPath,
        out -> {
          out.write(page);
          out.flush();
          OutputFile.write(tablePath, table);
        });
  }
}
