package org.heatflux.tools.gui.design;

import static org.heatflux.core.input.Numbers.plain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.heatflux.calibration.wall.Material;
import org.heatflux.calibration.wall.Materials;
import org.heatflux.calibration.wall.TomlSections;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.calibration.wall.WallEditor.Place;
import org.heatflux.core.input.Section;
import org.heatflux.tools.gui.parts.Typed;
import org.heatflux.tools.report.WallSketch;

/** The changes that the form and the drawing make to a wall's text. Each gives a new text. */
record WallEdits(String text) {
  static final String CONDUCTIVITY = "conductivity_w_mk";
  static final String DENSITY = "density_kg_m3";
  static final String SPECIFIC_HEAT = "specific_heat_j_kgk";
  static final String CONTACT = "contact_resistance_m2k_w";
  static final String THICKNESS = "thickness_mm";
  static final String DEPTH = "depth_mm";

  static final String DIAMETER = "front_diameter_mm";
  static final String CONVECTION = "convection_w_m2k";
  static final String AMBIENT = "ambient_c";
  static final String TEMPERATURE = "temperature_c";
  static final Place SHAPE = WallEditor.section("shape");

  /** Leaves a bore that is plain to see. */
  private static final double FIRST_DIAMETER_THICKNESSES = 6;

  /** In each of these tables, only one of these keys may be given. */
  private static final Map<String, List<String>> RIVALS =
      Map.of(
          "filter",
          List.of("flux_noise_w_m2", "response_time_s", "weight"),
          "front",
          List.of("gas_c", "gas_column"),
          "fluid",
          List.of(TEMPERATURE, "column"));

  /** Tables that go when the last of their keys does. */
  private static final Map<String, List<String>> OPTIONAL_TABLES =
      Map.of(
          "front",
          List.of("emissivity", CONVECTION, "gas_c", "gas_column"),
          "fluid",
          List.of(TEMPERATURE, "column"));

  static Optional<Section> table(Section root, Place place) {
    if (place.equals(WallEditor.TOP)) {
      return Optional.of(root);
    }
    return place.index() < 0
        ? root.section(place.name())
        : root.sections(place.name()).stream().skip(place.index()).findFirst();
  }

  /**
   * Blank removes the key. What is no number goes in as text, so that the wall is refused at this
   * key and no figure is shown for a value that the user has typed over.
   */
  WallEdits typed(Place place, String key, String typed) {
    if (typed.isBlank()) {
      WallEdits without = of(editor().remove(place, key));
      List<String> keys = OPTIONAL_TABLES.get(place.name());
      boolean emptied =
          keys != null
              && table(without.root(), place)
                  .filter(t -> keys.stream().noneMatch(t::has))
                  .isPresent();
      return emptied ? of(without.editor().removeTable(place)) : without;
    }
    OptionalDouble value =
        key.endsWith("column") ? OptionalDouble.empty() : Typed.number(typed.strip());
    WallEditor changed =
        value.isEmpty()
            ? editor().set(place, key, typed.strip())
            : editor().set(place, key, value.getAsDouble());
    List<String> rivals = RIVALS.getOrDefault(place.name(), List.of());
    for (String rival : rivals.contains(key) ? rivals : List.<String>of()) {
      changed = rival.equals(key) ? changed : changed.remove(place, rival);
    }
    return switch (key) {
      case THICKNESS -> of(changed).withSensorsOnFacesOf(this);
      case DIAMETER -> of(changed).solidIfSolidWas(this);
      default -> of(changed);
    };
  }

  WallEdits sensorAt(int sensor, double depthMm) {
    return of(editor().set(WallEditor.sensor(sensor), DEPTH, depthMm));
  }

  /** The layer's own properties go, or they would overrule the choice unseen. */
  WallEdits material(int layer, String name) {
    Place place = WallEditor.layer(layer);
    return of(
        editor()
            .set(place, "material", name)
            .remove(place, CONDUCTIVITY)
            .remove(place, DENSITY)
            .remove(place, SPECIFIC_HEAT));
  }

  /** Drops a layer's material, and leaves its values at room temperature to be typed over. */
  WallEdits ownMaterial(int layer) {
    Place place = WallEditor.layer(layer);
    Section table = table(root(), place).orElseThrow();
    WallEditor changed = editor();
    Material was = Materials.named(String.valueOf(table.raw("material"))).orElse(null);
    if (was != null) {
      double[] values = {
        was.conductivityWmK().at(20), was.densityKgM3(), was.specificHeatJKgK().at(20)
      };
      List<String> keys = List.of(CONDUCTIVITY, DENSITY, SPECIFIC_HEAT);
      for (int i = 0; i < values.length; i++) {
        double rounded = Double.parseDouble(plain(values[i], 4));
        changed = table.has(keys.get(i)) ? changed : changed.set(place, keys.get(i), rounded);
      }
    }
    return of(changed.remove(place, "material"));
  }

  WallEdits withLayer() {
    Place place = WallEditor.layer(root().sections("layer").size());
    return of(withLastThickness().editor().addTable(place).set(place, THICKNESS, 5))
        .material(place.index(), Materials.all().get(0).name());
  }

  /** Puts it in the middle of the widest stretch that has none. */
  WallEdits withSensor() {
    List<Section> sensors = root().sections("sensor");
    TreeSet<Double> takenMm = new TreeSet<>(List.of(0.0));
    WallSketch.of(root())
        .ifPresent(
            wall -> {
              takenMm.add(wall.thicknessMm());
              wall.depthsMm().stream().filter(d -> d <= wall.thicknessMm()).forEach(takenMm::add);
            });
    double fromMm = 0;
    double widthMm = 0;
    double lastMm = 0;
    for (double depthMm : takenMm) {
      if (depthMm - lastMm > widthMm) {
        fromMm = lastMm;
        widthMm = depthMm - lastMm;
      }
      lastMm = depthMm;
    }
    double noiseK =
        !sensors.isEmpty() && sensors.get(0).raw("noise_k") instanceof Number n
            ? n.doubleValue()
            : 0.1;
    Place place = WallEditor.sensor(sensors.size());
    return of(
        editor()
            .addTable(place)
            .set(place, DEPTH, fromMm + widthMm / 2)
            .set(place, "noise_k", noiseK));
  }

  WallEdits without(Place place) {
    WallEditor changed = editor().removeTable(place);
    int layers = root().sections("layer").size();
    boolean lastLayer = layers > 1 && place.equals(WallEditor.layer(layers - 1));
    return of(lastLayer ? changed.remove(WallEditor.layer(layers - 2), CONTACT) : changed);
  }

  /** The {@code kind} is as in {@link WallSketch#back}. Surroundings that were stated are kept. */
  WallEdits back(String kind) {
    Place back = WallEditor.section("back");
    double ambientC =
        table(root(), back).map(t -> t.raw(AMBIENT)).orElse(null) instanceof Number stated
            ? stated.doubleValue()
            : 20;
    WallEditor bare =
        kind.equals(WallSketch.SEMI_INFINITE) ? editor() : withLastThickness().editor();
    for (String key :
        List.of("insulated", CONVECTION, AMBIENT, TEMPERATURE, "semi_infinite", "passive")) {
      bare = bare.remove(back, key);
    }
    return of(
        switch (kind) {
          case "passive" -> bare.set(back, "passive", true).set(back, AMBIENT, ambientC);
          case "insulated" -> bare.set(back, "insulated", true);
          case "cooled" -> bare.set(back, CONVECTION, 10).set(back, AMBIENT, ambientC);
          case "held" -> bare.set(back, TEMPERATURE, ambientC);
          case WallSketch.SEMI_INFINITE -> bare.set(back, "semi_infinite", true);
          default -> bare.removeTable(back);
        });
  }

  /**
   * "flat", "cylinder" or "sphere". A wall that was flat becomes hollow, so that its back still
   * holds.
   */
  WallEdits shape(String kind) {
    if (kind.equals("flat")) {
      return of(editor().removeTable(SHAPE));
    }
    WallEditor changed = editor().set(SHAPE, "kind", kind);
    if (table(root(), SHAPE).isPresent()) {
      return of(changed);
    }
    Optional<WallSketch> flat = WallSketch.of(root());
    return of(changed.set(
            SHAPE,
            DIAMETER,
            FIRST_DIAMETER_THICKNESSES * flat.map(WallSketch::thicknessMm).orElse(10.0)))
        .frontSide(flat.filter(WallSketch::isEndless).isPresent() ? "inside" : "outside");
  }

  /** "outside" or "inside". */
  WallEdits frontSide(String side) {
    return of(editor().set(SHAPE, "front", side));
  }

  /** An endless layer that is to have an end gets the thickness that was drawn of it. */
  private WallEdits withLastThickness() {
    List<Section> layers = root().sections("layer");
    int last = layers.size() - 1;
    return WallSketch.of(root())
        .filter(wall -> !layers.get(last).has(THICKNESS))
        .map(
            wall ->
                of(
                    editor()
                        .set(
                            WallEditor.layer(last),
                            THICKNESS,
                            wall.layers().get(last).thicknessMm())))
        .orElse(this);
  }

  /** The core of a solid body follows its diameter. */
  private WallEdits solidIfSolidWas(WallEdits before) {
    WallSketch now = WallSketch.of(root()).orElse(null);
    if (now == null
        || now.shape().isFlat()
        || WallSketch.of(before.root()).filter(WallSketch::isSolid).isEmpty()) {
      return this;
    }
    int core = now.layers().size() - 1;
    double coreMm = 1000 * now.shape().frontDiameterM() / 2 - now.boundariesMm().get(core);
    return coreMm > 0
        ? of(editor().set(WallEditor.layer(core), THICKNESS, coreMm)).withSensorsOnFacesOf(this)
        : this;
  }

  /** A sensor on a joint or on the back face stays on it when that moves. */
  private WallEdits withSensorsOnFacesOf(WallEdits before) {
    WallSketch was = WallSketch.of(before.root()).orElse(null);
    WallSketch now = WallSketch.of(root()).orElse(null);
    WallEdits moved = this;
    for (int s = 0; was != null && now != null && s < was.depthsMm().size(); s++) {
      for (int face = 1; face <= was.layers().size(); face++) {
        if (Math.abs(was.depthsMm().get(s) - was.boundariesMm().get(face)) < 1e-9) {
          moved = moved.sensorAt(s, now.boundariesMm().get(face));
        }
      }
    }
    return moved;
  }

  private WallEditor editor() {
    return WallEditor.of(text);
  }

  private Section root() {
    return TomlSections.parse(text, "the wall file", "the wall file");
  }

  private static WallEdits of(WallEditor editor) {
    return new WallEdits(editor.text());
  }
}
