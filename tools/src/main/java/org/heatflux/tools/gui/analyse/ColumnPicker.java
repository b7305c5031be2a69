package org.heatflux.tools.gui.analyse;

import static org.heatflux.core.input.Numbers.plain;

import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.gui.parts.Ui;

/** Which column of the log belongs to each sensor. */
final class ColumnPicker {
  private final JPanel panel = Ui.clear(new GridLayout(0, 2, 8, 5));
  private final List<JComboBox<String>> boxes = new ArrayList<>();
  private final Runnable changed;
  private List<String> offered = List.of();
  private List<String> shown = new ArrayList<>();
  private boolean picked;

  ColumnPicker(Runnable changed) {
    this.changed = changed;
  }

  JComponent view() {
    return panel;
  }

  /** Empty to leave the choice to the wall and the log. */
  List<String> columns(int sensors) {
    return picked && shown.size() == sensors ? List.copyOf(shown) : List.of();
  }

  void reset() {
    picked = false;
  }

  void show(LogPreview preview, Wall wall) {
    int sensors = wall.sensors().size();
    if (columns(sensors).isEmpty() || !preview.offered().containsAll(shown)) {
      picked = false;
      shown = new ArrayList<>(Collections.nCopies(sensors, ""));
      for (int s = 0; s < preview.chosen().size(); s++) {
        String name = preview.chosen().get(s);
        shown.set(s, preview.offered().contains(name) ? name : "");
      }
    }
    offered = preview.offered();
    panel.removeAll();
    boxes.clear();
    for (int s = 0; s < sensors; s++) {
      int sensor = s;
      JComboBox<String> box = Ui.choice(offered, name -> pick(sensor, name));
      box.setName("column " + (s + 1));
      Ui.mark(box, preview.problem().contains("--columns"));
      boxes.add(box);
      String depth = plain(1000 * wall.sensors().get(s).depthM());
      panel.add(Ui.named("Sensor " + (s + 1) + ", at " + depth + " mm", box));
      select(s, shown.get(s));
    }
    panel.revalidate();
  }

  /** Taking another sensor's column swaps the two. */
  private void pick(int sensor, String name) {
    int other = shown.indexOf(name);
    if (other >= 0 && other != sensor) {
      select(other, shown.get(sensor));
    }
    shown.set(sensor, name);
    if (!shown.contains("")) {
      picked = true;
      changed.run();
    }
  }

  private void select(int sensor, String name) {
    shown.set(sensor, name);
    Ui.offer(boxes.get(sensor), offered, name.isEmpty() ? null : name);
  }
}
