package org.heatflux.tools.plot;

import java.util.ArrayList;
import java.util.List;

/** Stretches of x to shade, in bounded memory: the closest are joined, and none is dropped. */
final class Stretches {
  /** More than a plot has pixels; beyond it, near neighbours are joined. */
  private static final int LIMIT = 4096;

  private List<Interval> all = new ArrayList<>();
  private double joinWithin;

  /** In order of x. */
  public void add(double from, double to) {
    append(new Interval(from, to));
    if (all.size() > LIMIT) {
      List<Interval> many = all;
      all = new ArrayList<>();
      joinWithin = 2 * (to - many.get(0).from()) / LIMIT;
      many.forEach(this::append);
    }
  }

  List<Interval> intervals() {
    return List.copyOf(all);
  }

  private void append(Interval next) {
    int last = all.size() - 1;
    if (last >= 0 && next.from() - all.get(last).to() <= joinWithin) {
      all.set(last, new Interval(all.get(last).from(), next.to()));
    } else {
      all.add(next);
    }
  }
}
