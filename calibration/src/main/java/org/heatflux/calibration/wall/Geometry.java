package org.heatflux.calibration.wall;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where things lie in a wall, and how much wall there is between two depths. With A(x) the area at
 * depth x over that of the front face, which is 1 in a flat wall:
 *
 * <pre>C = Σ ρc ∫ A dx        R = Σ (∫ dx/A) / k + Σ R_contact / A        t = (Σ L/√α)²</pre>
 *
 * So every amount is per square metre of the front face. A flux q at a depth counts as A q. Layers
 * count from 0. Immutable.
 */
public final class Geometry {
  /** Well above the rounding in a sum of thicknesses, and far below any real distance. */
  static final double SAME_DEPTH = 1e-9;

  /** A depth as a layer and the distance from that layer's front. */
  public record Place(int layer, double intoM) {}

  private final List<Layer> layers;
  private final Shape shape;
  private final double[] boundariesM;

  Geometry(List<Layer> layers, Shape shape) {
    this.shape = shape;
    this.layers = layers;
    boundariesM = new double[layers.size() + 1];
    for (int l = 0; l < layers.size(); l++) {
      boundariesM[l + 1] = boundariesM[l] + layers.get(l).thicknessM();
    }
  }

  public double thicknessM() {
    return boundariesM[layers.size()];
  }

  /** Whether the layers reach the axis of a cylinder or the centre of a sphere. */
  public boolean isSolid() {
    return shape.endsAt(thicknessM());
  }

  /** A at a depth. */
  public double area(double depthM) {
    return isSameDepth(depthM, shape.axisDepthM()) ? 0 : shape.area(depthM);
  }

  /** A of the back face: 0 in a solid body. */
  public double backArea() {
    return area(thicknessM());
  }

  /** 1/A: the flux at a depth for a unit steady flux at the front. None crosses an axis. */
  public double throughFlux(double depthM) {
    double area = area(depthM);
    return area > 0 ? 1 / area : 0;
  }

  /** The length in which a steady profile bends: the radius. Infinite if flat, and on an axis. */
  public double bendM(double depthM) {
    return area(depthM) > 0 ? shape.diameterM(depthM) / 2 : Double.POSITIVE_INFINITY;
  }

  /** The depth of a layer's front; one past the last layer is the back face. */
  public double frontM(int layer) {
    return boundariesM[layer];
  }

  /** Whether a depth is in the wall or, but for rounding, on one of its faces. */
  public boolean contains(double depthM) {
    double snappedM = snappedM(depthM);
    return snappedM >= 0 && snappedM <= thicknessM();
  }

  /** The depth of a face or an interface that differs only by rounding, or else this depth. */
  public double snappedM(double depthM) {
    for (double boundaryM : boundariesM) {
      if (isSameDepth(depthM, boundaryM)) {
        return boundaryM;
      }
    }
    return depthM;
  }

  /** Whether two depths differ only by rounding. */
  public boolean isSameDepth(double oneM, double otherM) {
    return Math.abs(oneM - otherM) <= SAME_DEPTH * thicknessM();
  }

  /** An interface belongs to the layer in front. A depth behind the wall is taken as its back. */
  public Place placeOf(double depthM) {
    double snappedM = snappedM(depthM);
    int l = 0;
    while (l < layers.size() - 1 && snappedM > boundariesM[l + 1]) {
      l++;
    }
    boolean atEnd = snappedM >= boundariesM[l + 1];
    return new Place(l, atEnd ? layers.get(l).thicknessM() : snappedM - boundariesM[l]);
  }

  /** Whether a place is at the back of its layer. */
  public boolean endsLayer(Place place) {
    return place.intoM() >= layers.get(place.layer()).thicknessM();
  }

  /** ∫ A dx between two distances from a layer's front. */
  public double volumeM(int layer, double fromM, double toM) {
    return (toM - fromM) * shape.meanArea(frontM(layer) + fromM, frontM(layer) + toM);
  }

  /**
   * ∫ dx/A between two distances from a layer's front: its resistance times its conductivity. No
   * steady heat crosses the core of a solid body, where the integral has no end. There A is taken
   * half way, which is exact for a core that warms evenly.
   */
  public double pathM(int layer, double fromM, double toM) {
    double startM = frontM(layer) + fromM;
    double endM = frontM(layer) + toM;
    if (layer == layers.size() - 1 && isSolid()) {
      return fromM == toM ? 0 : (toM - fromM) / shape.area((startM + endM) / 2);
    }
    return (toM - fromM) / shape.conductingArea(startM, endM);
  }

  /** The resistance of the joint behind a layer. The last has none. */
  public double contactM2KW(int layer) {
    return layer < layers.size() - 1
        ? layers.get(layer).contactResistanceM2KW() / area(frontM(layer + 1))
        : 0;
  }

  public double massKgM2(int layer) {
    return layers.get(layer).densityKgM3() * volumeM(layer, 0, layers.get(layer).thicknessM());
  }

  /** C of the whole wall at one temperature. */
  public double capacityJm2K(double temperatureC) {
    return sum(l -> massKgM2(l) * layers.get(l).specificHeatJKgK().at(temperatureC));
  }

  /** C between two depths at one temperature. */
  public double capacityJm2K(double fromM, double toM, double temperatureC) {
    return sum(
        l -> {
          double startM = Math.max(fromM, boundariesM[l]) - boundariesM[l];
          double endM = Math.min(toM, boundariesM[l + 1]) - boundariesM[l];
          return endM > startM
              ? volumeM(l, startM, endM) * layers.get(l).capacityJM3K(temperatureC)
              : 0;
        });
  }

  /** R from face to face at one temperature. */
  public double resistanceM2KW(double temperatureC) {
    return sum(
        l ->
            pathM(l, 0, layers.get(l).thicknessM())
                    / layers.get(l).conductivityWmK().at(temperatureC)
                + contactM2KW(l));
  }

  /** t between two depths at one temperature. */
  public double diffusionTimeS(double fromM, double toM, double temperatureC) {
    return diffusionTimeS(fromM, toM, l -> layers.get(l).diffusivityM2S(temperatureC));
  }

  /** t between two depths, given α for each layer. */
  public double diffusionTimeS(double fromM, double toM, IntToDoubleFunction diffusivityM2S) {
    double rootS =
        sum(
            l -> {
              double crossedM = Math.min(toM, boundariesM[l + 1]) - Math.max(fromM, boundariesM[l]);
              return Math.max(0, crossedM) / Math.sqrt(diffusivityM2S.applyAsDouble(l));
            });
    return rootS * rootS;
  }

  private double sum(IntToDoubleFunction ofLayer) {
    double sum = 0;
    for (int l = 0; l < layers.size(); l++) {
      sum += ofLayer.applyAsDouble(l);
    }
    return sum;
  }
}
