package org.heatflux.tools.log.internal.formats;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.tools.log.internal.cells.Dates;
import org.heatflux.tools.log.internal.units.UnitText;

/** Cuts a line at its spaces, but keeps together what plainly belongs together. */
final class SpacedCells {
  private SpacedCells() {}

  static List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      if (line.charAt(at) <= ' ') {
        at++;
        continue;
      }
      int end = wordEnd(line, at);
      String word = line.substring(at, end);
      int last = cells.size() - 1;
      if (last >= 0 && continues(cells.get(last), word)) {
        cells.set(last, cells.get(last) + " " + word);
      } else {
        boolean quoted = word.length() > 1 && word.startsWith("\"") && word.endsWith("\"");
        cells.add(quoted ? word.substring(1, word.length() - 1).strip() : word);
      }
      at = end;
    }
    return cells;
  }

  private static int wordEnd(String line, int start) {
    int opening = "\"([".indexOf(line.charAt(start));
    int end =
        opening < 0 ? start : Math.max(start, line.indexOf("\")]".charAt(opening), start + 1));
    while (end < line.length() && line.charAt(end) > ' ') {
      end++;
    }
    return end;
  }

  /** A unit after its name or number, a time after its date, or AM or PM after a time. */
  private static boolean continues(String before, String word) {
    char first = word.charAt(0);
    if (first == '(' || first == '[' || first == '°') {
      return !UnitText.isUnit(before) && !before.equals("-");
    }
    if (word.indexOf(':') > 0) {
      return before.indexOf(':') < 0 && Dates.isDate(before);
    }
    return (word.equalsIgnoreCase("am") || word.equalsIgnoreCase("pm")) && before.contains(":");
  }
}
