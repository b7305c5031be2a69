package org.heatflux.calibration.fit;

import java.util.List;

/**
 * What a run shows of a wall, beside its values.
 *
 * @param tellsNothing if so, the wall and its text are the stated ones
 * @param tolerances those that the fit worked on; none if the user chose what to fit to a reference
 * @param scaleRestsOn in words: what the run cannot check, and every flux is in proportion to
 * @param lacks in words: each sign that the model lacks something
 */
public record Findings(
    Basis basis,
    boolean tellsNothing,
    List<Remaining> tolerances,
    String scaleRestsOn,
    List<String> lacks) {
  /**
   * A tolerance before and after the fit, in its key's unit.
   *
   * @param layer counted from 0, or −1 for a key of {@code [tolerance]}
   */
  public record Remaining(int layer, String key, double before, double after) {}

  /** Of named numbers that were fitted to a reference. */
  static Findings ofNamed(Basis basis) {
    return new Findings(basis, false, List.of(), "the reference's calibration", List.of());
  }

  static Findings nothing(Basis basis) {
    return new Findings(basis, true, List.of(), "", List.of());
  }
}
