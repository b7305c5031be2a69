package org.heatflux.board.publish;

/** The topics of the board with this id, which all start with {@code root}. */
public record Topics(String root, String id) {
  static final String USUAL_ROOT = "heatflux";

  public Topics(String id) {
    this(USUAL_ROOT, id);
  }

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

  /** For the message with which a broker is tried. */
  String check() {
    return under("check");
  }

  private String under(String leaf) {
    return root + "/" + id + "/" + leaf;
  }
}
