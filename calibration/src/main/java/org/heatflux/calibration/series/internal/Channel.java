package org.heatflux.calibration.series.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Status;

/**
 * Prepares one sensor's readings, in three steps: correct them, screen them, and measure the noise
 * of those that are left.
 */
final class Channel {
  /** A log's noise is measured to about a tenth, so a smaller excess is no evidence. */
  private static final double NOISE_DEAD_BAND = 1.15;

  /** In a wall that ablates, the screen's noise is that of these first rows, before any burnout. */
  private static final int VIRGIN_ROWS = 100;

  /** The first few faults are named; the rest show in the rows' statuses. */
  private static final int MOST_NOTES = 3;

  /** As stated, but with the log's noise where that is more. */
  final Sensor sensor;

  final Status[] faults;

  /** Corrected, with NaN for each fault. */
  final double[] measuredC;

  final double repeatShare;
  final List<String> notes = new ArrayList<>();

  /** The wall's clock must read 0 at the first row. */
  Channel(Wall wall, SensorLog log, int index) {
    Sensor stated = wall.sensors().get(index);
    boolean ablates = wall.ablation().isPresent();
    double[] seriesC = Arrays.stream(log.seriesC(index)).map(c -> c - stated.offsetK()).toArray();

    double[] soundC =
        Arrays.copyOf(seriesC, ablates ? Math.min(log.rows(), VIRGIN_ROWS) : log.rows());
    double roughK = Noise.of(soundC, stated.noiseK()).totalK();
    faults = Screening.faults(seriesC, roughK, SensorLimits.of(wall, stated));
    keepStatedStart(wall, stated, seriesC);
    if (ablates) {
      Burnout.of(wall, stated.depthM(), faults).ifPresent(end -> drop(end, log, index));
    } else {
      noteFaults(log, index);
    }
    measuredC = Screening.trustedC(seriesC, faults);

    Noise noise = Noise.of(measuredC, stated.noiseK());
    boolean rougher = noise.totalK() > NOISE_DEAD_BAND * stated.noiseK();
    sensor = rougher ? stated.withNoiseK(noise.totalK()) : stated;
    repeatShare = noise.repeatShare();
  }

  /**
   * Before a violent step, the screen takes the first readings for a converter's false start. Those
   * that show {@code initial_c} are true.
   */
  private void keepStatedStart(Wall wall, Sensor stated, double[] seriesC) {
    if (wall.initialC().isEmpty()) {
      return;
    }
    double offsetK = WallTolerances.of(wall).size(WallTolerances.Source.OFFSET);
    double limitK = StatedStart.SIGMAS * Math.hypot(stated.noiseK(), offsetK);
    for (int row = 0; row < faults.length && faults[row] == Status.SPIKE; row++) {
      if (Math.abs(seriesC[row] - wall.initialC().getAsDouble()) <= limitK) {
        faults[row] = Status.OK;
      }
    }
  }

  private void drop(Burnout end, SensorLog log, int index) {
    Arrays.fill(faults, end.row(), faults.length, Status.NO_READING);
    notes.add(
        "Sensor %s %s at %s s, and is not used from then on."
            .formatted(index + 1, end.cause(), PreparedLog.timeText(log, end.row())));
  }

  private void noteFaults(SensorLog log, int index) {
    for (Stretch hole : Stretch.where(faults.length, row -> faults[row] != Status.OK)) {
      Status fault = faults[hole.end() - 1];
      if ((fault == Status.FROZEN || fault == Status.JUMP) && notes.size() < MOST_NOTES) {
        notes.add(
            "Sensor %s has a %s from %s to %s s, and those readings are not used."
                .formatted(
                    index + 1,
                    fault.text(),
                    PreparedLog.timeText(log, hole.first()),
                    PreparedLog.timeText(log, hole.end() - 1)));
      }
    }
  }
}
