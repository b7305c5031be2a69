package org.heatflux.calibration.solver;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/**
 * A Gauss–Lobatto spectral element of order n on [0, 1], whose mass is lumped. With x = 2ξ − 1, its
 * nodes are the roots of (1 − x²) Pₙ′(x), its weights 1 / (n (n + 1) Pₙ²), and φⱼ′(ξᵢ) = Pₙ(xᵢ) /
 * (Pₙ(xⱼ) (ξᵢ − ξⱼ)).
 */
public final class Lobatto {
  private final int order;
  private final double[] nodes;
  private final double[] legendre;

  public Lobatto(int order) {
    this.order = order;
    PolynomialFunction p = PolynomialsUtils.createLegendrePolynomial(order);
    PolynomialFunction slope = p.polynomialDerivative();
    PolynomialFunction bend = slope.polynomialDerivative();
    nodes = new double[order + 1];
    legendre = new double[order + 1];
    for (int i = 0; i <= order; i++) {
      double x = -StrictMath.cos(Math.PI * i / order);
      for (int newton = 0; newton < 10 && i > 0 && i < order; newton++) {
        x -= slope.value(x) / bend.value(x);
      }
      nodes[i] = (x + 1) / 2;
      legendre[i] = p.value(x);
    }
  }

  public int order() {
    return order;
  }

  public double node(int i) {
    return nodes[i];
  }

  public double weight(int i) {
    return 1 / (order * (order + 1) * legendre[i] * legendre[i]);
  }

  /** φᵢ(ξ). */
  public double shape(int i, double xi) {
    double value = 1;
    for (int other = 0; other <= order; other++) {
      if (other != i) {
        value *= (xi - nodes[other]) / (nodes[i] - nodes[other]);
      }
    }
    return value;
  }

  /** ∫ w φᵢ′ φⱼ′ dξ, where w runs linearly from {@code from} to {@code to}. */
  public double[][] stiffness(double from, double to) {
    return stiffness(xi -> from + (to - from) * xi);
  }

  /** ∫ w φᵢ′ φⱼ′ dξ, for any smooth w(ξ). */
  public double[][] stiffness(DoubleUnaryOperator weighting) {
    double[][] matrix = new double[order + 1][order + 1];
    for (int at = 0; at <= order; at++) {
      double w = weight(at) * weighting.applyAsDouble(nodes[at]);
      for (int i = 0; i <= order; i++) {
        for (int j = 0; j <= order; j++) {
          matrix[i][j] += w * slope(i, at) * slope(j, at);
        }
      }
    }
    return matrix;
  }

  private double slope(int i, int at) {
    if (i != at) {
      return legendre[at] / (legendre[i] * (nodes[at] - nodes[i]));
    }
    return (i == 0 ? -1 : i == order ? 1 : 0) * order * (order + 1) / 2.0;
  }
}
