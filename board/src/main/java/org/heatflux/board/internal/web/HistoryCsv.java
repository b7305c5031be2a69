package org.heatflux.board.internal.web;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import org.heatflux.board.internal.live.History;
import org.heatflux.board.internal.live.LiveProbe;
import org.jspecify.annotations.Nullable;

/** Streams each probe's last hour in turn, so that a download needs no copy of it. */
final class HistoryCsv implements Body {
  private final Iterator<LiveProbe> probes;
  private final List<String> columns;
  private final StringBuilder line = new StringBuilder();
  private @Nullable History history;
  private String name = "";
  private int[] sources = new int[0];
  private long row;
  private long endRow;

  HistoryCsv(List<LiveProbe> all) {
    probes = all.iterator();
    columns = all.stream().flatMap(probe -> probe.history().columns().stream()).distinct().toList();
    line.append("probe,ts,time_s,").append(String.join(",", columns)).append(",status\n");
  }

  @Override
  public boolean fill(ByteBuffer out, long nowNs) {
    while (out.remaining() >= line.length()) {
      for (int i = 0; i < line.length(); i++) {
        out.put((byte) line.charAt(i));
      }
      if (!nextLine()) {
        return false;
      }
    }
    return true;
  }

  /** A name has only letters, digits, - and _, but a spreadsheet runs a cell that starts with -. */
  private static String cell(String name) {
    return name.startsWith("-") ? "'" + name : name;
  }

  private boolean nextLine() {
    while (history == null || Math.max(row, history.firstRow()) >= endRow) {
      if (!probes.hasNext()) {
        return false;
      }
      LiveProbe probe = probes.next();
      history = probe.history();
      name = cell(probe.label());
      sources = columns.stream().mapToInt(history.columns()::indexOf).toArray();
      row = 0;
      endRow = history.endRow();
    }
    row = Math.max(row, history.firstRow());
    line.setLength(0);
    line.append(name).append(',').append(history.unixMs(row));
    line.append(',').append(Math.round(history.timeS(row) * 1e4) / 1e4);
    for (int source : sources) {
      line.append(',');
      if (source >= 0 && !Float.isNaN(history.value(row, source))) {
        line.append(history.value(row, source));
      }
    }
    line.append(',').append(history.status(row++)).append('\n');
    return true;
  }
}
