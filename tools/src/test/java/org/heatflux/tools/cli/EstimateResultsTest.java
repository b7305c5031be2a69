package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What estimate gives beside its rows: the answer, zeroing, probes, exports and the report. */
class EstimateResultsTest {
  private static final String BLOCK =
      """
      sample_period_s = 1
      initial_c = 20
      layer = [{thickness_mm = 20, conductivity_w_mk = 40, density_kg_m3 = 8000, specific_heat_j_kgk = 500}]
      sensor = [{depth_mm = 2, noise_k = 0.05}, {depth_mm = 14, noise_k = 0.05}]
      """;
  private static final String ROD =
      """
      initial_c = 850
      shape = {kind = "cylinder", front_diameter_mm = 12.5, front = "outside"}
      layer = [{thickness_mm = 6.25, conductivity_w_mk = 400, density_kg_m3 = 8000, specific_heat_j_kgk = 500}]
      sensor = [{depth_mm = 6.25, noise_k = 0.02}]
      fluid.temperature_c = 40
      """;

  @TempDir Path folder;
  private Path block;

  /** The sensors' readings under 50 kW/m² for 100 s, which is 5 MJ/m². */
  private List<double[]> rows;

  @BeforeEach
  void heatTheBlock() throws IOException {
    block = file("block.toml", BLOCK);
    Path flux =
        file("q.csv", "time_s,q_front_w_m2\n0,0\n60,0\n80,50000\n160,50000\n180,0\n260,0\n");
    rows =
        Run.heatflux("simulate", block, flux)
            .out()
            .lines()
            .skip(1)
            .map(EstimateResultsTest::numbers)
            .toList();
  }

  @Test
  void itEndsWithThePeakTheHeatAndTheLargestUncertainty() throws IOException {
    String said = Run.heatflux("estimate", block, log("a,b", r -> r[1] + "," + r[2])).err();
    assertThat(figure(said, "peak flux +", "kW/m²")).isCloseTo(50, withinPercentage(2));
    assertThat(figure(said, "total heat +", "MJ/m²")).isCloseTo(5, withinPercentage(1));
    assertThat(said)
        .contains("The largest uncertainty", "To shrink it", "Assumed tolerances")
        .doesNotContain("Warning:");
  }

  @Test
  void zeroingRemovesTheFluxThatAnOffsetMakes() throws IOException {
    Path log = log("a,b", r -> (r[1] + 1) + "," + r[2]);
    // 1 K across 12 mm at 40 W/m K is 3.3 kW/m², for about 250 s.
    assertThat(figure(Run.heatflux("estimate", block, log).err(), "total heat +", "MJ/m²"))
        .isCloseTo(5.83, within(0.1));
    String zeroed = Run.heatflux("estimate", block, log, "--zero", "0-50").err();
    assertThat(figure(zeroed, "total heat +", "MJ/m²")).isCloseTo(5, withinPercentage(1));
    assertThat(zeroed).doesNotContain("Warning:");
    assertThat(Run.heatflux("estimate", block, log, "--zero", "70-150").err())
        .containsPattern("Warning: .*Heat was probably flowing");
  }

  @Test
  void severalProbesShareOneFilterAndTheirNamesStayText() throws IOException {
    Path log =
        log("a,b,c,d", r -> r[1] + "," + r[2] + "," + (10 + r[1] / 2) + "," + (10 + r[2] / 2));
    Path report = folder.resolve("report.html");
    Run run =
        Run.heatflux(
            "estimate",
            block,
            log,
            "--probe",
            "roof=a,b",
            "--probe",
            "<b>door, left=c,d",
            "--report",
            report);
    assertThat(run.out())
        .startsWith("probe,time_s,")
        .contains("\nroof,100,", "\n\"<b>door, left\",100,");
    assertThat(run.err()).contains("tuned on roof");
    assertThat(figure(run.err().substring(run.err().indexOf("Probe <b>")), "total heat +", "MJ/m²"))
        .isCloseTo(2.5, withinPercentage(1));
    assertThat(report).content().contains("&lt;b&gt;door").doesNotContain("<b>door");
  }

  @Test
  void theReportNamesItsLogByChecksumAndListsWhatWasFlagged() throws Exception {
    Path log = log("a,b", r -> (r[0] > 200 && r[0] < 220 ? "OVER" : r[1]) + "," + r[2]);
    Path report = folder.resolve("report.html");
    assertThat(Run.heatflux("estimate", block, log, "--report", report).exit()).isZero();
    String checksum =
        HexFormat.of()
            .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(log)));
    assertThat(report)
        .content()
        .contains("log.csv", checksum, "no reading on sensor 1", "Misfits", "total heat")
        .doesNotContain("http");
  }

  @Test
  void aRodThatCoolsAsALumpGivesItsHAndItsCoolingFigures() throws IOException {
    // With Bi = 0.008 the rod cools with the time constant ρ c R / 2h, which is 25 s for h = 500.
    Path log =
        file(
            "rod.csv",
            IntStream.rangeClosed(0, 400)
                .mapToObj(i -> i / 5.0 + "," + (40 + 810 * Math.exp(-i / 5.0 / 25)) + "\n")
                .collect(Collectors.joining("", "time_s,axis_c\n", "")));
    Path table = folder.resolve("h.csv");
    Path deck = folder.resolve("abaqus.inp");
    Path report = folder.resolve("rod.html");
    Run run =
        Run.heatflux(
            "estimate",
            file("rod.toml", ROD),
            log,
            "--export",
            "h-table=" + table,
            "--export",
            "abaqus=" + deck,
            "--report",
            report);
    assertThat(run.exit()).as(run.err()).isZero();
    List<double[]> points =
        Files.readAllLines(table).stream().skip(1).map(EstimateResultsTest::numbers).toList();
    assertThat(points.stream().map(p -> p[0])).isSorted().hasSizeGreaterThan(100);
    assertThat(points)
        .filteredOn(p -> p[0] < 780)
        .allSatisfy(p -> assertThat(p[1]).isCloseTo(500, withinPercentage(1)));
    // 25 s × ln(810 / 360), and (300 − 40) K / 25 s.
    assertThat(report)
        .content()
        .containsPattern("time to 400 °C</th>\\s*<td>20.3 s")
        .contains("10.4 K/s", "boiling curve");
    assertThat(deck).content().contains("*FILM PROPERTY, NAME=HTABLE", "*AMPLITUDE, NAME=QFRONT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--zero | 30 | start and end in seconds",
        "--zero | 900-950 | Choose a longer stretch",
        "--probe | roof=a | one column for each sensor",
        "--probe | roof=a,x | 'x'",
        "--export | h-table=OUT | Add [fluid]",
        "--export | ansys=OUT | h-table, calculix and abaqus"
      })
  void aWrongFlagIsRefusedWithItsRemedyAndNothingIsWritten(String flag, String value, String remedy)
      throws IOException {
    Path result = folder.resolve("result.csv");
    Path export = folder.resolve("export");
    Run run =
        Run.heatflux(
            "estimate",
            block,
            log("a,b", r -> r[1] + "," + r[2]),
            "-o",
            result,
            flag,
            value.replace("OUT", export.toString()));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(remedy);
    assertThat(List.of(result, export)).noneMatch(Files::exists);
  }

  private Path log(String names, Function<double[], String> cells) throws IOException {
    return file(
        "log.csv",
        rows.stream()
            .map(r -> r[0] + "," + cells.apply(r) + "\n")
            .collect(Collectors.joining("", "time_s," + names + "\n", "")));
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double[] numbers(String row) {
    return Stream.of(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static double figure(String said, String label, String unit) {
    Matcher found = Pattern.compile(label + "(\\S+) ± \\S+ " + unit).matcher(said);
    assertThat(found.find()).as(said).isTrue();
    return Double.parseDouble(found.group(1));
  }
}
