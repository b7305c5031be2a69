package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.fit.Parameter.Kind;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.core.table.FrontSurface;

/** A wall as a function of its free parameters. */
final class FreeWall {
  final Wall stated;
  final List<Parameter> parameters;
  final List<Axis> axes;

  FreeWall(Wall stated, List<Parameter> parameters) {
    this.stated = stated;
    this.parameters = List.copyOf(parameters);
    axes = parameters.stream().map(p -> Axis.of(p, stated, !frees(Kind.THICKNESS))).toList();
  }

  boolean frees(Kind kind) {
    return parameters.stream().anyMatch(p -> p.kind == kind);
  }

  double[] start() {
    return axes.stream().mapToDouble(Axis::start).toArray();
  }

  /** The wall at these coordinates. */
  Wall at(double[] x) {
    double[] values = new double[x.length];
    for (int p = 0; p < x.length; p++) {
      values[p] = axes.get(p).value(x[p]);
    }
    return with(values);
  }

  /** The wall with these values, in the file's units. */
  Wall with(double[] values) {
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
    return wall.withSensors(sensors).withFront(front);
  }

  /** The stated wall's text, changed to describe {@code fitted}. */
  String rewrite(String text, Wall fitted) {
    WallEditor editor = WallEditor.of(text);
    for (Parameter parameter : parameters) {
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
    return editor.text();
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
