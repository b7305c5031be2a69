package org.heatflux.calibration.methods.internal.smoother;

import java.util.Arrays;
import java.util.function.Consumer;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.calibration.solver.Vectors;

/**
 * A {@link Covariance} as a narrow root, P = R Rᵀ, with Potter's update for a reading. A charring
 * wall has some two hundred unknowns, but one flux drives them all, so a few columns hold nearly
 * all of the doubt. Each draw adds a column; when they are full, pivoted Gram–Schmidt keeps the
 * directions that matter most.
 */
final class RootCovariance implements Covariance {
  /** The columns that are kept for the wall itself, and the room for new ones. */
  private static final int WALL_COLUMNS = 16;

  private static final int SPARE_COLUMNS = 10;

  private final double[][] root;
  private final double[] kelvinsPerUnit;
  private final int columns;
  private int used;

  /** The entries beyond {@code kelvinsPerUnit}, the fluxes and biases, are always kept whole. */
  RootCovariance(int size, double[] kelvinsPerUnit) {
    this.kelvinsPerUnit = kelvinsPerUnit;
    columns = size - kelvinsPerUnit.length + WALL_COLUMNS + SPARE_COLUMNS;
    root = new double[size][columns];
  }

  @Override
  public void add(double[] v, double factor) {
    if (Vectors.dot(v, v) == 0) {
      return;
    }
    if (used == columns) {
      narrow();
    }
    double scale = Math.sqrt(factor);
    for (int i = 0; i < v.length; i++) {
      root[i][used] = scale * v[i];
    }
    used++;
  }

  @Override
  public void transform(Consumer<double[]> map) {
    double[] column = new double[root.length];
    for (int j = 0; j < used; j++) {
      for (int i = 0; i < root.length; i++) {
        column[i] = root[i][j];
      }
      map.accept(column);
      for (int i = 0; i < root.length; i++) {
        root[i][j] = column[i];
      }
    }
  }

  @Override
  public void advance(Tangent tangent) {
    tangent.apply(root);
  }

  @Override
  public double observe(int index, double noiseK, double[] gain) {
    double[] seen = root[index].clone();
    double variance = Vectors.dot(seen, seen) + noiseK * noiseK;
    double share = 1 / (1 + noiseK / Math.sqrt(variance));
    for (int i = 0; i < root.length; i++) {
      gain[i] = Vectors.dot(root[i], seen) / variance;
      Vectors.add(-share * gain[i], seen, root[i]);
    }
    return variance;
  }

  @Override
  public void addProduct(double[] adjoint, double[] x) {
    double[] inner = new double[columns];
    for (int i = 0; i < root.length; i++) {
      Vectors.add(adjoint[i], root[i], inner);
    }
    for (int i = 0; i < root.length; i++) {
      x[i] += Vectors.dot(root[i], inner);
    }
  }

  @Override
  public void clear(int index) {
    Arrays.fill(root[index], 0);
  }

  @Override
  public void copyFrom(Covariance other) {
    RootCovariance source = (RootCovariance) other;
    used = source.used;
    for (int i = 0; i < root.length; i++) {
      System.arraycopy(source.root[i], 0, root[i], 0, columns);
    }
  }

  private void narrow() {
    double[][] kept = new double[root.length][columns];
    used = 0;
    for (int flux = kelvinsPerUnit.length; flux < root.length; flux++) {
      moveDirectionOf(flux, kept);
    }
    for (int left = WALL_COLUMNS; left > 0; left--) {
      int worst = 0;
      double worstK2 = 0;
      for (int i = 0; i < kelvinsPerUnit.length; i++) {
        double restK2 = Vectors.dot(root[i], root[i]) * kelvinsPerUnit[i] * kelvinsPerUnit[i];
        worst = restK2 > worstK2 ? i : worst;
        worstK2 = Math.max(worstK2, restK2);
      }
      moveDirectionOf(worst, kept);
    }
    System.arraycopy(kept, 0, root, 0, root.length);
  }

  /** Moves all that correlates with one entry out of the root, and into a new column. */
  private void moveDirectionOf(int pivot, double[][] kept) {
    double length = Math.sqrt(Vectors.dot(root[pivot], root[pivot]));
    if (length > 0) {
      double[] direction = Arrays.stream(root[pivot]).map(value -> value / length).toArray();
      for (int i = 0; i < root.length; i++) {
        kept[i][used] = Vectors.dot(root[i], direction);
        Vectors.add(-kept[i][used], direction, root[i]);
      }
      used++;
    }
  }
}
