package org.heatflux.tools.log;

import java.util.ArrayList;
import java.util.List;

/**
 * How a file was understood, in words for people.
 *
 * @param chosen the columns read, each with its unit
 * @param unused the names of the other columns
 * @param rows what has been read so far
 */
public record LogDescription(
    String format,
    String header,
    String time,
    List<String> chosen,
    List<String> unused,
    String rows) {

  public LogDescription {
    chosen = List.copyOf(chosen);
    unused = List.copyOf(unused);
  }

  /** One labelled line for each part. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("Format:   " + format);
    lines.add("Header:   " + header);
    lines.add("Time:     " + time);
    lines.add("Columns:  " + String.join(", ", chosen));
    if (!unused.isEmpty()) {
      lines.add("Not used: " + String.join(", ", unused));
    }
    lines.add("Read:     " + rows);
    return lines;
  }
}
