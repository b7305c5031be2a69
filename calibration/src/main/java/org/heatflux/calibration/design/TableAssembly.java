package org.heatflux.calibration.design;

import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.Reviews;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.TableSensor;
import org.heatflux.core.table.WallError;
import org.heatflux.core.table.internal.WallModel;

/** Puts designed coefficients into a table, with what the estimator must know of the wall. */
record TableAssembly(String wallText, Tuning tuning, Design design) {
  /** The share of the stored flux that blending linear filters gets wrong, as properties vary. */
  private static final double BLENDING = 0.005;

  /** Leaves room for noise in telling a step's growing departure from a spike's. */
  private static final double GROWTH_MARGIN = 0.87;

  /**
   * A sensor's steepest rise is sought at times that grow by this factor, up to this many ticks.
   */
  private static final double TIME_FACTOR = 1.3;

  private static final double LONGEST_TICKS = 1e6;

  /**
   * A face's rise goes as √t, so it grows by this in a step's second sample; deeper down, by more.
   */
  private static final double FACE_GROWTH = Math.sqrt(2);

  FilterTable table(double fullScaleWm2) {
    Wall wall = tuning.modes().wall();
    TemperatureSpan span = new TemperatureSpan(wall);
    boolean blends = !wall.hasConstantProperties() && design.follower() == null;
    return new FilterTable(
        wallText,
        wall.samplePeriodS(),
        tuning.delayTicks(),
        fullScaleWm2,
        IntStream.range(0, wall.sensors().size())
            .mapToObj(s -> sensor(s, span, fullScaleWm2))
            .toList(),
        span.rangeAt(0),
        wall.front(),
        wall.filter().mollifier(),
        /* frontOnly= */ false,
        new WallError(0, 0, blends ? BLENDING * BLENDING : 0, 0),
        design.coefficients(),
        new WallModel(
            Reviews.plan(wall, tuning.delayTicks()),
            WallTolerances.of(wall).surroundings(),
            design.readingWeights(),
            design.follower()));
  }

  private TableSensor sensor(int index, TemperatureSpan span, double fullScaleWm2) {
    Wall wall = tuning.modes().wall();
    Sensor sensor = wall.sensors().get(index);
    double slewK = 0;
    for (int face = 0; face < (wall.back() == null ? 2 : 1); face++) {
      for (double ticks = 0; ticks < LONGEST_TICKS; ticks = 1 + TIME_FACTOR * ticks) {
        double changeK = riseK(index, face, ticks + 1) - riseK(index, face, ticks);
        slewK = Math.max(slewK, Math.abs(changeK) * fullScaleWm2);
      }
    }
    double growth = FACE_GROWTH;
    double firstK = riseK(index, ModalWall.FRONT, 1);
    if (firstK * fullScaleWm2 > sensor.noiseK()) {
      growth = Math.min(growth, riseK(index, ModalWall.FRONT, 2) / firstK);
    }
    return new TableSensor(
        sensor.noiseK(),
        sensor.offsetK(),
        slewK,
        GROWTH_MARGIN * growth,
        span.rangeAt(sensor.depthM()));
  }

  private double riseK(int sensor, int face, double ticks) {
    ModalWall modes = tuning.modes();
    return modes.stepResponse(modes.sensorRow(sensor), face, ticks * modes.wall().samplePeriodS());
  }
}
