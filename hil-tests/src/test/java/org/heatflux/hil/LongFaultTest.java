package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.hil.Firing.FULL_SCALE_WM2;
import static org.heatflux.hil.Firing.SWINGS;

import java.util.List;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.hil.Bench.Probes;
import org.heatflux.hil.Firing.Row;
import org.heatflux.tools.sim.Failure;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedBoard.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A lasting fault gives nulls and its name, and the device then recovers unaided. */
class LongFaultTest {
  /**
   * Field reports: short circuits for a whole hot phase; a conversion that never ended; a value
   * that over-voltage froze; 0 °C with no probe; -0.008 °C from a chip that did not answer.
   */
  @ParameterizedTest
  @CsvSource({
    "MAX31856, OPEN_PROBE, open probe",
    "MAX31856, OVER_VOLTAGE, over-voltage",
    "MAX31856, ABSENT_LINE_LOW, chip absent",
    "MAX31856, ABSENT_LINE_HIGH, chip absent",
    "MAX31856, BUS_ERROR, failed transfer",
    "MAX31856, HUNG, no reading",
    "MAX31856, FROZEN, frozen value",
    "MAX31856, REVERSED, reversed wires",
    "MAX31856_AUTOMATIC, OPEN_PROBE, open probe",
    "MAX31856_AUTOMATIC, OVER_VOLTAGE, over-voltage",
    "MAX31856_AUTOMATIC, ABSENT_LINE_LOW, chip absent",
    "MAX31856_AUTOMATIC, FROZEN, frozen value",
    "MAX31855, OPEN_PROBE, open probe",
    "MAX31855, SHORT_TO_GROUND, short circuit",
    "MAX31855, OVER_VOLTAGE, short to supply",
    "MAX31855, ABSENT_LINE_LOW, chip absent",
    "MAX31855, ABSENT_LINE_HIGH, chip absent",
    "MAX31855, BUS_ERROR, failed transfer",
    "ADS1115, OPEN_PROBE, open probe",
    "ADS1115, OVER_VOLTAGE, over-voltage",
    "ADS1115, ABSENT_LINE_HIGH, chip absent",
    "ADS1115, BUS_ERROR, failed transfer",
    "ADS1115, HUNG, no reading",
    "ADS1115, REVERSED, reversed wires"
  })
  void givesNullsAndItsNameAndThenRecovers(Kind kind, Failure failure, String name) {
    try (Bench bench = new Bench(kind)) {
      bench.probes = SWINGS;
      bench.runTicks(90);
      bench.chips.get(0).fail(failure);
      bench.runTicks(40);
      bench.chips.get(0).fail(Failure.NONE);
      List<Row> rows = SWINGS.finish(bench);
      assertThat(rows.subList(102, 124))
          .allMatch(row -> Double.isNaN(row.fluxWm2()))
          .extracting(Row::statusText)
          .containsOnly(name + " on sensor 1");
      assertThat(rows.subList(180, 210)).extracting(Row::status).containsOnly(Status.OK);
      assertNothingTrustedIsWrong(rows.subList(30, 210));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OPEN_PROBE", "OVER_VOLTAGE", "ABSENT_LINE_HIGH", "ABSENT_LINE_LOW", "HUNG"})
  void aFaultFromPowerOnIsNeverTakenForZeroDegrees(Failure failure) {
    try (Bench bench = new Bench()) {
      bench.chips.get(0).fail(failure);
      bench.runTicks(30);
      assertThat(bench.take(reading -> reading.sensorC(0))).containsOnly(Double.NaN);
    }
  }

  /** Field reports: a steady offset from a fan, and a drop when the machine was plugged in. */
  @ParameterizedTest
  @CsvSource({"MAX31856, 0, 100", "MAX31856, 1, -12", "ADS1115, 1, 20", "MAX31855, 0, -15"})
  void aJumpInLevelIsNotTakenForABurstOfFlux(Kind kind, int shifted, double sizeK) {
    try (Bench bench = new Bench(kind)) {
      bench.probes = SWINGS;
      bench.runTicks(100);
      bench.probes = (s, timeS) -> SWINGS.readingC(s, timeS) + (s == shifted ? sizeK : 0);
      List<Row> rows = SWINGS.finish(bench);
      assertThat(rows.subList(100, 210))
          .extracting(Row::statusText)
          .containsOnly("jump in level on sensor " + (shifted + 1));
      assertNothingTrustedIsWrong(rows.subList(30, 210));
    }
  }

  @Test
  void aLostSampleJustAfterAJumpDoesNotExcuseIt() {
    try (Bench bench = new Bench()) {
      bench.runTicks(100);
      bench.probes = Probes.steady(80, 60);
      bench.runTicks(8);
      bench.chips.get(0).fail(Failure.BUS_ERROR);
      bench.runTicks(1);
      bench.chips.get(0).fail(Failure.NONE);
      bench.runTicks(100);
      assertThat(bench.take(LongFaultTest::status)).endsWith(Status.JUMP);
    }
  }

  /** It takes a few samples to be sure, and the readings that they spoil are not called ok. */
  @Test
  void aCoarseChipThatFreezesIsFoundByItsNeighbourMovingOn() {
    try (Bench bench = new Bench(Kind.MAX31855)) {
      bench.probes = SWINGS;
      bench.runTicks(90);
      bench.chips.get(0).fail(Failure.FROZEN);
      List<Row> rows = SWINGS.finish(bench);
      assertThat(rows.subList(88, 93)).extracting(Row::status).doesNotContain(Status.OK);
      assertThat(rows.subList(93, 210)).extracting(Row::status).containsOnly(Status.FROZEN);
    }
  }

  @Test
  void aValueThatFreezesOnASteadyWallIsFound() {
    try (Bench bench = new Bench()) {
      bench.runTicks(60);
      bench.chips.get(1).fail(Failure.FROZEN);
      bench.runTicks(12);
      assertThat(bench.take(LongFaultTest::status)).endsWith(Status.FROZEN);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', OK", "frozen_after_s = 10, FROZEN"})
  void aCoarseChipMayHoldOneValueForAsLongAsTheBoardFileSays(String key, Status expected) {
    try (Bench bench = new Bench(Kind.MAX31855, key, SimulatedBoard::buses)) {
      bench.probes = (sensor, timeS) -> 70;
      bench.runTicks(100);
      assertThat(bench.take(LongFaultTest::status)).endsWith(expected);
    }
  }

  /** The wall settles, and much later its front is heated again before its back can follow. */
  @Test
  void aCoarseChipOnAWallThatSettlesIsNotFrozen() {
    try (Bench bench = new Bench(Kind.ADS1115)) {
      bench.probes =
          (sensor, timeS) ->
              60
                  + (sensor == 0 ? 60 : 20) * Math.exp(-timeS / 3)
                  + (sensor == 0 ? Math.max(0, timeS - 100) : 0);
      bench.runTicks(500);
      assertThat(bench.health.faults(Status.FROZEN)).isZero();
    }
  }

  /** Field report: the temperature fell on heating. */
  @Test
  void aReversedProbeStaysRefusedAsItsWallCoolsUntilItIsRewired() {
    try (Bench bench = new Bench()) {
      bench.chips.get(0).fail(Failure.REVERSED);
      bench.runTicks(20);
      // It is rewired near 33 °C, on its way from 70 °C at 5 s to 15 °C at 30 s.
      bench.probes =
          (s, timeS) ->
              Probes.steady(15, 15).readingC(s, timeS)
                  + (55 - 10 * s) * Math.max(0, Math.min(1, (30 - timeS) / 25));
      bench.runTicks(65);
      assertThat(bench.take(LongFaultTest::status)).containsOnly(Status.REVERSED);
      bench.chips.get(0).fail(Failure.OPEN_PROBE);
      bench.runTicks(40);
      bench.chips.get(0).fail(Failure.NONE);
      bench.runTicks(100);
      assertThat(bench.take(LongFaultTest::status)).endsWith(Status.OK);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 25, REVERSED", "min_c = -60, 25, OK", "'', -25, OK"})
  void aTrulyColdWallIsBelievedInWinterOrWhenAnnounced(String key, double boardC, Status expected) {
    try (Bench bench = new Bench(Kind.MAX31856, key, SimulatedBoard::buses)) {
      bench.chips.forEach(chip -> chip.setTerminalsC(boardC));
      bench.probes = Probes.steady(-30, 5);
      bench.runTicks(100);
      assertThat(bench.take(LongFaultTest::status)).endsWith(expected);
    }
  }

  /** The wall is 200 K hotter when the samples come back, and passes 15 W/m K × 10 K / 3 mm. */
  @ParameterizedTest
  @EnumSource(names = {"OPEN_PROBE", "MISSED_TICK"})
  void aDayWithoutASensorOrWithTheProcessStoppedLeavesNoTrace(Status fault) {
    try (Bench bench = new Bench()) {
      int dayTicks = (int) (86_400e9 / Bench.PERIOD_NS);
      bench.runTicks(100);
      if (fault == Status.MISSED_TICK) {
        bench.stall(dayTicks);
      } else {
        bench.chips.get(1).fail(Failure.OPEN_PROBE);
        // Sampling the good chip for a whole day would only make the test slow.
        bench.chips.get(0).fail(Failure.BUS_ERROR);
      }
      bench.runTicks(dayTicks);
      assertThat(bench.health.faults(fault)).isGreaterThanOrEqualTo(dayTicks);
      bench.take(LongFaultTest::status);
      bench.chips.forEach(chip -> chip.fail(Failure.NONE));
      bench.probes = Probes.steady(270, 260);
      bench.runTicks(100);
      List<Double> trustedWm2 =
          bench.take(
              r -> status(r) == Status.OK ? r.estimate().get(Quantities.Q_FRONT) : Double.NaN);
      assertThat(trustedWm2)
          .filteredOn(flux -> !flux.isNaN())
          .hasSizeGreaterThan(60)
          .allSatisfy(flux -> assertThat(flux).isCloseTo(50_000, within(2000.0)));
    }
  }

  @Test
  void aChannelsOffsetIsTakenOff() {
    try (Bench bench = new Bench(Kind.MAX31856, "offset_k = 1.5", SimulatedBoard::buses)) {
      bench.runTicks(10);
      assertThat(bench.take(reading -> reading.sensorC(0)).get(0)).isCloseTo(68.5, within(0.06));
    }
  }

  /** Field report: the MCP9600 garbles its reads. */
  @Test
  void aChipThatWeCannotTrustIsRefusedByName() {
    String channels = Kind.MAX31855.channels("", "").replace("max31855", "mcp9600");
    assertThatThrownBy(() -> Bench.RIG.board(Bench.UNUSED_BROKER, channels))
        .hasMessageContaining("\"mcp9600\" must be one of max31856, max31855, ads1115");
  }

  /** Noise alone gives single errors of up to 4 % with the coarser converters. */
  private static void assertNothingTrustedIsWrong(List<Row> rows) {
    assertThat(rows)
        .filteredOn(row -> row.status() == Status.OK || row.status() == Status.BRIDGED)
        .filteredOn(row -> !(Math.abs(row.errorWm2()) < 0.05 * FULL_SCALE_WM2))
        .isEmpty();
  }

  private static Status status(Reading reading) {
    return reading.estimate().status();
  }
}
