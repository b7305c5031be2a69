package org.heatflux.calibration.design;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.heatflux.calibration.wall.Charring;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.table.Range;

/** The temperatures that a wall's table covers, and those at which filters are designed. */
public final class TemperatureSpan {
  /** Handbook tables often start at 300 K, which must not make a cold room out of range. */
  private static final double COLD_MARGIN_K = 30;

  private static final double ROOM_C = 20;

  /** Between nodes a property is followed to this share, which is better than handbooks know it. */
  private static final double INTERPOLATION_ERROR = 0.01;

  /** Weights curve even where properties are straight; each node costs a set of filters. */
  private static final int MIN_NODES = 4;

  private static final int MAX_NODES = 32;

  private final Wall wall;
  private final double lowestC;
  private final double highestC;

  public TemperatureSpan(Wall wall) {
    this.wall = wall;
    double minC = wall.filter().minC().orElse(knotsC().min().orElse(ROOM_C));
    double maxC = wall.filter().maxC().orElse(knotsC().max().orElse(ROOM_C));
    lowestC = wall.filter().minC().isPresent() ? minC : Math.min(minC, maxC - 1);
    highestC = Math.max(maxC, lowestC + 1);
  }

  double lowestC() {
    return lowestC;
  }

  double highestC() {
    return highestC;
  }

  /** Where a filter is tuned and judged when no log says how hot the wall runs. */
  public double typicalC() {
    return lowestC + (highestC - lowestC) / 3;
  }

  /**
   * The range in which the properties are known at a depth. On an interface that is in both layers,
   * unless the front flux owes nothing to the one behind.
   */
  public Range rangeAt(double depthM) {
    double rearM = wall.sensors().get(SteadyWall.backAnchor(wall)).depthM();
    double nudgeM = wall.back() == null && depthM >= rearM ? 0 : 1e-6 * wall.depthOfInterestM();
    List<double[]> tables =
        Stream.of(wall.geometry().placeOf(depthM), wall.geometry().placeOf(depthM + nudgeM))
            .flatMap(place -> varying(wall.layers().get(place.layer())))
            .map(Property::temperaturesC)
            .toList();
    double minC =
        tables.stream().mapToDouble(t -> t[0] - COLD_MARGIN_K).max().orElse(Range.ANY.minC());
    double maxC = tables.stream().mapToDouble(t -> t[t.length - 1]).min().orElse(Range.ANY.maxC());
    Charring charring = wall.ablation().charring();
    if (charring != null && depthM < wall.layers().get(0).thicknessM()) {
      // What is hot is char, so the virgin tables need not reach that far.
      maxC =
          Stream.of(charring.conductivityWmK(), charring.specificHeatJKgK())
              .filter(p -> !p.isConstant())
              .map(Property::temperaturesC)
              .mapToDouble(t -> t[t.length - 1])
              .min()
              .orElse(Range.ANY.maxC());
    }
    return new Range(wall.filter().minC().orElse(minC), wall.filter().maxC().orElse(maxC));
  }

  /** As few temperatures as let straight lines follow every property. */
  double[] nodesC() {
    if (wall.hasConstantProperties()) {
      return new double[] {ROOM_C};
    }
    TreeSet<Double> nodes = new TreeSet<>(List.of(lowestC, highestC));
    double[] candidatesC = knotsC().filter(c -> c > lowestC && c < highestC).toArray();
    while (nodes.size() < MAX_NODES) {
      double[] sortedC = nodes.stream().mapToDouble(c -> c).toArray();
      double worstC = Double.NaN;
      double worst = INTERPOLATION_ERROR;
      for (double candidateC : candidatesC) {
        double error = interpolationError(sortedC, candidateC);
        if (error > worst) {
          worst = error;
          worstC = candidateC;
        }
      }
      if (Double.isNaN(worstC) && nodes.size() >= MIN_NODES) {
        break;
      }
      nodes.add(Double.isNaN(worstC) ? middleOfWidestGap(sortedC) : worstC);
    }
    return nodes.stream().mapToDouble(c -> c).toArray();
  }

  private double interpolationError(double[] nodesC, double atC) {
    return wall.layers().stream()
        .flatMap(TemperatureSpan::varying)
        .mapToDouble(
            p -> {
              Property lines = Property.table(nodesC, Arrays.stream(nodesC).map(p::at).toArray());
              return Math.abs(lines.at(atC) / p.at(atC) - 1);
            })
        .max()
        .orElse(0);
  }

  private static double middleOfWidestGap(double[] nodesC) {
    int widest = 1;
    for (int i = 2; i < nodesC.length; i++) {
      widest = nodesC[i] - nodesC[i - 1] > nodesC[widest] - nodesC[widest - 1] ? i : widest;
    }
    return (nodesC[widest] + nodesC[widest - 1]) / 2;
  }

  private DoubleStream knotsC() {
    return wall.layers().stream()
        .flatMap(TemperatureSpan::varying)
        .flatMapToDouble(p -> Arrays.stream(p.temperaturesC()));
  }

  private static Stream<Property> varying(Layer layer) {
    return Stream.of(layer.conductivityWmK(), layer.specificHeatJKgK())
        .filter(p -> !p.isConstant());
  }
}
