package org.heatflux.board.device;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.Section.Entry;
import org.heatflux.core.input.internal.SectionTree;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns a board file's TOML into {@link Section}s. */
final class BoardToml {
  private BoardToml() {}

  static Section parse(String text, String fileName) {
    SectionTree.checkSize(text, fileName);
    TomlParseResult toml;
    try {
      toml = Toml.parse(text);
    } catch (StackOverflowError e) {
      throw BadInputException.at(fileName, 0, "nested too deeply to be a board file.");
    }
    if (toml.hasErrors()) {
      // The line itself is not quoted, as someone may have put a password on it.
      TomlParseError error = toml.errors().get(0);
      throw BadInputException.at(
          fileName,
          line(error.position()),
          error.getMessage()
              + ". Write each key once, as 'key = value', with text in \"quotes\" and a Windows"
              + " path in 'single quotes'.");
    }
    return new SectionTree(fileName, BoardToml::open).root(toml, "the board file");
  }

  private static Object open(Object parsed) {
    if (parsed instanceof TomlTable table) {
      return new SectionTree.Table(
          table.keySet(),
          key ->
              new Entry(
                  requireNonNull(table.get(List.of(key))),
                  line(table.inputPositionOf(List.of(key)))));
    }
    if (parsed instanceof TomlArray array) {
      return new SectionTree.Array(
          array.size(), i -> new Entry(array.get(i), line(array.inputPositionOf(i))));
    }
    return parsed;
  }

  private static int line(@Nullable TomlPosition position) {
    return position == null ? 0 : position.line();
  }
}
