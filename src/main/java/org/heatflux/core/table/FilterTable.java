package org.heatflux.core.table;

import java.nio.file.Path;
import java.util.List;
import org.heatflux.core.input.UserFiles;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.core.result.internal.Surroundings;
import org.heatflux.core.table.internal.FollowerPlan;
import org.heatflux.core.table.internal.WallModel;
import org.jspecify.annotations.Nullable;

/**
 * All that the estimator needs for one wall. Immutable.
 *
 * @param wallText the wall file that it was designed from
 * @param delayTicks how many samples an estimate lies behind the newest reading
 * @param frontRange the front face's valid temperatures
 * @param front null if the incident flux is not wanted
 * @param frontOnly whether the results behind the front face are too poor to give
 * @param model for the library's own use; null in a table of format 1
 */
public record FilterTable(
    String wallText,
    double samplePeriodS,
    int delayTicks,
    double fullScaleWm2,
    List<TableSensor> sensors,
    Range frontRange,
    @Nullable FrontSurface front,
    boolean mollifier,
    boolean frontOnly,
    WallError wallError,
    Coefficients coefficients,
    @Nullable WallModel model) {
  public FilterTable {
    sensors = List.copyOf(sensors);
    if (!(samplePeriodS > 0 && fullScaleWm2 > 0)
        || delayTicks < 0
        || delayTicks >= coefficients.taps().spanTicks()
        || sensors.size() != coefficients.sensors()
        || (model != null && !fits(model, coefficients))) {
      throw new IllegalArgumentException("the parts of the table do not fit together");
    }
  }

  /** A table of format 1, which makes no checks of the wall. */
  public FilterTable(
      String wallText,
      double samplePeriodS,
      int delayTicks,
      double fullScaleWm2,
      List<TableSensor> sensors,
      Range frontRange,
      @Nullable FrontSurface front,
      boolean mollifier,
      boolean frontOnly,
      WallError wallError,
      Coefficients coefficients) {
    this(
        wallText,
        samplePeriodS,
        delayTicks,
        fullScaleWm2,
        sensors,
        frontRange,
        front,
        mollifier,
        frontOnly,
        wallError,
        coefficients,
        null);
  }

  /** Reads a table file. A damaged, cut or newer one is refused with a BadInputException. */
  public static FilterTable read(Path file) {
    return fromBytes(UserFiles.readBytes(file, TableFormat.MAX_BYTES), file.toString());
  }

  public static FilterTable fromBytes(byte[] bytes, String fileName) {
    return TableFormat.decode(bytes, fileName);
  }

  /** Whether a file that starts with these bytes is, or once was, a table. */
  public static boolean looksLikeTable(byte[] start) {
    return TableFormat.hasMagic(start);
  }

  public byte[] toBytes() {
    return TableFormat.encode(this);
  }

  /** The first 16 hexadecimal digits of the SHA-256 that ends the file. */
  public String checksum() {
    return TableFormat.checksum(this);
  }

  /** Whether it holds the readings against the wall file. A table of format 1 does not. */
  public boolean checksWall() {
    return model != null;
  }

  public double delayS() {
    return delayTicks * samplePeriodS;
  }

  public int sensorCount() {
    return sensors.size();
  }

  public double noiseK(int sensor) {
    return sensors.get(sensor).noiseK();
  }

  /** The lowest temperature that any sensor may read; minus infinity for constant properties. */
  public double minC() {
    return sensors.stream().mapToDouble(s -> s.range().minC()).min().orElseThrow();
  }

  /** The highest temperature that any sensor may read; infinity for constant properties. */
  public double maxC() {
    return sensors.stream().mapToDouble(s -> s.range().maxC()).max().orElseThrow();
  }

  public Quantities quantities() {
    return new DerivedOutputs(surroundings())
        .quantities(sensors.size(), coefficients.outputs() - Coefficients.FACE_OUTPUTS);
  }

  /** For the library's own use. */
  public Surroundings surroundings() {
    if (model != null) {
      return model.surroundings();
    }
    return front == null ? Surroundings.UNKNOWN : front.surroundings();
  }

  private static boolean fits(WallModel model, Coefficients shape) {
    int nodes = shape.weights().nodes();
    FollowerPlan follower = model.follower();
    return model.audit().noisesK().size() == shape.sensors()
        && model.readingWeights().hasShape(nodes, (long) shape.sensors() * shape.features())
        && (follower == null
            || (follower.cells().sensors().size() == shape.sensors()
                && follower.cells().joints().length == shape.outputs() - Coefficients.FACE_OUTPUTS
                && follower.gains().hasShape(nodes, (long) follower.stateSize() * shape.sensors())
                && follower.weights().hasShape(nodes, shape.weights().width())));
  }
}
