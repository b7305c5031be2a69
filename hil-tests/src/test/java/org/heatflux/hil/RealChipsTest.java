package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.check.Findings;
import org.heatflux.board.check.WiringCheck;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.chips.Converter;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.ReadingQueue;
import org.heatflux.board.sampling.Clock;
import org.heatflux.board.sampling.SamplingLoop;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Holds real chips to what the models assume. It runs with {@code mvn verify -Phil}, on a board
 * whose probes are fitted and rest in the same room. No broker is called.
 */
@EnabledIfSystemProperty(named = "heatflux.realBoard", matches = ".+")
class RealChipsTest {
  private final BoardFile board = BoardFile.read(Path.of(System.getProperty("heatflux.realBoard")));
  @AutoClose private final Buses buses = Buses.real(board.sampling().spiProvider());

  @Test
  void eachChipIsDoneWithinItsDatasheetsTimeAndReadsARoomsTemperature() {
    for (Channel channel : board.sampling().channels()) {
      Converter converter = channel.open(buses, System::nanoTime);
      pass(channel.timing().startUpNs());
      for (int sample = 0; sample < 10; sample++) {
        converter.start();
        pass(channel.timing().conversionNs() + channel.timing().refreshNs());
        assertThat(converter.read()).as(channel.describe()).isEqualTo(Status.OK);
        assertThat(converter.coldJunctionC()).as(channel.describe()).isBetween(5.0, 60.0);
        assertThat(converter.temperatureC()).as(channel.describe()).isBetween(5.0, 80.0);
      }
    }
  }

  /** The drivers tell a stale result by the chip's busy bit. */
  @Test
  void aConversionThatHasJustBegunIsNoReading() {
    for (Channel channel : board.sampling().channels()) {
      if (channel.timing().conversionNs() > 50_000_000) {
        Converter converter = channel.open(buses, System::nanoTime);
        converter.start();
        assertThat(converter.read()).as(channel.describe()).isEqualTo(Status.NO_READING);
        pass(channel.timing().conversionNs());
      }
    }
  }

  @Test
  void theWiringCheckFindsNoProblem() {
    Findings findings = new Findings();
    new WiringCheck(board, buses, Clock.SYSTEM, 10).report(OptionalDouble.empty(), findings);
    assertThat(findings.problems()).as(String.join("\n", findings.lines())).isZero();
  }

  @Test
  void theLoopKeepsItsPeriodWithNoFaultAndAllocatesNothing() {
    int sensors = board.sampling().channels().size();
    Health health = new Health(sensors);
    List<ReadingQueue> queues =
        board.probes().stream().map(probe -> new ReadingQueue(16, probe.facts(0, false))).toList();
    SamplingLoop loop =
        new SamplingLoop(board.sampling(), board.probes(), buses, Clock.SYSTEM, queues, health);
    long warmTicks = board.table().delayTicks() + 10L;
    BooleanSupplier measuring = () -> health.ticks() < warmTicks + 20;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    loop.run(() -> health.ticks() < warmTicks);
    long before = threads.getCurrentThreadAllocatedBytes();
    loop.run(measuring);
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    for (int sensor = 0; sensor < sensors; sensor++) {
      assertThat(health.channelFaults(sensor)).isZero();
    }
    if (board.sampling().spiProvider().equals(Buses.SPI_PROVIDERS.get(0))) {
      assertThat(bytes).isZero();
    }
  }

  private static void pass(long spanNs) {
    long endNs = System.nanoTime() + spanNs;
    while (System.nanoTime() - endNs < 0) {
      Clock.SYSTEM.sleepUntil(endNs);
    }
  }
}
