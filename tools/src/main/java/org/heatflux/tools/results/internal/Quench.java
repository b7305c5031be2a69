package org.heatflux.tools.results.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.series.internal.Screening;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.Trace;
import org.heatflux.tools.results.internal.HTable.Point;

/**
 * The usual figures of a quench, after ISO 9950. Those of the cooling curve come from the deepest
 * sensor's own readings, with no inversion; those of the boiling curve from the {@link HTable}.
 */
public final class Quench {
  /** The cooling rate is the slope of a line through the readings this far to each side. */
  private static final double HALF_WINDOW_S = 0.2;

  /** Still air takes a few hundredths of the peak flux from a hot probe, and a bath far more. */
  private static final double IMMERSED_SHARE = 0.05;

  /** A trace may run from right to left only while it has fewer points than this. */
  private static final int MOST_PLOTTED = 4000;

  private static final double RATE_AT_C = 300;
  private static final List<Integer> TIMES_TO_C = List.of(600, 400, 200);

  private final HTable table;
  private final int sensor;
  private final double[] timesS;
  private final double[] centreC;
  private final double[] ratesKs;
  private final double windowS;
  private final double immersionS;

  private Quench(Result result, HTable table) {
    this.table = table;
    Wall wall = result.file().wall();
    sensor = SteadyWall.backAnchor(wall);
    Sensor deepest = wall.sensors().get(sensor);
    timesS = result.readingsC().timesS();
    centreC = Screening.trustedC(result.readingsC().values(sensor), deepest.noiseK());
    Arrays.setAll(centreC, i -> centreC[i] - deepest.offsetK());
    double stepS = timesS[1] - timesS[0];
    int half = (int) Math.max(1, Math.round(HALF_WINDOW_S / stepS));
    windowS = 2 * half * stepS;
    ratesKs = new double[timesS.length];
    Arrays.setAll(ratesKs, i -> -slopeK(i, half) / stepS);
    immersionS = immersionS(result);
  }

  /** Empty unless the wall has a fluid, and that cooled it. */
  public static Optional<Quench> of(Result result) {
    HTable table = HTable.of(result.usableRows());
    boolean isQuench =
        !table.points().isEmpty() && table.cooling() && result.readingsC().timesS().length > 1;
    return isQuench ? Optional.of(new Quench(result, table)) : Optional.empty();
  }

  /** A label and a text each. A figure that the log does not reach is left out. */
  public List<List<String>> figures() {
    List<List<String>> rows = new ArrayList<>();
    IntStream.range(0, ratesKs.length)
        .filter(i -> !Double.isNaN(ratesKs[i]))
        .boxed()
        .max(Comparator.comparingDouble(i -> ratesKs[i]))
        .ifPresent(
            i ->
                rows.add(
                    List.of(
                        "greatest cooling rate", plain(ratesKs[i], 3) + " K/s" + at(centreC[i]))));
    double rateKs = onFirstPassing(RATE_AT_C, ratesKs);
    if (!Double.isNaN(rateKs)) {
      rows.add(List.of("cooling rate" + at(RATE_AT_C), plain(rateKs, 3) + " K/s"));
    }
    for (int levelC : TIMES_TO_C) {
      double timeS = onFirstPassing(levelC, timesS) - immersionS;
      if (timeS > 0) {
        rows.add(List.of("time to " + levelC + " °C", Numbers.fixed(timeS, 1) + " s"));
      }
    }
    Point peak = Collections.min(table.points(), Comparator.comparingDouble(Point::fluxWm2));
    rows.add(List.of("peak of the boiling curve", outflow(peak)));
    leastInFilmBoiling(peak)
        .ifPresent(p -> rows.add(List.of("least flux of film boiling", outflow(p))));
    return rows;
  }

  /** How the figures were taken, in whole sentences. */
  public String basis() {
    return ("The rates and times are those of sensor %s as logged, after ISO 9950. Each rate is a slope"
            + " over %s s, which lowers a sharp peak. Times count from the immersion, taken as %s on the"
            + " log's clock, where the flux first passes a twentieth of its peak.")
        .formatted(sensor + 1, plain(windowS, 3), Times.time(immersionS));
  }

  public Plot coolingCurve() {
    return new Plot("Time (s)", "Sensor " + (sensor + 1) + " (°C)").line("", timesS, centreC);
  }

  public Plot coolingRate() {

    Trace trace = new Trace();
    int every = 1 + timesS.length / MOST_PLOTTED;
    for (int i = 0; i < timesS.length; i += every) {
      if (!Double.isNaN(centreC[i])) {
        trace.add(centreC[i], ratesKs[i]);
      }
    }
    return new Plot("Sensor " + (sensor + 1) + " (°C)", "Cooling rate (K/s)")
        .fromZero()
        .line("", trace, Palette.BLUE);
  }

  /** Going down from the start: the bottom of the deepest clear dip before the peak. */
  private Optional<Point> leastInFilmBoiling(Point peak) {
    Point least = null;
    double highestWm2 = 0;
    double deepestWm2 = 0;
    for (int i = table.points().size() - 1; table.points().get(i).faceC() > peak.faceC(); i--) {
      Point point = table.points().get(i);
      highestWm2 = Math.max(highestWm2, -point.fluxWm2());
      double dipWm2 = highestWm2 + point.fluxWm2();
      if (dipWm2 > Math.max(deepestWm2, point.uFluxWm2())) {
        deepestWm2 = dipWm2;
        least = point;
      }
    }
    return Optional.ofNullable(least);
  }

  private double immersionS(Result result) {
    double[] fluxWm2 = result.usableRows().values(UsableRows.Column.Q_FRONT);
    double[] atS = result.usableRows().timesS();
    double leastWm2 = IMMERSED_SHARE * Math.abs(result.answer().peakWm2().value());
    int first = 0;
    while (first < fluxWm2.length - 1 && !(-fluxWm2[first] > leastWm2)) {
      first++;
    }
    // With no quiet row before it, the log began at the immersion or later.
    return Arrays.stream(fluxWm2, 0, first).allMatch(Double::isNaN) ? atS[0] : atS[first];
  }

  /** By least squares, per row; NaN near an end or a gap. */
  private double slopeK(int row, int half) {
    if (row < half || row + half >= centreC.length) {
      return Double.NaN;
    }
    double moment = 0;
    double squares = 0;
    for (int k = -half; k <= half; k++) {
      moment += k * centreC[row + k];
      squares += (double) k * k;
    }
    return moment / squares;
  }

  /** A series' value where the sensor first falls through this level; NaN if that is not seen. */
  private double onFirstPassing(double levelC, double[] series) {
    for (int i = 1; i < centreC.length; i++) {
      if (centreC[i - 1] > levelC && centreC[i] <= levelC) {
        double share = (centreC[i - 1] - levelC) / (centreC[i - 1] - centreC[i]);
        return series[i - 1] + share * (series[i] - series[i - 1]);
      }
    }
    return Double.NaN;
  }

  private static String outflow(Point point) {
    return new Measured(-point.fluxWm2(), point.uFluxWm2()).asFlux()
        + ", with the surface"
        + at(point.faceC());
  }

  private static String at(double temperatureC) {
    return " at " + Math.round(temperatureC) + " °C";
  }
}
