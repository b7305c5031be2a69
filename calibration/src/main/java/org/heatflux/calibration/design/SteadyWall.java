package org.heatflux.calibration.design;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Geometry.Place;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Wall;

/**
 * A wall in a steady state, exact for any conductivity table. Within a layer Kirchhoff's integral
 * falls along the path, and across a contact the temperature falls by q R:
 *
 * <pre>∫ k dT from T(x) to T(0) = q ∫ dx/A</pre>
 *
 * q is the flux at the front, and A the area over the front's.
 */
public final class SteadyWall {
  private final Wall wall;
  private final Geometry geometry;
  private final double fluxWm2;

  /** By layer, Kirchhoff's integral at its front. */
  private final double[] integralsWm;

  private SteadyWall(Wall wall, Place anchor, double anchorC, double fluxWm2) {
    this.wall = wall;
    geometry = wall.geometry();
    this.fluxWm2 = fluxWm2;
    List<Layer> layers = wall.layers();
    integralsWm = new double[layers.size()];
    integralsWm[anchor.layer()] =
        conductivity(anchor.layer()).integral(anchorC) + fallWm(anchor.layer(), anchor.intoM());
    for (int i = anchor.layer() + 1; i < layers.size(); i++) {

      double startC =
          temperatureC(i - 1, layers.get(i - 1).thicknessM())
              - fluxWm2 * geometry.contactM2KW(i - 1);
      integralsWm[i] = conductivity(i).integral(startC);
    }
    for (int i = anchor.layer() - 1; i >= 0; i--) {
      double endC = temperatureC(i + 1, 0) + fluxWm2 * geometry.contactM2KW(i);
      integralsWm[i] = conductivity(i).integral(endC) + fallWm(i, layers.get(i).thicknessM());
    }
  }

  /** The sensor nearest the front. */
  public static int frontAnchor(Wall wall) {
    return IntStream.range(0, wall.sensors().size()).boxed().min(byDepth(wall)).orElseThrow();
  }

  /** The sensor nearest the back; the front anchor if all lie at one depth. */
  public static int backAnchor(Wall wall) {
    return IntStream.range(0, wall.sensors().size()).boxed().max(byDepth(wall)).orElseThrow();
  }

  /** Whether a difference between the anchors can stand for a steady flux. */
  static boolean anchorsTellFlux(Wall wall) {
    return frontAnchor(wall) != backAnchor(wall) && wall.hasBackFace();
  }

  /**
   * The state in which the anchors read these temperatures. A lone depth uses the back's law, and
   * so does a body with no back face, whose only steady states are uniform.
   */
  public static SteadyWall through(Wall wall, double frontC, double backC) {
    if (!anchorsTellFlux(wall)) {
      return obeyingBack(wall, frontC);
    }
    Place front = placeOf(wall, frontAnchor(wall));
    Place back = placeOf(wall, backAnchor(wall));
    double fluxWm2 =
        Roots.ofRising(
            q ->
                backC
                    - new SteadyWall(wall, front, frontC, q)
                        .temperatureC(back.layer(), back.intoM()));
    return new SteadyWall(wall, front, frontC, fluxWm2);
  }

  /** The state in which the front anchor reads this and a known back face obeys its law. */
  public static SteadyWall obeyingBack(Wall wall, double frontC) {
    Place front = placeOf(wall, frontAnchor(wall));
    double fluxWm2 = Roots.ofRising(q -> -new SteadyWall(wall, front, frontC, q).backMisfitWm2());
    return new SteadyWall(wall, front, frontC, fluxWm2);
  }

  static SteadyWall uniform(Wall wall, double temperatureC) {
    return new SteadyWall(wall, new Place(0, 0), temperatureC, 0);
  }

  static Place placeOf(Wall wall, int sensor) {
    return wall.geometry().placeOf(wall.sensors().get(sensor).depthM());
  }

  Wall wall() {
    return wall;
  }

  /** At the front. */
  public double fluxWm2() {
    return fluxWm2;
  }

  /** Per square metre of a layer's front; one past the last layer is the back face. */
  double fluxIntoWm2(int layer) {
    return fluxWm2 * geometry.throughFlux(geometry.frontM(layer));
  }

  double temperatureC(int layer, double intoM) {
    return conductivity(layer).temperatureAtIntegral(integralsWm[layer] - fallWm(layer, intoM));
  }

  double sensorC(int sensor) {
    Place place = placeOf(wall, sensor);
    return temperatureC(place.layer(), place.intoM());
  }

  double frontC() {
    return temperatureC(0, 0);
  }

  public double backC() {
    int last = wall.layers().size() - 1;
    return temperatureC(last, wall.layers().get(last).thicknessM());
  }

  /**
   * What a known back face would lose at this state's temperature, less what reaches it, per square
   * metre of the front.
   */
  double backMisfitWm2() {
    Back back = wall.back();
    return back == null ? 0 : geometry.backArea() * back.fluxWm2(backC()) - fluxWm2;
  }

  /** How far Kirchhoff's integral has fallen since a layer's front. */
  private double fallWm(int layer, double intoM) {
    return fluxWm2 * geometry.pathM(layer, 0, intoM);
  }

  private Property conductivity(int layer) {
    return wall.layers().get(layer).conductivityWmK();
  }

  private static Comparator<Integer> byDepth(Wall wall) {
    return Comparator.comparingDouble(s -> wall.sensors().get(s).depthM());
  }
}
