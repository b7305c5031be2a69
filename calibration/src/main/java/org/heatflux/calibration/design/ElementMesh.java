package org.heatflux.calibration.design;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.solver.Lobatto;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Geometry.Place;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;

/**
 * Small departures from a steady state, in spectral elements. With properties that vary, a
 * departure obeys C A ∂δT/∂t = ∂/∂x (A ∂(k δT)/∂x), where A is the area over the front's. Writing
 * δT = g v, with g = κ/k(x) and the constant κ of each layer chosen to keep g continuous, makes
 * that an ordinary wall:
 *
 * <pre>C g A ∂v/∂t = κ ∂/∂x (A ∂v/∂x),    so    M v′ = −K v + fluxes,    M diagonal</pre>
 *
 * Elements grow away from the faces and interfaces, where alone there is fine detail. A few dozen
 * nodes then do the work of hundreds of finite volumes, which matters to a cubic design cost.
 */
final class ElementMesh {
  /** The ratio of neighbouring elements' widths. */
  private static final double GROWTH = 2.5;

  /** A joint with less resistance would give a mode so fast that it drowns the slow ones. */
  private static final double PERFECT_CONTACT_M2KW = 1e-10;

  /** A node on an axis would store nothing, so it gets this share of its element's middle area. */
  private static final double AXIS_AREA = 1e-5;

  private static final Lobatto QUADRATIC = new Lobatto(2);
  private static final Lobatto QUARTIC = new Lobatto(4);

  private record Element(int layer, double startM, double widthM, Lobatto kind, int firstNode) {}

  private final SteadyWall state;
  private final Wall wall;
  private final Geometry geometry;
  private final List<Element> elements = new ArrayList<>();
  private final double[] kappasWmK;
  private final int nodes;

  ElementMesh(SteadyWall state) {
    this.state = state;
    wall = state.wall();
    wall.checkSensors();
    geometry = wall.geometry();
    kappasWmK = new double[wall.layers().size()];
    int node = 0;
    for (int i = 0; i < kappasWmK.length; i++) {
      kappasWmK[i] = conductivityWmK(i, 0) * (i == 0 ? 1 : scaleAtEnd(i - 1));
      node = addElements(i, node) + (hasContact(i) ? 1 : 0);
    }
    nodes = node + 1;
  }

  int nodes() {
    return nodes;
  }

  /** The diagonal of M, counting only the first {@code layers} layers. */
  double[] capacitiesJM2K(int layers) {
    double[] capacities = new double[nodes];
    for (Element e : elements) {
      for (int i = 0; e.layer() < layers && i <= e.kind().order(); i++) {
        double intoM = e.startM() + e.widthM() * e.kind().node(i);
        double perVolume =
            wall.layers().get(e.layer()).capacityJM3K(state.temperatureC(e.layer(), intoM));
        double area = Math.max(area(e, e.kind().node(i)), AXIS_AREA * area(e, 0.5));
        capacities[e.firstNode() + i] +=
            area * e.widthM() * e.kind().weight(i) * perVolume * scale(e.layer(), intoM);
      }
    }
    return capacities;
  }

  /** K, with the contacts and a convective back. */
  double[][] conductancesWm2K() {
    double[][] matrix = new double[nodes][nodes];
    for (int index = 0; index < elements.size(); index++) {
      Element e = elements.get(index);
      int end = e.firstNode() + e.kind().order();
      double[][] stiffnesses = e.kind().stiffness(xi -> area(e, xi));
      for (int i = e.firstNode(); i <= end; i++) {
        for (int j = e.firstNode(); j <= end; j++) {
          double stiffness = stiffnesses[i - e.firstNode()][j - e.firstNode()];
          matrix[i][j] += kappasWmK[e.layer()] / e.widthM() * stiffness;
        }
      }
      if (index + 1 < elements.size() && elements.get(index + 1).firstNode() > end) {
        double contact = scaleAtEnd(e.layer()) / geometry.contactM2KW(e.layer());
        matrix[end][end] += contact;
        matrix[end + 1][end + 1] += contact;
        matrix[end][end + 1] -= contact;
        matrix[end + 1][end] -= contact;
      }
    }
    Back back = wall.back();
    if (back != null) {
      matrix[nodes - 1][nodes - 1] +=
          geometry.backArea() * back.convectionWm2K() * scaleAtEnd(kappasWmK.length - 1);
    }
    return matrix;
  }

  /** The row that gives δT at a place from the nodes' values. */
  double[] probe(Place place) {
    Element e =
        elements.stream()
            .filter(it -> it.layer() == place.layer() && it.startM() <= place.intoM())
            .reduce((earlier, later) -> later)
            .orElseThrow();
    double[] row = new double[nodes];
    for (int i = 0; i <= e.kind().order(); i++) {
      row[e.firstNode() + i] =
          scale(place.layer(), place.intoM())
              * e.kind().shape(i, (place.intoM() - e.startM()) / e.widthM());
    }
    return row;
  }

  /** δT at a place for a unit steady flux at the front, with the back face's δT zero. */
  double resistanceToBackM2KW(Place place) {
    double sum = 0;
    for (int i = place.layer(); i < kappasWmK.length; i++) {
      double fromM = i == place.layer() ? place.intoM() : 0;
      sum += geometry.pathM(i, fromM, wall.layers().get(i).thicknessM()) / kappasWmK[i];
      sum += hasContact(i) ? geometry.contactM2KW(i) / scaleAtEnd(i) : 0;
    }
    return sum * scale(place.layer(), place.intoM());
  }

  private int addElements(int index, int firstNode) {
    Layer layer = wall.layers().get(index);
    double thicknessM = layer.thicknessM();
    boolean quietEnd = index == kappasWmK.length - 1 && wall.back() != null;
    double farBendM = geometry.bendM(geometry.frontM(index + 1));
    double nearM = Math.min(finestM(index, 0), geometry.bendM(geometry.frontM(index)));
    double farM = finestM(index, thicknessM);
    Lobatto kind = thicknessM < Math.min(nearM, Math.min(farM, farBendM)) / 4 ? QUADRATIC : QUARTIC;
    farM = Math.min(quietEnd ? Math.max(farM, thicknessM / 2) : farM, farBendM);
    List<Double> widthsM = new ArrayList<>();
    int middle = 0;
    double totalM = 0;
    while (totalM < thicknessM * 0.8) {
      totalM += Math.min(nearM, farM);
      if (nearM <= farM) {
        widthsM.add(middle++, nearM);
        nearM *= GROWTH;
      } else {
        widthsM.add(middle, farM);
        farM *= GROWTH;
      }
    }
    int node = firstNode;
    double startM = 0;
    for (double widthM : widthsM) {
      elements.add(new Element(index, startM, widthM * thicknessM / totalM, kind, node));
      startM += widthM * thicknessM / totalM;
      node += kind.order();
    }
    return node;
  }

  /**
   * Detail finer than one sample's diffusion length, or that no sensor can see, is not resolved.
   */
  private double finestM(int layer, double intoM) {
    double depthM = geometry.frontM(layer) + intoM;
    Layer material = wall.layers().get(layer);
    double diffusivityM2S = material.diffusivityM2S(state.temperatureC(layer, intoM));
    double toSensorM =
        wall.sensors().stream()
            .mapToDouble(sensor -> Math.abs(sensor.depthM() - depthM))
            .min()
            .orElseThrow();
    double unseenM = Math.min(toSensorM, material.thicknessM()) / 3;
    boolean isFace = depthM == 0 || (layer == kappasWmK.length - 1 && intoM > 0);
    return Math.max(
        2 * Math.sqrt(diffusivityM2S * wall.samplePeriodS()), isFace ? unseenM : unseenM / 3);
  }

  private double area(Element e, double xi) {
    return geometry.area(geometry.frontM(e.layer()) + e.startM() + xi * e.widthM());
  }

  private boolean hasContact(int layer) {
    return geometry.contactM2KW(layer) > PERFECT_CONTACT_M2KW;
  }

  private double conductivityWmK(int layer, double intoM) {
    return wall.layers().get(layer).conductivityWmK().at(state.temperatureC(layer, intoM));
  }

  private double scale(int layer, double intoM) {
    return kappasWmK[layer] / conductivityWmK(layer, intoM);
  }

  private double scaleAtEnd(int layer) {
    return scale(layer, wall.layers().get(layer).thicknessM());
  }
}
