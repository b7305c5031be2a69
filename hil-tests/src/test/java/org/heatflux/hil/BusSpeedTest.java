package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.sampling.Sampler;
import org.heatflux.board.sampling.SamplingSettings;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedChip;
import org.heatflux.tools.sim.SteppedClock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Field report: an idle Pi 4 runs I2C at 40 kHz, where 100 were set. */
class BusSpeedTest {
  private final SteppedClock clock = new SteppedClock();
  private final long startNs = clock.nowNs();

  @ParameterizedTest
  @CsvSource({"0.01, 40, 40", "0.04, 40, 40", "0.01, 100, 40"})
  void aPeriodThatTheBusCannotKeepIsRefused(double periodS, int busyKhz, int idleKhz) {
    assertThatThrownBy(() -> sampleEvery(periodS, busyKhz, idleKhz))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "about 40 kbit/s", "the table's is " + periodS + " s", "core_freq_min=500");
  }

  @ParameterizedTest
  @CsvSource({"0.01, 100", "0.01, 160", "0.05, 40", "0.25, 40"})
  void aPeriodThatIsAcceptedIsKept(double periodS, int khz) {
    assertThat(sampleEvery(periodS, khz, khz)).isLessThanOrEqualTo(periodS);
  }

  /** Returns how long the slowest of a second's samples took. */
  private double sampleEvery(double periodS, int busyKhz, int idleKhz) {
    SamplingSettings settings =
        new SamplingSettings(
            "heatflux-spi",
            Stream.of("A0-A1", "A2-A3")
                .map(
                    input ->
                        OneChannel.parse(
                            50,
                            periodS,
                            "chip",
                            "ads1115",
                            "thermocouple",
                            "K",
                            "input",
                            input,
                            "mcp9808_address",
                            0x18))
                .toList());
    SimulatedBoard board = new SimulatedBoard(settings.channels(), clock, i -> atNs -> 300);
    board.chips().forEach(SimulatedChip::beSlowest);
    SimulatedKernel kernel = new SimulatedKernel(List.of(), board.i2cChips());
    // Java keeps the board busy for a moment after it has started.
    kernel.i2cWire =
        bits ->
            clock.sleepUntil(
                clock.nowNs()
                    + bits
                        * 1_000_000L
                        / (clock.nowNs() - startNs < 500_000_000 ? busyKhz : idleKhz));
    try (Buses buses = Buses.over(kernel)) {
      Sampler sampler = new Sampler(settings, periodS, buses, clock);
      long slowestNs = 0;
      for (int i = 0; i < 1 / periodS; i++) {
        long beginNs = clock.nowNs();
        sampler.start();
        do {
          clock.sleepUntil(sampler.readyNs());
        } while (!sampler.advance());
        assertThat(List.of(sampler.status(0), sampler.status(1))).containsOnly(Status.OK);
        slowestNs = i == 0 ? 0 : Math.max(slowestNs, clock.nowNs() - beginNs);
      }
      return slowestNs / 1e9;
    }
  }
}
