package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.tools.cli.Run.heatflux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.heatflux.tools.plot.Fonts;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipeCommandTest {
  @TempDir static Path folder;
  private static Path pipe;
  private static Path sound;

  @BeforeAll
  static void makeTheExample() {
    heatflux("init", "pipe", "--dir", folder);
    pipe = folder.resolve("pipe.toml");
    sound = folder.resolve("sound.csv");
    heatflux("simulate", pipe, "--period", 1, "-o", sound);
  }

  private static double number(String json, String key) {
    return Double.parseDouble(json.replaceFirst("(?s).*?\"" + key + "\": ([^,]+),.*", "$1"));
  }

  @EnabledIf(Fonts.ARE_INSTALLED)
  @Test
  void theExamplesGrooveIsSizedAndDrawn() throws IOException {
    Path log = folder.resolve("log.csv");
    Path plot = folder.resolve("pipe.png");
    heatflux("simulate", pipe, "--groove", "5.5,120,150", "--period", 1, "-o", log);
    Run run = heatflux("pipe", pipe, log, "--json", "--plot", plot);
    assertThat(run.out()).as(run.err()).contains("\"defect\": true", "\"warnings\": []");
    assertThat(number(run.out(), "depth_mm")).isCloseTo(5.5, within(0.03));
    assertThat(number(run.out(), "length_mm")).isCloseTo(120, within(1.0));
    assertThat(number(run.out(), "start_mm")).isCloseTo(150, within(1.0));
    // An edge cannot be known much better than the places of the sensors beside it.
    assertThat(number(run.out(), "u_start_mm")).isBetween(0.3, 0.7);
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(900);
  }

  @Test
  void aSoundPipeIsToldWhatCouldHaveBeenFoundByEachRule() {
    assertThat(heatflux("pipe", pipe, sound).out())
        .startsWith("No wall loss found.")
        .containsPattern("30 mm long, between two sensors +0\\.\\d+ mm deep");
    assertThat(heatflux("pipe", pipe, sound, "--threshold", 1).out())
        .containsPattern("30 mm long, between two sensors +[3-6][.\\d]* mm deep");
    assertThat(heatflux("pipe", pipe, sound, "--threshold", 0.05, "--json").out())
        .contains("\"defect\": true", "\"depth_mm\": null", "no groove accounts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          325, 355]      | 325, 385]      | line 25: sensor 12, at 385 mm, is outside the heater
          325, 355]      | 325]           | columns, 12, does not match that of positions_mm, 11
          on_s = 20      | on_s = 40      | the log ends too soon, 30 s after
          = 146.3        | = 100          | the inner wall does not show before 57
          = 146.3        | = 170          | line 5: outer_diameter_mm = 168.3 must be
          width_mm       | widht_mm       | line 12: unknown key 'widht_mm' in [heater]
          = 40000        | = 120000       | warm less than half as much
          '# start_s = 0' | start_s = -100 | Give the heater's start
          """)
  void aMistakeIsNamed(String right, String wrong, String said) throws IOException {
    Path edited = folder.resolve("edited.toml");
    Files.writeString(edited, Files.readString(pipe).replace(right, wrong));
    Run run = heatflux("pipe", edited, sound);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(said).hasLineCount(1);
  }

  @Test
  void simulateRefusesWhatDoesNotSuitAPipe() {
    for (String flag : List.of("--groove=12,50,50", "--groove=5,50", "--period=0", "--steady")) {
      Run run = heatflux("simulate", pipe, flag);
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains(flag.replaceFirst("=.*", ""));
    }
  }
}
