package org.heatflux.tools.internal;

import java.util.ArrayList;
import java.util.List;

/** Columns lined up for a terminal: first those of words, to the left, and then of numbers. */
public final class TextTable {
  private final int wordColumns;
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(int wordColumns, String... headings) {
    this.wordColumns = wordColumns;
    row(headings);
  }

  /** With no cells, an empty line. */
  public void row(String... cells) {
    rows.add(List.of(cells));
  }

  public List<String> lines() {
    return lines("  ");
  }

  /** With this {@code gap} between the columns. */
  public List<String> lines(String gap) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    return rows.stream().map(row -> line(row, widths, gap)).toList();
  }

  private String line(List<String> cells, int[] widths, String gap) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      String space = " ".repeat(widths[i] - cells.get(i).length());
      line.append(i < wordColumns ? cells.get(i) + space : space + cells.get(i)).append(gap);
    }
    return line.toString().stripTrailing();
  }
}
