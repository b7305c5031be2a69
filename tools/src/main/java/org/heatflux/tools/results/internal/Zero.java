package org.heatflux.tools.results.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.TimedRows;
import org.heatflux.tools.plot.Interval;

/**
 * The channels' offsets from one another, found where the wall was at one temperature. What all the
 * channels share cannot be seen there, and makes no flux between them.
 */
public final class Zero {
  private static final Pattern STRETCH =
      Pattern.compile("\\s*(-?\\d*\\.?\\d+)\\s*-\\s*(-?\\d*\\.?\\d+)\\s*");

  private static final int FEWEST_ROWS = 5;

  /** More rows would add nothing. */
  private static final int MOST_ROWS = 100_000;

  /** This share of the rows is dropped at each extreme, so that a spike does not count. */
  private static final double TRIMMED = 0.1;

  /** Zeroed channels still drift apart by about this much, as their terminals warm. */
  private static final double LATER_DRIFT_K = 0.1;

  /** Two class 2 thermocouples may differ by 5 K, or by 1.5 % when hot. */
  private static final double MOST_APART_K = 5;

  private static final double MOST_APART_SHARE = 0.015;

  /** A change counts as real at this many standard errors. */
  private static final double SIGMAS = 5;

  private final Interval stretchS;
  private final double[] offsetsK;
  private final double levelC;
  private final double standardErrorK;
  private final double movedK;
  private final double mayMoveK;

  private Zero(Wall wall, Interval stretchS, List<double[]> rowsC) {
    this.stretchS = stretchS;
    offsetsK = new double[wall.sensors().size()];
    Arrays.setAll(offsetsK, s -> trimmedMean(rowsC, row -> row[s] - mean(row)));
    levelC = trimmedMean(rowsC, Zero::mean);
    double noiseK = wall.sensors().stream().mapToDouble(Sensor::noiseK).max().orElseThrow();
    standardErrorK = noiseK * Math.sqrt(2.0 / rowsC.size());
    int half = rowsC.size() / 2;
    double mostK = 0;
    for (int s = 0; s < offsetsK.length; s++) {
      int sensor = s;
      double earlyC = trimmedMean(rowsC.subList(0, half), row -> row[sensor]);
      double lateC = trimmedMean(rowsC.subList(half, rowsC.size()), row -> row[sensor]);
      mostK = Math.max(mostK, 2 * Math.abs(lateC - earlyC));
    }
    movedK = mostK;
    // A wall that drifts with the room is still uniform: what counts is the gradient it takes.
    double crossingS = wall.geometry().diffusionTimeS(0, wall.depthOfInterestM(), levelC);
    double spanS = rowsC.size() * wall.samplePeriodS();
    mayMoveK =
        SIGMAS * 4 * noiseK / Math.sqrt(rowsC.size())
            + LATER_DRIFT_K * Math.max(1, 2 * spanS / crossingS);
  }

  /** From {@code FROM-TO}, in seconds on the log's clock. */
  public static Interval parse(String text) {
    Matcher ends = STRETCH.matcher(text);
    if (!ends.matches() || Double.parseDouble(ends.group(1)) >= Double.parseDouble(ends.group(2))) {
      throw new BadInputException(
          "--zero " + text + ": give the stretch's start and end in seconds, as in --zero 0-30.");
    }
    return new Interval(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
  }

  /** Reads the log as far as the stretch's end. */
  static Zero of(Wall wall, LogReader log, Interval stretchS) {
    int sensors = wall.sensors().size();
    if (sensors < 2) {
      throw new BadInputException(
          "--zero holds a wall's sensors against each other, and this wall has one. Drop it, and"
              + " give a known offset as the sensor's offset_k.");
    }
    List<double[]> rowsC = new ArrayList<>();
    TimedRows rows = log.resampled(wall);
    double slackS = wall.samplePeriodS() / 1000;
    while (rowsC.size() < MOST_ROWS && rows.next() && rows.timeS() <= stretchS.to() + slackS) {
      double[] rowC = new double[sensors];
      Arrays.setAll(rowC, s -> rows.values()[s] - wall.sensors().get(s).offsetK());
      if (rows.timeS() >= stretchS.from() - slackS && !Double.isNaN(mean(rowC))) {
        rowsC.add(rowC);
      }
    }
    if (rowsC.size() < FEWEST_ROWS) {
      throw BadInputException.at(
          log.name(),
          0,
          "--zero needs %s whole rows, and %s there are %s. Choose a longer stretch, in the seconds that 'heatflux log' shows."
              .formatted(FEWEST_ROWS, Times.span(stretchS), rowsC.size()));
    }
    return new Zero(wall, stretchS, rowsC);
  }

  void correct(double[] readingsC) {
    for (int s = 0; s < offsetsK.length; s++) {
      readingsC[s] -= offsetsK[s];
    }
  }

  /** The standard uncertainty that is left of the offset between two channels. */
  double leftK() {
    return doubt().isPresent()
        ? Double.POSITIVE_INFINITY
        : Math.hypot(standardErrorK, LATER_DRIFT_K);
  }

  String note() {
    return IntStream.range(0, offsetsK.length)
        .mapToObj(s -> "%s K off sensor %s".formatted(Numbers.fixed(offsetsK[s], 3), s + 1))
        .collect(Collectors.joining(", ", "Zeroed " + Times.span(stretchS) + ": took ", "."));
  }

  /** Why the wall may not have been at one temperature. */
  Optional<String> doubt() {
    var extremesK = Arrays.stream(offsetsK).summaryStatistics();
    double apartK = extremesK.getMax() - extremesK.getMin();
    String evidence;
    if (movedK > mayMoveK) {
      evidence = "a reading moves by about " + plain(movedK, 2) + " K";
    } else if (apartK > Math.max(MOST_APART_K, MOST_APART_SHARE * Math.abs(levelC))) {
      evidence = "the sensors are " + plain(apartK, 2) + " K apart, which is more than an offset";
    } else {
      return Optional.empty();
    }
    return Optional.of(
        "%s, where the log was zeroed, %s. Heat was probably flowing, and is now missing from every row. Give --zero a stretch in which the wall is at rest."
            .formatted(Times.span(stretchS), evidence));
  }

  private static double trimmedMean(List<double[]> rowsC, ToDoubleFunction<double[]> value) {
    double[] sorted = rowsC.stream().mapToDouble(value).sorted().toArray();
    int dropped = sorted.length < FEWEST_ROWS ? 0 : (int) Math.ceil(TRIMMED * sorted.length);
    return mean(Arrays.copyOfRange(sorted, dropped, sorted.length - dropped));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }
}
