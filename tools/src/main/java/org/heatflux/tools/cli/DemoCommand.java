package org.heatflux.tools.cli;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.PrintWriter;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.heatflux.board.cli.StopSignal;
import org.heatflux.board.publish.Broker;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.demo.Demo;
import org.heatflux.tools.demo.DemoReading;
import org.heatflux.tools.demo.DemoRig;
import org.heatflux.tools.demo.DemoTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = {
      "Run the device program on a simulated furnace.",
      "Prints the true flux beside the estimate that an MQTT subscriber receives on"
          + " heatflux/demo/reading, and the address of the device's live page."
    },
    footer = {"", "Example:", "  heatflux demo --broker tcp://localhost:1883 --seconds 600"})
final class DemoCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "Use this broker instead of starting one.")
  @Nullable String brokerUrl;

  @Option(names = "--seconds", paramLabel = "N", description = "How long to run (default: 60).")
  double seconds = 60;

  @Override
  public Integer call() throws InterruptedException {
    if (!(seconds > 0)) {
      throw new BadInputException("--seconds " + Numbers.plain(seconds) + " must be more than 0.");
    }
    Broker broker =
        brokerUrl == null
            ? null
            : Broker.parse(brokerUrl, words -> new BadInputException("--broker " + words));
    PrintWriter err = spec.commandLine().getErr();
    DemoRig rig = DemoRig.calibrate(Heatflux.progress(spec));
    err.printf(
        "A simulated furnace heats a %s mm steel plate. Two MAX31856 models are read every %s s,%n"
            + "and each flux is published %s s after it occurred. Ctrl-C stops the demo.%n",
        Numbers.plain(rig.wallFile().wall().thicknessM() * 1000),
        Numbers.plain(rig.table().samplePeriodS()),
        Numbers.plain(rig.table().delayS()));
    Inbox inbox = new Inbox(new LinkedBlockingQueue<>(4096), err);
    try (Demo demo = Demo.start(rig, broker, inbox)) {
      StopSignal signal = new StopSignal(demo::close);
      try {
        err.println(print(inbox.readings()).summary());
      } finally {
        signal.withdraw();
      }
    }
    return ExitCode.OK;
  }

  private DemoTable print(BlockingQueue<DemoReading> readings) throws InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    DemoTable table = new DemoTable();
    long startNs = System.nanoTime();
    long lengthNs = (long) (seconds * 1e9);
    boolean headed = false;
    for (long leftNs = lengthNs; leftNs > 0; leftNs = lengthNs - (System.nanoTime() - startNs)) {
      DemoReading reading = readings.poll(leftNs, NANOSECONDS);
      if (reading != null) {
        if (!headed) {
          out.println(DemoTable.heading());
          headed = true;
        }
        out.println(table.row(reading));
      }
    }
    return table;
  }

  /** Brings readings to the command's thread, where a closed output can end the command. */
  private record Inbox(BlockingQueue<DemoReading> readings, PrintWriter err)
      implements Demo.Listener {
    @Override
    public void reading(DemoReading reading) {
      while (!readings.offer(reading)) {
        // The output is blocked, as by a pager; the newest readings are the ones to keep.
        readings.poll();
      }
    }

    @Override
    public void message(String text) {
      err.println(text);
    }
  }
}
