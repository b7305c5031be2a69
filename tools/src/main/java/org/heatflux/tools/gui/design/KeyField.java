package org.heatflux.tools.gui.design;

import static org.heatflux.core.input.Numbers.plain;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JTextField;
import org.heatflux.calibration.wall.WallEditor.Place;
import org.heatflux.core.input.Section;
import org.heatflux.tools.gui.parts.Typed;
import org.heatflux.tools.gui.parts.Ui;
import org.jspecify.annotations.Nullable;

/** The field for one key. It changes the wall on Enter, or when the focus leaves it. */
final class KeyField {
  private final JTextField field = new JTextField(1);
  private final Place place;
  private final String key;
  private final Consumer<UnaryOperator<WallEdits>> edit;
  private String shown = "";

  KeyField(Place place, String key, String unit, Consumer<UnaryOperator<WallEdits>> edit) {
    this.place = place;
    this.key = key;
    this.edit = edit;
    JLabel suffix = Ui.muted(unit);
    suffix.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 4));
    field.putClientProperty(FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT, suffix);
    field.setName(place.name() + "." + (place.index() + 1) + "." + key);
    Typed.onEntry(field, this::commit);
  }

  JTextField view() {
    return field;
  }

  /** What holds while the field is empty. */
  void otherwise(String words) {
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, words);
  }

  void commit() {
    String typed = field.getText();
    if (!typed.equals(shown)) {
      shown = typed;
      edit.accept(wall -> wall.typed(place, key, typed));
    }
  }

  /** Shows the wall's value, unless another is being typed. */
  void refresh(Section root) {
    Object value = WallEdits.table(root, place).map(table -> table.raw(key)).orElse(null);
    String text = value == null ? "" : value.toString();
    if (value instanceof Number number) {
      text = plain(number.doubleValue(), 12);
    } else if (value instanceof List) {
      text = "see Text";
    }
    field.setEditable(!(value instanceof List));
    if (field.getText().equals(shown) && !text.equals(shown)) {
      field.setText(text);
    }
    shown = text;
  }

  /** Returns the problem in this field's words, if it is this field's. */
  Optional<String> mark(Section root, @Nullable EditProblem problem) {
    Optional<String> words =
        Optional.ofNullable(problem)
            .flatMap(
                found ->
                    WallEdits.table(root, place)
                        .filter(table -> found.concerns(table, key))
                        .map(table -> found.atField(table.has(key), key)));
    Ui.mark(field, words.isPresent());
    return words;
  }

  /** Such as "Sensor 2: ". Empty for a table of which there is only one. */
  String owner() {
    return place.index() < 0 ? "" : Ui.sentence(place.name()) + " " + (place.index() + 1) + ": ";
  }
}
