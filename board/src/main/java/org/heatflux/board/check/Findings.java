package org.heatflux.board.check;

import java.util.ArrayList;
import java.util.List;

/** What a check has to say, line by line, and whether any of it must be put right. */
public final class Findings {
  private final List<String> lines = new ArrayList<>();
  private int problems;

  public List<String> lines() {
    return List.copyOf(lines);
  }

  public int problems() {
    return problems;
  }

  public void say(String line) {
    lines.add(line);
  }

  public void problem(String sentences) {
    lines.add("  PROBLEM: " + sentences);
    problems++;
  }

  /** Something that may be right, but is often a mistake. */
  void caution(String sentences) {
    lines.add("  Note: " + sentences);
  }
}
