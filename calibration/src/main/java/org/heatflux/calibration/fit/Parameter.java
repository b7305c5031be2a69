package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Spelling;
import org.heatflux.core.internal.Physics;
import org.jspecify.annotations.Nullable;

/** One of a wall's numbers that a fit may change, such as {@code layer.2.conductivity}. */
public final class Parameter {
  /** Values are in the wall file's units. */
  enum Kind {
    CONDUCTIVITY("layer", "conductivity_w_mk", "W/(m K)"),
    DENSITY("layer", "density_kg_m3", "kg/m³"),
    SPECIFIC_HEAT("layer", "specific_heat_j_kgk", "J/(kg K)"),
    THICKNESS("layer", "thickness_mm", "mm"),
    CONTACT_RESISTANCE("layer", "contact_resistance_m2k_w", "m² K/W"),
    DEPTH("sensor", "depth_mm", "mm"),
    LAG("sensor", "lag_s", "s"),
    OFFSET("sensor", "offset_k", "K"),
    EMISSIVITY("front", "emissivity", ""),
    CONVECTION("front", "convection_w_m2k", "W/(m² K)"),
    BACK_CONVECTION("back", "convection_w_m2k", "W/(m² K)"),
    // The rest are numbers of one run, which are fitted and not written. See Trial.
    GAIN("sensor", "", ""),
    /** As a change from the stated temperature. */
    BACK_AMBIENT("back", "", ""),
    PASSIVE_CONVECTION("back", "", ""),
    PASSIVE_GROWTH("back", "", ""),
    REFERENCE_GAIN("reference", "", "");

    final String table;
    final String key;
    final String unit;

    Kind(String table, String key, String unit) {
      this.table = table;
      this.key = key;
      this.unit = unit;
    }
  }

  /** The search for a passive back's h starts at this share of the wall's own conductance. */
  private static final double FIRST_BIOT = 0.3;

  final Kind kind;

  /** Of the layer or sensor, from 0; −1 for any other. */
  final int index;

  Parameter(Kind kind, int index) {
    this.kind = kind;
    this.index = index;
  }

  /** All that this wall has. */
  public static List<Parameter> allOf(Wall wall) {
    List<Parameter> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      int count =
          switch (kind) {
            case DEPTH, LAG, OFFSET -> wall.sensors().size();
            case EMISSIVITY, CONVECTION -> wall.front() == null ? 0 : 1;
            case CONTACT_RESISTANCE -> wall.layers().size() - 1;
            case CONDUCTIVITY, DENSITY, SPECIFIC_HEAT -> wall.layers().size();
            // The layers of a solid body must add up to its radius, and an endless one has no
            // thickness.
            case THICKNESS ->
                wall.geometry().isSolid()
                    ? 0
                    : wall.layers().size() - (wall.isSemiInfinite() ? 1 : 0);
            case BACK_CONVECTION -> convects(wall.back()) ? 1 : 0;
            default -> 0;
          };
      for (int i = 0; i < count; i++) {
        all.add(
            new Parameter(kind, kind.table.equals("front") || kind.table.equals("back") ? -1 : i));
      }
    }
    return all;
  }

  private static boolean convects(@Nullable Back back) {
    return back != null && back.kind() == Back.Kind.STATED && back.convectionWm2K() > 0;
  }

  /** By its name, or with the wall file's key as its last part. Else {@link BadInputException}. */
  public static Parameter named(String typed, Wall wall) {
    String name = typed.strip().toLowerCase(Locale.ROOT);
    List<Parameter> all = allOf(wall);
    for (Parameter parameter : all) {
      if (name.equals(parameter.name()) || name.equals(parameter.owner() + parameter.kind.key)) {
        return parameter;
      }
    }
    String nearest = Spelling.nearest(name, all.stream().map(Parameter::name).toList());
    String remedy;
    if (name.startsWith("front.") && wall.front() == null) {
      remedy = "the wall has no [front]. Add one.";
    } else if (name.startsWith("layer." + wall.layers().size() + ".contact")) {
      remedy = "the last layer touches no next one. Name the layer in front of the joint.";
    } else {
      remedy =
          "the wall has no such number (layers: %s, sensors: %s, counted from 1). Did you mean '%s'?"
              .formatted(wall.layers().size(), wall.sensors().size(), nearest);
    }
    throw new BadInputException("cannot free '" + typed + "': " + remedy);
  }

  public String name() {
    return owner() + kind.name().toLowerCase(Locale.ROOT).replace(kind.table + "_", "");
  }

  /** Whether it acts only between incident and net flux. */
  public boolean needsIncidentFlux() {
    return kind.table.equals("front");
  }

  boolean isInFile() {
    return !kind.key.isEmpty();
  }

  boolean isOfPassiveBack() {
    return kind == Kind.PASSIVE_CONVECTION || kind == Kind.PASSIVE_GROWTH;
  }

  /** Whether a later estimate counts its error. */
  boolean bearsOnFlux() {
    return isInFile() || kind == Kind.GAIN || kind == Kind.BACK_AMBIENT;
  }

  /** Whether it grows with the flux when the readings stay as they are. */
  boolean setsScale() {
    return !scaleWords().isEmpty();
  }

  String scaleWords() {
    return switch (kind) {
      case CONDUCTIVITY -> "layer " + (index + 1) + "'s conductivity";
      case DENSITY, SPECIFIC_HEAT -> "layer " + (index + 1) + "'s heat capacity";
      case BACK_CONVECTION -> "the back's convection";
      case REFERENCE_GAIN -> "the reference's calibration";
      default -> "";
    };
  }

  /** A tabulated property is scaled as a whole, so its value is a factor. */
  String unit(Wall wall) {
    Property property = property(wall);
    return property == null || property.isConstant() ? kind.unit : "× the table";
  }

  double valueIn(Wall wall) {
    return switch (kind) {
      case CONDUCTIVITY, SPECIFIC_HEAT -> {
        Property property = Objects.requireNonNull(property(wall));
        yield property.isConstant() ? property.at(0) : 1;
      }
      case DENSITY -> wall.layers().get(index).densityKgM3();
      case THICKNESS -> wall.layers().get(index).thicknessM() * 1000;
      case CONTACT_RESISTANCE -> wall.layers().get(index).contactResistanceM2KW();
      case DEPTH -> wall.sensors().get(index).depthM() * 1000;
      case LAG -> wall.sensors().get(index).lagS();
      case OFFSET -> wall.sensors().get(index).offsetK();
      case EMISSIVITY -> Objects.requireNonNull(wall.front()).emissivity();
      case CONVECTION -> Objects.requireNonNull(wall.front()).convectionWm2K();
      case BACK_CONVECTION -> Objects.requireNonNull(wall.back()).convectionWm2K();
      case GAIN, REFERENCE_GAIN -> 1;
      case BACK_AMBIENT, PASSIVE_GROWTH -> 0;
      case PASSIVE_CONVECTION ->
          FIRST_BIOT / wall.geometry().resistanceM2KW(Physics.ROOM_C) / wall.geometry().backArea();
    };
  }

  /** Null unless this is a conductivity or a specific heat. */
  @Nullable Property property(Wall wall) {
    return switch (kind) {
      case CONDUCTIVITY -> wall.layers().get(index).conductivityWmK();
      case SPECIFIC_HEAT -> wall.layers().get(index).specificHeatJKgK();
      default -> null;
    };
  }

  private String owner() {
    return kind.table + "." + (index < 0 ? "" : (index + 1) + ".");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameter that && kind == that.kind && index == that.index;
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
