package org.heatflux.tools.gui.parts.internal;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.heatflux.tools.gui.parts.Stack;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.results.internal.Request;
import org.heatflux.tools.results.internal.Warning;

/** Warnings in a coloured band over the results, each with a button for each of its remedies. */
public final class WarningBanner {
  private static final Color GROUND = new Color(0xFFF1D6);

  /** With more than this the band scrolls, so that the plots keep their room. */
  private static final int TALLEST = 150;

  private final Stack stack = new Stack();
  private final Consumer<Request> adopt;
  private final JPanel panel =
      new JPanel(new BorderLayout()) {
        @Override
        public Dimension getPreferredSize() {
          return new Dimension(0, Math.min(TALLEST, super.getPreferredSize().height));
        }
      };

  /** {@code adopt} is given what a pressed remedy would run instead. */
  public WarningBanner(Consumer<Request> adopt) {
    this.adopt = adopt;
    panel.setName("warnings");
    panel.setBackground(GROUND);
    panel.setBorder(BorderFactory.createMatteBorder(0, 6, 0, 0, Palette.VERMILION));
    panel.add(stack.view());
    panel.setVisible(false);
    // The text's height is known only once it has a width.
    panel.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            SwingUtilities.invokeLater(panel::revalidate);
          }
        });
  }

  public JComponent view() {
    return panel;
  }

  public void show(List<Warning> warnings) {
    stack.clear();
    for (int i = 0; i < warnings.size(); i++) {
      Warning warning = warnings.get(i);
      stack.heading(
          warnings.size() == 1
              ? "⚠ Warning"
              : "⚠ Warning %s of %s".formatted(i + 1, warnings.size()),
          warning.remedies().stream()
              .map(remedy -> Ui.button(remedy.label(), () -> adopt.accept(remedy.mended())))
              .toArray(JComponent[]::new));
      stack.add(Ui.prose(WindowWords.of(warning.text())));
    }
    panel.setVisible(!warnings.isEmpty());
    SwingUtilities.invokeLater(panel::revalidate);
  }
}
