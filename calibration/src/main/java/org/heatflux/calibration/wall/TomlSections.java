package org.heatflux.calibration.wall;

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

/** Parses TOML into {@link Section}s, which know the line of every key. */
public final class TomlSections {
  private static final int LONGEST_QUOTE = 60;

  private TomlSections() {}

  /** The top level of a file; {@code title} is what messages call it, such as "the wall file". */
  public static Section parse(String text, String fileName, String title) {
    return new SectionTree(fileName, TomlSections::open).root(table(text, fileName), title);
  }

  static TomlTable table(String text, String fileName) {
    SectionTree.checkSize(text, fileName);
    TomlParseResult result;
    try {
      result = Toml.parse(text);
    } catch (StackOverflowError e) {
      throw new BadInputException(fileName + ": nested too deeply. Is it the right file?", e);
    }
    if (result.hasErrors()) {
      throw syntaxProblem(text, fileName, result.errors().get(0));
    }
    return result;
  }

  private static BadInputException syntaxProblem(
      String text, String fileName, TomlParseError error) {
    int line = lineOf(error.position());
    String shown =
        text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("").replaceAll("\\p{C}", " ");
    shown = shown.strip();
    if (shown.length() > LONGEST_QUOTE) {
      shown = shown.substring(0, LONGEST_QUOTE) + "...";
    }
    String reason = String.valueOf(error.getMessage());
    String remedy;
    if (reason.contains("previously defined") || reason.contains("is not an array")) {
      remedy = "Give each key once in its table, and head each repeated table with [[...]].";
    } else if (shown.matches("[^#\\[]*=\\s*-?\\d+,\\d+.*")) {
      remedy = "Write decimals with a point, not a comma.";
    } else if (shown.matches("[^#]*[\\u00A0\\u202F\\u2018-\\u201E\\u2212].*")) {
      remedy = "Retype the line: it has a word processor's space, quote or minus sign.";
    } else {
      remedy = "Write 'key = value', with numbers like 0.5 and no unit, and text in \"quotes\".";
    }
    return BadInputException.at(
        fileName, line, "cannot read '%s' (%s). %s".formatted(shown, reason, remedy));
  }

  private static Object open(Object parsed) {
    if (parsed instanceof TomlTable table) {
      return new SectionTree.Table(
          table.keySet(),
          key ->
              new Entry(
                  requireNonNull(table.get(List.of(key))),
                  lineOf(table.inputPositionOf(List.of(key)))));
    }
    if (parsed instanceof TomlArray array) {
      return new SectionTree.Array(
          array.size(), i -> new Entry(array.get(i), lineOf(array.inputPositionOf(i))));
    }
    return parsed instanceof Number || parsed instanceof Boolean ? parsed : parsed.toString();
  }

  private static int lineOf(@Nullable TomlPosition position) {
    return position == null ? 0 : position.line();
  }
}
