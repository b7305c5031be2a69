package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.heatflux.board.check.Findings;
import org.heatflux.board.check.WiringCheck;
import org.heatflux.board.cli.HeatfluxBoard;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.thermocouple.Thermocouple;
import org.heatflux.hil.Bench.Probes;
import org.heatflux.tools.sim.Failure;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedBoard.Kind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WiringCheckTest {
  private final Random random = new Random(1);
  private final Findings findings = new Findings();
  private Bench bench;

  @AfterEach
  void closeTheBench() {
    if (bench != null) {
      bench.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aGoodBoardPassesAndGivesFouriersLaw(Kind kind) {
    bench = new Bench(kind);
    String report = check(OptionalDouble.empty(), false);
    assertThat(findings.problems()).as(report).isZero();
    assertThat(report)
        .contains("Channel 2: ", "The chip answers, with no fault.", "terminals 25.0 °C")
        .containsPattern("Probe (69\\.9|70\\.0)")
        // 15 W/m K × 10 K / 3 mm.
        .containsPattern("mean (49|50)\\d{3} W/m²")
        .doesNotContain("Note");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MAX31856 | ABSENT_LINE_HIGH | does not answer                 | chip_select
          ADS1115  | ABSENT_LINE_HIGH | does not answer                 | address
          MAX31856 | OPEN_PROBE       | open probe in 20 of 20 samples  | broken or loose
          MAX31856 | OVER_VOLTAGE     | over-voltage                    | No probe is fitted
          MAX31856 | REVERSED         | reversed wires                  | swap its two wires
          MAX31856 | FROZEN           | frozen value                    | repeats exactly
          MAX31855 | SHORT_TO_GROUND  | short circuit                   | ungrounded probe
          """)
  void namesAFaultAndItsLikelyCause(Kind kind, Failure failure, String fault, String cause) {
    bench = new Bench(kind);
    bench.runTicks(1);
    bench.chips.get(0).fail(failure);
    assertThat(check(OptionalDouble.empty(), false)).contains(fault, cause).doesNotContain("Wall:");
    assertThat(findings.problems()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0", "0.5, 2"})
  void noiseIsToldFromHeating(double noiseK, int problems) {
    bench = new Bench();
    bench.probes = (sensor, timeS) -> 70 + timeS * timeS + noiseK * random.nextGaussian();
    String report = check(OptionalDouble.empty(), false);
    assertThat(findings.problems()).as(report).isEqualTo(problems);
  }

  @Test
  void aBackThatIsHotterThanTheFrontSuggestsSwappedChannels() {
    bench = new Bench();
    bench.probes = Probes.steady(60, 70);
    assertThat(check(OptionalDouble.empty(), false)).contains("the channels are swapped");
  }

  /** Field report: a steady offset of 100 degrees, with no fault. */
  @ParameterizedTest
  @CsvSource({
    "K, 100, 0, from the known 100",
    "J, 100, 1, a probe of type J",
    "K, 200, 1, fan or relay",
    "K, 95, 1, water that boils 1500 m above the sea"
  })
  void aKnownTemperatureShowsAWrongTypeOrASteadyOffset(
      Thermocouple fitted, double readsAsC, int problems, String words) {
    bench = new Bench();
    bench.probes = Probes.steady(readsAsC, 100);
    bench.chips.get(0).fit(fitted);
    assertThat(check(OptionalDouble.of(100), false)).contains(words);
    assertThat(findings.problems()).isEqualTo(problems);
  }

  /** Field report: at 100 °C, types R and S give the same voltage. */
  @Test
  void aTypeThatAKnownTemperatureCannotTellIsNamed() {
    bench = new Bench(Kind.MAX31856.channels("", "").replace("'K'", "'S'"));
    bench.probes = Probes.steady(100, 100);
    bench.chips.get(0).fit(Thermocouple.R);

    assertThat(check(OptionalDouble.of(100), false))
        .contains("a probe of type R would pass here too");
  }

  /** Field report: leads that touch gave 833 kW/m², and the check passed. */
  @ParameterizedTest
  @CsvSource({
    "MAX31856, 300, 25, channel 2 reads its terminals' own",
    "MAX31855, 25, 50, channel 1 reads its terminals' own",
    "ADS1115, 50, 25, leads probably touch",
    "MAX31856, 40, 290, out of the wall"
  })
  void leadsThatTouchAndAProbeThatIsOutAreProblems(
      Kind kind, double firstC, double secondC, String words) {
    bench = new Bench(kind);
    bench.probes = Probes.steady(firstC, secondC);

    assertThat(check(OptionalDouble.empty(), false)).contains(words);
    assertThat(findings.problems()).isOne();
  }

  /** Field report: terminals at 70 and 25 °C passed. */
  @Test
  void terminalsThatAreFarApartAreAProblem() {
    bench = new Bench();
    bench.probes = Probes.steady(300, 290);
    bench.chips.get(0).setTerminalsC(70);

    // 15 W/m K / 3 mm.
    assertThat(check(OptionalDouble.empty(), false))
        .contains("PROBLEM: the terminals are at 70.0 and 25.0 °C", "5000 W/m²");
  }

  /** Field report: channels differ in gain, and a type S's offset halves as it heats. */
  @ParameterizedTest
  @CsvSource({"K, 0.15", "S, 0.4"})
  void aColdAndAHotSoakRemoveTheFalseFluxAtOtherTemperatures(
      Thermocouple type, double gainPercent) {
    // The first channel's cold junction is 0.7 K high, the second's as low, and so are their gains.
    DoubleFunction<Probes> soakAt =
        trueC ->
            (sensor, timeS) -> {
              int sign = 1 - 2 * sensor;
              double voltageMv =
                  (type.voltageMv(trueC) - type.voltageMv(25)) * (1 + sign * gainPercent / 100);
              return type.temperatureC(voltageMv, 25 + sign * 0.7) + 0.02 * random.nextGaussian();
            };
    String[] keys = {"", ""};
    for (double soakC : new double[] {22, 500}) {
      try (Bench soaked = benchOf(type, keys)) {
        soaked.probes = soakAt.apply(soakC);
        Findings found = new Findings();
        WiringCheck check = new WiringCheck(soaked.board, soaked.buses, soaked.clock, 30);
        check.report(OptionalDouble.empty(), found);
        if (soakC > 100) {
          check.gain(found);
        } else {
          check.zero(found);
        }
        for (int i = 0; i < 2; i++) {
          String place = "[[channel]] " + (i + 1);
          keys[i] =
              keys[i].replaceAll("gain_percent.*", "")
                  + found.lines().stream()
                      .filter(line -> line.contains(place))
                      .collect(Collectors.joining("\n", "\n", ""));
        }
      }
    }

    for (double wallC : new double[] {200, 900}) {
      try (Bench corrected = benchOf(type, keys)) {
        corrected.probes = soakAt.apply(wallC);
        corrected.runTicks(200);
        // With no correction it is over 7000 W/m².
        assertThat(
                corrected.take(r -> r.estimate().get(Quantities.Q_FRONT)).stream()
                    .mapToDouble(q -> q)
                    .average()
                    .orElseThrow())
            .isCloseTo(0, within(150.0));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"60, 60, too little to show a gain", "300, 290, too far for a gain"})
  void gainRefusesAWallThatIsCoolOrCarriesHeat(double firstC, double secondC, String words) {
    bench = new Bench();
    bench.probes = Probes.steady(firstC, secondC);
    new WiringCheck(bench.board, bench.buses, bench.clock, 30).gain(findings);

    assertThat(String.join("\n", findings.lines()))
        .contains(words)
        .doesNotContain("gain_percent =");
  }

  private static Bench benchOf(Thermocouple type, String[] keys) {
    return new Bench(Kind.MAX31856.channels(keys[0], keys[1]).replace("'K'", "'" + type + "'"));
  }

  @Test
  void theOffsetsThatZeroGivesRemoveAFalseFlux() {
    Probes offset = (sensor, timeS) -> (sensor == 0 ? 22.9 : 21.5) + 0.05 * random.nextGaussian();
    bench = new Bench(Kind.MAX31856, "offset_k = 3", SimulatedBoard::buses);
    bench.probes = offset;
    check(OptionalDouble.empty(), true);
    String[] keys =
        findings.lines().stream()
            .filter(line -> line.contains("offset_k ="))
            .toArray(String[]::new);
    try (Bench zeroed = new Bench(Kind.MAX31856.channels(keys[0], keys[1]))) {
      zeroed.probes = offset;
      zeroed.runTicks(200);
      // 1.4 K across this wall would be 7000 W/m².
      assertThat(
              zeroed.take(r -> r.estimate().get(Quantities.Q_FRONT)).stream()
                  .mapToDouble(Double::doubleValue)
                  .average()
                  .orElseThrow())
          .isCloseTo(0, within(150.0));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0, not at rest", "0, 10, too far for an offset"})
  void zeroRefusesAWallThatIsNotAtRest(double kelvinPerS, double apartK, String words) {
    bench = new Bench();
    bench.probes =
        (s, timeS) -> 30 + kelvinPerS * timeS - s * apartK + 0.05 * random.nextGaussian();
    assertThat(check(OptionalDouble.empty(), true)).contains(words).doesNotContain("offset_k =");
  }

  @ParameterizedTest
  @CsvSource({"--seconds, 0", "--known-c, NaN"})
  void aWrongOptionIsRefusedBeforeAnythingIsRead(String option, String value) {
    StringWriter err = new StringWriter();
    assertThat(
            HeatfluxBoard.commandLine()
                .setErr(new PrintWriter(err))
                .execute("check", "unread.toml", option, value))
        .isEqualTo(2);
    assertThat(err.toString()).contains(option + " " + value + " must be from");
  }

  private String check(OptionalDouble knownC, boolean zero) {
    WiringCheck check = new WiringCheck(bench.board, bench.buses, bench.clock, zero ? 30 : 5);
    check.report(knownC, findings);
    if (zero) {
      check.zero(findings);
    }
    return String.join("\n", findings.lines());
  }
}
