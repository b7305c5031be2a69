package org.heatflux.tools.log.internal.rows;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.time.TimeAxis;

/**
 * Brings probes that are read at different times to common ones. A scan starts whenever a probe
 * comes round again, and each probe's value at that time t lies between its own two readings,
 *
 * <pre>T(t) = T₀ + (T₁ − T₀) (t − t₀) / (t₁ − t₀).</pre>
 */
public final class Scans implements Readings {
  /** A reading within this fraction of a step is of the scan itself, and passes unchanged. */
  private static final double SAME_SCAN = 0.1;

  /** A probe that is silent for longer than so many values take to arrive has a gap. */
  private static final int MOST_VALUES_WAITING = 100_000;

  /** The fewest readings of a probe that show its habit. */
  private static final int FEWEST_READINGS = 2;

  private static final class Scan {
    final double timeS;
    final long line;
    final double[] values;
    final BitSet settled = new BitSet();

    Scan(double timeS, long line, int width) {
      this.timeS = timeS;
      this.line = line;
      values = new double[width];
      Arrays.fill(values, Double.NaN);
    }
  }

  private final LoggedRows readings;
  private final Deque<Scan> waiting = new ArrayDeque<>();
  private final BitSet inScan = new BitSet();
  private final double[] usualStepS;
  private final double[] lastStepS;
  private final double[] lastS;
  private final double[] last;
  private final double[] values;
  private final double sameS;
  private Scan current = new Scan(Double.NaN, 0, 0);
  private boolean started;
  private boolean ended;
  private boolean interpolated;

  /** Uses up the {@code time} axis. */
  public Scans(LoggedRows readings, Layout layout, TimeAxis time) {
    this.readings = readings;
    values = new double[readings.values().length];
    last = new double[values.length];
    lastStepS = new double[values.length];
    lastS = new double[values.length];
    Arrays.fill(lastS, Double.NaN);
    double[] timesS = layout.data().stream().mapToDouble(time::timeS).toArray();
    usualStepS =
        readings.columns().stream()
            .mapToDouble(c -> usualStepS(layout.data(), timesS, c.column()))
            .toArray();
    sameS = SAME_SCAN * Arrays.stream(usualStepS).filter(s -> s > 0).min().orElse(0);
  }

  /** Whether a chosen column and some other one are seldom filled in the same row. */
  public static boolean areStaggered(Layout layout, List<Column> time, List<Column> chosen) {
    if (layout.isJoined()) {
      return true;
    }
    int rows = layout.data().size();
    for (Column column : chosen) {
      List<Row> own = rowsOf(layout.data(), column);
      for (Column other : own.size() == rows ? List.<Column>of() : layout.columns()) {
        int theirs = rowsOf(layout.data(), other).size();
        int fewer = Math.min(own.size(), theirs);
        if ((chosen.contains(other)
                || (other.kind() == Cell.NUMBER && !time.contains(other) && 10 * theirs > rows))
            && fewer > FEWEST_READINGS
            && 2 * rowsOf(own, other).size() < fewer) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The sampled rows whose times show the log's period: if it is staggered, its fastest probe's.
   */
  public static List<Row> pacing(Layout layout, List<Column> time, List<Column> chosen) {
    return areStaggered(layout, time, chosen)
        ? chosen.stream()
            .map(c -> rowsOf(layout.data(), c))
            .max(Comparator.comparingInt(List::size))
            .orElse(layout.data())
        : layout.data();
  }

  @Override
  public boolean next() {
    while (true) {
      while (!ended && !isReady()) {
        read();
      }
      Scan scan = waiting.poll();
      if (scan == null) {
        return false;
      }
      boolean overhangs = false;
      for (int i = 0; i < values.length; i++) {
        if (!scan.settled.get(i) && Math.abs(scan.timeS - lastS[i]) <= sameS) {
          scan.values[i] = last[i];
        }
        overhangs |= Double.isNaN(scan.values[i]);
      }
      // The first and last scans of probes that take turns lack a reading on one side.
      boolean end = !started || (ended && waiting.isEmpty());
      started = true;
      if (!(end && overhangs && interpolated)) {
        current = scan;
        System.arraycopy(scan.values, 0, values, 0, values.length);
        return true;
      }
    }
  }

  @Override
  public double timeS() {
    return current.timeS;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public long line() {
    return current.line;
  }

  /** A clause on what has been done so far; empty if every reading passed unchanged. */
  public String describe() {
    return interpolated ? "; probes read at different times are interpolated to common ones" : "";
  }

  private boolean isReady() {
    Scan first = waiting.peek();
    return first != null
        && waiting.size() > 2
        && (first.settled.cardinality() == values.length
            || waiting.size() * values.length > MOST_VALUES_WAITING);
  }

  private void read() {
    ended = !readings.next();
    if (ended) {
      return;
    }
    if (waiting.isEmpty() || inScan.stream().anyMatch(readings::holds)) {
      waiting.add(new Scan(readings.timeS(), readings.line(), values.length));
      inScan.clear();
    }
    for (int i = 0; i < values.length; i++) {
      if (readings.holds(i)) {
        inScan.set(i);
        settle(i, readings.timeS(), readings.values()[i]);
      }
    }
  }

  private void settle(int column, double timeS, double value) {
    double stepS = timeS - lastS[column];
    boolean bridged =
        stepS <= Resampler.LONGEST_STEP * Math.max(usualStepS[column], lastStepS[column]);
    for (var back = waiting.descendingIterator(); back.hasNext(); ) {
      Scan scan = back.next();
      if (scan.settled.get(column)) {
        break;
      }
      scan.settled.set(column);
      double sinceS = scan.timeS - lastS[column];
      if (timeS - scan.timeS <= sameS) {
        scan.values[column] = value;
      } else if (sinceS <= sameS) {
        scan.values[column] = last[column];
      } else if (bridged) {
        scan.values[column] = last[column] + (value - last[column]) * sinceS / stepS;
        interpolated = true;
      }
    }
    lastStepS[column] = Double.isNaN(stepS) ? 0 : stepS;
    lastS[column] = timeS;
    last[column] = value;
  }

  private static List<Row> rowsOf(List<Row> rows, Column column) {
    return rows.stream().filter(row -> !row.cell(column.index()).isEmpty()).toList();
  }

  /** The median; 0 if the sample does not show it. */
  private static double usualStepS(List<Row> rows, double[] timesS, Column column) {
    double[] ownS =
        IntStream.range(0, timesS.length)
            .filter(i -> !rows.get(i).cell(column.index()).isEmpty())
            .mapToDouble(i -> timesS[i])
            .toArray();
    double[] stepsS =
        IntStream.range(1, ownS.length)
            .mapToDouble(i -> ownS[i] - ownS[i - 1])
            .filter(s -> s > 0)
            .sorted()
            .toArray();
    return stepsS.length == 0 ? 0 : stepsS[(stepsS.length - 1) / 2];
  }
}
