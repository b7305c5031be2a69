package org.heatflux.calibration.internal.slips;

import java.util.List;
import java.util.function.UnaryOperator;
import org.heatflux.calibration.wall.WallEditor;

/** A change that would mend a {@link Slip}. */
public sealed interface Fix {
  /** A few words, as on a button. */
  String label();

  /** Of the wall file's text. */
  record Edit(String label, UnaryOperator<WallEditor> change) implements Fix {}

  /** Reads the log in the scale with this letter: C, K or F. */
  record Scale(String label, String letter) implements Fix {}

  /** Gives sensor i the column that sensor {@code from.get(i)} has now. */
  record Order(String label, List<Integer> from) implements Fix {}
}
