package org.heatflux.tools.gui.analyse;

import static org.heatflux.core.input.Numbers.plain;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.gui.parts.Typed;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.results.internal.ProbeColumns;
import org.heatflux.tools.results.internal.Request;

/** Which column of the log belongs to each sensor, of one probe or of several of a kind. */
final class ColumnPicker {
  private final JPanel panel = Ui.clear(new GridLayout(0, 2, 8, 5));
  private final Runnable changed;
  private final List<String> names = new ArrayList<>(List.of(""));

  /** Each sensor's column, probe after probe; empty where none is chosen yet. */
  private final List<String> shown = new ArrayList<>();

  private List<String> offered = List.of();
  private List<Sensor> sensors = List.of();
  private boolean picked;

  ColumnPicker(Runnable changed) {
    this.changed = changed;
  }

  JComponent view() {
    return panel;
  }

  /** Forgets the choice unless it is for this many sensors. */
  void expect(int sensorCount) {
    if (sensorCount != sensors.size()) {
      reset();
    }
  }

  /** Of a lone probe. Empty to leave the choice to the wall and the log. */
  List<String> columns() {
    return picked && names.size() == 1 ? List.copyOf(shown) : List.of();
  }

  /** Empty for a lone probe. */
  List<ProbeColumns> probes() {
    int each = sensors.size();
    return names.size() == 1
        ? List.of()
        : IntStream.range(0, names.size())
            .mapToObj(p -> new ProbeColumns(names.get(p), shown.subList(p * each, (p + 1) * each)))
            .toList();
  }

  void reset() {
    picked = false;
    names.subList(1, names.size()).clear();
  }

  /** Takes the columns of a request that a remedy has changed. */
  void adopt(Request request) {
    List<String> columns =
        IntStream.range(0, names.size())
            .boxed()
            .flatMap(p -> request.readingOf(p).columns().stream())
            .toList();
    if (!columns.isEmpty()) {
      shown.clear();
      shown.addAll(columns);
      picked = true;
    }
  }

  void show(LogPreview preview, Wall wall) {
    sensors = wall.sensors();
    offered = preview.offered();
    if (!picked || !offered.containsAll(shown)) {
      reset();
      shown.clear();
      for (int s = 0; s < sensors.size(); s++) {
        boolean known = s < preview.chosen().size() && offered.contains(preview.chosen().get(s));
        shown.add(known ? preview.chosen().get(s) : "");
      }
    }
    build();
  }

  /** Whether the log has columns enough for one more probe. */
  boolean hasRoom() {
    return !sensors.isEmpty() && offered.size() >= shown.size() + sensors.size();
  }

  /** Its sensors, and any that had none, take the next columns that are free. */
  void addProbe() {
    shown.addAll(Collections.nCopies(sensors.size(), ""));
    Iterator<String> free =
        offered.stream().filter(column -> !shown.contains(column)).toList().iterator();
    shown.replaceAll(column -> column.isEmpty() ? free.next() : column);
    names.set(0, names.get(0).isEmpty() ? "probe 1" : names.get(0));
    names.add(
        IntStream.iterate(2, n -> n + 1)
            .mapToObj(n -> "probe " + n)
            .filter(name -> !names.contains(name))
            .findFirst()
            .orElseThrow());
    chosen();
  }

  private void removeProbe(int probe) {
    shown.subList(probe * sensors.size(), (probe + 1) * sensors.size()).clear();
    names.remove(probe);
    chosen();
  }

  private void build() {
    panel.removeAll();
    for (int p = 0; p < names.size(); p++) {
      int probe = p;
      if (names.size() > 1) {
        panel.add(Ui.named("Name", nameField(probe)));
      }
      for (int s = 0; s < sensors.size(); s++) {
        int cell = p * sensors.size() + s;
        JComboBox<String> box = Ui.choice(offered, name -> pick(cell, name));
        box.setName("column " + (cell + 1));
        Ui.offer(box, offered, shown.get(cell).isEmpty() ? null : shown.get(cell));
        Ui.mark(box, shown.get(cell).isEmpty() && !offered.isEmpty());
        // Beside a name the second place is free only for a lone sensor.
        if (s == 0 && names.size() > 1 && sensors.size() > 1) {
          panel.add(Ui.label(""));
        }
        panel.add(
            Ui.named(
                "Sensor " + (s + 1) + ", at " + plain(1000 * sensors.get(s).depthM()) + " mm",
                box));
      }
      if (panel.getComponentCount() % 2 == 1) {
        panel.add(Ui.label(""));
      }
    }
    panel.revalidate();
    panel.repaint();
  }

  private JComponent nameField(int probe) {
    String name = names.get(probe);
    JTextField field = new JTextField(name, 1);
    JButton remove = Ui.link("×", () -> removeProbe(probe));
    remove.setToolTipText("Remove this probe");
    field.putClientProperty(FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT, remove);
    Typed.onEntry(
        field,
        () -> {
          String typed = field.getText().strip();
          if (names.contains(name) && !typed.isEmpty() && !names.contains(typed)) {
            names.set(names.indexOf(name), typed);
            chosen();
          } else {
            field.setText(name);
          }
        });
    return field;
  }

  /** Taking another sensor's column swaps the two. */
  private void pick(int cell, String name) {
    int other = shown.indexOf(name);
    if (other >= 0) {
      shown.set(other, shown.get(cell));
    }
    shown.set(cell, name);
    chosen();
  }

  private void chosen() {
    build();
    if (!shown.contains("")) {
      picked = true;
      changed.run();
    }
  }
}
