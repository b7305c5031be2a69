package org.heatflux.calibration.methods.internal.problem;

import java.util.List;
import org.heatflux.core.table.Range;

/**
 * A method's numbers, and what must be known to judge them.
 *
 * @param skipsGaps whether it leaves a missing reading out; if not, it took a straight line
 * @param edgeTicks how many rows beside a gap or an end of the log are spoilt by the method itself
 * @param range the temperatures outside which its own model does not hold
 */
public record Solution(
    Columns columns,
    Choices chosen,
    List<String> notes,
    boolean skipsGaps,
    int edgeTicks,
    Range range) {

  /** For a method that skips gaps, follows the wall's properties and has no edges of its own. */
  public static Solution of(Columns columns, Choices chosen, String note) {
    return new Solution(columns, chosen, List.of(note), true, 0, Range.ANY);
  }
}
