package org.heatflux.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.heatflux.calibration.fit.Fit;
import org.heatflux.calibration.fit.Reference;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.OutputFile;
import org.heatflux.tools.fit.internal.FitRun;
import org.heatflux.tools.results.internal.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    description = "Correct a wall's numbers from a run, with or without a known flux.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "What can be freed, with N counted from 1:",
      "  layer.N.conductivity  .density  .specific_heat  .thickness",
      "                        .contact_resistance",
      "  sensor.N.depth  .lag  .offset",
      "  front.emissivity  front.convection  back.convection",
      "",
      "Examples:",
      "  heatflux fit wall.toml log.csv -o fitted.toml",
      "  heatflux fit wall.toml log.csv --reference gauge.csv \\",
      "      --free layer.2.conductivity,sensor.1.depth -o fitted.toml"
    })
final class FitCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "WALL", description = "The wall file to correct.")
  Path wallPath;

  @Parameters(index = "1", paramLabel = "LOG", description = "The sensors' log of the run.")
  Path logPath;

  @Option(
      names = "--reference",
      paramLabel = "REF.csv",
      description =
          "time_s, and q_front_w_m2 or q_incident_w_m2, for all or part of the log. Without it, the wall needs a spare sensor or a [back].")
  @Nullable Path referencePath;

  @Option(
      names = "--reference-tolerance",
      paramLabel = "PERCENT",
      description =
          "The standard uncertainty of its calibration (default: 3). Not used with --free.")
  double referencePercent = Reference.USUAL_TOLERANCE_PERCENT;

  @Option(
      names = "--free",
      split = ",",
      paramLabel = "NAME",
      description = "The numbers to fit (default: all, each within its tolerance).")
  List<String> names = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.toml",
      description = "The corrected wall file, with your comments kept.")
  Path output;

  @Mixin LogFlags flags;

  @Override
  public void run() {
    OutputFile.check(
        output,
        Stream.of(wallPath, logPath, referencePath).filter(Objects::nonNull).toArray(Path[]::new));

    PrintWriter err = spec.commandLine().getErr();
    WallFile file = WallFile.readForLog(wallPath);
    Warning.inWall(file).forEach(warning -> err.println(warning.line()));
    FitRun.Gauge gauge =
        referencePath == null
            ? null
            : new FitRun.Gauge(flags.source(referencePath), referencePercent);
    List<String> notes = new ArrayList<>();
    FitRun run =
        FitRun.of(
            file,
            flags.source(logPath),
            flags.settings(),
            gauge,
            names,
            notes::add,
            Heatflux.progress(spec));
    Fit fit = run.fit();
    OutputFile.write(output, fit.text().getBytes(UTF_8));
    notes.forEach(err::println);
    run.lines().forEach(spec.commandLine().getOut()::println);
    spec.commandLine().getOut().flush();
    run.warning().ifPresent(warning -> err.println(warning.line()));
    err.println("Wrote " + output + ".");
    try {
      WallFile.parseForLog(fit.text(), output.toString());
    } catch (BadInputException e) {
      err.println("It needs a change before it is used: " + e.getMessage());
    }
  }
}
