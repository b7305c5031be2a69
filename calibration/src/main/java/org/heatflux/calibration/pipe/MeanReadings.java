package org.heatflux.calibration.pipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.solver.Vectors;

/**
 * A log as it is fitted: averaged round the pipe, and over rows so close in time that the model is
 * straight between them. Arrays run by time, then by position.
 */
final class MeanReadings {
  /** Of the time since the heater last switched. The mean of √t is then right to 1 in a million. */
  private static final double WIDEST_BIN = 0.01;

  final int positions;

  /** From the heater's stated start. */
  final double[] timesS;

  /** Meaningless where the count is 0. */
  final double[] meansC;

  /** How many readings each mean has. */
  final double[] counts;

  MeanReadings(Pipe pipe, PipeLog log) {
    double[] positionsM = pipe.positionsM();
    positions = positionsM.length;
    int[] place =
        pipe.sensorsM().stream().mapToInt(m -> Arrays.binarySearch(positionsM, m)).toArray();
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder means = DoubleStream.builder();
    DoubleStream.Builder allCounts = DoubleStream.builder();
    for (List<Integer> bin : bins(pipe, log)) {
      double[] sums = new double[positions];
      double[] numbers = new double[positions];
      for (int row : bin) {
        for (int s = 0; s < place.length; s++) {
          double readingC = log.rowsC().get(row)[s];
          sums[place[s]] += Double.isNaN(readingC) ? 0 : readingC;
          numbers[place[s]] += Double.isNaN(readingC) ? 0 : 1;
        }
      }
      times.add(bin.stream().mapToDouble(row -> sinceStartS(pipe, log, row)).sum() / bin.size());
      for (int p = 0; p < positions; p++) {
        means.add(sums[p] / Math.max(1, numbers[p]));
        allCounts.add(numbers[p]);
      }
    }
    timesS = times.build().toArray();
    meansC = means.build().toArray();
    counts = allCounts.build().toArray();
  }

  private MeanReadings(MeanReadings like, double[] meansC) {
    positions = like.positions;
    timesS = like.timesS;
    counts = like.counts;
    this.meansC = meansC;
  }

  /** The same times and gaps, with other readings. */
  MeanReadings withMeans(double[] otherC) {
    return new MeanReadings(this, otherC);
  }

  /** The rows that are used: from a heating time before the start, to the model's horizon. */
  static List<Integer> rowsUsed(Pipe pipe, PipeLog log) {
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < log.timesS().size(); row++) {
      double timeS = sinceStartS(pipe, log, row);
      if (timeS >= -pipe.onS() && timeS <= pipe.horizonS()) {
        rows.add(row);
      }
    }
    return rows;
  }

  static double sinceStartS(Pipe pipe, PipeLog log, int row) {
    return log.timesS().get(row) - pipe.startS();
  }

  /** The values of one position, with 0 for the others. */
  double[] onlyAt(int position, double[] values) {
    double[] only = new double[values.length];
    for (int i = position; i < values.length; i += positions) {
      only[i] = values[i];
    }
    return only;
  }

  /** Σ d² over every reading, for a difference d at each mean. */
  double sumOfSquares(double[] differencesK) {
    return Vectors.dot(differencesK, Algebra.product(counts, differencesK));
  }

  double rmsK(double[] differencesK) {
    return Math.sqrt(sumOfSquares(differencesK) / Arrays.stream(counts).sum());
  }

  private static List<List<Integer>> bins(Pipe pipe, PipeLog log) {
    List<List<Integer>> bins = new ArrayList<>();
    int first = -1;
    double endS = Double.NEGATIVE_INFINITY;
    for (int row : rowsUsed(pipe, log)) {
      double timeS = sinceStartS(pipe, log, row);
      if (timeS > endS || !sameGaps(log.rowsC().get(first), log.rowsC().get(row))) {
        bins.add(new ArrayList<>());
        first = row;
        endS = timeS + WIDEST_BIN * Math.min(Math.abs(timeS), Math.abs(timeS - pipe.onS()));
      }
      bins.get(bins.size() - 1).add(row);
    }
    return bins;
  }

  private static boolean sameGaps(double[] a, double[] b) {
    for (int s = 0; s < a.length; s++) {
      if (Double.isNaN(a[s]) != Double.isNaN(b[s])) {
        return false;
      }
    }
    return true;
  }
}
