package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.fit.Parameter.Kind;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.core.table.FrontSurface;

/** A wall as a function of its free parameters. */
final class FreeWall {
  /** The width of a number that no tolerance holds, in an axis's coordinate: a factor of 20. */
  static final double WEAK_PULL = 3;

  /** The width of a number that is stated as exact. */
  private static final double EXACT = 1e-6;

  final Wall stated;
  final List<Unknown> unknowns;
  final List<Parameter> parameters;
  final List<Axis> axes;

  FreeWall(Wall stated, List<Unknown> unknowns) {
    this.stated = stated;
    this.unknowns = unknowns;
    parameters = unknowns.stream().map(Unknown::parameter).toList();
    boolean fixedThickness = parameters.stream().noneMatch(p -> p.kind == Kind.THICKNESS);
    axes = parameters.stream().map(p -> Axis.of(p, stated, fixedThickness)).toList();
  }

  boolean usesTolerances() {
    return unknowns.stream().anyMatch(Unknown::isHeldByTolerance);
  }

  /** How far a coordinate is likely to be from its start, before the run is seen. */
  double width(int p) {
    Unknown unknown = unknowns.get(p);
    Axis axis = axes.get(p);
    return unknown.isHeldByTolerance()
        ? Math.max(
            EXACT, unknown.tolerance() * unknown.widening() / unknown.perStep(axis, axis.start()))
        : WEAK_PULL;
  }

  /** The stated wall, with the passive back that x gives it. */
  double[] asStated(double[] x) {
    double[] mixed = start();
    Arrays.setAll(mixed, p -> parameters.get(p).isOfPassiveBack() ? x[p] : mixed[p]);
    return mixed;
  }

  double[] start() {
    return axes.stream().mapToDouble(Axis::start).toArray();
  }

  Trial at(double[] x) {
    double[] values = new double[x.length];
    for (int p = 0; p < x.length; p++) {
      values[p] = axes.get(p).value(x[p]);
    }
    Wall wall = with(values);
    Back back = wall.back();
    double warmerK = value(Kind.BACK_AMBIENT, -1, values, 0);
    double passiveWm2K = value(Kind.PASSIVE_CONVECTION, -1, values, 0);
    if (passiveWm2K > 0) {
      back = new Back(passiveWm2K, stated.passiveAmbientC().orElseThrow());
    }
    return new Trial(
        back == null
            ? wall
            : wall.withBack(
                new Back(back.convectionWm2K(), back.ambientC() + warmerK, back.kind())),
        IntStream.range(0, wall.sensors().size())
            .mapToObj(s -> value(Kind.GAIN, s, values, 1))
            .toList(),
        value(Kind.REFERENCE_GAIN, -1, values, 1),
        value(Kind.PASSIVE_GROWTH, -1, values, 0));
  }

  /** The stated wall, with only these values changed. */
  Wall corrected(List<Fit.Value> written) {
    List<Unknown> changed =
        written.stream().map(v -> unknowns.get(parameters.indexOf(v.parameter()))).toList();
    return new FreeWall(stated, changed)
        .with(written.stream().mapToDouble(Fit.Value::after).toArray());
  }

  /** The wall with these values, in the file's units. */
  private Wall with(double[] values) {
    List<Layer> layers = new ArrayList<>();
    for (int l = 0; l < stated.layers().size(); l++) {
      Layer old = stated.layers().get(l);
      layers.add(
          old.withThicknessM(old.thicknessM() * factor(Kind.THICKNESS, l, values))
              .withDensityKgM3(old.densityKgM3() * factor(Kind.DENSITY, l, values))
              .scaled(factor(Kind.CONDUCTIVITY, l, values), factor(Kind.SPECIFIC_HEAT, l, values))
              .withContactResistanceM2KW(
                  value(Kind.CONTACT_RESISTANCE, l, values, old.contactResistanceM2KW())));
    }
    Wall wall = stated.withLayersAndSensors(layers, List.of());
    Geometry geometry = wall.geometry();
    List<Sensor> sensors = new ArrayList<>();
    for (int s = 0; s < stated.sensors().size(); s++) {
      Sensor old = stated.sensors().get(s);
      double depthMm = value(Kind.DEPTH, s, values, carriedM(old.depthM(), geometry) * 1000);
      sensors.add(
          old.withDepthM(Math.min(geometry.snappedM(depthMm / 1000), geometry.thicknessM()))
              .withLagS(value(Kind.LAG, s, values, old.lagS()))
              .withOffsetK(value(Kind.OFFSET, s, values, old.offsetK())));
    }
    FrontSurface front = stated.front();
    if (front != null) {
      front =
          new FrontSurface(
              value(Kind.EMISSIVITY, -1, values, front.emissivity()),
              value(Kind.CONVECTION, -1, values, front.convectionWm2K()),
              front.gasC());
    }
    Back back = stated.back();
    if (back != null) {
      back =
          new Back(
              value(Kind.BACK_CONVECTION, -1, values, back.convectionWm2K()),
              back.ambientC(),
              back.kind());
    }
    return wall.withSensors(sensors).withFront(front).withBack(back);
  }

  /** The stated wall's text, changed to describe {@code fitted}. */
  WallEditor rewrite(WallEditor editor, List<Fit.Value> written, Wall fitted) {
    for (Fit.Value value : written) {
      Parameter parameter = value.parameter();
      WallEditor.Place place = new WallEditor.Place(parameter.kind.table, parameter.index);
      Property property = parameter.property(fitted);
      editor =
          property == null
              ? editor.set(place, parameter.kind.key, parameter.valueIn(fitted))
              : editor.set(place, parameter.kind.key, property);
    }
    for (int s = 0; s < stated.sensors().size(); s++) {
      double depthM = fitted.sensors().get(s).depthM();
      if (!fitted.geometry().isSameDepth(depthM, stated.sensors().get(s).depthM())) {
        editor = editor.set(WallEditor.sensor(s), Kind.DEPTH.key, depthM * 1000);
      }
    }
    return editor;
  }

  /** A sensor on a face or an interface stays on it; any other keeps its depth in its own layer. */
  private double carriedM(double depthM, Geometry changed) {
    Geometry.Place place = stated.geometry().placeOf(depthM);
    double endM = changed.frontM(place.layer() + 1);
    return stated.geometry().endsLayer(place)
        ? endM
        : Math.min(endM, changed.frontM(place.layer()) + place.intoM());
  }

  private double factor(Kind kind, int index, double[] values) {
    int p = positionOf(kind, index);
    return p < 0 ? 1 : values[p] / parameters.get(p).valueIn(stated);
  }

  private double value(Kind kind, int index, double[] values, double otherwise) {
    int p = positionOf(kind, index);
    return p < 0 ? otherwise : values[p];
  }

  private int positionOf(Kind kind, int index) {
    for (int p = 0; p < parameters.size(); p++) {
      if (parameters.get(p).kind == kind && parameters.get(p).index == index) {
        return p;
      }
    }
    return -1;
  }
}
