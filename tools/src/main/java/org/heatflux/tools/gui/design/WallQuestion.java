package org.heatflux.tools.gui.design;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Stack;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.plot.Pen;

/** Asks for the few numbers that a log's flux needs. It edits the same wall as the Design tab. */
public final class WallQuestion {
  private static final int FORM_WIDTH = 440;

  private final JPanel panel = new JPanel(new BorderLayout());
  private final WallDocument document;
  private final WallForm form;
  private final JTextArea lacking = Ui.prose("");

  /** {@code done} runs when the user asks for the flux of a wall that works. */
  public WallQuestion(WallDocument document, Dialogs dialogs, StatusBar status, Runnable done) {
    this.document = document;
    form = new WallForm(change -> document.edit(change, dialogs), WallForm.Extent.ESSENTIALS);
    JButton show =
        Ui.mainButton(
            "Show the flux",
            () -> {
              form.commit();
              document.wall().ifPresent(works -> done.run());
            });
    JComponent fields =
        Ui.sidebar(
            form.view(),
            show,
            Ui.button("Open a wall file…", new WallFiles(document, dialogs, status)::open));
    fields.setPreferredSize(new Dimension(FORM_WIDTH, 0));
    JComponent drawing = new WallCanvas(document).view();
    drawing.setName("question drawing");
    drawing.setPreferredSize(new Dimension(0, 170));
    JLabel title = Ui.heading("What is the wall?");
    title.setFont(Pen.HEADING.deriveFont(17f));
    lacking.setName("wall lacks");
    lacking.setForeground(Ui.WRONG);
    Stack words = new Stack();
    words.heading("");
    words.add(title);
    words.add(
        Ui.prose(
            "Give its material and thickness, and each thermocouple's depth from the heated face to the middle of its junction. With one thermocouple, say what holds at the back. The Design tab has everything else."));
    words.add(lacking);
    words.add(drawing);
    JPanel right = new JPanel(new BorderLayout());
    right.setBackground(Color.WHITE);
    right.add(words.view());
    panel.add(fields, BorderLayout.WEST);
    panel.add(right);
    document.onChange(this::changed);
    changed();
  }

  public JComponent view() {
    return panel;
  }

  private void changed() {
    lacking.setText(form.show(document.root().orElse(null), document.problem().orElse(null)));
  }
}
