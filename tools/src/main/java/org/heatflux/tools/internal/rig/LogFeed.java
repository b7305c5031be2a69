package org.heatflux.tools.internal.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.log.LogReader;
import org.jspecify.annotations.Nullable;

/**
 * A log as what the converters read. It has a column for each channel of the board, or else the
 * columns of one probe, which then drive every probe. A gap is an open probe.
 */
public final class LogFeed implements Feed {
  /** A sample this near to a row, in periods, is that row, and takes no gap from the next. */
  private static final double SAME_ROW = 0.02;

  private final double periodS;
  private final double[][] channelsC;

  /** The {@code namedColumns} is how many the user has chosen, or 0. */
  public LogFeed(BoardFile board, LogReader log, int namedColumns) {
    periodS = board.table().samplePeriodS();
    channelsC = new double[board.sampling().channels().size()][];
    int columns = namedColumns > 0 ? namedColumns : log.temperatureColumns().size();
    WiredProbe first = board.probes().get(0);
    boolean alike =
        board.probes().stream()
            .allMatch(
                p ->
                    p.channels().size() == first.channels().size()
                        && p.fluidChannel().isPresent() == first.fluidChannel().isPresent());
    boolean wallNamesThem = board.probes().size() == 1 && namedColumns == 0;
    if (alike && (wallNamesThem || columns < channelsC.length)) {
      share(board, log.sensorLog(FluxFeed.wallOf(first)));
    } else {
      Arrays.setAll(channelsC, log.sensorLog(columnNames(board), periodS)::seriesC);
    }
  }

  public double durationS() {
    return (channelsC[0].length - 1) * periodS;
  }

  @Override
  public double readingC(int channel, double timeS) {
    double[] rowsC = channelsC[channel];
    double place = Math.min(timeS / periodS, rowsC.length - 1);
    int nearest = (int) Math.round(place);
    if (Math.abs(place - nearest) < SAME_ROW) {
      return rowsC[nearest];
    }
    int before = (int) place;
    return rowsC[before] + (place - before) * (rowsC[before + 1] - rowsC[before]);
  }

  private void share(BoardFile board, SensorLog log) {
    double[] fluidC = new double[log.rows()];
    Arrays.setAll(fluidC, row -> Double.isNaN(log.fluidC(row)) ? log.gasC(row) : log.fluidC(row));
    for (WiredProbe probe : board.probes()) {
      for (int s = 0; s < log.sensors(); s++) {
        channelsC[probe.channels().get(s)] = log.seriesC(s);
      }
      probe.fluidChannel().ifPresent(channel -> channelsC[channel] = fluidC);
    }
  }

  /** The wall files' own names if they tell every channel apart, and else none. */
  private List<@Nullable String> columnNames(BoardFile board) {
    List<@Nullable String> unnamed = Collections.nCopies(channelsC.length, null);
    List<@Nullable String> names = new ArrayList<>(unnamed);
    for (WiredProbe probe : board.probes()) {
      Wall wall = FluxFeed.wallOf(probe);
      for (int s = 0; s < probe.channels().size(); s++) {
        names.set(probe.channels().get(s), wall.sensors().get(s).column());
      }
      probe.fluidChannel().ifPresent(channel -> names.set(channel, FluxFeed.fluidColumn(wall)));
    }
    return names.stream().filter(Objects::nonNull).distinct().count() == names.size()
        ? names
        : unnamed;
  }
}
