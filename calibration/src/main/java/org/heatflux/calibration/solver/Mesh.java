package org.heatflux.calibration.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Wall;

/**
 * A wall as a chain of nodes that store heat and links that carry it. A node owns half of the cell
 * on each side. There is one on each face and one on each interface, or two where the contact has a
 * resistance. Immutable.
 */
final class Mesh {
  /** Stores E = mass ∫ c dT, and the latent heat of what has melted, in J/m². */
  static final class Node {
    private final double depthM;
    final double massKgM2;
    final Property specificHeatJKgK;

    /** By rising temperature. A node between two layers that melt may have two. */
    private final Plateau[] plateaus;

    Node(
        double depthM,
        double massKgM2,
        Property specificHeatJKgK,
        Map<Double, Double> latentJm2ByPointC) {
      this.depthM = depthM;
      this.massKgM2 = massKgM2;
      this.specificHeatJKgK = specificHeatJKgK;
      List<Plateau> rising = new ArrayList<>();
      double belowJm2 = 0;
      for (Map.Entry<Double, Double> melt : new TreeMap<>(latentJm2ByPointC).entrySet()) {
        double solidJm2 = belowJm2 + massKgM2 * specificHeatJKgK.integral(melt.getKey());
        rising.add(new Plateau(melt.getKey(), solidJm2, melt.getValue()));
        belowJm2 += melt.getValue();
      }
      plateaus = rising.toArray(Plateau[]::new);
    }

    double depthM() {
      return depthM;
    }

    /** At a melting point it is solid. */
    double energyJm2(double temperatureC) {
      double energyJm2 = massKgM2 * specificHeatJKgK.integral(temperatureC);
      for (Plateau plateau : plateaus) {
        energyJm2 += temperatureC > plateau.pointC() ? plateau.latentJm2() : 0;
      }
      return energyJm2;
    }

    double temperatureC(double energyJm2) {
      return specificHeatJKgK.temperatureAtIntegral(sensibleJKg(energyJm2));
    }

    /** ∫ c dT. */
    double sensibleJKg(double energyJm2) {
      double sensibleJm2 = energyJm2;
      for (Plateau plateau : plateaus) {
        sensibleJm2 -= plateau.heldJm2(energyJm2);
      }
      return sensibleJm2 / massKgM2;
    }

    /** For sensible heat. */
    double capacityJm2K(double temperatureC) {
      return massKgM2 * specificHeatJKgK.at(temperatureC);
    }

    double capacitySlopeJm2K2(double temperatureC) {
      return massKgM2 * specificHeatJKgK.slopeAt(temperatureC);
    }

    /** 0 when solid, and one more at each end of a plateau: odd while it is melting. */
    int phase(double energyJm2) {
      int phase = 0;
      for (Plateau plateau : plateaus) {
        phase += plateau.contains(energyJm2) ? 1 : energyJm2 > plateau.solidJm2() ? 2 : 0;
      }
      return phase;
    }

    /** How much is liquid, of the part that melts at {@code pointC}. */
    double liquidShare(double pointC, double energyJm2) {
      for (Plateau plateau : plateaus) {
        if (plateau.pointC() == pointC) {
          return plateau.heldJm2(energyJm2) / plateau.latentJm2();
        }
      }
      return 0;
    }
  }

  /** Carries q = perM ∫ k dT from the node behind to the node in front; exact when steady. */
  record Link(double perM, Property conductivityWmK) {}

  /** A value at one depth, as a weighted sum over consecutive nodes. */
  static final class Stencil {
    final int first;
    final double[] weights;

    private Stencil(int first, double[] weights) {
      this.first = first;
      this.weights = weights;
    }

    /** The polynomial through the nodes from {@code first} on, which lie at these depths. */
    static Stencil through(int first, double[] nodesM, double depthM) {
      double[] weights = new double[nodesM.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = 1;
        for (int j = 0; j < weights.length; j++) {
          if (j != i) {
            weights[i] *= (depthM - nodesM[j]) / (nodesM[i] - nodesM[j]);
          }
        }
      }
      return new Stencil(first, weights);
    }

    double of(double[] nodeValues) {
      return of(nodeValues, 0);
    }

    /** With the first node's value at {@code offset}. */
    double of(double[] nodeValues, int offset) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * nodeValues[offset + first + i];
      }
      return sum;
    }
  }

  /** Below the resistance of 1 nm of copper. A link this stiff would only add rounding error. */
  private static final double PERFECT_CONTACT_M2KW = 1e-12;

  private static final int CUBIC_NODES = 4;

  final Node[] nodes;
  final Link[] links;

  /** Over the front's, to which every amount here refers. */
  final double backArea;

  private final List<Layer> layers;
  private final Geometry geometry;
  private final int[] firstNodes;
  private final int[] lastNodes;

  /** By layer, the volume of its last half cell. */
  private final double[] lastVolumesM;

  Mesh(Wall wall, Spacing spacing) {
    layers = wall.layers();
    firstNodes = new int[layers.size()];
    lastNodes = new int[layers.size()];
    lastVolumesM = new double[layers.size()];
    geometry = wall.geometry();
    backArea = geometry.backArea();
    List<Node> chain = new ArrayList<>();
    List<Link> joins = new ArrayList<>();
    for (int l = 0; l < layers.size(); l++) {
      Layer layer = layers.get(l);
      double[] fractions = spacing.fractions(l);
      Node first = node(l, fractions, 0);
      if (l > 0 && geometry.contactM2KW(l - 1) < PERFECT_CONTACT_M2KW) {
        first = merged(chain.remove(chain.size() - 1), first);
      } else if (l > 0) {
        joins.add(new Link(1 / geometry.contactM2KW(l - 1), Property.constant(1)));
      }
      firstNodes[l] = chain.size();
      chain.add(first);
      for (int i = 1; i < fractions.length; i++) {
        double pathM =
            geometry.pathM(
                l, fractions[i - 1] * layer.thicknessM(), fractions[i] * layer.thicknessM());
        joins.add(new Link(1 / pathM, layer.conductivityWmK()));
        chain.add(node(l, fractions, i));
      }
      lastNodes[l] = chain.size() - 1;
      lastVolumesM[l] = volumeM(l, fractions, fractions.length - 1);
    }
    nodes = chain.toArray(Node[]::new);
    links = joins.toArray(Link[]::new);
  }

  /** Cubic interpolation within one layer. An interface belongs to the layer in front. */
  Stencil stencilAt(double depthM) {
    return stencilAt(depthM, geometry.placeOf(depthM).layer());
  }

  /** The same in layer {@code l}, which tells the two sides of a contact apart. */
  Stencil stencilAt(double depthM, int l) {
    int first = firstNodes[l];
    while (first + CUBIC_NODES <= lastNodes[l] && nodes[first + 2].depthM() < depthM) {
      first++;
    }
    return Stencil.through(first, depthsM(first, first + CUBIC_NODES), depthM);
  }

  double[] frontLayerDepthsM() {
    return depthsM(0, lastNodes[0] + 1);
  }

  private double[] depthsM(int from, int to) {
    return Arrays.stream(nodes, from, to).mapToDouble(Node::depthM).toArray();
  }

  /** The flux from layer {@code l} into the next, per square metre of their interface. */
  double interfaceFluxWm2(
      int l, double[] energiesJm2, double[] temperaturesC, double[] linkFluxesWm2) {
    return crossingWm2(l, energiesJm2, temperaturesC, linkFluxesWm2)
        / geometry.area(geometry.frontM(l + 1));
  }

  private double crossingWm2(
      int l, double[] energiesJm2, double[] temperaturesC, double[] linkFluxesWm2) {
    int node = lastNodes[l];
    if (firstNodes[l + 1] != node) {
      return linkFluxesWm2[node];
    }
    double keptWm2 = linkFluxesWm2[node - 1] - linkFluxesWm2[node];
    for (Plateau plateau : nodes[node].plateaus) {
      if (plateau.contains(energiesJm2[node])) {
        // Only a half that is melting keeps any heat.
        double frontKgM2 = layers.get(l).densityKgM3() * lastVolumesM[l];
        double frontJm2 = latentJm2(layers.get(l), frontKgM2).getOrDefault(plateau.pointC(), 0.0);
        return linkFluxesWm2[node - 1] - keptWm2 * frontJm2 / plateau.latentJm2();
      }
    }
    // The two halves of the shared node warm at one rate, so they keep heat by their capacities.
    double frontJm2K = layers.get(l).capacityJM3K(temperaturesC[node]) * lastVolumesM[l];
    return linkFluxesWm2[node - 1]
        - keptWm2 * frontJm2K / nodes[node].capacityJm2K(temperaturesC[node]);
  }

  /** The depth of the first boundary between solid and liquid inside a layer, or NaN. */
  double meltFrontM(double[] energiesJm2) {
    double depthM = Double.NaN;
    for (int l = 0; l < layers.size() && Double.isNaN(depthM); l++) {
      Melting melting = layers.get(l).melting();
      if (melting != null) {
        depthM =
            MeltFront.depthM(nodes, firstNodes[l], lastNodes[l], melting.pointC(), energiesJm2);
      }
    }
    return depthM;
  }

  private static Map<Double, Double> latentJm2(Layer layer, double massKgM2) {
    Melting melting = layer.melting();
    return melting == null
        ? Map.of()
        : Map.of(melting.pointC() + 0.0, massKgM2 * melting.latentHeatJKg());
  }

  private Node node(int l, double[] fractions, int i) {
    Layer layer = layers.get(l);
    double massKgM2 = layer.densityKgM3() * volumeM(l, fractions, i);
    return new Node(
        geometry.frontM(l) + fractions[i] * layer.thicknessM(),
        massKgM2,
        layer.specificHeatJKgK(),
        latentJm2(layer, massKgM2));
  }

  /** Of the half cells on either side of a node, within one layer. */
  private double volumeM(int l, double[] fractions, int i) {
    double halfM = layers.get(l).thicknessM() / 2;
    return geometry.volumeM(
        l,
        halfM * (fractions[i] + fractions[Math.max(i - 1, 0)]),
        halfM * (fractions[i] + fractions[Math.min(i + 1, fractions.length - 1)]));
  }

  private static Node merged(Node a, Node b) {
    double massKgM2 = a.massKgM2 + b.massKgM2;
    double[] pointsC =
        DoubleStream.concat(
                Arrays.stream(a.specificHeatJKgK.temperaturesC()),
                Arrays.stream(b.specificHeatJKgK.temperaturesC()))
            .map(pointC -> pointC + 0.0) // −0 and 0 are one point.
            .sorted()
            .distinct()
            .toArray();
    double[] values =
        Arrays.stream(pointsC)
            .map(t -> (a.capacityJm2K(t) + b.capacityJm2K(t)) / massKgM2)
            .toArray();
    Map<Double, Double> latentJm2 = new TreeMap<>();
    for (Node half : List.of(a, b)) {
      for (Plateau plateau : half.plateaus) {
        latentJm2.merge(plateau.pointC(), plateau.latentJm2(), Double::sum);
      }
    }
    return new Node(a.depthM(), massKgM2, Property.table(pointsC, values), latentJm2);
  }
}
