package org.heatflux.calibration.solver;

import java.util.Arrays;

/**
 * A {@link StepMatrix} that is banded once its unknowns are put in a given order, and is solved
 * without pivoting. Most of the band is empty, so what is to be applied many times is kept as a
 * list of the steps x[to] += factor × x[from].
 */
final class BandMatrix implements StepMatrix {
  /** The order of elimination, and room to eliminate in. Matrices of one thread may share it. */
  static final class Band {
    private final int[] order;
    private final int[] places;
    private final int reach;
    private final double[][] rows;

    /** No entry lies more than {@code reach} places from the diagonal, in this order. */
    Band(int[] order, int reach) {
      this.order = order;
      this.reach = reach;
      places = new int[order.length];
      for (int place = 0; place < order.length; place++) {
        places[order[place]] = place;
      }
      rows = new double[order.length][2 * reach + 1];
    }
  }

  private final Band band;
  private final int size;
  private final double[] diagonal;
  private int[] tos = new int[0];
  private int[] froms = new int[0];
  private double[] factors = new double[0];
  private int count;

  /** Once factored, the steps before this one are L's, and the diagonal's inverse comes next. */
  private int lowerCount;

  BandMatrix(Band band) {
    this.band = band;
    size = band.order.length;
    diagonal = new double[size];
  }

  void setIdentity() {
    Arrays.fill(diagonal, 1);
    count = 0;
  }

  void add(int row, int column, double value) {
    if (row == column) {
      diagonal[row] += value;
    } else if (value != 0) {
      if (count == tos.length) {
        int room = 2 * count + size;
        tos = Arrays.copyOf(tos, room);
        froms = Arrays.copyOf(froms, room);
        factors = Arrays.copyOf(factors, room);
      }
      tos[count] = row;
      froms[count] = column;
      factors[count++] = value;
    }
  }

  @Override
  public void solve(double[] b) {
    factor();
    solveFactored(b);
  }

  @Override
  public void factor() {
    int reach = band.reach;
    int[] order = band.order;
    spread();
    for (int pivot = 0; pivot < size; pivot++) {
      double[] own = band.rows[pivot];
      double inverse = 1 / own[reach];
      diagonal[order[pivot]] = inverse;
      int width = reach;
      while (width > 0 && own[reach + width] == 0) {
        width--;
      }
      for (int below = 1; below <= reach && pivot + below < size; below++) {
        double[] row = band.rows[pivot + below];
        double share = row[reach - below] * inverse;
        if (share != 0) {
          add(order[pivot + below], order[pivot], -share);
          for (int j = 1; j <= width; j++) {
            row[reach - below + j] -= share * own[reach + j];
          }
        }
      }
    }
    lowerCount = count;
    for (int pivot = size - 1; pivot >= 0; pivot--) {
      for (int j = 1; j <= reach && pivot + j < size; j++) {
        add(order[pivot], order[pivot + j], -band.rows[pivot][reach + j] * diagonal[order[pivot]]);
      }
    }
  }

  @Override
  public void solveFactored(double[] b) {
    for (int k = 0; k < lowerCount; k++) {
      b[tos[k]] += factors[k] * b[froms[k]];
    }
    for (int i = 0; i < size; i++) {
      b[i] *= diagonal[i];
    }
    for (int k = lowerCount; k < count; k++) {
      b[tos[k]] += factors[k] * b[froms[k]];
    }
  }

  @Override
  public void solveFactored(double[][] b) {
    for (int k = 0; k < lowerCount; k++) {
      Vectors.add(factors[k], b[froms[k]], b[tos[k]]);
    }
    for (int i = 0; i < size; i++) {
      scale(diagonal[i], b[i], b[i]);
    }
    for (int k = lowerCount; k < count; k++) {
      Vectors.add(factors[k], b[froms[k]], b[tos[k]]);
    }
  }

  @Override
  public void solveFactoredTransposed(double[] b) {
    for (int k = count - 1; k >= lowerCount; k--) {
      b[froms[k]] += factors[k] * b[tos[k]];
    }
    for (int i = 0; i < size; i++) {
      b[i] *= diagonal[i];
    }
    for (int k = lowerCount - 1; k >= 0; k--) {
      b[froms[k]] += factors[k] * b[tos[k]];
    }
  }

  /** Entries that were added in several parts become one. */
  @Override
  public void keep() {
    spread();
    for (int place = 0; place < size; place++) {
      for (int j = Math.max(-band.reach, -place); j <= band.reach && place + j < size; j++) {
        if (j != 0) {
          add(band.order[place], band.order[place + j], band.rows[place][band.reach + j]);
        }
      }
    }
  }

  @Override
  public void reflect(double[] x, double[] image) {
    for (int i = 0; i < size; i++) {
      image[i] = (2 - diagonal[i]) * x[i];
    }
    for (int k = 0; k < count; k++) {
      image[tos[k]] -= factors[k] * x[froms[k]];
    }
  }

  @Override
  public void reflect(double[][] x, double[][] image) {
    for (int i = 0; i < size; i++) {
      scale(2 - diagonal[i], x[i], image[i]);
    }
    for (int k = 0; k < count; k++) {
      Vectors.add(-factors[k], x[froms[k]], image[tos[k]]);
    }
  }

  @Override
  public void addReflectedTransposed(double[] x, double[] sum) {
    for (int i = 0; i < size; i++) {
      sum[i] += (2 - diagonal[i]) * x[i];
    }
    for (int k = 0; k < count; k++) {
      sum[froms[k]] -= factors[k] * x[tos[k]];
    }
  }

  /** Moves the entries from the list into the band. */
  private void spread() {
    for (int place = 0; place < size; place++) {
      Arrays.fill(band.rows[place], 0);
      band.rows[place][band.reach] = diagonal[band.order[place]];
    }
    for (int k = 0; k < count; k++) {
      int place = band.places[tos[k]];
      band.rows[place][band.reach + band.places[froms[k]] - place] += factors[k];
    }
    count = 0;
  }

  private static void scale(double factor, double[] row, double[] product) {
    for (int j = 0; j < product.length; j++) {
      product[j] = factor * row[j];
    }
  }
}
