package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.plot.Fonts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportsTest {
  private static final String WALL =
      """
      # </pre><script>alert(1)</script>
      sample_period_s = 1
      [[layer]]
      thickness_mm = 5
      conductivity_w_mk = 20
      density_kg_m3 = 7900
      specific_heat_j_kgk = 500
      [[sensor]]
      depth_mm = 2
      noise_k = 0.05
      column = "<b>T&C"
      [back]
      insulated = true
      """;

  @TempDir Path folder;
  private Path wall;
  private Path table;

  @BeforeEach
  void writeWall() throws IOException {
    wall = Files.writeString(folder.resolve("wall.toml"), WALL);
    table = folder.resolve("wall.table");
  }

  @EnabledIf(Fonts.ARE_INSTALLED)
  @Test
  void theCertificateStandsAloneAndKeepsUsersTextAsText() throws IOException {
    Path report = folder.resolve("wall.html");
    assertThat(Run.heatflux("calibrate", wall, "-o", table, "--report", report).exit()).isZero();
    String page = Files.readString(report);
    assertThat(page.replaceAll("src=\"data:image/png;base64,[^\"]+\"", "PNG"))
        .contains(FilterTable.read(table).checksum(), "valid range", "sensor depth")
        .containsSubsequence("Computed from the wall's description alone", "<h2>Wall")
        .contains("&lt;script&gt;", "&lt;b&gt;T&amp;C", "alt=\"L-curve\" PNG")
        .doesNotContain("<script", "<b>", "src=", "href=", "url(");
  }

  @EnabledIf(Fonts.ARE_INSTALLED)
  @Test
  void theCertificateNamesTheFitTheShapeAndTheBack() throws IOException {
    Files.writeString(
        wall,
        WALL.replace("insulated", "semi_infinite").replace("thickness_mm = 5", "")
            + "[shape]\nkind = 'cylinder'\nfront_diameter_mm = 30\nfront = 'inside'\n[fitted]\nto = 'a gauge'\nlog = 'run7.csv'");
    Path report = folder.resolve("wall.html");
    assertThat(Run.heatflux("calibrate", wall, "-o", table, "--report", report).exit()).isZero();
    assertThat(report)
        .content()
        .containsSubsequence(
            "fitted to a gauge, in the run run7.csv.",
            "<h2>Wall",
            "endless",
            "inner face, 30 mm across.",
            "heat never crosses it");
  }

  @EnabledIf(Fonts.ARE_INSTALLED)
  @ParameterizedTest
  @ValueSource(strings = {"absent/wall.html", "wall.toml", "wall.table"})
  void aReportThatCannotBeWrittenChangesNoFile(String name) throws IOException {
    Files.writeString(table, "old");
    Run run = Run.heatflux("calibrate", wall, "-o", table, "--report", folder.resolve(name));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(table).hasContent("old");
    assertThat(wall).hasContent(WALL);
  }

  @EnabledIf(Fonts.ARE_INSTALLED)
  @Test
  void aPlotLeavesTheResultsAsTheyWereAndNeverReplacesAnInput() throws IOException {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(t -> t + "," + (20 + t) + "\n")
            .collect(Collectors.joining());
    Path log = Files.writeString(folder.resolve("log.csv"), "time_s,<b>T&C\n" + rows);
    Path plot = folder.resolve("flux.png");
    Run.heatflux("calibrate", wall, "-o", table);
    Run plotted = Run.heatflux("estimate", table, log, "--plot", plot);
    assertThat(plotted.out()).contains("ok").isEqualTo(Run.heatflux("estimate", table, log).out());
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);
    assertThat(Run.heatflux("estimate", table, log, "--plot", log).exit()).isEqualTo(2);
    assertThat(log).content().endsWith(rows);
  }
}
