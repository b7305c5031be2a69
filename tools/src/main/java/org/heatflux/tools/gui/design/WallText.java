package org.heatflux.tools.gui.design;

import java.awt.Font;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultHighlighter;
import javax.swing.text.Highlighter;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.plot.Palette;
import org.jspecify.annotations.Nullable;

/** The wall file itself, to read and edit. The line that is wrong is tinted. */
final class WallText {
  /** Keystrokes closer together than this are undone together. */
  private static final long PAUSE_NS = 1_000_000_000;

  private final JTextArea area = new JTextArea();
  private final JScrollPane scroll = new JScrollPane(area);
  private final WallDocument document;
  private boolean copying;
  private long typedNs = System.nanoTime() - PAUSE_NS;

  WallText(WallDocument document) {
    this.document = document;
    area.setName("wall text");
    area.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    scroll.setBorder(null);
    area.getDocument()
        .addUndoableEditListener(
            edit -> {
              if (!copying) {
                typed();
              }
            });
  }

  JComponent view() {
    return scroll;
  }

  void show(@Nullable EditProblem problem) {
    if (!area.getText().equals(document.text())) {
      int caret = area.getCaretPosition();
      copying = true;
      area.setText(document.text());
      copying = false;
      area.setCaretPosition(Math.min(caret, area.getDocument().getLength()));
    }
    Highlighter tints = area.getHighlighter();
    Stream.of(tints.getHighlights())
        .filter(tint -> tint.getPainter() instanceof Tint)
        .forEach(tints::removeHighlight);
    if (problem != null && problem.line() > 0 && problem.line() <= area.getLineCount()) {
      int line = problem.line() - 1;
      try {
        tints.addHighlight(area.getLineStartOffset(line), area.getLineEndOffset(line), new Tint());
      } catch (BadLocationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private void typed() {
    long nowNs = System.nanoTime();
    document.setText(area.getText(), nowNs - typedNs < PAUSE_NS);
    typedNs = nowNs;
  }

  private static final class Tint extends DefaultHighlighter.DefaultHighlightPainter {
    Tint() {
      super(Palette.faded(Ui.WRONG, 0.2));
    }
  }
}
