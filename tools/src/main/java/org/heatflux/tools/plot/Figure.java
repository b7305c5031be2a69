package org.heatflux.tools.plot;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Plots stacked on one x axis, under a title. The first gets the most room. */
public final class Figure implements Picture {
  private static final int MARGIN = 4;
  private static final int TITLE_HEIGHT = 38;
  private static final int X_LABEL_HEIGHT = 18;
  private static final double FIRST_SHARE = 1.4;

  private final String title;
  private final List<Plot> plots;
  private final Interval range;
  private Interval pixels = new Interval(0, 1);

  /** Shows all the data. The title may be empty. */
  public Figure(String title, List<Plot> plots) {
    this(title, plots, wholeRange(plots));
  }

  public Figure(String title, List<Plot> plots, Interval range) {
    this.title = title;
    this.plots = List.copyOf(plots);
    this.range = range;
  }

  /** At a size that suits the number of plots. */
  public byte[] png() {
    return png(960, 220 + 200 * plots.size());
  }

  public Interval range() {
    return range;
  }

  /** The x under a column of pixels, as last painted. */
  public double xAt(double pixel) {
    double share = (pixel - pixels.from()) / pixels.length();
    return range.from() + Math.max(0, Math.min(1, share)) * range.length();
  }

  /** The column of pixels nearest to an x, as last painted. */
  public int pixelOf(double x) {
    double share = Math.max(0, Math.min(1, (x - range.from()) / range.length()));
    return (int) Math.round(pixels.from() + share * pixels.length());
  }

  @Override
  public void paint(Graphics2D outer, int width, int height) {
    Graphics2D g = (Graphics2D) outer.create();
    int top = title.isEmpty() ? MARGIN : TITLE_HEIGHT;
    Pen.text(g, title, Pen.TITLE, Palette.INK, 12, 24, 0);
    g.translate(MARGIN, top);
    double unit = (height - top - X_LABEL_HEIGHT - MARGIN) / (plots.size() - 1 + FIRST_SHARE);
    int[] heights = new int[plots.size()];
    Arrays.setAll(heights, i -> (int) (unit * (i == 0 ? FIRST_SHARE : 1)));
    heights[heights.length - 1] += X_LABEL_HEIGHT;
    // Tick labels differ in width, so an unseen first pass finds how to line the plots up.
    Graphics2D unseen = (Graphics2D) g.create(0, 0, 0, 0);
    List<Axes> all = new ArrayList<>();
    double left = 0;
    for (int i = 0; i < plots.size(); i++) {
      all.add(new Axes(plots.get(i), range, i == plots.size() - 1));
      all.get(i).paint(unseen, width, heights[i]);
      left = Math.max(left, all.get(i).pixels().from());
    }
    unseen.dispose();
    for (int i = 0; i < plots.size(); i++) {
      int indent = (int) Math.round(left - all.get(i).pixels().from());
      g.translate(indent, 0);
      all.get(i).paint(g, width - 2 * MARGIN - indent, heights[i]);
      g.translate(-indent, heights[i]);
      pixels = new Interval(MARGIN + left, MARGIN + indent + all.get(i).pixels().to());
    }
    g.dispose();
  }

  private static Interval wholeRange(List<Plot> plots) {
    return Interval.around(
        plots.stream().map(Plot::xRange).flatMapToDouble(x -> DoubleStream.of(x.from(), x.to())));
  }
}
