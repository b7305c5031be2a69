package org.heatflux.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.OutputFile;
import org.heatflux.tools.csv.ResultCsv;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.replay.Replay;
import org.heatflux.tools.results.internal.LogSource;
import org.heatflux.tools.results.internal.ProbeColumns;
import org.heatflux.tools.results.internal.Request;
import org.heatflux.tools.results.internal.Results;
import org.heatflux.tools.results.internal.Warning;
import org.heatflux.tools.results.internal.Zero;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "estimate",
    description = {
      "Print the heat flux of a recorded log, as CSV, and then its peak, mean and total.",
      "Given a wall file, it first designs a filter tuned on that log, or uses another --method."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  heatflux estimate wall.table log.csv -o result.csv"})
final class EstimateCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "TABLE-or-WALL",
      description = "A table made by 'calibrate', or a wall file.")
  Path probePath;

  @Parameters(
      index = "1",
      paramLabel = "LOG",
      description = "A text or .xlsx log, or a board's recording; - is standard input.")
  Path logPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the CSV here, not to standard output.")
  @Nullable Path output;

  @Option(
      names = "--all",
      description = "More columns: further uncertainties, the energy, each sensor's misfit.")
  boolean all;

  @Option(
      names = "--zero",
      paramLabel = "FROM-TO",
      description =
          "The wall was at one temperature in these seconds: remove the channels' offsets.")
  @Nullable String zero;

  @Option(
      names = "--probe",
      paramLabel = "NAME=COLUMN,COLUMN",
      description = "One of several probes of this kind in the log. Repeat it for each.")
  List<String> probes = new ArrayList<>();

  @Mixin ResultFiles files;
  @Mixin MethodFlags methodFlags;
  @Mixin LogFlags logFlags;

  /** Said only once the results are safely written. */
  private final List<String> notes = new ArrayList<>();

  @Override
  public void run() {
    Request request =
        new Request(
            Probe.read(probePath),
            methodFlags.settings(),
            logFlags.settings(),
            zero == null ? null : Zero.parse(zero),
            probes.stream().map(ProbeColumns::parse).toList());
    files.check(request.probe().wallFile());
    PrintWriter err = spec.commandLine().getErr();
    try (LogSource log = logFlags.source(logPath)) {
      if (files.report != null) {
        log.keep();
      }
      Results results = writeCsv(request, log);
      notes.forEach(err::println);
      results.warnings().forEach(warning -> err.println(warning.line()));
      files.writePictures(results, log, Heatflux.progress(spec));
      if (results.unfinished() != null) {
        throw results.unfinished();
      }
      files.writeExports(results, log, err::println);
      err.println();
      results.answerLines().forEach(err::println);
    }
  }

  private Results writeCsv(Request request, LogSource log) {
    try {
      if (output == null || output.toString().equals("-")) {
        return estimate(request, log, spec.commandLine().getOut());
      }
      List<Results> made = new ArrayList<>();
      OutputFile.write(
          output, out -> made.add(estimate(request, log, new OutputStreamWriter(out, UTF_8))));
      return made.get(0);
    } catch (BadInputException e) {
      // A slip in the wall may be why.
      Warning.inWall(request)
          .forEach(warning -> spec.commandLine().getErr().println(warning.line()));
      throw e;
    }
  }

  private Results estimate(Request request, LogSource log, Writer out) {
    boolean asRecorded = zero == null && probes.isEmpty();
    Replay replay = asRecorded ? Replay.of(request.probe(), request.method(), logPath) : null;
    if (replay != null) {
      return Results.ofReplay(request, replay, out, notes::add);
    }
    ResultCsv csv = all ? new ResultCsv(out).withAllColumns() : new ResultCsv(out);
    Results results =
        Results.of(
            request,
            log,
            name -> {
              csv.setProbe(name);
              return csv;
            },
            Heatflux.progress(spec));
    csv.flush();
    notes.addAll(results.notes());
    return results;
  }
}
