package org.heatflux.calibration.pipe;

import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.List;
import java.util.Map;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.calibration.internal.input.NumberKey;

/**
 * A pipe under a band heater, as its file states it. Positions run along the pipe from the heater's
 * first edge. Immutable.
 *
 * @param heatCapacityJm3K density times specific heat
 * @param startS when the heater comes on, on the log's clock
 * @param sensorsM one for each column of the log; sensors round the pipe repeat a position
 * @param tolerances standard uncertainties, in the units of {@link SetUpError}
 * @param heaterLagS the time constant with which its flux rises and falls
 */
public record Pipe(
    double innerRadiusM,
    double outerRadiusM,
    double conductivityWmK,
    double heatCapacityJm3K,
    double initialC,
    double heaterWidthM,
    double fluxWm2,
    double startS,
    double onS,
    double ambientC,
    double convectionWm2K,
    List<Double> sensorsM,
    double noiseK,
    Map<SetUpError, Double> tolerances,
    double heaterLagS) {
  static final NumberKey INNER = new NumberKey("inner_diameter_mm", 1, 1e5, 2000);
  static final NumberKey OUTER = new NumberKey("outer_diameter_mm", 1, 1e5, 2000);
  static final NumberKey CONDUCTIVITY = new NumberKey("conductivity_w_mk", 0.05, 500);
  static final NumberKey DENSITY = new NumberKey("density_kg_m3", 100, 25000);
  static final NumberKey SPECIFIC_HEAT = new NumberKey("specific_heat_j_kgk", 50, 5000);
  static final NumberKey INITIAL = new NumberKey("initial_c", ABSOLUTE_ZERO_C, 2000);
  static final NumberKey WIDTH = new NumberKey("width_mm", 5, 1e4, 1000);
  static final NumberKey FLUX = new NumberKey("flux_w_m2", 100, 1e7);
  static final NumberKey START = new NumberKey("start_s", -1e10, 1e10);
  static final NumberKey LAG = new NumberKey("lag_s", 0, 1e3);
  static final NumberKey ON = new NumberKey("on_s", 0.1, 1e4);
  static final NumberKey AMBIENT = new NumberKey("ambient_c", ABSOLUTE_ZERO_C, 2000);
  static final NumberKey CONVECTION = new NumberKey("convection_w_m2k", 0, 1e4);
  static final NumberKey NOISE = new NumberKey("noise_k", 1e-4, 100);
  static final String POSITIONS = "positions_mm";

  private static final NumberKey HEAT_CAPACITY =
      new NumberKey(
          "density times specific heat",
          DENSITY.min() * SPECIFIC_HEAT.min(),
          DENSITY.max() * SPECIFIC_HEAT.max());

  /** 0.1 mm, less a rounding error. */
  private static final double THINNEST_WALL_M = 1e-4 - 1e-12;

  public Pipe {
    checkRadii(innerRadiusM, outerRadiusM);
    CONDUCTIVITY.check(conductivityWmK);
    HEAT_CAPACITY.check(heatCapacityJm3K);
    INITIAL.check(initialC);
    WIDTH.check(heaterWidthM);
    FLUX.check(fluxWm2);
    START.check(startS);
    ON.check(onS);
    LAG.check(heaterLagS);
    AMBIENT.check(ambientC);
    CONVECTION.check(convectionWm2K);
    NOISE.check(noiseK);
    for (int s = 0; s < sensorsM.size(); s++) {
      checkPosition(s, sensorsM.get(s), heaterWidthM);
    }
    sensorsM = List.copyOf(sensorsM);
    tolerances = Map.copyOf(tolerances);
  }

  /** With a heater that has no lag. */
  public Pipe(
      double innerRadiusM,
      double outerRadiusM,
      double conductivityWmK,
      double heatCapacityJm3K,
      double initialC,
      double heaterWidthM,
      double fluxWm2,
      double startS,
      double onS,
      double ambientC,
      double convectionWm2K,
      List<Double> sensorsM,
      double noiseK,
      Map<SetUpError, Double> tolerances) {
    this(
        innerRadiusM,
        outerRadiusM,
        conductivityWmK,
        heatCapacityJm3K,
        initialC,
        heaterWidthM,
        fluxWm2,
        startS,
        onS,
        ambientC,
        convectionWm2K,
        sensorsM,
        noiseK,
        tolerances,
        0);
  }

  private static void checkRadii(double innerM, double outerM) {
    INNER.check(innerM);
    OUTER.check(outerM);
    if (outerM - innerM < THINNEST_WALL_M) {
      throw OUTER.refusal(
          outerM, "must be 0.2 mm or more above inner_diameter_mm = " + plain(2000 * innerM));
    }
  }

  static void checkPosition(int sensor, double positionM, double widthM) {
    if (!(positionM >= 0 && positionM <= widthM)) {
      throw new BrokenRule(
          POSITIONS,
          "sensor %s, at %s mm, is outside the heater, which covers 0 to %s mm. Measure from the heater's first edge, or correct width_mm."
              .formatted(sensor + 1, plain(1000 * positionM), plain(1000 * widthM)));
    }
  }

  public double wallM() {
    return outerRadiusM - innerRadiusM;
  }

  /** The sensors' distinct positions, rising. */
  public double[] positionsM() {
    return sensorsM.stream().mapToDouble(Double::doubleValue).distinct().sorted().toArray();
  }

  /** The least time in which the surface shows where the inner wall is: a Fourier number of 0.2. */
  double crossingS() {
    return 0.2 * wallM() * wallM() / diffusivityM2s();
  }

  /** The model holds for so long after the heater comes on. */
  public double horizonS() {
    return 3 * Math.max(onS, crossingS());
  }

  /** The usual length of a test, from the heater's coming on. */
  public double testS() {
    return horizonS() / 2;
  }

  /** How far heat spreads in a test, √(αt). A sensor sees about twice as far. */
  double reachM() {
    return Math.sqrt(diffusivityM2s() * testS());
  }

  /** Where the model starts: so far outside the heater that the pipe might be endless. */
  public double nearEndM() {
    return -5 * reachM();
  }

  public double farEndM() {
    return heaterWidthM - nearEndM();
  }

  private double diffusivityM2s() {
    return conductivityWmK / heatCapacityJm3K;
  }
}
