package org.heatflux.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.OutputFile;
import org.heatflux.tools.export.internal.ExportFormat;
import org.heatflux.tools.results.internal.LogSource;
import org.heatflux.tools.results.internal.Results;
import org.heatflux.tools.testreport.internal.TestReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code estimate} can write beside its CSV. Each is whole or not there at all. */
final class ResultFiles {
  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Also draw the flux and the temperatures. No display is needed.")
  @Nullable Path plot;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a test report.")
  @Nullable Path report;

  @Option(
      names = "--export",
      paramLabel = "FORMAT=FILE",
      description =
          "Also write a boundary condition: h-table, calculix or abaqus. May be repeated.")
  List<String> exports = new ArrayList<>();

  /** Refuses what can be refused before any long work. */
  void check(WallFile wall) {
    exports.forEach(export -> format(export).check(wall));
    if (Stream.of(plot, report).anyMatch(file -> String.valueOf(file).equals("-"))) {
      throw new BadInputException("a plot or a report cannot go to standard output. Name a file.");
    }
  }

  void writePictures(Results results, LogSource log, Progress progress) {
    if (plot != null) {
      OutputFile.write(plot, results.figure("Heat flux from " + log.shortName()).png());
    }
    if (report != null) {
      OutputFile.write(report, TestReport.html(results, log, progress));
    }
  }

  void writeExports(Results results, LogSource log, Consumer<String> messages) {
    for (String word : exports) {
      ExportFormat.Export export = format(word).of(results, log.shortName());
      OutputFile.write(Path.of(word.split("=", 2)[1]), export.text().getBytes(UTF_8));
      export.notes().forEach(messages);
      export.warnings().forEach(warning -> messages.accept(warning.line()));
    }
  }

  private static ExportFormat format(String export) {
    String[] parts = export.split("=", 2);
    if (parts.length < 2 || parts[1].isEmpty() || parts[1].equals("-")) {
      throw new BadInputException(
          "--export " + export + ": give a format and a file, as in --export h-table=h.csv.");
    }
    return ExportFormat.named(parts[0]);
  }
}
