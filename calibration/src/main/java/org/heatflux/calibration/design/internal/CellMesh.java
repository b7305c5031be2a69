package org.heatflux.calibration.design.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.internal.PiecewiseLinear;
import org.heatflux.core.internal.wall.Cells;

/**
 * Cuts a wall into the few {@link Cells} that the board can afford. Faces, interfaces and sensors
 * part it into spans. At a distance d from a span's nearer end, a cell is about as wide as
 *
 * <pre>w = max(c √(α Δt), span / n) + g d</pre>
 *
 * @param diffusionLengths the c above
 * @param parts the n above
 * @param growth the g above
 */
public record CellMesh(double diffusionLengths, int parts, double growth) {
  /** Good to about 1 %, which is ample for what a tolerance does. */
  public static final CellMesh AUDIT = new CellMesh(0.8, 6, 0.4);

  /** Good to a few parts in a thousand of the flux. */
  public static final CellMesh FOLLOWER = new CellMesh(0.4, 12, 0.15);

  /** A peak of specific heat makes the flux ripple as it crosses each cell, so these are finer. */
  public static final CellMesh PEAKED = new CellMesh(0.15, 24, 0.08);

  /** A perfect joint gets this share of its neighbours' resistance, so that it is still a link. */
  private static final double PERFECT_JOINT = 1e-3;

  /** Towards a known back the readings owe ever less to the detail, so cells grow faster. */
  private static final double TAIL_GROWTH = 0.3;

  public Cells of(Wall wall, double stepS) {
    Geometry geometry = wall.geometry();
    List<double[]> gridsM = new ArrayList<>();
    for (int l = 0; l < wall.layers().size(); l++) {
      gridsM.add(gridM(wall, l, stepS));
    }
    List<Cells.Node> nodes = new ArrayList<>();
    for (int l = 0; l < gridsM.size(); l++) {
      double[] intoM = gridsM.get(l);
      int last = intoM.length - 1;
      for (int i = 0; i <= last; i++) {
        double fromM = (intoM[Math.max(0, i - 1)] + intoM[i]) / 2;
        double toM = (intoM[i] + intoM[Math.min(last, i + 1)]) / 2;
        double depthM = geometry.frontM(l) + intoM[i];
        double path =
            i < last ? geometry.pathM(l, intoM[i], intoM[i + 1]) : jointM2KW(wall, gridsM, l);
        nodes.add(
            new Cells.Node(
                l, depthM, geometry.area(depthM), geometry.volumeM(l, fromM, toM), path));
      }
    }
    return new Cells(
        nodes,
        wall.layers().stream().map(CellMesh::material).toList(),
        wall.sensors().stream().map(sensor -> junction(geometry, nodes, sensor)).toList(),
        back(wall));
  }

  /** The nodes of one layer, as distances from its front. */
  private double[] gridM(Wall wall, int l, double stepS) {
    Geometry geometry = wall.geometry();
    Layer layer = wall.layers().get(l);
    double[] endsM =
        DoubleStream.concat(
                wall.sensors().stream()
                    .map(sensor -> geometry.placeOf(sensor.depthM()))
                    .filter(place -> place.layer() == l)
                    .mapToDouble(Geometry.Place::intoM),
                DoubleStream.of(0, layer.thicknessM()))
            .sorted()
            .toArray();
    double finestM = diffusionLengths * Math.sqrt(layer.diffusivityM2S(Physics.ROOM_C) * stepS);
    DoubleStream.Builder gridM = DoubleStream.builder().add(0);
    for (int i = 1; i < endsM.length; i++) {
      double fromM = endsM[i - 1];
      double spanM = endsM[i] - fromM;
      if (i == endsM.length - 1 ? spanM > 0 : !geometry.isSameDepth(fromM, endsM[i])) {
        boolean tail =
            wall.back() != null && l == wall.layers().size() - 1 && i == endsM.length - 1;
        double[] partsM =
            tail
                ? widening(spanM, Math.max(finestM, fromM / parts), Math.max(growth, TAIL_GROWTH))
                : mirrored(spanM, Math.max(finestM, spanM / parts));
        DoubleStream.of(partsM).map(m -> fromM + m).forEach(gridM);
        gridM.add(endsM[i]);
      }
    }
    return gridM.build().toArray();
  }

  /** The nodes inside a span that is fine at its start. */
  private static double[] widening(double spanM, double firstM, double growth) {
    double whole = StrictMath.log1p(growth * spanM / firstM);
    int cells = (int) Math.ceil(whole / growth);
    return DoubleStream.iterate(1, i -> i < cells, i -> i + 1)
        .map(i -> firstM / growth * StrictMath.expm1(whole * i / cells))
        .toArray();
  }

  /** The nodes inside a span that is fine at both ends. */
  private double[] mirrored(double spanM, double firstM) {
    double whole = 2 * StrictMath.log1p(growth * spanM / 2 / firstM);
    int cells = (int) Math.ceil(whole / growth);
    return DoubleStream.iterate(1, i -> i < cells, i -> i + 1)
        .map(
            i -> {
              double nearM =
                  firstM / growth * StrictMath.expm1(whole * Math.min(i, cells - i) / cells);
              return 2 * i <= cells ? nearM : spanM - nearM;
            })
        .toArray();
  }

  /** The last layer has no joint, and any positive number serves. */
  private static double jointM2KW(Wall wall, List<double[]> gridsM, int l) {
    if (l == gridsM.size() - 1) {
      return 1;
    }
    double[] beforeM = gridsM.get(l);
    double neighboursM2KW =
        (beforeM[beforeM.length - 1] - beforeM[beforeM.length - 2]) / conductivityWmK(wall, l)
            + gridsM.get(l + 1)[1] / conductivityWmK(wall, l + 1);
    return Math.max(wall.geometry().contactM2KW(l), PERFECT_JOINT * neighboursM2KW);
  }

  private static double conductivityWmK(Wall wall, int l) {
    return wall.layers().get(l).conductivityWmK().at(Physics.ROOM_C);
  }

  private static Cells.Material material(Layer layer) {
    return new Cells.Material(
        curve(layer.conductivityWmK()),
        curve(layer.specificHeatJKgK().scaled(layer.densityKgM3())));
  }

  private static PiecewiseLinear curve(Property property) {
    return new PiecewiseLinear(property.temperaturesC(), property.values());
  }

  private static Cells.Junction junction(Geometry geometry, List<Cells.Node> nodes, Sensor sensor) {
    int layer = geometry.placeOf(sensor.depthM()).layer();
    int nearest = -1;
    double leastM = Double.POSITIVE_INFINITY;
    for (int i = 0; i < nodes.size(); i++) {
      double apartM = Math.abs(nodes.get(i).depthM() - sensor.depthM());
      if (nodes.get(i).layer() == layer && apartM < leastM) {
        nearest = i;
        leastM = apartM;
      }
    }
    return new Cells.Junction(nearest, sensor.lagS());
  }

  private static Cells.Back back(Wall wall) {
    Back known = wall.back();
    if (known != null) {
      return new Cells.Back(Cells.BackKind.KNOWN, known.convectionWm2K(), known.ambientC());
    }
    return wall.passiveAmbientC().isPresent()
        ? new Cells.Back(Cells.BackKind.PASSIVE, 0, wall.passiveAmbientC().getAsDouble())
        : Cells.Back.UNKNOWN;
  }
}
