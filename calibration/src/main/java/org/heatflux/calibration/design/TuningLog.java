package org.heatflux.calibration.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.series.internal.Screening;
import org.heatflux.calibration.series.internal.Stretch;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;

/**
 * The rows of a prepared log that the filter is tuned on, one record after another, as departures
 * from each record's first steady state.
 */
public final class TuningLog {
  /** More rows add time, but no precision that matters; the liveliest are taken. */
  private static final int MAX_ROWS = 20_000;

  /** Four rows for each of a {@link Prior}'s numbers. */
  private static final int MIN_ROWS = 12;

  /** A record's first rows show the wall's unknown past more than the flux: one in 20, to 200. */
  private static final int ROWS_PER_WARMING_ROW = 20;

  private static final int MOST_WARMING_ROWS = 200;

  /** The line across a short gap still shows in this many rows after it. */
  private static final int ROWS_AFTER_GAP = 2;

  private final PreparedLog log;
  private final Wall wall;
  private final List<PreparedLog> records = new ArrayList<>();
  private final List<double[]> departuresK = new ArrayList<>();
  private final BitSet starts = new BitSet();
  private final BitSet counted = new BitSet();

  TuningLog(Wall stated, PreparedLog log) {
    this.log = log;
    wall = stated.withSensors(log.rawSensors());
    int front = SteadyWall.frontAnchor(wall);
    List<PreparedLog> liveliestFirst =
        log.records().stream()
            .filter(record -> IntStream.range(0, log.sensors()).allMatch(s -> record.end(s) > 0))
            .sorted(Comparator.comparingDouble(record -> -rangeK(record.filledC(front))))
            .toList();
    for (PreparedLog record : liveliestFirst) {
      int rows = Math.min(record.rows(), MAX_ROWS - rows());
      if (rows >= MIN_ROWS) {
        append(record.excerpt(record.liveliestStart(front, rows), rows));
      }
    }
    if (countedRows() < MIN_ROWS) {
      throw new BadInputException(
          "the log has fewer than %s usable rows, too few to tune on. Use a longer log, or calibrate without one."
              .formatted(PreparedLog.MIN_ROWS));
    }
  }

  /** Draws straight lines across the NaNs of a series. */
  public static void fillGaps(double[] seriesC) {
    System.arraycopy(Screening.filledC(seriesC), 0, seriesC, 0, seriesC.length);
  }

  /** Draws straight lines across the spikes of a series, and leaves its gaps. */
  public static void removeSpikes(double[] seriesC, double noiseK) {
    double[] mendedC = Screening.filledC(Screening.trustedC(seriesC, noiseK));
    Arrays.setAll(seriesC, row -> Double.isNaN(seriesC[row]) ? Double.NaN : mendedC[row]);
  }

  /** The whole log that these rows are from. */
  PreparedLog prepared() {
    return log;
  }

  /** The wall with the noise that the log has, where that is more than was stated. */
  Wall wall() {
    return wall;
  }

  double repeatShare() {
    return log.repeatShare();
  }

  int rows() {
    return departuresK.size();
  }

  /** Whether the wall's state owes nothing to the row before. */
  boolean startsRecord(int row) {
    return starts.get(row);
  }

  boolean isCounted(int row) {
    return counted.get(row);
  }

  long countedRows() {
    return counted.cardinality();
  }

  /** By sensor. Not to be changed. */
  double[] departuresK(int row) {
    return departuresK.get(row);
  }

  /** The largest change of a sensor within this many rows of one record. */
  double largestChangeK(int sensor, int ticks) {
    return records.stream().mapToDouble(r -> r.largestChangeK(sensor, ticks)).max().orElseThrow();
  }

  int longestRecordRows() {
    return records.stream().mapToInt(PreparedLog::rows).max().orElseThrow();
  }

  /** The steady state through the log's mean temperatures. */
  SteadyWall typicalState() {
    return stateAt(meanC(SteadyWall.frontAnchor(wall)), meanC(SteadyWall.backAnchor(wall)));
  }

  private void append(PreparedLog record) {
    int first = rows();
    int warmingRows = Math.min(record.rows() / ROWS_PER_WARMING_ROW, MOST_WARMING_ROWS);
    records.add(record);
    starts.set(first);
    counted.set(first + Math.max(ROWS_AFTER_GAP, warmingRows), first + record.rows());
    for (Stretch gap : Stretch.where(record.rows(), r -> record.present(r) < record.sensors())) {
      // After a long gap the wall's past is as doubtful as at the start.
      int after = gap.isTooLongToBridge() ? Math.min(gap.rows(), warmingRows) : 0;
      counted.clear(first + gap.first(), first + gap.end() + Math.max(ROWS_AFTER_GAP, after));
    }
    SteadyWall start =
        stateAt(
            record.filledC(SteadyWall.frontAnchor(wall))[0],
            record.filledC(SteadyWall.backAnchor(wall))[0]);
    double[] startC = IntStream.range(0, record.sensors()).mapToDouble(start::sensorC).toArray();
    for (int row = 0; row < record.rows(); row++) {
      double[] rowK = new double[startC.length];
      for (int s = 0; s < rowK.length; s++) {
        rowK[s] = record.filledC(s)[row] - startC[s];
      }
      departuresK.add(rowK);
    }
  }

  private SteadyWall stateAt(double frontC, double backC) {
    return wall.back() == null
        ? SteadyWall.through(wall, frontC, backC)
        : SteadyWall.obeyingBack(wall, frontC);
  }

  private double meanC(int sensor) {
    return records.stream()
        .flatMapToDouble(record -> Arrays.stream(record.filledC(sensor)))
        .average()
        .orElseThrow();
  }

  private static double rangeK(double[] seriesC) {
    return Arrays.stream(seriesC).max().orElseThrow() - Arrays.stream(seriesC).min().orElseThrow();
  }
}
