package org.heatflux.board.publish;

/** The topics of the board with this id. */
public record Topics(String id) {
  public String reading() {
    return under("reading");
  }

  /** A named probe's; for an empty name, the board's own. */
  public String reading(String probe) {
    return probe.isEmpty() ? reading() : under(probe + "/reading");
  }

  public String status() {
    return under("status");
  }

  public String health() {
    return under("health");
  }

  private String under(String leaf) {
    return "heatflux/" + id + "/" + leaf;
  }
}
