package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.tools.cli.Run.heatflux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.board.device.BoardFile;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.tools.examples.Example;
import org.heatflux.tools.examples.Examples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
  @TempDir Path folder;

  static Stream<String> probes() {
    return Examples.all().stream().filter(Example::hasBoard).map(Example::name);
  }

  @ParameterizedTest
  @MethodSource("probes")
  void thePrintedCommandsWorkAndTheBoardFileLoads(String name) {
    assertThat(runPrintedCommands(name)).isEqualTo(3);
    assertThat(folder.resolve("result.csv")).content().endsWith(",ok\n");
    // Loading checks the number of channels, and that the chips can keep the period.
    assertThat(BoardFile.read(folder.resolve("board.toml")).table().wallText())
        .isEqualTo(Examples.named(name).wall().orElseThrow().text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"quench-probe", "slug"})
  void aLoggersProbeRunsAtOnce(String name) {
    assertThat(runPrintedCommands(name)).isEqualTo(2);
    assertThat(folder.resolve("result.csv")).content().endsWith(",ok\n");
  }

  @Test
  void theTolerancesInCommentsAreThoseThatHoldAnyway() {
    WallFile file = Examples.named("plate-thermometer").wall().orElseThrow();
    int start = file.text().indexOf("[tolerance]");
    String text =
        file.text().substring(0, start) + file.text().substring(start).replace("\n# ", "\n");
    WallTolerances stated = WallTolerances.of(WallFile.parse(text, "stated").wall());
    assertThat(stated.assumed()).isEmpty();
    assertThat(stated.each()).isEqualTo(WallTolerances.of(file.wall()).each());
  }

  @Test
  void everyExampleIsListedAndHasItsFiles() {
    String list = heatflux("init", "--list").out();
    for (Example example : Examples.all()) {
      assertThat(list).contains(example.name(), example.summary());
      assertThat(example.files().values()).isNotEmpty().noneMatch(String::isBlank);
    }
  }

  @Test
  void theDefaultIsThePlateAndANewFolderIsMade() {
    Run run = heatflux("init", "--dir", folder.resolve("new probe"));
    assertThat(run.out()).startsWith("plate: ").contains("new probe'\n");
    assertThat(folder.resolve("new probe/wall.toml")).exists();
  }

  @Test
  void oneFileInTheWayStopsThemAll() throws IOException {
    Path mine = Files.writeString(folder.resolve("flux.csv"), "mine");
    Run run = heatflux("init", "--dir", folder);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("flux.csv", "--dir").hasLineCount(1);
    assertThat(mine).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("flux.csv");
  }

  @Test
  void aMisspeltNameGetsTheNearest() {
    Run run = heatflux("init", "twolayer", "--dir", folder);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("Did you mean 'two-layer'?");
    assertThat(folder).isEmptyDirectory();
  }

  private int runPrintedCommands(String name) {
    Run init = heatflux("init", name, "--dir", folder);
    List<String> commands = init.out().lines().filter(l -> l.startsWith("  heatflux ")).toList();
    for (String command : commands) {
      Run run =
          heatflux(
              Arrays.stream(command.strip().split(" "))
                  .skip(1)
                  .map(word -> word.contains(".") ? folder.resolve(word) : word)
                  .toArray());
      assertThat(run.exit()).as(command + ": " + run.err()).isZero();
    }
    return commands.size();
  }
}
