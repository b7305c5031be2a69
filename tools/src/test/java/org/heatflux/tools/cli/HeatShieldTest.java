package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.tools.cli.Run.heatflux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The example that chars and recedes. It is sampled less often here, for speed. Its log comes from
 * a mesh three times as fine.
 */
class HeatShieldTest {
  private static final double PEAK_WM2 = 5e5;
  private static final int ROWS_PER_S = 5;
  private static final int STATUS = 9;

  @TempDir static Path folder;

  private static String wall;
  private static List<String[]> truth;

  @BeforeAll
  static void simulate() throws IOException {
    heatflux("init", "heat-shield", "--dir", folder);
    wall = Files.readString(file("wall.toml")).replace("period_s = 0.05", "period_s = 0.2");
    Files.writeString(file("wall.toml"), wall);
    heatflux(
        "simulate",
        file("wall.toml"),
        file("flux.csv"),
        "-o",
        file("log.csv"),
        "--truth",
        file("truth.csv"));
    truth = rows("truth.csv");
  }

  @Test
  void followsThePulseThroughBothHandovers() throws IOException {
    assertThat(rows("log.csv").get(16 * ROWS_PER_S)[1]).isEmpty();
    Run run = estimate(wall, 32, (timeS, cells) -> {});

    assertThat(run.err()).contains("Sensor 1 is passed by the face at 15.8 s");
    List<String[]> result = rows("result.csv");
    assertThat(result.subList(0, 31 * ROWS_PER_S)).allMatch(row -> row[STATUS].equals("ok"));
    assertThat(
            Math.sqrt(
                IntStream.range(0, truth.size())
                    .mapToDouble(row -> Math.pow(error(result, row), 2))
                    .average()
                    .orElseThrow()))
        .isLessThan(0.005);
    for (int handover : new int[] {79, 109}) {
      DoubleSummaryStatistics near =
          IntStream.range(handover - ROWS_PER_S, handover + ROWS_PER_S)
              .mapToDouble(row -> error(result, row))
              .summaryStatistics();
      assertThat(near.getMax() - near.getMin()).isLessThan(0.01);
    }
  }

  @Test
  @Tag("slow")
  void aWrongDepthMakesNoLeapAtAHandover() throws IOException {
    tuned(wall.replace("depth_mm = 2.5", "depth_mm = 2.6"), 32, (timeS, cells) -> {});

    List<String[]> result = rows("result.csv");
    IntStream.range(0, truth.size())
        .forEach(row -> assertThat(error(result, row)).isCloseTo(0, within(0.025)));
  }

  @ParameterizedTest
  @CsvSource({
    "1372, jumps at 9.2 s",
    "'', stops reading at 9.2 s",
    "held, sticks at one value at 9 s"
  })
  @Tag("slow")
  void theNextSensorTakesOverFromOneThatFails(String reading, String note) throws IOException {
    String failed = reading.equals("held") ? rows("log.csv").get(9 * ROWS_PER_S)[1] : reading;
    Run run = tuned(wall, 14, (timeS, cells) -> cells[1] = timeS > 9 ? failed : cells[1]);

    assertThat(run.err()).contains("Sensor 1 " + note);
    String[] row = rows("result.csv").get(10 * ROWS_PER_S);
    assertThat(row[STATUS]).isEqualTo("ok");
    assertThat(error(rows("result.csv"), 10 * ROWS_PER_S)).isCloseTo(0, within(0.01));
  }

  @Test
  void saysWhenOnlyADeepSensorIsLeft() throws IOException {
    tuned(
        wall + "[filter]\ndelay_s = 2\n",
        12,
        (timeS, cells) -> {
          cells[1] = timeS > 6 ? "" : cells[1];
          cells[2] = timeS > 6 ? "" : cells[2];
        });

    assertThat(rows("result.csv").get(3 * ROWS_PER_S)[STATUS]).isEqualTo("ok");
    assertThat(rows("result.csv").get(8 * ROWS_PER_S)[STATUS]).isEqualTo("no sensor near the face");
  }

  @Test
  void saysWhenASensorDrifts() throws IOException {
    Run run =
        tuned(
            wall,
            14,
            (timeS, cells) ->
                cells[1] = "" + (Double.parseDouble(cells[1]) - 80 * Math.max(0, timeS - 9)));

    assertThat(run.err()).contains("No flux explains all the sensors");
    assertThat(rows("result.csv").get(11 * ROWS_PER_S)[STATUS]).isEqualTo("sensors disagree");
  }

  @Test
  void keepsTheRowsBeforeTheFacePassesTheLastSensor() throws IOException {
    Run run = tuned(wall.replace("[25, 3]", "[6, 0.15], [6.1, 5]"), 8, (timeS, cells) -> {});

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains("past the last sensor, 4 mm deep, at 6.2 s", "up to 6 s are kept");
    assertThat(error(rows("result.csv"), 4 * ROWS_PER_S)).isCloseTo(0, within(0.01));
  }

  @Test
  void theRecessionKeepsToTheLogsClock() throws IOException {
    String later = wall.replace("[[5, 0], [25, 3]]", "[[105, 0], [125, 3]]");
    tuned(later, 10, (timeS, cells) -> cells[0] = "" + (timeS + 100));

    assertThat(Double.parseDouble(rows("result.csv").get(7 * ROWS_PER_S)[6]))
        .isCloseTo(0.3, within(1e-6));
  }

  @Test
  void everythingButKalmanRefusesAndNamesIt() {
    Path toml = file("wall.toml");
    Stream.concat(
            Stream.of(
                heatflux("calibrate", toml, "-o", file("wall.table")),
                heatflux(
                    "fit",
                    toml,
                    file("log.csv"),
                    "--reference",
                    file("truth.csv"),
                    "--free",
                    "sensor.1.depth",
                    "-o",
                    file("fitted.toml"))),
            Stream.of("filter", "published-filter", "beck", "tikhonov", "conjugate-gradient")
                .map(method -> heatflux("estimate", toml, file("log.csv"), "--method", method)))
        .forEach(
            run -> {
              assertThat(run.exit()).isEqualTo(2);
              assertThat(run.err()).contains("--method kalman");
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "density_kg_m3 = 230 | density_kg_m3 = 330 | as dense as the virgin material or denser",
        "density_kg_m3 = 230 | density_kg_m3 = 200 | does not agree with the reactions",
        "char_kg_m3 = 60 | char_kg_m3 = 160 | only takes mass away",
        "[25, 3] | [25, 3], [26, 2] | cannot grow back",
        "[25, 3] | [25, 14] | wears through the first layer 23.39 s after the start",
        "[[5, 0], [25, 3]] | 3 | [s, mm] pairs"
      })
  void namesWhatIsWrongWithAWall(String right, String wrong, String message) throws IOException {
    Path toml = Files.writeString(file("other.toml"), wall.replace(right, wrong));
    Run run = heatflux("simulate", toml, file("flux.csv"));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  private static Run tuned(String text, int untilS, BiConsumer<Double, String[]> spoil)
      throws IOException {
    return estimate(text, untilS, spoil, "--order", 2, "--weight", 1e-6);
  }

  private static Run estimate(
      String text, int untilS, BiConsumer<Double, String[]> spoil, Object... flags)
      throws IOException {
    StringBuilder log = new StringBuilder("time_s,tc1_c,tc2_c,tc3_c\n");
    for (String[] cells : rows("log.csv").subList(0, untilS * ROWS_PER_S + 1)) {
      spoil.accept(Double.parseDouble(cells[0]), cells);
      log.append(String.join(",", cells)).append('\n');
    }
    Stream<Object> words =
        Stream.of(
            "estimate",
            Files.writeString(file("other.toml"), text),
            Files.writeString(file("other.csv"), log),
            "--method",
            "kalman",
            "-o",
            file("result.csv"));
    return heatflux(Stream.concat(words, Stream.of(flags)).toArray());
  }

  /** As a share of the peak. */
  private static double error(List<String[]> result, int row) {
    return (Double.parseDouble(result.get(row)[1]) - Double.parseDouble(truth.get(row)[1]))
        / PEAK_WM2;
  }

  private static List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(file(name)).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  private static Path file(String name) {
    return folder.resolve(name);
  }
}
