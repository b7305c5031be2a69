package org.heatflux.board.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.check.Findings;
import org.heatflux.board.check.WiringCheck;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.publish.BrokerCheck;
import org.heatflux.board.sampling.Clock;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The wiring check, on this machine's own buses. */
@Command(
    name = "check",
    description = {
      "Check each channel's chip and probe, and then the broker.",
      "Stop the device first, as the two would share the chips. Exit 1 means a problem."
    },
    sortOptions = false,
    footer = {"", "Example:", "  ${ROOT-COMMAND-NAME} check board.toml"})
public final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "BOARD.toml",
      description = "The board file: table, converters and broker.")
  Path file;

  @Option(
      names = "--zero",
      description = "Measure each channel's offset_k. No heat may be passing through the wall.")
  boolean zero;

  @Option(
      names = "--gain",
      description =
          "After --zero, measure each channel's gain_percent, with the whole wall at one high temperature.")
  boolean gain;

  @Option(
      names = "--known-c",
      paramLabel = "CELSIUS",
      description =
          "The probes' true temperature. Finds most wrong thermocouple types. Water boils at 100 °C, less 1 K for each 300 m of altitude.")
  @Nullable Double knownC;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to sample (default: 5, or 30 with --zero or --gain).")
  @Nullable Double seconds;

  @Override
  public Integer call() throws InterruptedException {
    if (zero && gain) {
      throw new BadInputException(
          "--zero needs a cold wall, and --gain a hot one. Run --zero, put its lines in the board file, and then run --gain.");
    }
    double lengthS =
        seconds == null ? (zero || gain ? 30 : 5) : within("--seconds", seconds, 1, 3600);
    OptionalDouble known =
        knownC == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(within("--known-c", knownC, -270, 1820));
    BoardFile board = BoardFile.read(file);
    spec.commandLine().getErr().println("Sampling for " + Numbers.plain(lengthS) + " s...");
    Findings findings = new Findings();
    try (Buses buses = Buses.real(board.sampling().spiProvider())) {
      WiringCheck check = new WiringCheck(board, buses, Clock.SYSTEM, lengthS);
      check.report(known, findings);
      if (zero) {
        check.zero(findings);
      } else if (gain) {
        check.gain(findings);
      }
    } catch (BadInputException noBus) {
      findings.say("Channels:");
      findings.problem(String.valueOf(noBus.getMessage()));
    }
    if (board.mqtt() != null) {
      report(BrokerCheck.publishing(board.mqtt(), board.id()), findings);
    }
    PrintWriter out = spec.commandLine().getOut();
    findings.lines().forEach(out::println);
    int problems = findings.problems();
    out.println(
        problems == 0 ? "All is well." : problems + (problems == 1 ? " problem." : " problems."));
    return problems == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static void report(BrokerCheck broker, Findings findings) {
    if (broker.accepted()) {
      findings.say(broker.message());
    } else {
      findings.say("Broker:");
      findings.problem(broker.message());
    }
  }

  private static double within(String flag, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new BadInputException(
          "%s %s must be from %s to %s."
              .formatted(flag, Numbers.plain(value), Numbers.plain(min), Numbers.plain(max)));
    }
    return value;
  }
}
