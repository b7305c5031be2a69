package org.heatflux.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.methods.UnfinishedException;
import org.heatflux.core.input.OutputFile;
import org.heatflux.tools.csv.ResultCsv;
import org.heatflux.tools.estimate.Estimation;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.estimate.StatusTally;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.replay.Replay;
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
      "Print the heat flux of a recorded log, as CSV.",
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

  @Mixin PlotFlag plot;
  @Mixin MethodFlags methodFlags;
  @Mixin LogFlags logFlags;

  /** Said only once the results are safely written. */
  private final List<String> notes = new ArrayList<>();

  /** Thrown only once the rows that came before it are safely written. */
  private @Nullable UnfinishedException unfinished;

  @Override
  public void run() {
    if (output == null || output.toString().equals("-")) {
      estimate(spec.commandLine().getOut());
    } else {
      OutputFile.check(output, probePath, logPath);
      OutputFile.write(output, out -> estimate(new OutputStreamWriter(out, UTF_8)));
    }
    PrintWriter err = spec.commandLine().getErr();
    notes.forEach(err::println);
    if (unfinished != null) {
      throw unfinished;
    }
  }

  private void estimate(Writer out) {
    Settings settings = methodFlags.settings();
    Probe probe = Probe.read(probePath);
    Replay replay = Replay.of(probe, settings, logPath);
    if (replay != null) {
      replay.print(out, csv -> plot.before(csv, probePath, logPath, output), notes::add);
      plot.write(logPath);
      return;
    }
    ResultCsv csv = all ? new ResultCsv(out).withAllColumns() : new ResultCsv(out);
    StatusTally tally = new StatusTally(plot.before(csv, probePath, logPath, output));
    try (LogReader log = logFlags.open(logPath)) {
      notes.addAll(Estimation.run(probe, log, settings, tally, Heatflux.progress(spec)).notes());
    } catch (UnfinishedException e) {
      unfinished = e;
    }
    csv.flush();
    plot.write(logPath);
    notes.add(tally.summary());
  }
}
