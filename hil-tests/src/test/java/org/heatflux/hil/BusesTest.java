package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiMode;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.bus.I2cAddress;
import org.heatflux.board.bus.Kernel;
import org.heatflux.board.bus.SpiAddress;
import org.heatflux.board.sampling.Clock;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;
import org.heatflux.tools.sim.Failure;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedBoard.Kind;
import org.heatflux.tools.sim.SpiChip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@EnabledOnOs(OS.LINUX)
class BusesTest {
  private static final Failure[] FAILURES = Failure.values();

  private SimulatedKernel kernel;

  @ParameterizedTest
  @EnumSource
  void theSamplingThreadAllocatesNothingFromBusToQueue(Kind kind) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Bench bench = new Bench(kind, "", this::busesOver)) {
      BooleanSupplier running = () -> bench.health.ticks() % 1000 != 0;
      long leastBytes = Long.MAX_VALUE;
      // The first pass loads classes, and the compiler may cost a pass a few bytes of its own.
      for (int pass = 0; pass < 4; pass++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        passThroughEveryPath(bench, running);
        leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(leastBytes).isZero();
      assertThat(kernel.transfers).isGreaterThan(7900);
      assertThat(bench.health.dropped()).isPositive();
      assertThat(bench.health.overruns()).isPositive();
      assertThat(bench.health.faults(Status.TRANSFER_FAILED)).isPositive();
      assertThat(bench.health.faults(Status.CHIP_ABSENT)).isPositive();
      assertThat(bench.take(reading -> reading.estimate().status())).contains(Status.OK);
    }
    assertThat(kernel.openDevices).isZero();
  }

  @Test
  void replacesTheModeThatAnEarlierProgramLeftAndClosesWhatItOpened() {
    try (Buses buses = busesOver(List.of(adding(1), adding(2)))) {
      buses.openSpi(new SpiAddress(0, 0), SpiMode.MODE_1, 1_000_000);
      assertThat(kernel.modes[0]).isEqualTo(1);
      assertThat(kernel.openDevices).isEqualTo(1);
    }
    assertThat(kernel.openDevices).isZero();
  }

  /** Field report: Pi4J knows a device by its bare number, and refuses a second with the same. */
  @Test
  void theSameChipSelectOnTwoBusesIsTwoDevices() {
    try (Buses buses = busesOver(List.of(adding(1), adding(2)))) {
      Spi first = buses.openSpi(new SpiAddress(0, 0), SpiMode.MODE_1, 1_000_000);
      Spi second = buses.openSpi(new SpiAddress(1, 0), SpiMode.MODE_1, 1_000_000);
      byte[] read = new byte[2];
      first.transfer(new byte[] {0, 10}, 1, read, 0, 1);
      second.transfer(new byte[] {20}, 0, read, 1, 1);
      assertThat(read).containsExactly(11, 22);
    }
  }

  /** Field report: a library that needs root. The kernel's own device nodes are all we open. */
  @Test
  void aMissingDeviceSaysHowToTurnItsBusOn() {
    try (Buses buses = busesOver(List.of())) {
      assertThatThrownBy(() -> buses.openSpi(new SpiAddress(3, 1), SpiMode.MODE_1, 1_000_000))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("/dev/spidev3.1: no such device. Turn SPI on");
      assertThatThrownBy(() -> buses.openI2c(new I2cAddress(3, 0x48)))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("/dev/i2c-3: no such device. Turn I2C on");
    }
  }

  @Test
  void pi4jsOwnProviderSaysSoTooWhenTheBusIsOff() {
    assumeFalse(Files.exists(Path.of("/dev/spidev6.2")));
    assertThatThrownBy(
            () -> {
              try (Buses buses = Buses.real("linuxfs-spi")) {
                buses.openSpi(new SpiAddress(6, 2), SpiMode.MODE_1, 1_000_000);
              }
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("(?s).*(Check that the bus is on|32-bit).*");
  }

  @Test
  void theRealKernelGivesItsErrorNumber(@TempDir Path folder) {
    assertThat(Kernel.linux().open(folder.resolve("absent").toString())).isEqualTo(-2);
  }

  /** Good samples, each failure, a reset, a stall, a full queue and the real clock. */
  private static void passThroughEveryPath(Bench bench, BooleanSupplier running) {
    for (Failure failure : FAILURES) {
      bench.chips.get(0).fail(failure);
      bench.runTicks(20);
      bench.chips.get(0).fail(Failure.NONE);
      bench.runTicks(20);
    }
    bench.chips.get(0).reset();
    bench.clock.sleepUntil(bench.clock.nowNs() + 3 * Bench.PERIOD_NS);
    bench.runTicks(100);
    while (bench.queue.peek() != null) {
      bench.queue.release();
    }
    bench.loop.run(running);
    Clock.SYSTEM.sleepUntil(Clock.SYSTEM.nowNs() + Clock.SYSTEM.unixMs() % 1000 + 100_000);
  }

  private Buses busesOver(List<? extends SpiChip> chips) {
    kernel = new SimulatedKernel(chips, Map.of());
    return Buses.over(kernel);
  }

  private Buses busesOver(SimulatedBoard board) {
    kernel = new SimulatedKernel(board.spiChips(), board.i2cChips());
    return Buses.over(kernel);
  }

  private static SpiChip adding(int amount) {
    return (frame, length, mode) -> {
      frame[0] = (byte) (frame[0] + amount);
      return true;
    };
  }
}
