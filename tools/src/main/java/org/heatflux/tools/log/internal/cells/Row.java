package org.heatflux.tools.log.internal.cells;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** One row of a file, with its cells trimmed. Lines count from 1. */
public record Row(long line, List<String> cells, String uncut) {
  /** Only a line that is cut at its spaces keeps its {@code uncut} text. */
  public Row(long line, List<String> cells) {
    this(line, cells, "");
  }

  public int width() {
    return cells.size();
  }

  /** Empty beyond the end of a short row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Whether at least so many cells hold a number, a date or a clock time. */
  public boolean holdsValues(int count) {
    return cells.stream().map(Cell::of).filter(Cell::isValue).limit(count).count() == count;
  }

  public boolean isComment() {
    return cell(0).startsWith("#") && !Cell.isGapMark(cell(0));
  }

  public boolean saysTheSameAs(Row other) {
    for (int i = 0; i < Math.max(width(), other.width()); i++) {
      if (!cell(i).equalsIgnoreCase(other.cell(i))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether its lone letters run A, B and so on. They then name channels, and C or F is no scale.
   */
  public boolean lettersChannels() {
    String letters =
        cells.stream()
            .filter(cell -> cell.matches("[A-Za-z]"))
            .collect(Collectors.joining())
            .toUpperCase(Locale.ROOT);
    return letters.matches("[ST]?AB.*")
        && "ABCDEFGHIJKLMNOPQRSTUVWXYZ".startsWith(letters.substring(letters.indexOf('A')));
  }
}
