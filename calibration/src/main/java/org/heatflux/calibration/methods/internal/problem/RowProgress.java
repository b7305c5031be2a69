package org.heatflux.calibration.methods.internal.problem;

import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.Playback;

/** Reports how far a run has come through a log. */
public final class RowProgress {
  public static final String STAGE = Playback.STAGE;

  /** Often enough for a charring wall, whose rows take milliseconds each, to be cancelled. */
  private static final int ROWS_PER_REPORT = 64;

  private RowProgress() {}

  public static void report(Progress progress, int row, int rows) {
    if (row % ROWS_PER_REPORT == 0) {
      progress.report(STAGE, (double) row / rows);
    }
  }
}
