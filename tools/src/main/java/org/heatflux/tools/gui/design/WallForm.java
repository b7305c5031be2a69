package org.heatflux.tools.gui.design;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.wall.Material;
import org.heatflux.calibration.wall.Materials;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.calibration.wall.WallEditor.Place;
import org.heatflux.core.input.Section;
import org.heatflux.tools.gui.parts.Stack;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.plot.Pen;
import org.heatflux.tools.report.WallSketch;
import org.jspecify.annotations.Nullable;

/** The wall's usual keys as fields. A problem is shown under the field that it concerns. */
final class WallForm {
  private static final String OWN = "own values";
  private static final List<String> BACKS =
      List.of("unknown", "passive", "insulated", "cooled", "held", WallSketch.SEMI_INFINITE);
  private static final List<String> SHAPES = List.of("flat", "cylinder", "sphere");
  private static final List<String> SIDES = List.of("outside", "inside");
  private static final String LOGGED = "The name of the log's column that holds this temperature";
  private static final int COLUMNS = 3;

  enum Extent {
    /** What a log's flux cannot do without. */
    ESSENTIALS,
    WHOLE
  }

  private record Row(List<KeyField> fields, JTextArea complaint) {}

  private final Stack stack = new Stack();
  private final List<Row> rows = new ArrayList<>();
  private final List<KeyField> inRow = new ArrayList<>();
  private final Consumer<UnaryOperator<WallEdits>> edit;
  private final boolean whole;
  private @Nullable List<String> layout;

  WallForm(Consumer<UnaryOperator<WallEdits>> edit, Extent extent) {
    whole = extent == Extent.WHOLE;
    this.edit = edit;
  }

  JComponent view() {
    return stack.view();
  }

  /** Takes in what has been typed but not yet entered. */
  void commit() {
    rows.stream().flatMap(row -> row.fields().stream()).toList().forEach(KeyField::commit);
  }

  /**
   * Returns the problem as its field words it, or else by its line. The {@code root} is null if the
   * text cannot be taken apart.
   */
  String show(@Nullable Section root, @Nullable EditProblem problem) {
    List<String> needed = root == null ? List.of() : layoutOf(root);
    if (!needed.equals(layout)) {
      layout = needed;
      rows.clear();
      stack.clear();
      if (root == null) {
        stack.heading("The text cannot be read");
        stack.add(Ui.prose("Mend it under Text, or undo the last change."));
      } else {
        build(root);
      }
    }
    List<String> found =
        root == null
            ? List.of()
            : rows.stream()
                .map(row -> refresh(row, root, problem))
                .flatMap(Optional::stream)
                .toList();
    return !found.isEmpty() ? found.get(0) : problem == null ? "" : problem.withLine();
  }

  private static Optional<String> refresh(Row row, Section root, @Nullable EditProblem problem) {
    Optional<String> found = Optional.empty();
    row.complaint().setVisible(false);
    for (KeyField field : row.fields()) {
      field.refresh(root);
      String words = field.mark(root, problem).orElse(null);
      if (words != null) {
        row.complaint().setText(words);
        row.complaint().setVisible(true);
        found = Optional.of(field.owner() + words);
      }
    }
    return found;
  }

  /** All that decides which controls there are, and what the choices show. */
  private static List<String> layoutOf(Section root) {
    List<String> layout = new ArrayList<>();
    root.sections("layer").forEach(layer -> layout.add(materialOf(layer)));
    layout.add(root.sections("sensor").size() + " sensors, " + WallSketch.backOf(root));
    layout.addAll(List.of(shapeKey(root, "kind"), shapeKey(root, "front"), "" + hasNoBack(root)));
    return layout;
  }

  /** Empty if the wall is flat. */
  private static String shapeKey(Section root, String key) {
    return root.section("shape")
        .map(table -> String.valueOf(table.raw(key)).toLowerCase(Locale.ROOT))
        .orElse("");
  }

  /** A solid body that still has a [back] keeps the choice, by which that is removed. */
  private static boolean hasNoBack(Section root) {
    return !root.has("back") && WallSketch.of(root).filter(WallSketch::isSolid).isPresent();
  }

  private static String materialOf(Section layer) {
    return Objects.toString(layer.raw("material"), OWN);
  }

  private void build(Section root) {
    shape(shapeKey(root, "kind"), shapeKey(root, "front"));
    String backKind = WallSketch.backOf(root);
    List<Section> layers = root.sections("layer");
    for (int i = 0; i < layers.size(); i++) {
      groupHeading("Layer", WallEditor.layer(i), layers.size(), WallEdits::withLayer);
      layer(
          i,
          materialOf(layers.get(i)),
          i == layers.size() - 1,
          backKind.equals(WallSketch.SEMI_INFINITE));
    }
    int sensors = root.sections("sensor").size();
    for (int i = 0; i < sensors; i++) {
      Place at = WallEditor.sensor(i);
      groupHeading("Sensor", at, sensors, WallEdits::withSensor);
      row(
          field(at, WallEdits.DEPTH, "Depth", "mm", "", "From the front face to the junction"),
          field(at, "noise_k", "Noise", "K", "", "The standard deviation of readings at rest"),
          field(at, "lag_s", "Lag", "s", "0", "The junction's own time constant"));
    }
    if (whole) {
      filter();
    }
    if (!hasNoBack(root)) {
      back(backKind);
    }
    fluid();
    if (whole) {
      front();
      tolerances();
    }
  }

  private void groupHeading(String kind, Place place, int count, UnaryOperator<WallEdits> add) {
    List<JComponent> actions = new ArrayList<>();
    if (place.index() == count - 1) {
      actions.add(Ui.link("Add " + place.name(), () -> edit.accept(add)));
    }
    if (count > 1) {
      actions.add(Ui.link("Remove", () -> edit.accept(wall -> wall.without(place))));
    }
    stack.heading(kind + " " + (place.index() + 1), actions.toArray(JComponent[]::new));
  }

  private void layer(int index, String name, boolean last, boolean semiInfinite) {
    Place at = WallEditor.layer(index);
    List<String> names = new ArrayList<>(Materials.all().stream().map(Material::name).toList());
    names.add(OWN);
    JComboBox<String> choice =
        Ui.choice(
            names,
            chosen ->
                edit.accept(
                    w -> chosen.equals(OWN) ? w.ownMaterial(index) : w.material(index, chosen)));
    Ui.offer(choice, names, name);
    choice.setName("layer." + (index + 1) + ".material");
    Optional<Material> material = Materials.named(name);
    Ui.mark(choice, material.isEmpty() && !name.equals(OWN));
    choice.setToolTipText(material.map(Material::description).orElse(null));
    row(
        Ui.named("Material", choice),
        last && semiInfinite
            ? Ui.named("Thickness", Ui.label("endless"))
            : field(at, WallEdits.THICKNESS, "Thickness", "mm", "", "Layers go from front to back"),
        last
            ? Ui.label("")
            : field(
                at, WallEdits.CONTACT, "Contact", "m²K/W", "0", "Resistance to the next layer"));
    String hint = "Overrules the material. Under Text, it can vary with temperature.";
    row(
        field(
            at,
            WallEdits.CONDUCTIVITY,
            "Conductivity",
            "W/mK",
            words(material.map(Material::conductivityWmK)),
            hint),
        field(
            at,
            WallEdits.DENSITY,
            "Density",
            "kg/m³",
            material.map(m -> plain(m.densityKgM3())).orElse(""),
            "Overrules the material"),
        field(
            at,
            WallEdits.SPECIFIC_HEAT,
            "Specific heat",
            "J/kgK",
            words(material.map(Material::specificHeatJKgK)),
            hint));
    if (!whole) {
      return;
    }
    String both = "Give both for a layer that freezes or melts";
    row(
        field(at, "melting_c", "Melting point", "°C", "none", both),
        field(at, "latent_heat_j_kg", "Latent heat", "J/kg", "none", both));
  }

  private static String words(Optional<Property> property) {
    return property.map(p -> p.isConstant() ? plain(p.at(20), 4) : "varies").orElse("");
  }

  private void filter() {
    Place at = WallEditor.section("filter");
    stack.heading("Filter");
    row(
        field(
            WallEditor.TOP,
            "sample_period_s",
            "Sample period",
            "s",
            "the log's",
            "From one reading to the next. A table needs it; a log can give it."),
        field(at, "delay_s", "Delay", "s", "auto", "How late each result comes"),
        field(
            at,
            "full_scale_w_m2",
            "Full scale",
            "W/m²",
            "auto",
            "The largest flux that you expect"));
    String hint = "Give one of these two to set the smoothing yourself";
    row(
        field(at, "response_time_s", "Response time", "s", "auto", hint),
        field(at, "flux_noise_w_m2", "or flux noise", "W/m²", "auto", hint));
  }

  private void shape(String kind, String side) {
    stack.heading("Shape");
    if (kind.isEmpty()) {
      row(choice("Kind", SHAPES, "flat", WallEdits::shape));
      return;
    }
    row(
        choice("Kind", SHAPES, kind, WallEdits::shape),
        field(
            WallEdits.SHAPE,
            WallEdits.DIAMETER,
            "Front diameter",
            "mm",
            "",
            "Layers that add up to the radius make a solid body"),
        choice("Front face", SIDES, side, WallEdits::frontSide));
  }

  private void back(String kind) {
    Place at = WallEditor.section("back");
    stack.heading("Back face");
    JComponent condition = choice("Condition", BACKS, kind, WallEdits::back);
    switch (kind) {
      case "cooled" ->
          row(
              condition,
              field(at, WallEdits.CONVECTION, "Convection", "W/m²K", "", "To the surroundings"),
              field(at, WallEdits.AMBIENT, "Ambient", "°C", "", "Of the surroundings"));
      case "passive" ->
          row(
              condition,
              field(
                  at,
                  WallEdits.AMBIENT,
                  "Ambient",
                  "°C",
                  "",
                  "The back only trades heat with these steady surroundings"));
      case "held" ->
          row(
              condition,
              field(
                  at,
                  WallEdits.TEMPERATURE,
                  "Temperature",
                  "°C",
                  "",
                  "The back face is held at it"));
      default -> row(condition);
    }
  }

  private void fluid() {
    Place fluid = WallEditor.section("fluid");
    stack.heading("Bath or gas, for the heat-transfer coefficient");
    row(
        field(fluid, WallEdits.TEMPERATURE, "Temperature", "°C", "", "If it is steady"),
        field(fluid, "column", "or log column", "", "", LOGGED));
  }

  private void front() {
    Place front = WallEditor.section("front");
    stack.heading("Front face, for the incident flux");
    row(
        field(
            front,
            "emissivity",
            "Emissivity",
            "",
            "",
            "Leave all four empty for the net flux alone"),
        field(front, WallEdits.CONVECTION, "Convection", "W/m²K", "", "To the gas; 0 for none"));
    row(
        field(front, "gas_c", "Gas", "°C", "", "The gas at the face, if it is steady"),
        field(front, "gas_column", "or log column", "", "", LOGGED));
  }

  private void tolerances() {
    Place at = WallEditor.section("tolerance");
    String hint =
        "A standard uncertainty. The typical one counts until you state yours; 0 leaves it out.";
    stack.heading("Tolerances");
    List<Source> sources = List.of(Source.values());
    for (int first = 0; first < sources.size(); first += COLUMNS) {
      row(
          sources.stream()
              .skip(first)
              .limit(COLUMNS)
              .map(s -> field(at, s.key(), Ui.sentence(s.words()), s.unit(), s.typicalText(), hint))
              .toArray(JComponent[]::new));
    }
  }

  private JComponent choice(
      String name,
      List<String> items,
      String selected,
      BiFunction<WallEdits, String, WallEdits> change) {
    JComboBox<String> box =
        Ui.choice(items, chosen -> edit.accept(wall -> change.apply(wall, chosen)));
    Ui.offer(box, items, selected);
    box.setName(name);
    return Ui.named(name, box);
  }

  private JComponent field(
      Place place, String key, String name, String unit, String otherwise, String hint) {
    KeyField field = new KeyField(place, key, unit, edit);
    field.otherwise(otherwise);
    field.view().setToolTipText(hint);
    inRow.add(field);
    return Ui.named(name, field.view());
  }

  private void row(JComponent... cells) {
    JTextArea complaint = Ui.prose("");
    complaint.setFont(Pen.SMALL);
    complaint.setForeground(Ui.WRONG);
    rows.add(new Row(List.copyOf(inRow), complaint));
    inRow.clear();
    JComponent[] padded = new JComponent[COLUMNS];
    Arrays.setAll(padded, i -> i < cells.length ? cells[i] : Ui.label(""));
    stack.add(Ui.row(padded));
    stack.add(complaint);
  }
}
