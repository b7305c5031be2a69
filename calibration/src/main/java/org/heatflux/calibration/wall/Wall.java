package org.heatflux.calibration.wall;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.core.result.internal.Surroundings;
import org.heatflux.core.table.FrontSurface;
import org.jspecify.annotations.Nullable;

/**
 * A layered wall with sensors in it. Depth runs from the front face to the back, and so does
 * positive flux. Sensors are in the file's order, which need not be that of their depths. Like its
 * parts, it refuses what can mean nothing, with a {@code BadInputException}; but see {@link
 * #checkSensors}.
 *
 * @param front null if the incident flux is not wanted
 * @param back null if the back flux is unknown. The axis of a solid body is an insulated back.
 * @param fluid null if the heat-transfer coefficient is not wanted
 * @param gasColumn the log's column with the gas's temperature, if the front's {@code gasC} is NaN
 * @param passiveAmbientC of the steady surroundings with which alone an unknown back trades heat
 */
public record Wall(
    double samplePeriodS,
    OptionalDouble initialC,
    List<Layer> layers,
    List<Sensor> sensors,
    @Nullable FrontSurface front,
    @Nullable Back back,
    FilterWishes filter,
    Tolerances tolerances,
    Ablation ablation,
    Shape shape,
    @Nullable Fluid fluid,
    @Nullable String gasColumn,
    OptionalDouble passiveAmbientC) {

  /** Of a layer. A thinner slice would be a cell far stiffer than the rest, and holds no heat. */
  private static final double THINNEST_SLICE = 1e-3;

  private static final double SHORT_TEST_SAMPLES = 100;

  public Wall {
    layers = List.copyOf(layers);
    sensors = List.copyOf(sensors);
    Keys.SAMPLE_PERIOD.check(samplePeriodS);
    initialC.ifPresent(Keys.INITIAL::check);
    passiveAmbientC.ifPresent(Keys.AMBIENT::check);
    WallRules.check(layers, shape, ablation);
    if (front != null) {
      WallRules.checkFront(front, gasColumn != null, ablation);
    }
    if (new Geometry(layers, shape).isSolid()) {
      back = WallRules.axis(back);
    }
    if (back != null) {
      passiveAmbientC = OptionalDouble.empty();
    }
    if (front == null || !Double.isNaN(front.gasC())) {
      gasColumn = null;
    }
  }

  /** A flat wall with no fluid. */
  public Wall(
      double samplePeriodS,
      OptionalDouble initialC,
      List<Layer> layers,
      List<Sensor> sensors,
      @Nullable FrontSurface front,
      @Nullable Back back,
      FilterWishes filter,
      Tolerances tolerances,
      Ablation ablation) {
    this(
        samplePeriodS,
        initialC,
        layers,
        sensors,
        front,
        back,
        filter,
        tolerances,
        ablation,
        Shape.FLAT,
        null,
        null,
        OptionalDouble.empty());
  }

  /** A wall with an unknown back and nothing optional. */
  public static Wall of(double samplePeriodS, List<Layer> layers, List<Sensor> sensors) {
    return new Wall(
        samplePeriodS,
        OptionalDouble.empty(),
        layers,
        sensors,
        null,
        null,
        FilterWishes.NONE,
        Tolerances.NONE,
        Ablation.NONE);
  }

  /**
   * Refuses a sensor outside the wall, and two with one column. The models ask this and not the
   * constructor, so that layers and sensors can be changed one after the other.
   */
  public void checkSensors() {
    Geometry geometry = geometry();
    for (int s = 0; s < sensors.size(); s++) {
      WallRules.checkSensor(sensors.get(s), geometry, sensors.subList(0, s));
    }
  }

  public Geometry geometry() {
    return new Geometry(layers, shape);
  }

  /**
   * False for a solid body and a semi-infinite one. No steady flux can then flow, the back flux is
   * 0, and the back's temperature is that of the axis or of the depths that the heat has not
   * reached.
   */
  public boolean hasBackFace() {
    return !isSemiInfinite() && !geometry().isSolid();
  }

  /** The thickness; or, if there is no end, a depth beyond the sensors and a short test's heat. */
  public double depthOfInterestM() {
    if (!isSemiInfinite()) {
      return thicknessM();
    }
    int last = layers.size() - 1;
    double deepestM = sensors.stream().mapToDouble(Sensor::depthM).max().orElse(0);
    double soakedM =
        Math.sqrt(layers.get(last).highestDiffusivityM2S() * SHORT_TEST_SAMPLES * samplePeriodS);
    return Math.min(
        thicknessM(),
        Math.max(
            1.5 * Math.max(deepestM, geometry().frontM(last)), geometry().frontM(last) + soakedM));
  }

  /** Whether the last layer stands for one with no end. Its thickness then means nothing. */
  public boolean isSemiInfinite() {
    return back != null && back.kind() == Back.Kind.SEMI_INFINITE;
  }

  public double thicknessM() {
    return geometry().thicknessM();
  }

  /** The front, each interface and the back. A file's sensor on one has exactly this depth. */
  public double[] boundaryDepthsM() {
    return IntStream.rangeClosed(0, layers.size()).mapToDouble(geometry()::frontM).toArray();
  }

  public boolean hasConstantProperties() {
    return !ablation.isPresent() && layers.stream().allMatch(Layer::hasConstantProperties);
  }

  /** For the library's own use. */
  public Surroundings surroundings() {
    Surroundings face = front == null ? Surroundings.UNKNOWN : front.surroundings();
    return fluid == null ? face : face.withFluidC(fluid.temperatureC());
  }

  /** The quantities that every method reports for this wall. */
  public Quantities quantities() {
    return new DerivedOutputs(surroundings())
        .quantities(
            sensors.size(),
            layers.size() - 1,
            MovingBoundary.of(this).stream()
                .flatMap(kind -> kind.columns().stream())
                .toArray(String[]::new));
  }

  public Wall withSamplePeriodS(double newPeriodS) {
    return with(copy -> copy.samplePeriodS = newPeriodS);
  }

  public Wall withLayers(List<Layer> newLayers) {
    return with(copy -> copy.layers = newLayers);
  }

  public Wall withSensors(List<Sensor> newSensors) {
    return with(copy -> copy.sensors = newSensors);
  }

  public Wall withLayersAndSensors(List<Layer> newLayers, List<Sensor> newSensors) {
    return with(
        copy -> {
          copy.layers = newLayers;
          copy.sensors = newSensors;
        });
  }

  /** With one layer changed, counted from 0. */
  public Wall withLayer(int index, UnaryOperator<Layer> change) {
    return withLayers(changed(layers, index, change));
  }

  /** With one sensor changed, counted from 0. */
  public Wall withSensor(int index, UnaryOperator<Sensor> change) {
    return withSensors(changed(sensors, index, change));
  }

  public Wall withFront(@Nullable FrontSurface newFront) {
    return with(copy -> copy.front = newFront);
  }

  public Wall withInitialC(double newInitialC) {
    return with(copy -> copy.initialC = OptionalDouble.of(newInitialC));
  }

  public Wall withBack(@Nullable Back newBack) {
    return with(copy -> copy.back = newBack);
  }

  public Wall withShape(Shape newShape) {
    return with(copy -> copy.shape = newShape);
  }

  public Wall withFluid(@Nullable Fluid newFluid) {
    return with(copy -> copy.fluid = newFluid);
  }

  public Wall withTolerances(Tolerances newTolerances) {
    return with(copy -> copy.tolerances = newTolerances);
  }

  public Wall withAblation(Ablation newAblation) {
    return with(copy -> copy.ablation = newAblation);
  }

  public Wall withFilter(FilterWishes newFilter) {
    return with(copy -> copy.filter = newFilter);
  }

  /**
   * This wall on a clock that reads 0 at {@code startS}, as solvers' clocks do at the first row.
   */
  public Wall since(double startS) {
    return withAblation(ablation.since(startS));
  }

  /**
   * The part in front of a depth. A cut that would leave under a thousandth of a layer is made at
   * that layer's front, unless that would lose a joint's resistance. A sensor behind the cut is put
   * on it.
   */
  public Wall cutAt(double depthM) {
    Geometry.Place end = geometry().placeOf(depthM);
    Layer last = layers.get(end.layer());
    double thinnestM = THINNEST_SLICE * last.thicknessM();
    List<Layer> kept = new ArrayList<>(layers.subList(0, end.layer()));
    if (kept.isEmpty() || end.intoM() > thinnestM || geometry().contactM2KW(end.layer() - 1) > 0) {
      kept.add(last.withThicknessM(Math.max(thinnestM, end.intoM())));
    }
    double backM = new Geometry(kept, shape).thicknessM();
    return withLayersAndSensors(
        kept, sensors.stream().map(s -> s.withDepthM(Math.min(s.depthM(), backM))).toList());
  }

  private static <T> List<T> changed(List<T> items, int index, UnaryOperator<T> change) {
    List<T> copy = new ArrayList<>(items);
    copy.set(index, change.apply(items.get(index)));
    return copy;
  }

  /** Every copy is made here, so that none can drop a component. */
  private Wall with(Consumer<Copy> change) {
    Copy c = new Copy();
    change.accept(c);
    return new Wall(
        c.samplePeriodS,
        c.initialC,
        c.layers,
        c.sensors,
        c.front,
        c.back,
        c.filter,
        c.tolerances,
        c.ablation,
        c.shape,
        c.fluid,
        gasColumn,
        passiveAmbientC);
  }

  private final class Copy {
    double samplePeriodS = samplePeriodS();
    OptionalDouble initialC = initialC();
    List<Layer> layers = layers();
    List<Sensor> sensors = sensors();
    @Nullable FrontSurface front = front();
    @Nullable Back back = back();
    FilterWishes filter = filter();
    Tolerances tolerances = tolerances();
    Ablation ablation = ablation();
    Shape shape = shape();
    @Nullable Fluid fluid = fluid();
  }
}
