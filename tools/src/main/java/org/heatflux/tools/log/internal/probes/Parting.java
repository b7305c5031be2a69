package org.heatflux.tools.log.internal.probes;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.headers.Column;

/** A way in which a log keeps its probes apart. */
interface Parting {
  /** Where one of a track's cells goes in the joined table. */
  record Move(int from, int to) {}

  /** The joined table's columns, and for each track's key the cells that fill them. */
  record Joined(List<Column> columns, Map<List<String>, List<Move>> moves) {}

  /** The probes' parts of a row by their keys, each with its time in the log's time columns. */
  Map<List<String>, Row> parts(Row row);

  /** Hears of each part that has a time, in the order of the file. */
  default void note(List<String> key, double timeS, Row part) {}

  Joined join(Map<List<String>, Track> tracks) throws IOException;

  String describe();
}
