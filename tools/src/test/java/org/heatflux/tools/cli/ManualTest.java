package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
  private static final Path DOCS = Path.of("..", "docs");
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w*)\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

  @TempDir Path folder;

  /** A block with no language quotes what the command before it said. */
  @ParameterizedTest
  @ValueSource(strings = {"tutorial.md", "quench.md"})
  void itsCommandsRunAndSayWhatItQuotes(String page) throws IOException {
    Matcher block = BLOCK.matcher(Files.readString(DOCS.resolve(page)).replace("\r", ""));
    Run last = null;
    while (block.find()) {
      for (String line : block.group(2).lines().toList()) {
        if (block.group(1).isEmpty()) {
          assertThat(last.err()).contains(line);
          continue;
        }
        last = run(line);
        assertThat(last.exit()).as("%s: %s", line, last.err()).isZero();
        assertThat(last.err().contains("Warning:")).as(line).isEqualTo(line.contains("wrong.csv"));
      }
    }
    assertThat(folder.resolve("report.html")).exists();
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<Path> pages;
    try (Stream<Path> files = Files.list(DOCS)) {
      pages =
          Stream.concat(
                  files.filter(file -> file.toString().endsWith(".md")),
                  Stream.of(DOCS.resolveSibling("README.md")))
              .toList();
    }
    for (Path page : pages) {
      Matcher link = LINK.matcher(Files.readString(page));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("^#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9 -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  /** As if typed in the folder. */
  private Run run(String line) {
    List<Object> words = new ArrayList<>();
    for (String word : line.substring("heatflux ".length()).split(" ", -1)) {
      int name = word.indexOf('=') + 1;
      words.add(
          word.matches(".*\\.(toml|csv|png|html)")
              ? word.substring(0, name) + folder.resolve(word.substring(name))
              : word);
    }
    if (words.get(0).equals("init")) {
      words.addAll(List.of("--dir", folder));
    }
    return Run.heatflux(words.toArray());
  }
}
