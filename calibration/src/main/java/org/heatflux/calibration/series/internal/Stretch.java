package org.heatflux.calibration.series.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.heatflux.core.internal.screen.Screen;

/** The rows of a log from {@code first} up to, but without, {@code end}. */
public record Stretch(int first, int end) {

  /** Each unbroken run of rows that pass the test, in order. */
  public static List<Stretch> where(int rows, IntPredicate test) {
    List<Stretch> found = new ArrayList<>();
    for (int row = 0, first = 0; row <= rows; row++) {
      if (row == rows || !test.test(row)) {
        if (row > first) {
          found.add(new Stretch(first, row));
        }
        first = row + 1;
      }
    }
    return found;
  }

  public int rows() {
    return end - first;
  }

  /** Whether a hole of this length is too long to bridge, as on the board. */
  public boolean isTooLongToBridge() {
    return rows() > Screen.MAX_BRIDGE_TICKS;
  }
}
