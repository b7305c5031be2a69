package org.heatflux.tools.gui.parts;

import java.awt.CardLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.GridBagLayout;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;

/** Shows results, or words in their place. Results that are out of date are veiled. */
public final class Stage {
  private final CardLayout cards = new CardLayout();
  private final JLabel title = Ui.label("");
  private final JTextArea words = Ui.prose("");
  private final JPanel actions = Ui.clear(new FlowLayout(FlowLayout.LEFT, 0, 0));
  private boolean veiled;
  private final JPanel panel =
      new JPanel(cards) {
        @Override
        protected void paintChildren(Graphics g) {
          super.paintChildren(g);
          if (veiled) {
            g.setColor(Palette.faded(Color.WHITE, 0.55));
            g.fillRect(0, 0, getWidth(), getHeight());
          }
        }

        @Override
        protected boolean isPaintingOrigin() {
          return true;
        }
      };

  public Stage(JComponent results) {
    title.setFont(Pen.HEADING.deriveFont(17f));
    words.setFont(Pen.LABEL.deriveFont(13f));
    Stack notice = new Stack();
    notice.add(title);
    notice.add(words);
    notice.add(actions);
    actions.setBorder(BorderFactory.createEmptyBorder(10, 0, 0, 0));
    notice.view().setPreferredSize(new Dimension(520, 280));
    notice.view().setMinimumSize(new Dimension(420, 200));
    JPanel centred = Ui.clear(new GridBagLayout());
    centred.add(notice.view());
    panel.setBackground(Color.WHITE);
    panel.add(centred, "notice");
    panel.add(results, "results");
  }

  public JComponent view() {
    return panel;
  }

  public void showResults() {
    turnTo("results");
  }

  public void say(String heading, String explanation, JButton... buttons) {
    title.setText(heading);
    words.setText(explanation);
    actions.removeAll();
    for (JButton button : buttons) {
      actions.add(button);
      actions.add(Box.createHorizontalStrut(8));
    }
    actions.revalidate();
    turnTo("notice");
  }

  public void veil() {
    veiled = true;
    panel.repaint();
  }

  private void turnTo(String card) {
    veiled = false;
    cards.show(panel, card);
    panel.repaint();
  }
}
