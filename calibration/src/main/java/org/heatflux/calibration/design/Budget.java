package org.heatflux.calibration.design;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry.Place;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.internal.review.Tolerance;
import org.heatflux.core.result.Quantities;
import org.hipparchus.complex.Complex;

/**
 * What each source of error does to a full-scale front flux, as a standard uncertainty. Each
 * sensor's and each layer's numbers are taken to err independently:
 *
 * <pre>u² = Σ (∂q/∂pᵢ · tolerance)²</pre>
 */
public final class Budget {
  /**
   * One source.
   *
   * @param tolerance its size, with the unit
   * @param stated whether the wall file gives it; if not, a typical size was assumed
   * @param changingWm2 for a sine of period {@link Budget#changingPeriodS()}
   */
  public record Line(
      String source, String tolerance, boolean stated, double steadyWm2, double changingWm2) {}

  /** The sources in the order of their lines. New ones go last, for programs that count. */
  private static final List<Source> ORDER =
      List.of(
          Source.OFFSET,
          Source.DEPTH,
          Source.CONDUCTIVITY,
          Source.CAPACITY,
          Source.GAIN,
          Source.LAG,
          Source.CONTACT,
          Source.CONVECTION,
          Source.AMBIENT);

  /** A gain counts in proportion to the rise above the terminals. It is shown for at least this. */
  private static final double LEAST_RISE_K = 100;

  /** What one number that is off does to the steady flux and to the changing one. */
  private record Effect(double steadyWm2, double changingWm2) {}

  /** Slopes are taken over this share: well above the change in the mesh, yet nearly linear. */
  private static final double NUDGE = 0.02;

  private final Wall wall;
  private final double temperatureC;
  private final double fullScaleWm2;
  private final Sensitivity sensitivity;
  private final List<Line> lines = new ArrayList<>();
  private final Weights weights;

  Budget(Tuning tuning, Prior prior, double timeScaleS, double fullScaleWm2) {
    wall = tuning.modes().wall();
    temperatureC = tuning.temperatureC();
    this.fullScaleWm2 = fullScaleWm2;
    // Uniform, so that a changed wall differs from this one by that change alone.
    weights = new Smoother(modesOf(wall), prior).weights(tuning.delayTicks());
    sensitivity = new Sensitivity(weights, timeScaleS);
    int anchor = SteadyWall.frontAnchor(wall);

    double noiseWm2 = tuning.weights(tuning.levels().nominal()).noise(Quantities.Q_FRONT);
    String noise = plain(wall.sensors().get(anchor).noiseK(), 3) + " K";
    lines.add(new Line("sensor noise", noise, true, noiseWm2, noiseWm2));

    WallTolerances tolerances = WallTolerances.of(wall);
    ORDER.forEach(source -> addLine(tolerances, source));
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

  private double rootSum(ToDoubleFunction<Line> part) {
    return Math.sqrt(lines.stream().mapToDouble(part).map(u -> u * u).sum());
  }

  private void addLine(WallTolerances tolerances, Source source) {
    List<Effect> effects =
        tolerances.each().stream()
            .filter(each -> each.kind().name().equals(source.name()))
            .map(this::effectOf)
            .toList();
    // A passive back's surroundings bear on its check, and not on the flux.
    if (effects.isEmpty() || (source == Source.AMBIENT && wall.back() == null)) {
      return;
    }
    String where =
        source == Source.GAIN ? " at " + Math.round(Physics.ROOM_C + riseK()) + " °C" : "";
    lines.add(
        new Line(
            source.words(),
            tolerances.sizeText(source) + where,
            tolerances.isStated(source),
            effects.stream().mapToDouble(Effect::steadyWm2).reduce(0, StrictMath::hypot),
            effects.stream().mapToDouble(Effect::changingWm2).reduce(0, StrictMath::hypot)));
  }

  private Effect effectOf(Tolerance tolerance) {
    int i = tolerance.index();
    double size = tolerance.size();
    return switch (tolerance.kind()) {
      case OFFSET -> constant(size * gainWm2K(i));
      case GAIN -> constant(size * riseK() * gainWm2K(i));
      // Surroundings that are warmer look like sensors that are all cooler.
      case AMBIENT ->
          constant(
              size * IntStream.range(0, wall.sensors().size()).mapToDouble(this::gainWm2K).sum());
      case DEPTH -> moved(i, size);
      case LAG ->
          changed(
              wall.withSensor(i, s -> s.withLagS(s.lagS() * (1 + NUDGE))),
              size / (NUDGE * wall.sensors().get(i).lagS()));
      case CONDUCTIVITY -> changed(wall.withLayer(i, l -> l.scaled(1 + NUDGE, 1)), size / NUDGE);
      case CAPACITY -> changed(wall.withLayer(i, l -> l.scaled(1, 1 + NUDGE)), size / NUDGE);
      case CONTACT ->
          changed(
              wall.withLayer(
                  i, l -> l.withContactResistanceM2KW(l.contactResistanceM2KW() * (1 + NUDGE))),
              size / NUDGE);
      case CONVECTION -> {
        Back back = Objects.requireNonNull(wall.back());
        yield changed(
            wall.withBack(new Back(back.convectionWm2K() * (1 + NUDGE), back.ambientC())),
            size / NUDGE);
      }
    };
  }

  private double riseK() {
    return Math.max(LEAST_RISE_K, Math.abs(temperatureC - Physics.ROOM_C));
  }

  /** The steady flux that one kelvin in a sensor makes. */
  private double gainWm2K(int sensor) {
    return IntStream.range(0, weights.taps().count())
        .mapToDouble(tap -> weights.get(Quantities.Q_FRONT, sensor, tap))
        .sum();
  }

  private static Effect constant(double fluxWm2) {
    return new Effect(fluxWm2, fluxWm2);
  }

  private Effect changed(Wall actual, double scale) {
    Complex[] errors = sensitivity.errors(modesOf(actual), scale * fullScaleWm2);
    return new Effect(errors[Sensitivity.STEADY].norm(), errors[Sensitivity.CHANGING].norm());
  }

  /** Moves a sensor within its own layer: one welded to a plate does not stray into the next. */
  private Effect moved(int sensor, double toleranceM) {
    Place place = SteadyWall.placeOf(wall, sensor);
    double stepM = NUDGE * wall.layers().get(place.layer()).thicknessM();
    stepM = place.intoM() > 2 * stepM ? -stepM : stepM;
    if (isOnPlateBehind(place)) {
      stepM = NUDGE * wall.layers().get(place.layer() + 1).thicknessM();
    }
    double depthM = wall.sensors().get(sensor).depthM() + stepM;
    return changed(wall.withSensor(sensor, s -> s.withDepthM(depthM)), toleranceM / stepM);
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

  private ModalWall modesOf(Wall changed) {
    return new ModalWall(SteadyWall.uniform(changed, temperatureC));
  }
}
