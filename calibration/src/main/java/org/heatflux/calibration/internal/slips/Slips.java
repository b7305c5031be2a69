package org.heatflux.calibration.internal.slips;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;

/**
 * Looks for the usual slips in a wall, its readings and its estimates, in constant memory. Give it
 * the readings and the estimates in order, and then ask what it {@link #found}.
 *
 * <pre>{@code
 * Slips slips = new Slips(wall).takeAll(log);
 * TableRun.run(table, log, "the log", slips, Progress.NONE);
 * List<Slip> found = slips.found(false);
 * }</pre>
 */
public final class Slips implements EstimateSink {
  /** A full scale is a guess. Inches for millimetres multiply a through flux by 25. */
  private static final double FAR_PAST = 3;

  /** An estimate overshoots after a step for fewer rows than this. */
  private static final int LASTING_ROWS = 5;

  private final Wall wall;
  private final ScaleWatch scale;
  private final OrderWatch order;
  private final double fullScaleWm2;
  private int rowsPast;
  private double pastSinceS;
  private double firstPastS = Double.NaN;
  private double peakWm2;

  public Slips(Wall wall) {
    this.wall = wall;
    scale = new ScaleWatch(wall);
    order = new OrderWatch(wall);
    fullScaleWm2 = wall.filter().fullScaleWm2().orElse(Double.POSITIVE_INFINITY);
  }

  /** Those that the wall shows by itself. */
  public static List<Slip> inWall(Wall wall) {
    return UnitSlips.of(wall);
  }

  /** Takes the next row of readings, in the order of the wall's sensors. A gap is NaN. */
  public void take(double[] readingsC) {
    scale.take(readingsC);
    order.take(readingsC);
  }

  public Slips takeAll(SensorLog log) {
    double[] readingsC = new double[log.sensors()];
    for (int row = 0; row < log.rows(); row++) {
      int at = row;
      Arrays.setAll(readingsC, s -> log.temperatureC(s, at));
      take(readingsC);
    }
    return this;
  }

  @Override
  public void accept(double timeS, Estimate estimate) {
    double fluxWm2 = estimate.get(Quantities.Q_FRONT);
    if (!(Math.abs(fluxWm2) > FAR_PAST * fullScaleWm2)) {
      rowsPast = 0;
      return;
    }
    pastSinceS = rowsPast++ == 0 ? timeS : pastSinceS;
    if (rowsPast >= LASTING_ROWS) {
      firstPastS = Double.isNaN(firstPastS) ? pastSinceS : firstPastS;
      peakWm2 = Math.abs(fluxWm2) > Math.abs(peakWm2) ? fluxWm2 : peakWm2;
    }
  }

  /**
   * Those that the readings and the estimates show, which are not those {@link #inWall}.
   *
   * @param logStatesUnit whether the log or the user named the scale of its temperatures
   */
  public List<Slip> found(boolean logStatesUnit) {
    List<Slip> slips = new ArrayList<>();
    scale.slip(logStatesUnit).ifPresent(slips::add);
    order.slip().ifPresent(slips::add);
    if (!Double.isNaN(firstPastS)) {
      List<Fix> fixes = new ArrayList<>(UnitSlips.lengthFixes(wall));
      double raisedWm2 = Double.parseDouble(plain(Math.abs(peakWm2), 2));
      fixes.add(
          new Fix.Edit(
              "Raise the full scale",
              text -> text.set(WallEditor.section("filter"), "full_scale_w_m2", raisedWm2)));
      slips.add(
          new Slip(
              Slip.Kind.PAST_FULL_SCALE,
              ("from %s s the flux is far past the full scale of %s W/m², and reaches %s times it."
                      + " The wall's lengths may be in inches or metres: is it really %s mm thick?"
                      + " Check its units and its probes, or raise full_scale_w_m2.")
                  .formatted(
                      plain(firstPastS, 13),
                      plain(fullScaleWm2),
                      plain(Math.abs(peakWm2) / fullScaleWm2, 2),
                      plain(1000 * wall.thicknessM())),
              fixes));
    }
    return slips;
  }
}
