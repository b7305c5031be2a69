package org.heatflux.calibration.wall;

import static org.heatflux.calibration.wall.Keys.CONDUCTIVITY;
import static org.heatflux.calibration.wall.Keys.CONTACT;
import static org.heatflux.calibration.wall.Keys.DENSITY;
import static org.heatflux.calibration.wall.Keys.LATENT_HEAT;
import static org.heatflux.calibration.wall.Keys.MELTING;
import static org.heatflux.calibration.wall.Keys.SPECIFIC_HEAT;
import static org.heatflux.calibration.wall.Keys.THICKNESS;
import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.calibration.internal.input.NumberKey;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Section;
import org.heatflux.core.table.Range;
import org.jspecify.annotations.Nullable;

/** Reads one {@code [[layer]]}. */
final class LayerReader {
  private static final int MAX_POINTS = 1000;

  /** Above the rounding of a table that was printed. */
  private static final double SAME_POINT_K = 0.1;

  private LayerReader() {}

  /** An {@code endless} layer needs no thickness: the caller gives it one. */
  static Layer read(Section table, boolean last, boolean endless) {
    table.allowOnly(
        THICKNESS.name(),
        "material",
        CONDUCTIVITY.name(),
        DENSITY.name(),
        SPECIFIC_HEAT.name(),
        CONTACT.name(),
        MELTING.name(),
        LATENT_HEAT.name(),
        Keys.CONDUCTIVITY_TOLERANCE.name(),
        Keys.CAPACITY_TOLERANCE.name());
    double thicknessM = endless ? THICKNESS.read(table).orElse(1) : THICKNESS.required(table);
    double contactM2KW = CONTACT.read(table).orElse(0);
    if (last && contactM2KW > 0) {
      throw table.wrongValue(
          CONTACT.name(),
          "is the resistance to the next layer, and this layer is the last. Move it to the layer in"
              + " front of the joint, or remove it");
    }
    Optional<Material> material = table.text("material").map(name -> material(table, name));
    Property conductivityWmK =
        property(table, CONDUCTIVITY)
            .or(() -> material.map(Material::conductivityWmK))
            .orElseThrow(() -> missing(table, CONDUCTIVITY));
    double densityKgM3 =
        DENSITY
            .read(table)
            .orElseGet(() -> material.orElseThrow(() -> missing(table, DENSITY)).densityKgM3());
    Property specificHeatJKgK =
        property(table, SPECIFIC_HEAT)
            .or(() -> material.map(Material::specificHeatJKgK))
            .orElseThrow(() -> missing(table, SPECIFIC_HEAT));
    return new Layer(
        material.map(Material::name).orElse(""),
        thicknessM,
        conductivityWmK,
        densityKgM3,
        specificHeatJKgK,
        contactM2KW,
        melting(table),
        new LayerTolerances(
            Keys.CONDUCTIVITY_TOLERANCE.read(table),
            Keys.CAPACITY_TOLERANCE.read(table),
            material
                .filter(m -> hasSamePoints(conductivityWmK, m.conductivityWmK()))
                .map(Material::conductivityKnown)
                .orElse(Range.ANY),
            material
                .filter(m -> hasSamePoints(specificHeatJKgK, m.specificHeatJKgK()))
                .map(Material::specificHeatKnown)
                .orElse(Range.ANY)));
  }

  /** A material's table that a fit has scaled is as much extrapolated as before. */
  private static boolean hasSamePoints(Property own, Property builtIn) {
    double[] ownC = own.temperaturesC();
    double[] builtInC = builtIn.temperaturesC();
    return ownC.length == builtInC.length
        && IntStream.range(0, ownC.length)
            .allMatch(i -> Math.abs(ownC[i] - builtInC[i]) < SAME_POINT_K);
  }

  private static @Nullable Melting melting(Section table) {
    boolean melts = table.has(MELTING.name());
    if (melts != table.has(LATENT_HEAT.name())) {
      String given = (melts ? MELTING : LATENT_HEAT).name();
      String lacking = (melts ? LATENT_HEAT : MELTING).name();
      throw table.problem(
          given,
          "[[layer]] has %s but no %s. A layer that freezes or melts needs both: add a line '%s = ...', or remove %s."
              .formatted(given, lacking, lacking, given));
    }
    return melts ? new Melting(MELTING.required(table), LATENT_HEAT.required(table)) : null;
  }

  private static Material material(Section table, String name) {
    return Materials.named(name)
        .orElseThrow(
            () ->
                table.wrongValue(
                    "material",
                    "is not built in. Did you mean \"%s\"? 'heatflux materials' lists them all"
                        .formatted(Materials.nearestName(name))));
  }

  private static BadInputException missing(Section table, NumberKey number) {
    String key = number.name();
    return table.problem(
        key,
        "[[layer]] has no %s. Add a line '%s = ...', or name a material from 'heatflux materials'."
            .formatted(key, key));
  }

  /** The two numbers of a table's point, or null if it is anything else. */
  static double @Nullable [] pair(@Nullable Object point) {
    return point instanceof List<?> pair
            && pair.size() == 2
            && pair.get(0) instanceof Number first
            && pair.get(1) instanceof Number second
        ? new double[] {first.doubleValue(), second.doubleValue()}
        : null;
  }

  static Optional<Property> property(Section table, NumberKey number) {
    String key = number.name();
    if (!(table.raw(key) instanceof List<?> points)) {
      return number.read(table).stream().mapToObj(Property::constant).findFirst();
    }
    if (points.isEmpty() || points.size() > MAX_POINTS) {
      throw table.problem(
          key,
          "%s has %s points. Give a number, or 1 to %s [°C, value] pairs."
              .formatted(key, points.size(), MAX_POINTS));
    }
    double[] temperaturesC = new double[points.size()];
    double[] values = new double[points.size()];
    for (int i = 0; i < values.length; i++) {
      double[] pair = pair(points.get(i));
      if (pair == null) {
        throw table.wrongValue(
            key, "must be a number, or [°C, value] pairs such as [[20, 15], [500, 22]]");
      }
      temperaturesC[i] = pair[0];
      values[i] = pair[1];
      String point = "%s has [%s, %s]".formatted(key, plain(temperaturesC[i]), plain(values[i]));
      if (!(temperaturesC[i] >= ABSOLUTE_ZERO_C && temperaturesC[i] <= 10_000)) {
        throw table.problem(key, point + ". The temperature must be from -273.15 to 10000 °C.");
      }
      if (!(values[i] >= number.min() && values[i] <= number.max())) {
        throw table.problem(
            key,
            point
                + ". The value must be from %s to %s."
                    .formatted(plain(number.min()), plain(number.max())));
      }
    }
    return Optional.of(BrokenRule.locate(table, () -> Property.table(key, temperaturesC, values)));
  }
}
