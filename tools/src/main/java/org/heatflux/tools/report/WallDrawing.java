package org.heatflux.tools.report;

import static org.heatflux.core.input.Numbers.plain;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.wall.Shape;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;
import org.heatflux.tools.plot.Picture;

/** A section through a wall, to scale in depth, with each sensor on its lead. */
public final class WallDrawing implements Picture {
  private static final int SIDE = 76;
  private static final int TOP = 24;
  private static final int BOTTOM = 26;
  private static final int RADIUS = 9;
  private static final int SECTION_RADIUS = 17;
  private static final List<Color> FILLS =
      List.of(new Color(0xCFD8E1), new Color(0xEFE6D2), new Color(0xD7E5DC), new Color(0xE4DDE8));

  private final WallSketch wall;
  private final List<Double> advisedMm;

  /** Each of {@code advisedMm} is marked by an open ring in its sensor's colour. */
  public WallDrawing(WallSketch wall, List<Double> advisedMm) {
    this.wall = wall;
    this.advisedMm = List.copyOf(advisedMm);
  }

  /** The column of pixels at a depth. What lies outside the wall is drawn just beside it. */
  public double xOf(double depthMm, int width) {
    double x = SIDE + depthMm / wall.thicknessMm() * (width - 2 * SIDE);
    return Math.max(SIDE - RADIUS, Math.min(width - SIDE + RADIUS, x));
  }

  public double depthMmAt(double x, int width) {
    return wall.thicknessMm() * Math.max(0, Math.min(1, (x - SIDE) / (width - 2 * SIDE)));
  }

  /** The middle of a sensor's junction. Each has its own height, so that none hides another. */
  public Point2D junction(int sensor, int width, int height) {
    double room = height - TOP - BOTTOM - 22;
    double y = TOP + room * (sensor + 1) / (wall.depthsMm().size() + 1);
    return new Point2D.Double(xOf(wall.depthsMm().get(sensor), width), y);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    paintLayers(g, width, height);
    paintScale(g, width, height - BOTTOM);
    paintFaces(g, width, height);
    if (wall.isSolid() || wall.isEndless()) {
      paintOpenEnd(g, width, height);
    }
    if (!wall.shape().isFlat()) {
      paintSection(g, width - 30, height - BOTTOM - SECTION_RADIUS + 4);
    }
    double labelEnd = Double.NEGATIVE_INFINITY;
    for (int s : sensorsByDepth()) {
      Point2D at = junction(s, width, height);
      Color colour = Palette.series(s);
      g.setColor(colour);
      if (s < advisedMm.size() && Math.abs(xOf(advisedMm.get(s), width) - at.getX()) > 2) {
        g.setStroke(
            new BasicStroke(
                1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {3, 2}, 0));
        g.draw(disc(xOf(advisedMm.get(s), width), at.getY()));
      }
      g.setStroke(new BasicStroke(2));
      g.draw(new Line2D.Double(at.getX(), TOP - 5, at.getX(), at.getY()));
      g.fill(disc(at.getX(), at.getY()));
      Pen.text(g, String.valueOf(s + 1), Pen.HEADING, Color.WHITE, at.getX(), at.getY() + 4.5, 0.5);
      String depth = plain(wall.depthsMm().get(s)) + " mm";
      double left = Math.max(labelEnd + 8, at.getX() - Pen.width(g, depth, Pen.HEADING) / 2.0);
      labelEnd = left + Pen.text(g, depth, Pen.HEADING, colour, left, TOP - 10, 0);
    }
  }

  private List<Integer> sensorsByDepth() {
    return IntStream.range(0, wall.depthsMm().size())
        .filter(s -> !wall.depthsMm().get(s).isNaN())
        .boxed()
        .sorted(Comparator.comparing(wall.depthsMm()::get))
        .toList();
  }

  private void paintLayers(Graphics2D g, int width, int height) {
    List<Double> boundariesMm = wall.boundariesMm();
    List<String> names = wall.layers().stream().map(WallSketch.Slab::name).distinct().toList();
    for (int i = 0; i < wall.layers().size(); i++) {
      String name = wall.layers().get(i).name();
      double left = xOf(boundariesMm.get(i), width);
      Rectangle2D slab =
          new Rectangle2D.Double(
              left, TOP, xOf(boundariesMm.get(i + 1), width) - left, height - TOP - BOTTOM);
      g.setColor(FILLS.get(names.indexOf(name) % FILLS.size()));
      g.fill(slab);
      g.setStroke(new BasicStroke(1));
      g.setColor(Palette.MUTED);
      g.draw(slab);
      int length = Pen.width(g, name, Pen.SMALL) + 6;
      if (length < slab.getWidth()) {
        Pen.text(g, name, Pen.SMALL, Palette.INK, slab.getCenterX(), slab.getMaxY() - 7, 0.5);
      } else if (slab.getWidth() > 2 * RADIUS + 14 && length < slab.getHeight()) {
        Graphics2D upright = (Graphics2D) g.create();
        upright.translate(slab.getCenterX() + 4, slab.getMaxY() - 4);
        upright.rotate(-Math.PI / 2);
        Pen.text(upright, name, Pen.SMALL, Palette.INK, 0, 0, 0);
        upright.dispose();
      }
    }
  }

  private void paintScale(Graphics2D g, int width, int y) {
    double labelEnd = 0;
    List<Double> marksMm =
        wall.boundariesMm().subList(0, wall.layers().size() + (wall.isEndless() ? 0 : 1));
    for (double depthMm : marksMm) {
      double x = xOf(depthMm, width);
      g.setColor(Palette.MUTED);
      g.draw(new Line2D.Double(x, y, x, y + 5));
      String label = plain(depthMm);
      double half = Pen.width(g, label, Pen.SMALL) / 2.0;
      boolean last = depthMm == marksMm.get(marksMm.size() - 1);
      if (last || x - half > labelEnd + 4) {
        double left = Math.max(x - half, labelEnd + 6);
        labelEnd =
            left
                + Pen.text(
                    g, last ? label + " mm" : label, Pen.SMALL, Palette.MUTED, left, y + 18, 0);
      }
    }
  }

  private void paintFaces(Graphics2D g, int width, int height) {
    int middle = (TOP + height - BOTTOM) / 2;
    Pen.text(g, "Front", Pen.HEADING, Palette.INK, 30, middle - 22, 0.5);
    g.setColor(Palette.ORANGE);
    for (int y = middle - 10; y <= middle + 18; y += 14) {
      g.fillRect(10, y - 1, 34, 2);
      g.fillPolygon(new int[] {42, 52, 42}, new int[] {y - 4, y, y + 4}, 3);
    }
    Shape shape = wall.shape();
    boolean sphere = shape.kind() == Shape.Kind.SPHERE;
    String end =
        wall.isSolid() ? (sphere ? "Centre" : "Axis") : wall.isEndless() ? "No end" : "Back";
    Pen.text(g, end, Pen.HEADING, Palette.INK, width - 30, middle - 22, 0.5);
    if (!wall.isSolid() && !wall.isEndless()) {
      Pen.text(g, wall.back(), Pen.SMALL, Palette.MUTED, width - 30, middle - 6, 0.5);
    }
    if (!shape.isFlat()) {
      Pen.text(g, sphere ? "sphere" : "cylinder", Pen.SMALL, Palette.MUTED, 32, middle + 38, 0.5);
      Pen.text(
          g,
          "Ø " + plain(1000 * shape.frontDiameterM(), 4),
          Pen.SMALL,
          Palette.MUTED,
          32,
          middle + 52,
          0.5);
    }
  }

  /** Replaces the back's outline: by a centre line, or by a broken one where the layer goes on. */
  private void paintOpenEnd(Graphics2D g, int width, int height) {
    Line2D end = new Line2D.Double(width - SIDE, TOP + 1, width - SIDE, height - BOTTOM - 1);
    g.setColor(Color.WHITE);
    g.setStroke(new BasicStroke(2));
    g.draw(end);
    g.setColor(Palette.MUTED);
    float[] dashes = wall.isSolid() ? new float[] {12, 3, 2, 3} : new float[] {2, 4};
    g.setStroke(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    g.draw(end);
  }

  /** The whole body in small, with its heated face in the colour of the flux. */
  private void paintSection(Graphics2D g, double x, double y) {
    double frontM = wall.shape().frontDiameterM();
    double backM = wall.shape().diameterM(wall.thicknessMm() / 1000);
    double scale = SECTION_RADIUS / Math.max(frontM, backM);
    Area body = new Area(disc(x, y, scale * frontM));
    body.exclusiveOr(new Area(disc(x, y, scale * backM)));
    g.setColor(FILLS.get(0));
    g.fill(body);
    g.setStroke(new BasicStroke(1));
    g.setColor(Palette.MUTED);
    g.draw(body);
    g.setStroke(new BasicStroke(2));
    g.setColor(Palette.ORANGE);
    g.draw(disc(x, y, scale * frontM));
  }

  private static Ellipse2D disc(double x, double y) {
    return disc(x, y, RADIUS);
  }

  private static Ellipse2D disc(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }
}
