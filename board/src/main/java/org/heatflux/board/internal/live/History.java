package org.heatflux.board.internal.live;

import java.util.Arrays;
import java.util.List;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.internal.PeriodMean;
import org.heatflux.board.internal.reading.Fields;

/** A probe's last hour, as means over about a second, in arrays that are allocated once. */
public final class History {
  private static final int SPAN_S = 3600;

  private final List<String> columns;
  private final int[] kept;
  private final PeriodMean mean;
  private final double stepS;
  private final double[] timesS;
  private final long[] unixMs;
  private final float[][] values;
  private final String[] statuses;
  private long end;

  History(ProbeFacts probe, double samplePeriodS) {
    int samples = (int) Math.max(1, Math.round(1 / samplePeriodS));
    stepS = samples * samplePeriodS;
    int rows = (int) Math.ceil(SPAN_S / stepS);
    kept = Fields.main(probe);
    columns = Arrays.stream(kept).mapToObj(Fields.names(probe)::get).toList();
    timesS = new double[rows];
    unixMs = new long[rows];
    values = new float[kept.length][rows];
    statuses = new String[rows];
    mean =
        new PeriodMean(
            samples, samplePeriodS, Double.NaN, probe, (reading, periodS, whole) -> keep(reading));
  }

  public double stepS() {
    return stepS;
  }

  /** The names of {@link #value}'s columns. */
  public List<String> columns() {
    return columns;
  }

  /** Rows are numbered from the start of the program, and the oldest are forgotten. */
  public long firstRow() {
    return Math.max(0, end - timesS.length);
  }

  public long endRow() {
    return end;
  }

  public double timeS(long row) {
    return timesS[slot(row)];
  }

  public long unixMs(long row) {
    return unixMs[slot(row)];
  }

  public float value(long row, int column) {
    return values[column][slot(row)];
  }

  public String status(long row) {
    return statuses[slot(row)];
  }

  void add(Reading sample) {
    mean.add(sample);
  }

  private void keep(Reading reading) {
    int slot = slot(end++);
    timesS[slot] = reading.timeS();
    unixMs[slot] = reading.unixMs();
    statuses[slot] = reading.estimate().statusText().intern();
    for (int i = 0; i < kept.length; i++) {
      values[i][slot] = (float) Fields.value(reading, kept[i]);
    }
  }

  private int slot(long row) {
    return (int) (row % timesS.length);
  }
}
