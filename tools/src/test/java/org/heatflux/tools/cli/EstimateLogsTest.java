package org.heatflux.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.tools.cli.Run.heatflux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Logs through {@code estimate}. They hold the exact late-time solution for an insulated slab under
 * a constant flux: T = T0 + (qL/k) (αt/L² + (1 − x/L)²/2).
 */
class EstimateLogsTest {
  private static final double FLUX_W_M2 = 20_000;
  private static final String WALL =
      """
      sample_period_s = 1
      [[layer]]
      thickness_mm = 10
      conductivity_w_mk = 20
      density_kg_m3 = 8000
      specific_heat_j_kgk = 500
      [[sensor]]
      depth_mm = 2
      noise_k = 0.01
      [[sensor]]
      depth_mm = 8
      noise_k = 0.01
      [filter]
      delay_s = 4
      full_scale_w_m2 = 20000
      """;

  @TempDir static Path shared;
  private static Path wall;
  private static Path table;

  @BeforeAll
  static void calibrate() throws IOException {
    wall = Files.writeString(shared.resolve("wall.toml"), WALL);
    table = shared.resolve("wall.table");
    assertThat(heatflux("calibrate", wall, "-o", table).exit()).isZero();
  }

  private static String log(int rows, IntToDoubleFunction timeS) {
    Random noise = new Random(1);
    StringBuilder text = new StringBuilder("time_s,tc1_c,tc2_c\n");
    for (int row = 0; row < rows; row++) {
      double t = timeS.applyAsDouble(row);
      double backC = 20 + 0.5 * t;
      text.append(
          String.format(
              Locale.ROOT,
              "%.3f,%.3f,%.3f\n",
              t,
              backC + 3.2 + 0.01 * noise.nextGaussian(),
              backC + 0.2 + 0.01 * noise.nextGaussian()));
    }
    return text.toString();
  }

  private static Run estimate(Path probe, String log) {
    return Run.withInput(log.getBytes(UTF_8), "estimate", probe, "-");
  }

  private static List<String[]> rows(Run run) {
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("time_s,q_front_w_m2,");
    return run.out().lines().skip(1).map(line -> line.split(",", -1)).toList();
  }

  /** Over the rows that say ok, the RMS error is under 1 %, which is twice the filter's noise. */
  private static void assertTrueFlux(Run run, int leastOk) {
    double[] errors =
        rows(run).stream()
            .filter(row -> row[row.length - 1].equals("ok"))
            .mapToDouble(row -> Double.parseDouble(row[1]) / FLUX_W_M2 - 1)
            .toArray();
    assertThat(errors.length).isGreaterThanOrEqualTo(leastOk);
    assertThat(Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum() / errors.length))
        .isLessThan(0.01);
  }

  @Test
  void aTableOrAWallGivesTheTrueFlux() {
    assertTrueFlux(estimate(table, log(200, i -> i)), 150);
    assertTrueFlux(estimate(wall, log(200, i -> i)), 100);
  }

  @Test
  void aFileSavedAnotherWayGivesTheSameResultAsACleanPipe(@TempDir Path folder) throws IOException {
    String clean = log(60, i -> i);
    String saved = "Lauf 7\n" + clean.replace(',', ';').replace('.', ',');
    Path file = Files.writeString(folder.resolve("log.txt"), saved.replace("\n", ";\r\n"), UTF_16);
    Path result = folder.resolve("result.csv");
    assertThat(heatflux("estimate", table, file, "-o", result).exit()).isZero();
    assertThat(result).hasContent(estimate(table, clean).out());
  }

  @Test
  void anUnevenOrFastLogIsResampledAndTheUserIsTold() {
    Run uneven = estimate(table, log(200, i -> 1.05 * i + 0.2 * Math.sin(i)));
    assertTrueFlux(uneven, 150);
    assertThat(rows(uneven).get(100)[0]).isEqualTo("100");
    Run fast = estimate(table, log(1000, i -> 0.2 * i));
    assertTrueFlux(fast, 150);
    assertThat(fast.err()).contains("steps of 0.2 s resampled to 1 s");
  }

  @Test
  void aWallTakesASlowerLogAtItsOwnPeriod() {
    Run slow = estimate(wall, log(100, i -> 2 * i + 0.02 * Math.sin(i)));
    assertTrueFlux(slow, 60);
    assertThat(rows(slow).get(50)[0]).isEqualTo("100");
    assertThat(slow.err()).contains("own period, 2 s, and not at sample_period_s = 1");
    String milliseconds = log(100, i -> 2000 * i).replace("time_s", "time");
    assertThat(estimate(wall, milliseconds).err()).contains("steps by 2000", "--time-unit");
  }

  @Test
  void thePeriodMayBeLeftToALogAndTheTableKeepsIt(@TempDir Path folder) throws IOException {
    Path open =
        Files.writeString(folder.resolve("open.toml"), WALL.replace("sample_period_s = 1", ""));
    Path log = Files.writeString(folder.resolve("log.csv"), log(200, i -> 0.5 * i));
    Path made = folder.resolve("open.table");
    assertThat(heatflux("calibrate", open, "-o", made).err())
        .contains("no sample_period_s", "no log");
    assertThat(heatflux("calibrate", open, "--tune-on", log, "-o", made).err())
        .contains("own period, 0.5 s");
    Run run = heatflux("estimate", made, log);
    assertTrueFlux(run, 100);
    assertThat(run.out()).isEqualTo(heatflux("estimate", open, log).out());
  }

  @Test
  void gapsAreMarkedAndNeverBecomeTemperatures() {
    String log =
        log(300, i -> i < 150 ? i : i + 30).replaceFirst("\n80.000,[^,]*", "\n80.000,-9999");
    Run run = estimate(table, log);
    assertTrueFlux(run, 150);
    assertThat(rows(run).get(80)).doesNotContain("ok");
    assertThat(rows(run).get(165)).doesNotContain("ok");
    assertThat(rows(run).get(165)[1]).isEmpty();
  }

  @Test
  void aBadLogGetsOneMessageAndLeavesTheOldResult(@TempDir Path folder) throws IOException {
    Path result = Files.writeString(folder.resolve("result.csv"), "old");
    String[][] cases = {
      {log(50, i -> 5 * i), "line 3: the readings are 5 s apart"},
      {log(3000, i -> i == 2500 ? 7 : i), "line 2502: time runs backwards"},
      {log(3, i -> i), "the log covers 2 s"},
      {"time_s,TC1,TC2,TC3\n0,1,2,3\n1,1,2,3\n", "--columns"},
    };
    for (String[] bad : cases) {
      Run run = Run.withInput(bad[0].getBytes(UTF_8), "estimate", table, "-", "-o", result);
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains(bad[1]).hasLineCount(1);
      assertThat(result).hasContent("old");
      assertThat(folder.toFile().list()).containsExactly("result.csv");
    }
  }
}
