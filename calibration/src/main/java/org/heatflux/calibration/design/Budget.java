package org.heatflux.calibration.design;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Geometry.Place;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Tolerances;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.WallError;
import org.hipparchus.complex.Complex;

/**
 * What each source of error does to a full-scale front flux, as a standard uncertainty. Each
 * sensor's depth and each layer's properties are taken to err independently:
 *
 * <pre>u² = Σ (∂q/∂pᵢ · tolerance)²</pre>
 */
public final class Budget {
  /**
   * One source.
   *
   * @param tolerance its size, with the unit
   * @param stated whether the wall file gives it, and so whether {@code u_front_w_m2} includes it
   * @param changingWm2 for a sine of period {@link Budget#changingPeriodS()}
   */
  public record Line(
      String source, String tolerance, boolean stated, double steadyWm2, double changingWm2) {}

  // Typical of a good probe. They only show what is at stake where the wall file is silent.
  private static final double TYPICAL_OFFSET_K = 0.5;
  private static final double TYPICAL_DEPTH_M = 1e-4;
  private static final double TYPICAL_FRACTION = 0.05;

  /** The share of the stored flux that blending linear filters gets wrong, as properties vary. */
  private static final double BLENDING = 0.005;

  /** Slopes are taken over this share: well above the change in the mesh, yet nearly linear. */
  private static final double NUDGE = 0.02;

  private final Wall wall;
  private final double temperatureC;
  private final double fullScaleWm2;
  private final Sensitivity sensitivity;
  private final List<Line> lines = new ArrayList<>();
  private WallError wallError;

  Budget(Tuning tuning, Prior prior, double timeScaleS, double fullScaleWm2) {
    wall = tuning.modes().wall();
    temperatureC = tuning.temperatureC();
    this.fullScaleWm2 = fullScaleWm2;
    // Uniform, so that a changed wall differs from this one by that change alone.
    Weights weights = new Smoother(modesOf(wall), prior).weights(tuning.delayTicks());
    sensitivity = new Sensitivity(weights, timeScaleS);
    Tolerances stated = wall.tolerances();
    double blending = wall.hasConstantProperties() ? 0 : BLENDING * BLENDING;
    wallError = new WallError(0, 0, blending, stated.offsetK().orElse(0));
    int anchor = SteadyWall.frontAnchor(wall);

    double noiseWm2 = tuning.weights(tuning.levels().nominal()).noise(Quantities.Q_FRONT);
    String noise = plain(wall.sensors().get(anchor).noiseK(), 3) + " K";
    lines.add(new Line("sensor noise", noise, true, noiseWm2, noiseWm2));

    double offsetK = stated.offsetK().orElse(TYPICAL_OFFSET_K);
    double gainWm2K =
        IntStream.range(0, weights.taps().count())
            .mapToDouble(tap -> weights.get(Quantities.Q_FRONT, anchor, tap))
            .sum();
    double offsetWm2 = Math.abs(gainWm2K) < 1e-6 ? 0 : Math.abs(gainWm2K * offsetK);
    String offset = plain(offsetK) + " K";
    lines.add(
        new Line("channel offset", offset, stated.offsetK().isPresent(), offsetWm2, offsetWm2));

    double depthM = stated.depthM().orElse(TYPICAL_DEPTH_M);
    add(
        "sensor depth",
        plain(depthM * 1000) + " mm",
        stated.depthM().isPresent(),
        wall.sensors().size(),
        s -> moved(s, depthM));
    addProperty("conductivity", stated.conductivityFraction(), l -> l.scaled(1 + NUDGE, 1));
    addProperty("heat capacity", stated.heatCapacityFraction(), l -> l.scaled(1, 1 + NUDGE));
  }

  public List<Line> lines() {
    return List.copyOf(lines);
  }

  /** All lines together, stated or not. */
  public Line total() {
    return new Line(
        "all together", "", false, rootSum(Line::steadyWm2), rootSum(Line::changingWm2));
  }

  public double fullScaleWm2() {
    return fullScaleWm2;
  }

  public double changingPeriodS() {
    return sensitivity.periodS(Sensitivity.CHANGING);
  }

  /** The stated lines, in the form that the estimator applies to each reading. */
  WallError wallError() {
    return wallError;
  }

  private double rootSum(ToDoubleFunction<Line> part) {
    return Math.sqrt(lines.stream().mapToDouble(part).map(u -> u * u).sum());
  }

  private void addProperty(String source, OptionalDouble stated, UnaryOperator<Layer> nudge) {
    double fraction = stated.orElse(TYPICAL_FRACTION);
    add(
        source,
        plain(100 * fraction) + " %",
        stated.isPresent(),
        wall.layers().size(),
        i -> sensitivity.errors(modesOf(wall.withLayer(i, nudge)), fraction / NUDGE));
  }

  /** Moves a sensor within its own layer: one welded to a plate does not stray into the next. */
  private Complex[] moved(int sensor, double toleranceM) {
    Place place = SteadyWall.placeOf(wall, sensor);
    double stepM = NUDGE * wall.layers().get(place.layer()).thicknessM();
    stepM = place.intoM() > 2 * stepM ? -stepM : stepM;
    if (isOnPlateBehind(place)) {
      stepM = NUDGE * wall.layers().get(place.layer() + 1).thicknessM();
    }
    double depthM = wall.sensors().get(sensor).depthM() + stepM;
    return sensitivity.errors(
        modesOf(wall.withSensor(sensor, s -> s.withDepthM(depthM))), toleranceM / stepM);
  }

  /** Whether a place is on an interface, and the better conductor is the layer behind it. */
  private boolean isOnPlateBehind(Place place) {
    Layer own = wall.layers().get(place.layer());
    return place.layer() + 1 < wall.layers().size()
        && wall.geometry().endsLayer(place)
        && own.contactResistanceM2KW() == 0
        && wall.layers().get(place.layer() + 1).conductivityWmK().at(temperatureC)
            > own.conductivityWmK().at(temperatureC);
  }

  private void add(
      String source, String tolerance, boolean stated, int parts, IntFunction<Complex[]> errorsOf) {
    double steady = 0;
    double changing = 0;
    for (int part = 0; part < parts; part++) {
      Complex[] errors = errorsOf.apply(part);
      steady = StrictMath.hypot(steady, errors[Sensitivity.STEADY].norm());
      changing = StrictMath.hypot(changing, errors[Sensitivity.CHANGING].norm());
      wallError = stated ? sensitivity.accumulate(wallError, errors) : wallError;
    }
    lines.add(new Line(source, tolerance, stated, steady * fullScaleWm2, changing * fullScaleWm2));
  }

  private ModalWall modesOf(Wall changed) {
    return new ModalWall(SteadyWall.uniform(changed, temperatureC));
  }
}
