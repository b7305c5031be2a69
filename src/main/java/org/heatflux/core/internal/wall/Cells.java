package org.heatflux.core.internal.wall;

import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.core.internal.PiecewiseLinear;

/**
 * A wall as a chain of nodes, front to back. Each node lies in one layer, so an interface is two
 * nodes and a joint. Each sensor lies on a node. Amounts are per square metre of the front face.
 *
 * @param sensors in the wall file's order
 */
public record Cells(List<Node> nodes, List<Material> materials, List<Junction> sensors, Back back) {
  /** Bounds what a damaged table could ask for. */
  public static final int MOST_NODES = 2000;

  /**
   * One node, and the link to the next.
   *
   * @param area at its depth, over that of the front face
   * @param path within a layer ∫ dx/A in metres; to another layer the joint's resistance in m² K/W
   */
  public record Node(int layer, double depthM, double area, double volumeM, double path) {}

  /** One layer's properties against temperature. */
  public record Material(PiecewiseLinear conductivityWmK, PiecewiseLinear capacityJM3K) {}

  /** A sensor's node and time constant. */
  public record Junction(int node, double lagS) {}

  /** How much the wall file says of the back. */
  public enum BackKind {
    UNKNOWN,
    /** It trades heat with steady surroundings, by an unknown law. */
    PASSIVE,
    /** It loses h (T − T_ambient). */
    KNOWN
  }

  public record Back(BackKind kind, double convectionWm2K, double ambientC) {
    public static final Back UNKNOWN = new Back(BackKind.UNKNOWN, 0, 0);

    public boolean isKnown() {
      return kind == BackKind.KNOWN;
    }
  }

  public Cells {
    nodes = List.copyOf(nodes);
    materials = List.copyOf(materials);
    sensors = List.copyOf(sensors);
    boolean sound = nodes.size() >= 2 && nodes.size() <= MOST_NODES && !sensors.isEmpty();
    for (Node node : nodes) {
      sound &= node.layer() >= 0 && node.layer() < materials.size();
      sound &= node.area() >= 0 && node.volumeM() > 0 && node.path() > 0;
    }
    for (Junction sensor : sensors) {
      sound &= sensor.node() >= 0 && sensor.node() < nodes.size() && sensor.lagS() >= 0;
    }
    if (!sound) {
      throw new IllegalArgumentException("the wall's cells do not fit together");
    }
  }

  public int count() {
    return nodes.size();
  }

  public int layer(int node) {
    return nodes.get(node).layer();
  }

  public Material material(int node) {
    return materials.get(layer(node));
  }

  /** Whether the link behind this node leads into another layer. */
  public boolean isJoint(int node) {
    return node + 1 < count() && layer(node + 1) != layer(node);
  }

  /** The nodes that have a joint behind them. */
  public int[] joints() {
    return IntStream.range(0, count()).filter(this::isJoint).toArray();
  }

  public double backArea() {
    return nodes.get(count() - 1).area();
  }

  public int nodeOf(int sensor) {
    return sensors.get(sensor).node();
  }

  /** The first of the sensors nearest the front. */
  public int frontSensor() {
    int front = 0;
    for (int s = 1; s < sensors.size(); s++) {
      front = nodeOf(s) < nodeOf(front) ? s : front;
    }
    return front;
  }

  /** The first of the sensors nearest the back. */
  public int rearSensor() {
    int rear = 0;
    for (int s = 1; s < sensors.size(); s++) {
      rear = nodeOf(s) > nodeOf(rear) ? s : rear;
    }
    return rear;
  }

  public Cells withBack(Back newBack) {
    return new Cells(nodes, materials, sensors, newBack);
  }

  public Cells withMaterials(List<Material> newMaterials) {
    return new Cells(nodes, newMaterials, sensors, back);
  }
}
