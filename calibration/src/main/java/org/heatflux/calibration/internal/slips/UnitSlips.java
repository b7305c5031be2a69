package org.heatflux.calibration.internal.slips;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;

/** Numbers of a wall that no real one has, and that a real one would have in another unit. */
final class UnitSlips {
  /** Uranium has 116 J/kg K, the least of any solid; hydrogen has 14 kJ/kg K, the most of all. */
  private static final double LEAST_SPECIFIC_HEAT_JKGK = 15;

  /** Specific heats do fall that low near absolute zero. */
  private static final double CRYOGENIC_C = -200;

  /** Water has 4.2 MJ/m³ K. A foam's or a wool's density, read as g/cm³, gives far more. */
  private static final double MOST_CAPACITY_JM3K = 5.5e6;

  /** Osmium has 22.6 g/cm³. */
  private static final double DENSEST_G_CM3 = 23;

  /** The lightest silica aerogels have 1 kg/m³. */
  private static final double LIGHTEST_SOLID_KG_M3 = 0.9;

  /** Whatever is mostly air conducts less than this when cold. */
  private static final double MOST_AIRY_W_MK = 0.1;

  private static final double DENSEST_AIR_KG_M3 = 1.4;
  private static final double LEAST_AIR_JKGK = 990;

  /** A wall thinner than this is a foil, or under half a metre. */
  private static final double THICKEST_FOIL_M = 0.5e-3;

  /** Closer to a foil's middle than this share of it, a sensor stands for its mean temperature. */
  private static final double MIDDLE = 0.05;

  /** Thermocouples cannot be set closer than this in a block that is so many times as thick. */
  private static final double CLOSEST_SENSORS_M = 0.1e-3;

  private static final double BLOCK_RATIO = 200;

  private static final double MM_PER_INCH = 25.4;
  private static final double MM_PER_METRE = 1000;

  private UnitSlips() {}

  static List<Slip> of(Wall wall) {
    List<Slip> slips = new ArrayList<>();
    for (int l = 0; l < wall.layers().size(); l++) {
      if (!isDimensionless(wall.layers().get(l))) {
        specificHeat(wall, l).ifPresent(slips::add);
        density(wall, l).ifPresent(slips::add);
      }
    }
    buriedInAFoil(wall).or(() -> crowdedSensors(wall)).ifPresent(slips::add);
    return slips;
  }

  /** Textbook problems set these to 1. */
  private static boolean isDimensionless(Layer layer) {
    return layer.densityKgM3() == 1 && most(layer.specificHeatJKgK()) == 1;
  }

  private static Optional<Slip> specificHeat(Wall wall, int l) {
    double statedJKgK = most(wall.layers().get(l).specificHeatJKgK());
    double coldestC =
        Math.min(
            wall.initialC().orElse(0),
            Math.min(
                wall.filter().minC().orElse(0),
                wall.layers().get(l).specificHeatJKgK().temperaturesC()[0]));
    if (statedJKgK >= LEAST_SPECIFIC_HEAT_JKGK || coldestC < CRYOGENIC_C) {
      return Optional.empty();
    }
    return Optional.of(
        new Slip(
            Slip.Kind.SPECIFIC_HEAT_UNIT,
            ("layer %s has a specific heat of %s J/kg K, and no solid has under 100. It is probably"
                    + " in kJ/kg K. Multiply specific_heat_j_kgk by 1000, or by 4187 if it is in"
                    + " Btu/lb °F or cal/g K.")
                .formatted(l + 1, plain(statedJKgK)),
            List.of(
                new Fix.Edit(
                    "Take it as kJ/kg K",
                    text ->
                        text.set(
                            WallEditor.layer(l),
                            "specific_heat_j_kgk",
                            wall.layers().get(l).specificHeatJKgK().scaled(1000))))));
  }

  private static Optional<Slip> density(Wall wall, int l) {
    Layer layer = wall.layers().get(l);
    double stated = layer.densityKgM3();
    double specificHeatJKgK = least(layer.specificHeatJKgK());
    double conductivityWmK = least(layer.conductivityWmK());
    boolean gasGap =
        l > 0
            && l < wall.layers().size() - 1
            && stated < DENSEST_AIR_KG_M3
            && specificHeatJKgK > LEAST_AIR_JKGK;
    boolean solidInGrams =
        stated < DENSEST_G_CM3 && 1000 * stated * specificHeatJKgK < MOST_CAPACITY_JM3K;
    boolean airy = stated >= LIGHTEST_SOLID_KG_M3 && conductivityWmK <= MOST_AIRY_W_MK;
    if (gasGap || airy || !solidInGrams) {
      return Optional.empty();
    }
    return Optional.of(
        new Slip(
            Slip.Kind.DENSITY_UNIT,
            ("layer %s has a density of %s kg/m³, too light for a solid that conducts %s W/m K."
                    + " It is probably in g/cm³. Write density_kg_m3 = %s.")
                .formatted(l + 1, plain(stated), plain(conductivityWmK), plain(1000 * stated)),
            List.of(
                new Fix.Edit(
                    "Take it as g/cm³",
                    text -> text.set(WallEditor.layer(l), "density_kg_m3", 1000 * stated)))));
  }

  /** A real foil has its sensors on it, or is thought of as having one at its middle. */
  private static Optional<Slip> buriedInAFoil(Wall wall) {
    if (wall.thicknessM() >= THICKEST_FOIL_M || wall.isSemiInfinite()) {
      return Optional.empty();
    }
    return IntStream.range(0, wall.sensors().size())
        .filter(s -> isBuried(wall, wall.sensors().get(s)))
        .mapToObj(
            s ->
                new Slip(
                    Slip.Kind.LENGTH_UNIT,
                    ("sensor %s is buried %s mm deep in a wall of %s mm, which no thermocouple"
                            + " fits into. The lengths are probably in metres or inches. Give"
                            + " thickness_mm and depth_mm in millimetres; on a real foil, put the"
                            + " sensor on a face.")
                        .formatted(
                            s + 1,
                            plain(1000 * wall.sensors().get(s).depthM()),
                            plain(1000 * wall.thicknessM())),
                    lengthFixes(wall)))
        .findFirst();
  }

  private static boolean isBuried(Wall wall, Sensor sensor) {
    Geometry.Place place = wall.geometry().placeOf(sensor.depthM());
    double share = place.intoM() / wall.layers().get(place.layer()).thicknessM();
    return share > 0 && share < 1 && Math.abs(share - 0.5) > MIDDLE;
  }

  private static Optional<Slip> crowdedSensors(Wall wall) {
    double[] depthsM = wall.sensors().stream().mapToDouble(Sensor::depthM).sorted().toArray();
    double deepestM = depthsM[depthsM.length - 1];
    double layerM = wall.layers().get(0).thicknessM();
    if (depthsM[0] == deepestM
        || deepestM >= CLOSEST_SENSORS_M
        || layerM < BLOCK_RATIO * deepestM
        || wall.isSemiInfinite()) {
      return Optional.empty();
    }
    return Optional.of(
        new Slip(
            Slip.Kind.LENGTH_UNIT,
            ("all the sensors lie within %s mm of the face, in a layer of %s mm. Their depths are"
                    + " probably in metres. Give depth_mm in millimetres.")
                .formatted(plain(1000 * deepestM), plain(1000 * layerM)),
            List.of(
                new Fix.Edit(
                    "Take the depths as metres", text -> withDepths(text, wall, MM_PER_METRE)))));
  }

  /** For a wall whose lengths are all too small. */
  static List<Fix> lengthFixes(Wall wall) {
    Fix inches = new Fix.Edit("Take the lengths as inches", t -> withLengths(t, wall, MM_PER_INCH));
    Fix metres =
        new Fix.Edit("Take the lengths as metres", t -> withLengths(t, wall, MM_PER_METRE));
    return wall.thicknessM() < THICKEST_FOIL_M ? List.of(metres, inches) : List.of(inches);
  }

  private static WallEditor withLengths(WallEditor text, Wall wall, double mmPerUnit) {
    WallEditor changed = withDepths(text, wall, mmPerUnit);
    for (int l = 0; l < wall.layers().size() - (wall.isSemiInfinite() ? 1 : 0); l++) {
      double typed = 1000 * wall.layers().get(l).thicknessM();
      changed = changed.set(WallEditor.layer(l), "thickness_mm", mmPerUnit * typed);
    }
    double typed = 1000 * wall.shape().frontDiameterM();
    return wall.shape().isFlat()
        ? changed
        : changed.set(WallEditor.section("shape"), "front_diameter_mm", mmPerUnit * typed);
  }

  private static WallEditor withDepths(WallEditor text, Wall wall, double mmPerUnit) {
    WallEditor changed = text;
    for (int s = 0; s < wall.sensors().size(); s++) {
      double typed = 1000 * wall.sensors().get(s).depthM();
      changed = changed.set(WallEditor.sensor(s), "depth_mm", mmPerUnit * typed);
    }
    return changed;
  }

  private static double least(Property property) {
    return Arrays.stream(property.values()).min().orElseThrow();
  }

  private static double most(Property property) {
    return Arrays.stream(property.values()).max().orElseThrow();
  }
}
