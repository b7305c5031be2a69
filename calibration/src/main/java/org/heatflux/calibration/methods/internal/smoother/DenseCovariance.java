package org.heatflux.calibration.methods.internal.smoother;

import java.util.Arrays;
import java.util.function.Consumer;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.calibration.solver.Vectors;

/** A {@link Covariance} with every entry. Each operation costs O(n²), as Φ is banded. */
final class DenseCovariance implements Covariance {
  private final double[][] rows;

  DenseCovariance(int size) {
    rows = new double[size][size];
  }

  @Override
  public void add(double[] v, double factor) {
    for (int i = 0; i < v.length; i++) {
      if (v[i] != 0) {
        Vectors.add(factor * v[i], v, rows[i]);
      }
    }
  }

  @Override
  public void transform(Consumer<double[]> map) {
    for (double[] row : rows) {
      map.accept(row);
    }
    transpose();
    for (double[] row : rows) {
      map.accept(row);
    }
  }

  @Override
  public void advance(Tangent tangent) {
    tangent.apply(rows);
    transpose();
    tangent.apply(rows);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        // Rounding would otherwise grow an unsymmetric part.
        rows[i][j] = (rows[i][j] + rows[j][i]) / 2;
        rows[j][i] = rows[i][j];
      }
    }
  }

  @Override
  public double observe(int index, double noiseK, double[] gain) {
    double variance = Math.max(0, rows[index][index]) + noiseK * noiseK;
    for (int i = 0; i < rows.length; i++) {
      gain[i] = rows[index][i] / variance;
    }
    for (int i = 0; i < rows.length; i++) {
      Vectors.add(-variance * gain[i], gain, rows[i]);
    }
    return variance;
  }

  @Override
  public void addProduct(double[] adjoint, double[] x) {
    for (int i = 0; i < rows.length; i++) {
      if (adjoint[i] != 0) {
        Vectors.add(adjoint[i], rows[i], x);
      }
    }
  }

  @Override
  public void clear(int index) {
    Arrays.fill(rows[index], 0);
    for (double[] row : rows) {
      row[index] = 0;
    }
  }

  @Override
  public void copyFrom(Covariance other) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(((DenseCovariance) other).rows[i], 0, rows[i], 0, rows.length);
    }
  }

  private void transpose() {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        double value = rows[i][j];
        rows[i][j] = rows[j][i];
        rows[j][i] = value;
      }
    }
  }
}
