package org.heatflux.calibration.series;

import java.util.Arrays;
import org.heatflux.core.input.BadInputException;

/** A whole record of evenly spaced readings, one series for each of a wall's sensors. Immutable. */
public final class SensorLog {
  private final double startS;
  private final double periodS;
  private final double[][] temperaturesC;

  /** Each is empty unless it was measured. */
  private final double[] gasC;

  private final double[] fluidC;

  /**
   * The readings are indexed by sensor, then row. A gap is NaN.
   *
   * @throws BadInputException unless the times are numbers that rise, and every sensor has the same
   *     number of rows, at least one
   */
  public SensorLog(double startS, double periodS, double[][] temperaturesC) {
    if (!(periodS > 0 && Double.isFinite(periodS) && Double.isFinite(startS))) {
      throw new BadInputException(
          "a log needs a finite start and a period above 0, not %s s and %s s."
              .formatted(startS, periodS));
    }
    int[] rows = Arrays.stream(temperaturesC).mapToInt(seriesC -> seriesC.length).toArray();
    if (rows.length == 0 || Arrays.stream(rows).anyMatch(count -> count == 0 || count != rows[0])) {
      throw new BadInputException(
          "a log needs as many rows for each sensor, and at least one, not %s. Give NaN for a gap."
              .formatted(Arrays.toString(rows)));
    }
    this.startS = startS;
    this.periodS = periodS;
    this.temperaturesC = new double[temperaturesC.length][];
    for (int s = 0; s < temperaturesC.length; s++) {
      this.temperaturesC[s] = temperaturesC[s].clone();
    }
    gasC = new double[0];
    fluidC = gasC;
  }

  private SensorLog(SensorLog log, double[] gasC, double[] fluidC) {
    startS = log.startS;
    periodS = log.periodS;
    temperaturesC = log.temperaturesC;
    this.gasC = gasC.clone();
    this.fluidC = fluidC.clone();
  }

  /** This log with the gas's and the fluid's temperatures by row. Either array may be empty. */
  public SensorLog withSurroundingsC(double[] measuredGasC, double[] measuredFluidC) {
    return new SensorLog(this, measuredGasC, measuredFluidC);
  }

  /** The gas at a grey front face; NaN in a gap, or if it was not measured. */
  public double gasC(int row) {
    return row < gasC.length ? gasC[row] : Double.NaN;
  }

  /** The fluid to which h refers; NaN in a gap, or if it was not measured. */
  public double fluidC(int row) {
    return row < fluidC.length ? fluidC[row] : Double.NaN;
  }

  public double periodS() {
    return periodS;
  }

  public int sensors() {
    return temperaturesC.length;
  }

  public int rows() {
    return temperaturesC[0].length;
  }

  public double timeS(int row) {
    return startS + row * periodS;
  }

  /** The reading as logged, with the sensor's offset still in it; NaN in a gap. */
  public double temperatureC(int sensor, int row) {
    return temperaturesC[sensor][row];
  }

  /** The start of this log. */
  public SensorLog firstRows(int count) {
    return count == rows()
        ? this
        : new SensorLog(
                startS,
                periodS,
                Arrays.stream(temperaturesC)
                    .map(seriesC -> Arrays.copyOf(seriesC, count))
                    .toArray(double[][]::new))
            .withSurroundingsC(gasC, fluidC);
  }

  /** A copy of one sensor's readings. */
  public double[] seriesC(int sensor) {
    return temperaturesC[sensor].clone();
  }
}
