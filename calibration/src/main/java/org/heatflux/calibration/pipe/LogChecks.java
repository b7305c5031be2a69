package org.heatflux.calibration.pipe;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.core.input.BadInputException;

/** Refuses a log that cannot be this pipe's test, and compares the sensors round the pipe. */
final class LogChecks {
  private static final int FEWEST_ROWS = 8;

  /** Wall loss only adds to a sensor's rise, so one far under a sound pipe's is another fault. */
  private static final double LEAST_RISE = 0.5;

  /** Sensors at one position may differ by this share of their rise, as their contact does. */
  private static final double UNEVEN = 0.03;

  private final Pipe pipe;
  private final PipeLog log;
  private final List<Integer> heated;

  LogChecks(Pipe pipe, PipeLog log) {
    this.pipe = pipe;
    this.log = log;
    heated = MeanReadings.rowsUsed(pipe, log).stream().filter(row -> timeS(row) >= 0).toList();
  }

  void check(Response sound) {
    checkTimes();
    for (int s = 0; s < pipe.sensorsM().size(); s++) {
      checkGaps(s);
    }
    checkWarming(sound);
  }

  /** A warning for each position whose mean hides a hotter side. */
  List<String> unevenness(double noiseK) {
    List<String> warnings = new ArrayList<>();
    double[] risesK = IntStream.range(0, pipe.sensorsM().size()).mapToDouble(this::riseK).toArray();
    for (double positionM : pipe.positionsM()) {
      List<Integer> ring =
          IntStream.range(0, pipe.sensorsM().size())
              .filter(s -> pipe.sensorsM().get(s) == positionM)
              .boxed()
              .sorted(Comparator.comparingDouble(s -> risesK[s]))
              .toList();
      int hottest = ring.get(ring.size() - 1);
      double spreadK = risesK[hottest] - risesK[ring.get(0)];
      if (spreadK > UNEVEN * risesK[hottest] + 12 * noiseK / Math.sqrt(heated.size())) {
        warnings.add(
            "The sensors at %s mm differ by %s K in their rise, and are averaged. The wall under '%s' may be thinner than is reported: run that side's columns alone."
                .formatted(plain(positionM * 1000), plain(spreadK, 2), log.columns().get(hottest)));
      }
    }
    return warnings;
  }

  private void checkTimes() {
    if (log.timesS().isEmpty()) {
      throw problem("there are no readings.");
    }
    if (timeS(0) > pipe.onS() / 4) {
      throw problem(
          "the log starts at %s s, long after the heater comes on at %s s. Give the heater's start on the log's clock as start_s in [heater]."
              .formatted(plain(log.timesS().get(0), 12), plain(pipe.startS(), 12)));
    }
    double endS = timeS(log.timesS().size() - 1);
    if (endS < Math.max(pipe.onS(), pipe.crossingS())) {
      throw problem(
          "the log ends too soon, %s s after the heater comes on: %s s. Log for %s s, or check the unit of its time."
              .formatted(
                  plain(endS, 4),
                  pipe.onS() >= pipe.crossingS()
                      ? "the heater is on for " + plain(pipe.onS())
                      : "the inner wall does not show before " + plain(pipe.crossingS(), 3),
                  plain(pipe.testS(), 3)));
    }
    if (heated.size() < FEWEST_ROWS) {
      throw problem(
          "only %s rows fall in the %s s after the heater comes on, and %s are needed. Log faster, or check the unit of its time."
              .formatted(heated.size(), plain(pipe.horizonS(), 3), FEWEST_ROWS));
    }
  }

  private void checkGaps(int sensor) {
    List<Integer> good = goodRows(sensor);
    boolean few = 2 * good.size() < heated.size();
    if (few || timeS(good.get(good.size() - 1)) < Math.max(0.8 * pipe.onS(), pipe.crossingS())) {
      throw problem(
          "%s has readings in only %s of the test's %s rows%s. Mend it, or leave it out of positions_mm and --columns."
              .formatted(
                  named(sensor), good.size(), heated.size(), few ? "" : ", and ends too soon"));
    }
  }

  private void checkWarming(Response sound) {
    double[] positionsM = pipe.positionsM();
    double[] soundC = sound.temperaturesC(heated.stream().mapToDouble(this::timeS).toArray());
    List<Integer> cold = new ArrayList<>();
    for (int s = 0; s < pipe.sensorsM().size(); s++) {
      int place = Arrays.binarySearch(positionsM, pipe.sensorsM().get(s));
      double wantedK = 0;
      double foundK = 0;
      double startC = startC(s);
      for (int i = 0; i < heated.size() && timeS(heated.get(i)) <= pipe.onS(); i++) {
        double readingC = log.rowsC().get(heated.get(i))[s];
        if (!Double.isNaN(readingC)) {
          wantedK += soundC[i * positionsM.length + place] - pipe.initialC();
          foundK += readingC - startC;
        }
      }
      // The starting reading's noise is in every term of the sum.
      if (foundK < LEAST_RISE * wantedK - 4 * pipe.noiseK() * heated.size()) {
        cold.add(s);
      }
    }
    if (cold.size() == pipe.sensorsM().size()) {
      throw problem(
          "the sensors warm less than half as much as a sound pipe would under this heater. Check flux_w_m2, and that the heater came on at start_s = %s on the log's clock."
              .formatted(plain(pipe.startS(), 12)));
    }
    if (!cold.isEmpty()) {
      throw problem(
          "%s warms less than half as much as a sound pipe would. If it has come loose, leave it out of positions_mm and --columns; else check flux_w_m2 and start_s."
              .formatted(named(cold.get(0))));
    }
  }

  /** The first reading if the heater is not yet on by then; else what the file says. */
  private double startC(int sensor) {
    double firstC = log.rowsC().get(0)[sensor];
    return timeS(0) <= 0 && !Double.isNaN(firstC) ? firstC : pipe.initialC();
  }

  /** The mean of the test's last three quarters less that of its first, which has no offset. */
  private double riseK(int sensor) {
    List<Integer> rows = heated.stream().filter(row -> isWhole(row, sensor)).toList();
    int split = rows.size() / 4;
    return meanC(sensor, rows.subList(split, rows.size())) - meanC(sensor, rows.subList(0, split));
  }

  /** Whether every sensor at this one's position has a reading in the row. */
  private boolean isWhole(int row, int sensor) {
    List<Double> sensorsM = pipe.sensorsM();
    return IntStream.range(0, sensorsM.size())
        .noneMatch(
            s ->
                sensorsM.get(s).equals(sensorsM.get(sensor))
                    && Double.isNaN(log.rowsC().get(row)[s]));
  }

  private double meanC(int sensor, List<Integer> rows) {
    return rows.stream().mapToDouble(row -> log.rowsC().get(row)[sensor]).average().orElse(0);
  }

  private List<Integer> goodRows(int sensor) {
    return heated.stream().filter(row -> !Double.isNaN(log.rowsC().get(row)[sensor])).toList();
  }

  private String named(int sensor) {
    return "'%s', at %s mm,"
        .formatted(log.columns().get(sensor), plain(pipe.sensorsM().get(sensor) * 1000));
  }

  private double timeS(int row) {
    return MeanReadings.sinceStartS(pipe, log, row);
  }

  private BadInputException problem(String message) {
    return BadInputException.at(log.file(), 0, message);
  }
}
