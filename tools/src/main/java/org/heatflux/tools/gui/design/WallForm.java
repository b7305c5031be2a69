package org.heatflux.tools.gui.design;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextArea;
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
  private static final List<String> BACKS = List.of("unknown", "insulated", "cooled");

  private record Row(List<KeyField> fields, JTextArea complaint) {}

  private final Stack stack = new Stack();
  private final List<Row> rows = new ArrayList<>();
  private final List<KeyField> inRow = new ArrayList<>();
  private final Consumer<UnaryOperator<WallEdits>> edit;
  private @Nullable List<String> shape;

  WallForm(Consumer<UnaryOperator<WallEdits>> edit) {
    this.edit = edit;
  }

  JComponent view() {
    return stack.view();
  }

  /** Takes in what has been typed but not yet entered. */
  void commit() {
    rows.stream().flatMap(row -> row.fields().stream()).toList().forEach(KeyField::commit);
  }

  /** The {@code root} is null if the text cannot be taken apart. */
  void show(@Nullable Section root, @Nullable EditProblem problem) {
    List<String> needed = root == null ? List.of() : shapeOf(root);
    if (!needed.equals(shape)) {
      shape = needed;
      rows.clear();
      stack.clear();
      if (root == null) {
        stack.heading("The text cannot be read");
        stack.add(Ui.prose("Mend it under Text, or undo the last change."));
      } else {
        build(root);
      }
    }
    if (root != null) {
      rows.forEach(row -> refresh(row, root, problem));
    }
  }

  private static void refresh(Row row, Section root, @Nullable EditProblem problem) {
    boolean wrong = false;
    for (KeyField field : row.fields()) {
      field.refresh(root);
      wrong |= field.mark(root, problem);
    }
    row.complaint().setText(wrong && problem != null ? problem.words() : "");
    row.complaint().setVisible(wrong);
  }

  /** All that decides which controls there are, and what the choices show. */
  private static List<String> shapeOf(Section root) {
    List<String> shape = new ArrayList<>();
    root.sections("layer").forEach(layer -> shape.add(materialOf(layer)));
    shape.add(root.sections("sensor").size() + " sensors, " + WallSketch.backOf(root));
    return shape;
  }

  private static String materialOf(Section layer) {
    return Objects.toString(layer.raw("material"), OWN);
  }

  private void build(Section root) {
    List<Section> layers = root.sections("layer");
    for (int i = 0; i < layers.size(); i++) {
      groupHeading("Layer", WallEditor.layer(i), layers.size(), WallEdits::withLayer);
      layer(i, materialOf(layers.get(i)), i == layers.size() - 1);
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
    filter();
    faces(WallSketch.backOf(root));
    tolerances();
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

  private void layer(int index, String name, boolean last) {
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
    Optional<Material> material = Materials.named(name);
    Ui.mark(choice, material.isEmpty() && !name.equals(OWN));
    choice.setToolTipText(material.map(Material::description).orElse(null));
    row(
        Ui.named("Material", choice),
        field(at, WallEdits.THICKNESS, "Thickness", "mm", "", "Layers go from front to back"),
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
    String both = "Give both for a layer that freezes or melts";
    row(
        field(at, "melting_c", "Melting point", "°C", "none", both),
        field(at, "latent_heat_j_kg", "Latent heat", "J/kg", "none", both),
        Ui.label(""));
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
            "",
            "From one reading to the next"),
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
        field(at, "flux_noise_w_m2", "or flux noise", "W/m²", "auto", hint),
        Ui.label(""));
  }

  private void faces(String backKind) {
    Place back = WallEditor.section("back");
    JComboBox<String> kind = Ui.choice(BACKS, chosen -> edit.accept(wall -> wall.back(chosen)));
    Ui.offer(kind, BACKS, backKind);
    boolean cooled = backKind.equals("cooled");
    stack.heading("Back face");
    row(
        Ui.named("Condition", kind),
        cooled
            ? field(back, "convection_w_m2k", "Convection", "W/m²K", "", "To the surroundings")
            : Ui.label(""),
        cooled
            ? field(back, "ambient_c", "Ambient", "°C", "", "Of the surroundings")
            : Ui.label(""));
    Place front = WallEditor.section("front");
    stack.heading("Front face, for the incident flux");
    row(
        field(
            front,
            "emissivity",
            "Emissivity",
            "",
            "",
            "Leave all three empty for the net flux alone"),
        field(front, "convection_w_m2k", "Convection", "W/m²K", "", "To the gas; 0 for none"),
        field(front, "gas_c", "Gas", "°C", "", "The gas at the face"));
  }

  private void tolerances() {
    Place at = WallEditor.section("tolerance");
    String hint = "A standard uncertainty. Once stated, it counts in each reading's uncertainty.";
    stack.heading("Tolerances");
    row(
        field(at, WallEdits.DEPTH, "Sensor depth", "mm", "typical", hint),
        field(at, "offset_k", "Channel offset", "K", "typical", hint),
        Ui.label(""));
    row(
        field(at, "conductivity_percent", "Conductivity", "%", "typical", hint),
        field(at, "heat_capacity_percent", "Heat capacity", "%", "typical", hint),
        Ui.label(""));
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
    stack.add(Ui.row(cells));
    stack.add(complaint);
  }
}
