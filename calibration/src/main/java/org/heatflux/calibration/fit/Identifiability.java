package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;

/** What a run can and cannot tell about the coordinates, from their covariance (JᵀJ)⁻¹. */
final class Identifiability {
  /** An uncertainty above this, about 5 %, is too large for a calibration. */
  private static final double LOOSE = 0.05;

  /** The others are to blame if freeing them makes an uncertainty this many times larger. */
  private static final double INFLATED = 10;

  /** A partner shares at least this part of the closest partner's correlation. */
  private static final double PARTNER = 0.7;

  private final RealMatrix information;
  private final RealMatrix covariance;

  Identifiability(RealMatrix information) {
    this.information = information;
    covariance = new LUDecomposition(information, 0).getSolver().getInverse();
  }

  double uncertainty(int p) {
    return Math.sqrt(Math.abs(covariance.getEntry(p, p)));
  }

  /** Whether the run would say little of it even if it were the only one free. */
  boolean isUnseen(int p) {
    return alone(p) > FreeWall.WEAK_PULL / 4;
  }

  /** Whether the run alone, without the pull of this width, would fix it if only it were free. */
  boolean isSharp(int p, double width) {
    return information.getEntry(p, p) - 1 / (width * width) > 1 / (LOOSE * LOOSE);
  }

  /** Sets of parameters whose changes can make up for one another. */
  List<Set<Integer>> confounded() {
    List<Set<Integer>> groups = new ArrayList<>();
    for (int p = 0; p < covariance.getRowDimension(); p++) {
      if (!isUnseen(p) && uncertainty(p) > Math.max(LOOSE, INFLATED * alone(p))) {
        Set<Integer> group = withPartners(p);
        for (Set<Integer> earlier : List.copyOf(groups)) {
          if (earlier.stream().anyMatch(group::contains)) {
            group.addAll(earlier);
            groups.remove(earlier);
          }
        }
        groups.add(group);
      }
    }
    return groups;
  }

  private Set<Integer> withPartners(int p) {
    double closest = 0;
    for (int q = 0; q < covariance.getRowDimension(); q++) {
      closest = Math.max(closest, q == p ? 0 : correlation(p, q));
    }
    Set<Integer> group = new TreeSet<>();
    for (int q = 0; q < covariance.getRowDimension(); q++) {
      if (correlation(p, q) >= PARTNER * closest) {
        group.add(q);
      }
    }
    return group;
  }

  double correlation(int p, int q) {
    return Math.abs(covariance.getEntry(p, q)) / (uncertainty(p) * uncertainty(q));
  }

  private double alone(int p) {
    return 1 / Math.sqrt(information.getEntry(p, p));
  }
}
