package org.heatflux.calibration.wall;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.core.input.Section;
import org.heatflux.core.table.FrontSurface;
import org.jspecify.annotations.Nullable;

/** Reads what the faces meet: {@code [front]}, {@code [fluid]} and {@code [back]}. */
final class FaceReader {
  private static final String GAS_COLUMN = "gas_column";

  /** The kinds of {@code [back]}, each with the key that asks for it. */
  enum BackKind {
    INSULATED("insulated"),
    CONVECTIVE("convection_w_m2k"),
    HELD("temperature_c"),
    SEMI_INFINITE("semi_infinite"),
    PASSIVE("passive");

    private final String key;

    BackKind(String key) {
      this.key = key;
    }

    private boolean isIn(Section table) {
      return (this == CONVECTIVE || this == HELD) ? table.has(key) : table.flag(key).orElse(false);
    }
  }

  private FaceReader() {}

  static FrontSurface front(Section table) {
    table.allowOnly("emissivity", "convection_w_m2k", "gas_c", GAS_COLUMN);
    double emissivity = Keys.EMISSIVITY.required(table);
    double convectionWm2K = Keys.CONVECTION.required(table);
    if (table.has(GAS_COLUMN)) {
      if (table.has(Keys.GAS.name())) {
        throw table.problem(
            GAS_COLUMN, "gas_c and gas_column both give the gas's temperature. Keep one of them.");
      }
      return new FrontSurface(emissivity, convectionWm2K, Double.NaN);
    }
    double gasC = convectionWm2K > 0 ? Keys.GAS.required(table) : Keys.GAS.read(table).orElse(20);
    return new FrontSurface(emissivity, convectionWm2K, gasC);
  }

  static Optional<String> gasColumn(Section table, List<Sensor> sensors) {
    return column(table, GAS_COLUMN, sensors);
  }

  static Fluid fluid(Section table, List<Sensor> sensors) {
    table.allowOnly(Keys.TEMPERATURE.name(), "column");
    return BrokenRule.locate(
        table,
        () ->
            new Fluid(
                Keys.TEMPERATURE.read(table).orElse(Double.NaN),
                column(table, "column", sensors).orElse(null)));
  }

  private static Optional<String> column(Section table, String key, List<Sensor> sensors) {
    Optional<String> column = table.text(key).map(String::strip);
    if (column.filter(String::isEmpty).isPresent()) {
      throw table.wrongValue(key, "must name a column of the log");
    }
    if (column.isPresent() && sensors.stream().anyMatch(s -> column.get().equals(s.column()))) {
      throw table.wrongValue(
          key, "is a sensor's column too. Name the column that holds the fluid's own temperature");
    }
    return column;
  }

  static BackKind backKind(Section table) {
    table.allowOnly(
        "insulated", "convection_w_m2k", "ambient_c", "temperature_c", "semi_infinite", "passive");
    List<BackKind> kinds = Stream.of(BackKind.values()).filter(kind -> kind.isIn(table)).toList();
    if (kinds.size() != 1) {
      String clash =
          kinds.isEmpty()
              ? ""
              : "%s and %s are two kinds of back. ".formatted(kinds.get(0).key, kinds.get(1).key);
      throw table.problem(
          kinds.isEmpty() ? "insulated" : kinds.get(1).key,
          clash
              + "[back] needs just one of: 'insulated = true'; convection_w_m2k with ambient_c;"
              + " temperature_c; 'semi_infinite = true'; 'passive = true' with ambient_c. If the"
              + " back flux is unknown, leave [back] out.");
    }
    BackKind kind = kinds.get(0);
    if (table.has("ambient_c") && kind != BackKind.CONVECTIVE && kind != BackKind.PASSIVE) {
      throw table.wrongValue(
          "ambient_c",
          "goes with convection_w_m2k or passive, and not with %s. Remove one of the two"
              .formatted(kind.key));
    }
    return kind;
  }

  /** Null for a passive back, whose flux is unknown. */
  static @Nullable Back back(Section table, Geometry geometry) {
    BackKind kind = backKind(table);
    if (geometry.isSolid() && kind != BackKind.INSULATED) {
      throw table.problem(kind.key, WallRules.NO_BACK);
    }
    return switch (kind) {
      case INSULATED -> Back.INSULATED;
      case CONVECTIVE -> new Back(Keys.CONVECTION.required(table), Keys.AMBIENT.required(table));
      case HELD -> Back.heldAt(Keys.TEMPERATURE.required(table), geometry);
      case SEMI_INFINITE -> Back.SEMI_INFINITE;
      case PASSIVE -> null;
    };
  }

  static OptionalDouble passiveAmbientC(Section table) {
    return backKind(table) == BackKind.PASSIVE
        ? OptionalDouble.of(Keys.AMBIENT.required(table))
        : OptionalDouble.empty();
  }
}
