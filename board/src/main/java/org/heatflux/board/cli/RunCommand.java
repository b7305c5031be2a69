package org.heatflux.board.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.device.Device;
import org.heatflux.board.sampling.Clock;
import org.heatflux.board.systemd.Watchdog;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The device program on this machine's own buses. */
@Command(
    name = "run",
    description = "Measure heat flux and publish or serve it, until stopped.",
    footer = {"", "Example:", "  ${ROOT-COMMAND-NAME} run board.toml"})
public final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "BOARD.toml",
      description = "The board file: table, converters and broker.")
  Path file;

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    BoardFile board = BoardFile.read(file);
    Buses buses = Buses.real(board.sampling().spiProvider());
    try (Device device = Device.start(board, buses, Clock.SYSTEM, err::println)) {
      StopSignal signal = new StopSignal(device::close);
      try {
        board.describe().forEach(err::println);
        Watchdog.start(device.health()::ticks, board.table().samplePeriodS());
        device.watch(file, Duration.ofSeconds(1));
      } finally {
        signal.withdraw();
      }
    }
    return ExitCode.OK;
  }
}
