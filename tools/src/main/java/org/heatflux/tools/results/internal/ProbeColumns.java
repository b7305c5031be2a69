package org.heatflux.tools.results.internal;

import java.util.List;
import java.util.stream.Stream;
import org.heatflux.core.input.BadInputException;

/**
 * One of several probes of a kind in a log, with its columns in the order of the wall's sensors.
 */
public record ProbeColumns(String name, List<String> columns) {
  public ProbeColumns {
    columns = List.copyOf(columns);
  }

  /** From {@code NAME=COLUMN,COLUMN}. */
  public static ProbeColumns parse(String text) {
    String[] parts = text.split("=", 2);
    List<String> columns =
        Stream.of(parts[parts.length - 1].split(",", -1)).map(String::strip).toList();
    if (parts.length < 2 || parts[0].isBlank() || columns.contains("")) {
      throw new BadInputException(
          "--probe " + text + ": give a name and its columns, as in --probe roof=TC1,TC2.");
    }
    return new ProbeColumns(parts[0].strip(), columns);
  }
}
