package org.heatflux.calibration.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.calibration.solver.History;
import org.heatflux.core.input.BadInputException;

/** A known flux at the front face, on the log's clock and linear between its rows. Immutable. */
public final class Reference {
  /** Assumed of a gauge whose calibration is not stated. */
  public static final double USUAL_TOLERANCE_PERCENT = 3;

  private final String fileName;
  private final boolean incident;
  private final double[] timesS;
  private final double[] fluxesWm2;
  private final double tolerancePercent;

  /** The times must not fall. A flux that is NaN is a gap, which the fit does not rely on. */
  public Reference(String fileName, boolean incident, double[] timesS, double[] fluxesWm2) {
    this(fileName, incident, timesS, fluxesWm2, USUAL_TOLERANCE_PERCENT);
  }

  private Reference(
      String fileName,
      boolean incident,
      double[] timesS,
      double[] fluxesWm2,
      double tolerancePercent) {
    if (timesS.length != fluxesWm2.length
        || !Arrays.stream(timesS).allMatch(Double::isFinite)
        || IntStream.range(1, timesS.length).anyMatch(i -> timesS[i] < timesS[i - 1])) {
      throw new BadInputException(
          fileName + ": a reference needs one time for each flux, and times that never fall.");
    }
    this.fileName = fileName;
    this.incident = incident;
    this.timesS = timesS.clone();
    this.fluxesWm2 = fluxesWm2.clone();
    this.tolerancePercent = tolerancePercent;
  }

  /** With the standard uncertainty of its calibration. */
  public Reference withTolerancePercent(double percent) {
    if (!(percent >= 0 && percent <= 100)) {
      throw new BadInputException(fileName + ": its tolerance must be from 0 to 100 %.");
    }
    return new Reference(fileName, incident, timesS, fluxesWm2, percent);
  }

  double tolerancePercent() {
    return tolerancePercent;
  }

  /** Whether it is the incident flux rather than the net flux. */
  public boolean isIncident() {
    return incident;
  }

  String fileName() {
    return fileName;
  }

  /** The times that have a flux. */
  double[] knownTimesS() {
    return known().mapToDouble(i -> timesS[i]).toArray();
  }

  /** Bridged over the gaps, on a clock that starts at {@code originS}. */
  History bridgedFrom(double originS) {
    return History.linear(
        Arrays.stream(knownTimesS()).map(t -> t - originS).toArray(),
        known().mapToDouble(i -> fluxesWm2[i]).toArray());
  }

  /** NaN in and beside a gap. */
  History withGaps() {
    return History.linear(timesS, fluxesWm2);
  }

  private IntStream known() {
    return IntStream.range(0, timesS.length).filter(i -> Double.isFinite(fluxesWm2[i]));
  }
}
