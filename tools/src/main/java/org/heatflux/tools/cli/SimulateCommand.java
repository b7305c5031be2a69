package org.heatflux.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heatflux.calibration.pipe.Pipe;
import org.heatflux.calibration.pipe.PipeFile;
import org.heatflux.calibration.pipe.PipeLog;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.SensorNoise;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.OutputFile;
import org.heatflux.core.input.UserFiles;
import org.heatflux.core.result.Quantities;
import org.heatflux.tools.csv.CsvOutput;
import org.heatflux.tools.flux.FluxFile;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.internal.columns.ScaleChoice;
import org.heatflux.tools.log.internal.units.UnitText;
import org.heatflux.tools.pipe.PipeLogs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Print the log that the sensors of a wall or a pipe would record.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  heatflux simulate wall.toml flux.csv --truth truth.csv > log.csv",
      "  heatflux simulate pipe.toml --groove 5.5,120,150 > log.csv"
    })
final class SimulateCommand implements Runnable {
  private static final int DIGITS = 9;

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "WALL", description = "The wall file, or a pipe file.")
  Path wallPath;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FLUX.csv",
      description =
          "time_s, and q_front_w_m2, q_incident_w_m2 or t_front_c; q_back_w_m2 if you wish. Linear between"
              + " rows. - is standard input. A pipe needs none.")
  @Nullable Path fluxPath;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the noise; one seed always gives one log. Default: 1.")
  long seed = 1;

  @Option(names = "--no-noise", description = "Leave out the noise that the file states.")
  boolean noNoise;

  @Option(
      names = "--steady",
      description = "Start settled under the first row's flux, not uniform at initial_c.")
  boolean steady;

  @Option(
      names = "--truth",
      paramLabel = "FILE.csv",
      description = "Also write the true fluxes and face temperatures.")
  @Nullable Path truthPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "LOG.csv",
      description = "Write the log here, not to standard output.")
  @Nullable Path output;

  @Mixin PipeTestFlags pipeFlags;

  @Override
  public void run() {
    output = output != null && output.toString().equals("-") ? null : output;
    String text = UserFiles.readText(wallPath);
    if (PipeFile.describesPipe(text, wallPath.toString())) {
      simulatePipe(PipeFile.parse(text, wallPath.toString()));
    } else if (pipeFlags.isGiven()) {
      throw new BadInputException(
          wallPath + ": this is no pipe file, so leave out --groove and --period.");
    } else if (fluxPath == null) {
      throw new BadInputException(wallPath + ": a wall needs a flux. Name a FLUX.csv after it.");
    } else {
      simulateWall(text, fluxPath);
    }
  }

  private void simulatePipe(Pipe pipe) {
    if (fluxPath != null || truthPath != null || steady) {
      throw new BadInputException(
          wallPath
              + ": a pipe file states its own heater, so leave out the flux file, --truth and --steady.");
    }

    PipeLog log = pipeFlags.simulation(pipe).log(noNoise ? 0 : pipe.noiseK(), seed);
    write(output, spec.commandLine().getOut(), csv -> PipeLogs.write(log, csv));
  }

  private void simulateWall(String text, Path fluxPath) {

    Wall wall = WallFile.parse(text, wallPath.toString()).wall();
    FluxFile flux = FluxFile.read(() -> openFlux(fluxPath), wall);
    flux.note().ifPresent(spec.commandLine().getErr()::println);
    Simulation simulation = flux.simulation(steady);
    if (wall.back() == null && !flux.hasBack()) {
      spec.commandLine()
          .getErr()
          .println(
              "The back is taken as insulated: the wall has no [back], and the flux no q_back_w_m2.");
    }
    write(
        output,
        spec.commandLine().getOut(),
        log ->
            write(
                truthPath,
                Writer.nullWriter(),
                truth -> simulate(wall, flux, simulation, log, truth)));
  }

  private LogReader openFlux(Path fluxPath) {
    return fluxPath.toString().equals("-")
        ? LogReader.open(Heatflux.standardInput(spec), "standard input", LogSettings.AUTOMATIC)
        : LogReader.open(fluxPath, LogSettings.AUTOMATIC);
  }

  private static void write(@Nullable Path file, Writer otherwise, Consumer<CsvOutput> rows) {
    if (file == null) {
      fill(otherwise, rows);
    } else {
      OutputFile.write(file, out -> fill(new OutputStreamWriter(out, UTF_8), rows));
    }
  }

  private static void fill(Writer out, Consumer<CsvOutput> rows) {
    CsvOutput csv = new CsvOutput(out);
    rows.accept(csv);
    csv.flush();
  }

  private void simulate(
      Wall wall, FluxFile flux, Simulation simulation, CsvOutput log, CsvOutput truth) {
    int[] known = knownExactly(wall.quantities());
    List<String> columns = logColumns(wall, flux);
    List<TemperatureUnit> scales = columns.stream().map(ScaleChoice::readAs).toList();
    writeHeaders(wall, columns, known, log, truth);
    List<History> measuredC = flux.measuredColumns().stream().map(flux::measuredC).toList();
    SensorNoise noise = new SensorNoise(wall.sensors(), seed);
    Progress progress = Heatflux.progress(spec);
    try {
      simulation.stream(
          flux.durationS(),
          (row, readingsC, values) -> {
            double timeS = flux.startS() + row * wall.samplePeriodS();
            flux.checkPossible(timeS, values[Quantities.T_FRONT]);
            flux.checkPossible(timeS, values[Quantities.T_BACK]);
            log.time(timeS);
            for (int i = 0; i < scales.size(); i++) {
              double celsius =
                  i < readingsC.length
                      ? readingsC[i] + (noNoise ? 0 : noise.nextK(i))
                      : measuredC.get(i - readingsC.length).at(row * wall.samplePeriodS());
              log.number(UnitText.fromCelsius(scales.get(i), celsius), DIGITS);
            }
            log.endRow();
            if (truthPath != null) {
              writeTruth(truth, timeS, known, values);
            }
            progress.report("simulating", row * wall.samplePeriodS() / flux.durationS());
          });
    } catch (DivergedException e) {
      throw flux.problem("under this flux " + e.getMessage() + " from its start. Is it in W/m²?");
    }
  }

  /** The truth has no uncertainties. */
  private static int[] knownExactly(Quantities quantities) {
    return IntStream.range(0, quantities.count())
        .filter(q -> !quantities.names().get(q).startsWith("u_"))
        .toArray();
  }

  private static List<String> logColumns(Wall wall, FluxFile flux) {
    List<String> columns = new ArrayList<>();
    for (int s = 0; s < wall.sensors().size(); s++) {
      columns.add(
          Objects.requireNonNullElse(wall.sensors().get(s).column(), "tc" + (s + 1) + "_c"));
    }
    columns.addAll(flux.measuredColumns());
    return columns;
  }

  private static void writeHeaders(
      Wall wall, List<String> columns, int[] known, CsvOutput log, CsvOutput truth) {
    log.text("time_s");
    columns.forEach(log::text);
    log.endRow();
    truth.text("time_s");
    List<String> names = wall.quantities().names();
    for (int q : known) {
      truth.text(names.get(q));
    }
    truth.endRow();
  }

  private static void writeTruth(CsvOutput truth, double timeS, int[] known, double[] values) {
    truth.time(timeS);
    for (int q : known) {
      truth.number(values[q], DIGITS);
    }
    truth.endRow();
  }
}
