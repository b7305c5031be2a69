package org.heatflux.tools.log;

/** What stands between the cells of a text log. */
public enum Separator {
  TAB,
  SEMICOLON,
  COMMA,
  BAR,
  /** Any run of spaces and tabs. */
  SPACE
}
