package org.heatflux.core.internal.review;

import java.util.Arrays;
import java.util.List;
import org.heatflux.core.internal.wall.Cells;

/**
 * All that a {@link WallAudit} must know of a wall.
 *
 * @param strideTicks how many samples are averaged for each step of the audit
 * @param noisesK by sensor
 * @param tolerances every layer's conductivity and capacity and every sensor's offset are among
 *     them, if only with a size of 0
 * @param statedFullScaleWm2 infinite if the wall file states none
 */
public record AuditPlan(
    Cells cells,
    double samplePeriodS,
    int strideTicks,
    List<Double> noisesK,
    List<Tolerance> tolerances,
    double statedFullScaleWm2) {
  public AuditPlan {
    noisesK = List.copyOf(noisesK);
    tolerances = List.copyOf(tolerances);
    int sensors = cells.sensors().size();
    boolean sound = samplePeriodS > 0 && strideTicks > 0 && noisesK.size() == sensors;
    sound &= cells.back().isKnown() || cells.frontSensor() != cells.rearSensor();
    int offsets = 0;
    for (Tolerance tolerance : tolerances) {
      sound &= !tolerance.kind().isOfSensor() || tolerance.index() < sensors;
      offsets += tolerance.kind() == Tolerance.Kind.OFFSET && tolerance.index() == offsets ? 1 : 0;
    }
    if (!sound || offsets != sensors) {
      throw new IllegalArgumentException("the audit's parts do not fit together");
    }
  }

  public double stepS() {
    return strideTicks * samplePeriodS;
  }

  /** The place of a tolerance in the list, or −1. */
  int indexOf(Tolerance.Kind kind, int index) {
    for (int i = 0; i < tolerances.size(); i++) {
      if (tolerances.get(i).kind() == kind && tolerances.get(i).index() == index) {
        return i;
      }
    }
    return -1;
  }

  double sizeOf(Tolerance.Kind kind, int index) {
    int at = indexOf(kind, index);
    return at < 0 ? 0 : tolerances.get(at).size();
  }

  /** The sensors whose readings the audit's wall is held to: one before a known back, else two. */
  int[] anchors() {
    return cells.back().isKnown()
        ? new int[] {cells.frontSensor()}
        : new int[] {cells.frontSensor(), cells.rearSensor()};
  }

  int[] anchorNodes() {
    return Arrays.stream(anchors()).map(cells::nodeOf).toArray();
  }

  /** (Σ L/√α)² between two nodes, with the properties at this temperature. */
  double diffusionTimeS(int fromNode, int toNode, double temperatureC) {
    double root = 0;
    for (int i = fromNode; i < toNode; i++) {
      Cells.Material material = cells.material(i);
      double widthM = cells.nodes().get(i + 1).depthM() - cells.nodes().get(i).depthM();
      root +=
          widthM
              * Math.sqrt(
                  material.capacityJM3K().at(temperatureC)
                      / material.conductivityWmK().at(temperatureC));
    }
    return root * root;
  }
}
