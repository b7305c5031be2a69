package org.heatflux.tools.gui.design;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.core.input.Section;
import org.heatflux.tools.gui.parts.internal.WindowWords;

/**
 * What is wrong with the wall being edited.
 *
 * @param line counted from 1, or 0 for the text as a whole
 */
record EditProblem(int line, String words) {
  /** Takes apart a message that may start with the file's name and a line. */
  static EditProblem of(String message, String fileName) {
    Matcher place =
        Pattern.compile(Pattern.quote(fileName) + "(?:, line (\\d+))?: ").matcher(message);
    if (!place.lookingAt()) {
      return new EditProblem(0, message);
    }
    int line = place.group(1) == null ? 0 : Integer.parseInt(place.group(1));
    return new EditProblem(line, message.substring(place.end()));
  }

  /** A key that is missing is blamed on its table's line, and named in the words. */
  boolean concerns(Section table, String key) {
    if (table.lineOf(key) != line) {
      return false;
    }
    return table.has(key) || words.contains("has no " + key);
  }

  /** As it stands under the field of this key. */
  String atField(boolean isFilled, String key) {
    String choice = words.contains("name a material") ? "choose a material, or " : "";
    return WindowWords.of(isFilled ? words : choice + "enter the " + key + ".");
  }

  String withLine() {
    return line == 0 ? words : "Line " + line + ": " + words;
  }
}
