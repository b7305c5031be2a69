package org.heatflux.tools.log.internal.probes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Limits;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.formats.RowSource;
import org.heatflux.tools.log.internal.formats.SampledRows;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.rows.RowChecks;
import org.heatflux.tools.log.internal.time.TimeAxis;
import org.heatflux.tools.log.internal.time.TimeSearch;
import org.jspecify.annotations.Nullable;

/**
 * The rows of all probes in the order of their times, as one table with a column for each. A cell
 * is empty where its probe was not read. The probes may follow one another in the file, so they are
 * parted on disk first.
 */
public final class JoinedRows implements RowSource {
  /** A log's rows, and the table in them. */
  public record Table(SampledRows rows, Layout layout) {}

  private static final double DAY_S = 86_400;

  private record Feed(Track track, List<Parting.Move> moves) {}

  private final RowSource stored;
  private final Layout layout;
  private final Parting parting;
  private final List<Column> time;
  private final Map<List<String>, Track> tracks = new LinkedHashMap<>();
  private final PriorityQueue<Feed> feeds =
      new PriorityQueue<>(
          Comparator.comparingDouble((Feed f) -> f.track().timeS())
              .thenComparingLong(f -> f.track().row().line()));
  private List<Column> columns = List.of();
  private double firstOriginS = Double.NaN;

  private JoinedRows(RowSource stored, Layout layout, Parting parting, List<Column> time) {
    this.stored = stored;
    this.layout = layout;
    this.parting = parting;
    this.time = time;
  }

  /** The table as it stands, unless its probes have rows or times of their own. */
  public static Table of(SampledRows rows, Layout layout, LogSettings settings) {
    TimeSearch search = new TimeSearch(layout, settings, Double.NaN);
    List<Column> time = search.columns();
    Parting parting = OwnRows.find(layout, time, rows.isWhole());
    if (parting == null && settings.timeColumn() == null && settings.rowPeriodS() == null) {
      parting = OwnTimes.find(layout, time);
    }
    if (parting == null) {
      return new Table(rows, layout);
    }
    JoinedRows joined = new JoinedRows(rows.source(), layout, parting, time);
    try {
      joined.part(rows, search);
      SampledRows table = new SampledRows(joined, layout.file());
      return new Table(table, layout.joined(table.sample(), joined.columns));
    } catch (IOException e) {
      joined.close();
      throw joined.noRoom(e);
    } catch (RuntimeException e) {
      joined.close();
      throw e;
    }
  }

  @Override
  public @Nullable Row next() {
    Feed first = feeds.peek();
    if (first == null) {
      return null;
    }
    double timeS = first.track().timeS();
    long line = first.track().row().line();
    String[] cells = new String[columns.size()];
    Arrays.fill(cells, "");
    time.forEach(c -> cells[c.index()] = first.track().row().cell(c.index()));
    List<Feed> taken = new ArrayList<>();
    while (!feeds.isEmpty()
        && feeds.element().track().timeS() == timeS
        && isFree(cells, feeds.element())) {
      Feed feed = feeds.remove();
      for (Parting.Move move : feed.moves()) {
        String cell = feed.track().row().cell(move.from());
        cells[move.to()] =
            cell.isEmpty() && columns.get(move.to()).kind() == Cell.NUMBER ? "NaN" : cell;
      }
      taken.add(feed);
    }
    try {
      for (Feed feed : taken) {
        advance(feed);
      }
    } catch (IOException e) {
      throw noRoom(e);
    }
    return new Row(line, Arrays.asList(cells));
  }

  @Override
  public String format() {
    return stored.format() + ", " + parting.describe();
  }

  @Override
  public @Nullable Separator separator() {
    return stored.separator();
  }

  @Override
  public double fractionRead() {
    return Double.NaN;
  }

  @Override
  public void close() {
    try (stored) {
      for (Track track : tracks.values()) {
        track.close();
      }
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  private void part(SampledRows rows, TimeSearch search) throws IOException {
    RowChecks checks =
        new RowChecks(
            layout,
            time,
            layout.columns().stream()
                .filter(c -> c.kind() == Cell.NUMBER && !time.contains(c))
                .toList());
    checks.settingsUnderNames();
    rows.startAt(layout.start());
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.isComment() || checks.repeatsHeader(row)) {
        continue;
      }
      for (Map.Entry<List<String>, Row> part : parting.parts(row).entrySet()) {
        add(part.getKey(), part.getValue(), search, checks);
      }
      checks.refuseSplitNumbers(row);
    }
    Parting.Joined joined = parting.join(tracks);
    columns = joined.columns();
    for (Map.Entry<List<String>, Track> track : tracks.entrySet()) {
      track.getValue().rewind();
      advance(new Feed(track.getValue(), joined.moves().getOrDefault(track.getKey(), List.of())));
    }
  }

  private void add(List<String> key, Row part, TimeSearch search, RowChecks checks)
      throws IOException {
    Track track = tracks.get(key);
    // A new axis is slow to make, so a note among the readings gets none.
    boolean note = track == null && !time.isEmpty() && !Cell.of(checks.timeCell(part)).isValue();
    TimeAxis axis = track != null ? track.time() : note ? null : search.create();
    double ownS = axis == null ? Double.NaN : axis.timeS(part);
    if (axis == null || Double.isNaN(ownS)) {
      checks.passOver(part);
      return;
    }
    checks.refuseUntimed();
    if (track == null) {
      if (tracks.size() == Limits.PROBES) {
        throw BadInputException.at(
            layout.file(),
            part.line(),
            "more than the limit of " + Limits.PROBES + " probes. Export only those you need.");
      }
      track = new Track(axis);
      tracks.put(key, track);
      firstOriginS = Double.isNaN(firstOriginS) ? axis.originS() : firstOriginS;
    }
    double shiftS = axis.originS() - firstOriginS;
    // With no date, one probe may start just before midnight and the next just after.
    shiftS = Math.abs(firstOriginS) < 2 * DAY_S ? Math.IEEEremainder(shiftS, DAY_S) : shiftS;
    double timeS = shiftS == 0 ? ownS : Math.rint((ownS + shiftS) * 1e6) / 1e6;
    parting.note(key, timeS, part);
    track.add(timeS, part);
  }

  /** Two tracks may feed one column, and neither reading may hide the other. */
  private boolean isFree(String[] cells, Feed feed) {
    for (Parting.Move move : feed.moves()) {
      if (!cells[move.to()].isEmpty() && time.stream().noneMatch(c -> c.index() == move.to())) {
        return false;
      }
    }
    return true;
  }

  private void advance(Feed feed) throws IOException {
    if (feed.track().next()) {
      feeds.add(feed);
    }
  }

  private UncheckedIOException noRoom(IOException cause) {
    return new UncheckedIOException(
        layout.file()
            + ": its probes cannot be sorted in the temporary folder ("
            + cause.getMessage()
            + ").",
        cause);
  }
}
