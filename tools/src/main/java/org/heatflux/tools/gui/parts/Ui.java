package org.heatflux.tools.gui.parts;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.LayoutManager;
import java.awt.event.ItemEvent;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.border.Border;
import javax.swing.text.DefaultCaret;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;
import org.jspecify.annotations.Nullable;

/** The window's small controls, in one style. None takes a user's text for markup. */
public final class Ui {
  public static final Color WRONG = new Color(0xB3261E);
  private static final String NO_HTML = "html.disable";

  private Ui() {}

  public static JLabel label(String text) {
    JLabel label = new JLabel();
    label.putClientProperty(NO_HTML, true);
    label.setText(text);
    return label;
  }

  public static JLabel muted(String text) {
    JLabel label = label(text);
    label.setFont(Pen.SMALL);
    label.setForeground(Palette.MUTED);
    return label;
  }

  public static JLabel heading(String text) {
    JLabel label = label(text);
    label.setFont(Pen.HEADING);
    return label;
  }

  /** Text that wraps. */
  public static JTextArea prose(String text) {
    JTextArea area = new JTextArea();
    // By default, each new text scrolls its column to show the caret.
    ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    area.setText(text);
    area.setEditable(false);
    area.setFocusable(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setOpaque(false);
    area.setBorder(null);
    area.setMinimumSize(new Dimension(0, 0));
    return area;
  }

  public static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(event -> action.run());
    return button;
  }

  public static JMenuItem item(String text, Runnable action) {
    JMenuItem item = new JMenuItem(text);
    item.addActionListener(event -> action.run());
    return item;
  }

  /** The button that a newcomer should press. */
  public static JButton mainButton(String text, Runnable action) {
    JButton button = button(text, action);
    button.putClientProperty(
        FlatClientProperties.STYLE,
        "background: #0072B2; foreground: #fff; borderColor: #0072B2; focusedBackground: #0072B2;"
            + " hoverBackground: #00639B; pressedBackground: #005484");
    return button;
  }

  /** A button with no border, for a lesser action. */
  public static JButton link(String text, Runnable action) {
    JButton button = button(text, action);
    button.putClientProperty(
        FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_BORDERLESS);
    button.setMargin(new Insets(1, 5, 1, 5));
    button.setForeground(Palette.BLUE);
    return button;
  }

  /** Only a choice by the user calls {@code chosen}; see {@link #offer}. */
  public static JComboBox<String> choice(List<String> items, Consumer<String> chosen) {
    JComboBox<String> box = new JComboBox<>();
    ((JComponent) box.getRenderer()).putClientProperty(NO_HTML, true);
    offer(box, items, items.isEmpty() ? null : items.get(0));
    box.setMaximumRowCount(20);
    box.addItemListener(
        event -> {
          if (event.getStateChange() == ItemEvent.SELECTED) {
            chosen.accept(String.valueOf(event.getItem()));
          }
        });
    return box;
  }

  /** Changes a choice's items and selection without telling its listener. */
  public static void offer(JComboBox<String> box, List<String> items, @Nullable String selected) {
    DefaultComboBoxModel<String> model = new DefaultComboBoxModel<>();
    model.addAll(items);
    model.setSelectedItem(selected);
    box.setModel(model);
  }

  /** Outlines a control in red, or no longer. */
  public static void mark(JComponent control, boolean wrong) {
    control.putClientProperty(
        FlatClientProperties.OUTLINE, wrong ? FlatClientProperties.OUTLINE_ERROR : null);
  }

  /** A control under its name. */
  public static JComponent named(String name, JComponent control) {
    JLabel label = muted(name);
    label.setLabelFor(control);
    JPanel cell = clear(new BorderLayout(0, 2));
    cell.add(label, BorderLayout.NORTH);
    cell.add(control);
    return cell;
  }

  /** Side by side, equally wide. */
  public static JPanel row(JComponent... cells) {
    JPanel row = clear(new GridLayout(1, 0, 8, 0));
    Stream.of(cells).forEach(row::add);
    return row;
  }

  /** A tab's left column: its {@code controls} over its main {@code buttons}. */
  public static JComponent sidebar(JComponent controls, JButton... buttons) {
    JPanel foot = row(buttons);
    foot.setBorder(ruled(1, 0, 0, 0, 8, 12));
    JPanel side = new JPanel(new BorderLayout());
    side.add(controls);
    side.add(foot, BorderLayout.SOUTH);
    side.setBorder(ruled(0, 0, 0, 1, 0, 0));
    side.setPreferredSize(new Dimension(340, 0));
    side.setMinimumSize(side.getPreferredSize());
    return side;
  }

  /** A panel through which the background shows. */
  public static JPanel clear(LayoutManager layout) {
    JPanel panel = new JPanel(layout);
    panel.setOpaque(false);
    return panel;
  }

  /** Rules of these widths on the four sides, with padding inside them. */
  public static Border ruled(int top, int left, int bottom, int right, int padY, int padX) {
    return BorderFactory.createCompoundBorder(
        BorderFactory.createMatteBorder(top, left, bottom, right, Palette.RULE),
        BorderFactory.createEmptyBorder(padY, padX, padY, padX));
  }

  /** The text with a capital letter first. */
  public static String sentence(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
