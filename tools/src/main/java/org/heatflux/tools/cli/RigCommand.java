package org.heatflux.tools.cli;

import static java.util.Objects.requireNonNull;
import static org.heatflux.core.input.Numbers.plain;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.cli.StopSignal;
import org.heatflux.board.device.BoardFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.internal.rig.Fault;
import org.heatflux.tools.internal.rig.Feed;
import org.heatflux.tools.internal.rig.FluxFeed;
import org.heatflux.tools.internal.rig.LogFeed;
import org.heatflux.tools.internal.rig.ReadingPrinter;
import org.heatflux.tools.internal.rig.Rig;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.replay.RecordedLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "rig",
    description = {
      "Try a board file with no hardware.",
      "Runs the device program on simulated converters until the flux or the log ends. It prints the readings, and publishes and serves them as the board file says, marked as simulated."
    },
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  heatflux rig board.toml --flux flux.csv --fault open:2:20-30 --speed 10"
    })
final class RigCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "BOARD.toml", description = "The board file.")
  Path file;

  @Option(
      names = "--flux",
      paramLabel = "FLUX.csv",
      description = "Heats every probe, as in 'heatflux simulate'.")
  @Nullable Path fluxPath;

  @Option(
      names = "--log",
      paramLabel = "LOG",
      description =
          "Or what the converters read: a column for each channel, or one probe's columns for all.")
  @Nullable Path logPath;

  @Option(
      names = "--fault",
      paramLabel = "KIND:CHANNEL:FROM-TO",
      description =
          "In the feed's seconds; with no TO it lasts. May be repeated. KIND is open, reversed, over-voltage, frozen, absent, bus-error, short, fallen, offset=KELVINS, drift=KELVINS_A_MINUTE or gain=PERCENT.")
  List<String> faultTexts = new ArrayList<>();

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Run so many times faster than real time (default: 1).")
  double speed = 1;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop at this time of the feed, if it has not ended.")
  double seconds = Double.POSITIVE_INFINITY;

  @Mixin LogFlags logFlags;

  @Override
  public Integer call() throws InterruptedException {
    if (!(speed >= 0.01 && speed <= 1e6)) {
      throw new BadInputException("--speed " + plain(speed) + " must be from 0.01 to 1000000.");
    }
    if (!(seconds > 0)) {
      throw new BadInputException("--seconds " + plain(seconds) + " must be more than 0.");
    }
    BoardFile board = BoardFile.read(file);
    List<Channel> channels = board.sampling().channels();
    if (fluxPath != null && logPath == null) {
      FluxFeed flux = new FluxFeed(board, fluxPath, this::say);
      run(board, flux.withErrorsOf(channels), flux.durationS());
    } else if (logPath != null && fluxPath == null) {
      LogFeed log;
      try (LogReader reader = logFlags.open(logPath)) {
        log = new LogFeed(board, reader, logFlags.columns.size());
      }
      // A recording holds readings that were already corrected.
      run(board, RecordedLog.isAt(logPath) ? log.withErrorsOf(channels) : log, log.durationS());
    } else {
      throw new BadInputException(
          "the rig needs one feed. Give either --flux FLUX.csv or --log LOG.");
    }
    return ExitCode.OK;
  }

  private void run(BoardFile board, Feed feed, double durationS) throws InterruptedException {
    double endS = Math.min(seconds, durationS);
    ReadingPrinter printer = new ReadingPrinter(spec.commandLine().getOut());
    try (Rig rig = new Rig(board, feed, faults(board, endS), this::say)) {
      say(
          "The converters are simulated. The run takes %s s of the feed, in %s s. Ctrl-C stops it."
              .formatted(plain(endS), plain(endS / speed, 3)));
      board.describe().forEach(this::say);
      rig.device().listen(printer::offer);
      // The sample at the very end counts too.
      rig.allow(endS + board.table().samplePeriodS() / 1000);
      rig.begin(speed);
      follow(rig, printer);
      long lost = rig.device().health().dropped() + printer.lost();
      if (lost > 0) {
        say(
            "Warning: %s readings were dropped, as they came faster than they could be sent or printed. Lower --speed."
                .formatted(lost));
      }
    }
  }

  private List<Fault> faults(BoardFile board, double endS) {
    List<Fault> faults = new ArrayList<>();
    for (String text : faultTexts) {
      Fault fault = Fault.parse(text, board.sampling().channels().size());
      if (fault.fromS() > endS) {
        say(
            "Warning: --fault %s begins after the run ends, at %s s. Begin it sooner."
                .formatted(text, plain(endS)));
      }
      faults.add(fault);
    }
    return faults;
  }

  /** Prints on this thread, where a closed output can end the command, and logs on another. */
  private void follow(Rig rig, ReadingPrinter printer) throws InterruptedException {
    Duration second = Duration.ofNanos(Math.max(1_000_000, Math.round(1e9 / speed)));
    FutureTask<Boolean> watch =
        new FutureTask<>(
            () -> {
              rig.device().watch(file, second);
              return true;
            });
    new Thread(watch, "heatflux-log").start();
    StopSignal signal = new StopSignal(rig::close);
    try {
      while (!rig.hasCaughtUp() && !watch.isDone()) {
        printer.print();
      }
      rig.close();
      printer.print();
      watch.get();
    } catch (ExecutionException e) {
      Throwable stop = requireNonNull(e.getCause());
      throw stop.getCause() instanceof BadInputException feed
          ? feed
          : new IllegalStateException(stop.getMessage(), stop);
    } finally {
      signal.withdraw();
    }
  }

  private void say(String line) {
    spec.commandLine().getErr().println(line);
  }
}
