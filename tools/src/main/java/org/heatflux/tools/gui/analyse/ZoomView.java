package org.heatflux.tools.gui.analyse;

import java.awt.BorderLayout;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import org.heatflux.tools.gui.parts.PictureView;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Palette;
import org.jspecify.annotations.Nullable;

/**
 * A chart under the pointer, which reads values, drags across a stretch, and zooms by its wheel.
 */
final class ZoomView extends MouseAdapter {
  private static final int LEAST_DRAG = 6;
  private static final double WHEEL_FACTOR = 1.3;
  private static final double DEEPEST_ZOOM = 1e-6;
  private static final int OUTSIDE = -1;

  private final PictureView view = new PictureView();
  private final Consumer<String> read;
  private final Runnable stretchChanged;
  private Analysis.@Nullable OneProbe probe;
  private Chart chart = Chart.TEMPERATURES;
  private Interval spanS = new Interval(0, 1);
  private @Nullable Interval stretchS;
  private @Nullable Figure painted;
  private int pressX;
  private int pointerX = OUTSIDE;

  /** {@code read} hears the values under the pointer, or nothing once it has left. */
  ZoomView(Consumer<String> read, Runnable stretchChanged) {
    this.read = read;
    this.stretchChanged = stretchChanged;
    view.setName("analysis plot");
    view.setCursor(Cursor.getPredefinedCursor(Cursor.CROSSHAIR_CURSOR));
    view.addMouseListener(this);
    view.addMouseMotionListener(this);
    view.addMouseWheelListener(this);
    // Marks are drawn over the picture, which is then not drawn again for each move.
    view.setLayout(new BorderLayout());
    view.add(
        new JComponent() {
          @Override
          protected void paintComponent(Graphics g) {
            paintMarks(g, getHeight());
          }
        });
  }

  JComponent view() {
    return view;
  }

  /** The stretch that was dragged across, if one is marked. */
  Optional<Interval> stretchS() {
    return Optional.ofNullable(stretchS).filter(any -> chart.isInTime());
  }

  Figure figure(String title) {
    return chart.figure(Objects.requireNonNull(probe), title, spanS);
  }

  /** The zoom and the stretch stay if the time is the same, so that methods can be compared. */
  void show(Analysis.OneProbe next, Chart nextChart) {
    boolean sameTime = probe != null && probe.spanS().equals(next.spanS());
    probe = next;
    chart = nextChart;
    zoomTo(sameTime ? spanS : next.spanS());
    mark(sameTime ? stretchS : null);
  }

  void showAll() {
    if (probe != null) {
      zoomTo(probe.spanS());
    }
  }

  void zoomTo(Interval wantedS) {
    Interval allS = Objects.requireNonNull(probe).spanS();
    Interval withinS =
        new Interval(Math.max(allS.from(), wantedS.from()), Math.min(allS.to(), wantedS.to()));
    if (withinS.length() > DEEPEST_ZOOM * allS.length()) {
      spanS = withinS;
    }
    view.display(
        (g, width, height) -> {
          painted = figure("");
          painted.paint(g, width, height);
        });
  }

  void mark(@Nullable Interval newStretchS) {
    stretchS = newStretchS;
    stretchChanged.run();
    view.repaint();
  }

  @Override
  public void mousePressed(MouseEvent event) {
    pressX = event.getX();
    mark(null);
    if (event.getClickCount() == 2) {
      showAll();
    }
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    int x = event.getX();
    if (painted != null && chart.isInTime() && Math.abs(x - pressX) >= LEAST_DRAG) {
      stretchS = new Interval(painted.xAt(Math.min(pressX, x)), painted.xAt(Math.max(pressX, x)));
    }
    mouseMoved(event);
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    mark(stretchS);
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    if (painted != null && probe != null) {
      pointerX = event.getX();
      read.accept(chart.reading(probe, painted.xAt(pointerX)));
      view.repaint();
    }
  }

  @Override
  public void mouseExited(MouseEvent event) {
    pointerX = OUTSIDE;
    read.accept("");
    view.repaint();
  }

  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    if (painted != null && chart.isInTime()) {
      double atS = painted.xAt(event.getX());
      double factor = Math.pow(WHEEL_FACTOR, event.getPreciseWheelRotation());
      zoomTo(new Interval(atS + (spanS.from() - atS) * factor, atS + (spanS.to() - atS) * factor));
    }
  }

  private void paintMarks(Graphics g, int height) {
    Figure figure = painted;
    if (figure == null) {
      return;
    }
    stretchS()
        .ifPresent(
            marked -> {
              int left = figure.pixelOf(marked.from());
              g.setColor(Palette.faded(Palette.BLUE, 0.15));
              g.fillRect(left, 0, figure.pixelOf(marked.to()) - left, height);
            });
    if (pointerX != OUTSIDE) {
      g.setColor(Palette.faded(Palette.INK, 0.5));
      g.fillRect(figure.pixelOf(figure.xAt(pointerX)), 0, 1, height);
    }
  }
}
