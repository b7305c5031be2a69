package org.heatflux.tools.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.results.internal.UsableRows.Column;

/**
 * The heat-transfer coefficient against the face's temperature. A face can pass one temperature
 * many times, so the table is of the longest fall or rise, from usable rows alone.
 *
 * @param points in rising temperature; empty if h was never known over a range of temperatures
 * @param spanS the stretch of the log that it is from
 * @param cooling whether the face fell in that stretch
 * @param holesC the temperatures within the table for which there were no usable rows
 */
public record HTable(List<Point> points, Interval spanS, boolean cooling, List<Interval> holesC) {
  /** The mean of the rows near one temperature. Uncertainties are standard ones. */
  public record Point(double faceC, double hWm2K, double uHWm2K, double fluxWm2, double uFluxWm2) {}

  /** Rows are averaged until the face has moved by this share of its range. A quick row stays. */
  private static final double STEP_SHARE = 1.0 / 200;

  private static final String SURFACE = "Surface temperature (°C)";

  public static HTable of(UsableRows usable) {
    double[] timesS = usable.timesS();
    double[][] columns =
        Stream.of(Column.T_FRONT, Column.H, Column.U_H, Column.Q_FRONT, Column.U_FRONT)
            .map(usable::values)
            .toArray(double[][]::new);
    double[] faceC = columns[0];
    // Before the immersion h is nil, and a model that began on such a point would never cool.
    int[] known =
        IntStream.range(0, timesS.length)
            .filter(i -> columns[1][i] > 0 && !(columns[1][i] < Measured.COVERAGE * columns[2][i]))
            .toArray();
    int[] rows = longestSwing(known, faceC, columns[3]);
    if (rows.length < 2) {
      return new HTable(List.of(), new Interval(0, 0), false, List.of());
    }
    int last = rows[rows.length - 1];
    double way = Math.signum(faceC[last] - faceC[rows[0]]);
    double stepK = STEP_SHARE * Math.abs(faceC[last] - faceC[rows[0]]);
    List<Point> points = new ArrayList<>();
    List<Interval> holesC = new ArrayList<>();
    for (int from = 0, to = 1; to <= rows.length; to++) {
      boolean ends = to == rows.length || way * (faceC[rows[to]] - faceC[rows[from]]) >= stepK;
      if (!ends) {
        continue;
      }
      if (to < rows.length && rows[to] > rows[to - 1] + 1) {
        double oneC = faceC[rows[to - 1]];
        double otherC = faceC[rows[to]];
        if (Math.abs(oneC - otherC) > stepK) {
          holesC.add(new Interval(Math.min(oneC, otherC), Math.max(oneC, otherC)));
        }
      }
      Point point = mean(columns, Arrays.copyOfRange(rows, from, to));
      if (points.isEmpty()
          || way * (point.faceC() - points.get(points.size() - 1).faceC()) > stepK / 10) {
        points.add(point);
      }
      from = to;
    }
    points.sort(Comparator.comparingDouble(Point::faceC));
    return new HTable(
        points.size() < 2 ? List.of() : points,
        new Interval(timesS[rows[0]], timesS[last]),
        way < 0,
        holesC);
  }

  public Plot hPlot() {
    return Measured.banded(
        new Plot(SURFACE, "h (W/m² K)"),
        column(Point::faceC),
        column(Point::hWm2K),
        column(Point::uHWm2K));
  }

  /** For a quench, the boiling curve. */
  public Plot fluxPlot() {
    double[] sizesWm2 = column(point -> Math.abs(point.fluxWm2()));
    Plot plot =
        Plot.ofFlux(
            SURFACE, cooling ? "Flux out" : "Flux in", Arrays.stream(sizesWm2).max().orElse(0));
    return Measured.banded(plot, column(Point::faceC), sizesWm2, column(Point::uFluxWm2));
  }

  public double[] column(ToDoubleFunction<Point> part) {
    return points.stream().mapToDouble(part).toArray();
  }

  /** Those of the rows that make the greatest fall or rise, in which the flux runs that way. */
  private static int[] longestSwing(int[] rows, double[] faceC, double[] fluxWm2) {
    int[] best = {};
    double bestK = 0;
    for (int way : new int[] {-1, 1}) {
      int[] own = Arrays.stream(rows).filter(i -> way * fluxWm2[i] > 0).toArray();
      int from = 0;
      int to = -1;
      for (int start = 0, i = 0; i < own.length; i++) {
        double swingK = way * (faceC[own[i]] - faceC[own[start]]);
        start = swingK < 0 ? i : start;
        if (swingK > bestK) {
          bestK = swingK;
          from = start;
          to = i;
        }
      }
      best = to < 0 ? best : Arrays.copyOfRange(own, from, to + 1);
    }
    return best;
  }

  private static Point mean(double[][] columns, int[] rows) {
    double[] means =
        Stream.of(columns)
            .mapToDouble(
                column -> Arrays.stream(rows).mapToDouble(i -> column[i]).sum() / rows.length)
            .toArray();
    return new Point(means[0], means[1], means[2], means[3], means[4]);
  }
}
