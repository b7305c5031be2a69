package org.heatflux.calibration.wall;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.heatflux.core.table.Range;

/**
 * A built-in material.
 *
 * @param name as a wall file spells it
 * @param description what it is, and what a user should know about its numbers
 * @param conductivityKnown with {@code specificHeatKnown}, the temperatures for which the source
 *     has data; the rest of the table is extrapolated
 */
public record Material(
    String name,
    String description,
    Property conductivityWmK,
    double densityKgM3,
    Property specificHeatJKgK,
    String source,
    Range conductivityKnown,
    Range specificHeatKnown) {
  /** For a property that is borrowed from a like material. */
  static final Range NOWHERE = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** A material with nothing extrapolated. */
  public Material(
      String name,
      String description,
      Property conductivityWmK,
      double densityKgM3,
      Property specificHeatJKgK,
      String source) {
    this(
        name,
        description,
        conductivityWmK,
        densityKgM3,
        specificHeatJKgK,
        source,
        Range.ANY,
        Range.ANY);
  }

  public double minC() {
    return pointsC().min().orElseThrow();
  }

  public double maxC() {
    return pointsC().max().orElseThrow();
  }

  /** With each table that ends short of these temperatures carried on in a straight line. */
  Material extrapolatedTo(double fromC, double toC) {
    return new Material(
        name,
        description,
        carriedOn(conductivityWmK, fromC, toC),
        densityKgM3,
        carriedOn(specificHeatJKgK, fromC, toC),
        source,
        conductivityKnown.equals(Range.ANY) ? span(conductivityWmK) : conductivityKnown,
        specificHeatKnown.equals(Range.ANY) ? span(specificHeatJKgK) : specificHeatKnown);
  }

  private static Range span(Property property) {
    double[] pointsC = property.temperaturesC();
    return property.isConstant() ? Range.ANY : new Range(pointsC[0], pointsC[pointsC.length - 1]);
  }

  private static Property carriedOn(Property property, double fromC, double toC) {
    if (property.isConstant()) {
      return property;
    }
    double[] knownC = property.temperaturesC();
    int last = knownC.length - 1;
    double[] pointsC =
        DoubleStream.concat(
                Arrays.stream(knownC),
                DoubleStream.of(Math.min(fromC, knownC[0]), Math.max(toC, knownC[last])))
            .sorted()
            .distinct()
            .toArray();
    double firstSlope = property.slopeAt((knownC[0] + knownC[1]) / 2);
    double lastSlope = property.slopeAt((knownC[last - 1] + knownC[last]) / 2);
    return Property.table(
        pointsC,
        Arrays.stream(pointsC)
            .map(
                c ->
                    property.at(c)
                        + firstSlope * Math.min(0, c - knownC[0])
                        + lastSlope * Math.max(0, c - knownC[last]))
            .toArray());
  }

  private DoubleStream pointsC() {
    return DoubleStream.concat(pointsC(conductivityWmK), pointsC(specificHeatJKgK));
  }

  private static DoubleStream pointsC(Property property) {
    return property.isConstant() ? DoubleStream.empty() : Arrays.stream(property.temperaturesC());
  }
}
