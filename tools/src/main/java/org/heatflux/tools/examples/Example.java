package org.heatflux.tools.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.wall.WallFile;

/** Commented files to start from, and the commands to try on them. Immutable. */
public final class Example {
  private static final String WALL = "wall.toml";
  private static final String BOARD = "board.toml";

  private static final String TOLERANCE_HEADING =
"""

# How well you know the numbers above, as standard uncertainties. These typical values count in
# every result until you state your own; 0 leaves one out.
[tolerance]
""";

  private final String name;
  private final String summary;
  private final List<String> fileNames;
  private final List<String> commands;

  private Example(String name, String summary, List<String> fileNames, List<String> commands) {
    this.name = name;
    this.summary = summary;
    this.fileNames = fileNames;
    this.commands = commands;
  }

  /** A sensor for a board. Its folder holds wall.toml and flux.csv; the board file is derived. */
  static Example probe(String name, String summary) {
    return of(
        name,
        summary,
        List.of(WALL, BOARD, "flux.csv"),
        "heatflux simulate wall.toml flux.csv -o log.csv",
        "heatflux calibrate wall.toml -o wall.table",
        "heatflux estimate wall.table log.csv -o result.csv");
  }

  /** A sensor that is read faster than a board's usual converter can, and so by a logger. */
  static Example logged(String name, String summary) {
    return of(
        name,
        summary,
        List.of(WALL, "flux.csv"),
        "heatflux simulate wall.toml flux.csv -o log.csv",
        "heatflux estimate wall.toml log.csv -o result.csv --plot result.png");
  }

  /** Any other example, with the files of its folder and its own commands. */
  static Example of(String name, String summary, List<String> fileNames, String... commands) {
    return new Example(name, summary, fileNames, List.of(commands));
  }

  /** As {@code heatflux init} takes it. */
  public String name() {
    return name;
  }

  /** A few words, with no full stop. */
  public String summary() {
    return summary;
  }

  /** What to type next, in the folder of the files. */
  public List<String> commands() {
    return commands;
  }

  /** Each file's name and text. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    for (String file : fileNames) {
      files.put(
          file,
          switch (file) {
            case BOARD -> board();
            case WALL -> wallText();
            default -> resource(name + "/" + file);
          });
    }
    return files;
  }

  /** Empty for an example that is not a wall. */
  public Optional<WallFile> wall() {
    return fileNames.contains(WALL)
        ? Optional.of(WallFile.parse(wallText(), WALL))
        : Optional.empty();
  }

  public boolean hasBoard() {
    return fileNames.contains(BOARD);
  }

  /** Ends with the typical tolerances as comments, unless the example states its own. */
  private String wallText() {
    String text = resource(name + "/" + WALL);
    if (text.contains("[tolerance]")) {
      return text;
    }
    WallTolerances typical = WallTolerances.of(WallFile.parse(text, WALL).wall());
    StringBuilder all = new StringBuilder(text).append(TOLERANCE_HEADING);
    for (WallTolerances.Source source : typical.sources()) {

      all.append(
              "# %-29s # %s".formatted(source.key() + " = " + source.typicalText(), source.words()))
          .append('\n');
    }
    return all.toString();
  }

  /** The sample board file, less the channels for which the wall has no sensor. */
  private String board() {
    int channelsLeft = wall().orElseThrow().wall().sensors().size();
    List<String> paragraphs = new ArrayList<>();
    for (String paragraph : resource("/org/heatflux/board/" + BOARD).split("\n\n", -1)) {
      if (paragraph.lines().noneMatch(l -> l.startsWith("[[channel]]")) || channelsLeft-- > 0) {
        paragraphs.add(paragraph);
      }
    }
    return String.join("\n\n", paragraphs);
  }

  private static String resource(String path) {
    try (InputStream in = Example.class.getResourceAsStream(path)) {
      if (in == null) {
        throw new IllegalStateException("the example file " + path + " is not in this build.");
      }
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
