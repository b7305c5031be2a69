package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.fit.Parameter.Kind;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.review.Tolerance;
import org.heatflux.core.table.FrontSurface;
import org.jspecify.annotations.Nullable;

/** Chooses what to free: every number that has a tolerance and bears on the replay. */
final class Unknowns {
  /** Radiation from a back at 500 °C makes h grow by about e. */
  private static final double PASSIVE_GROWTH = 1;

  private Unknowns() {}

  /** Each number that the wall's tolerances speak of. */
  static List<Unknown> toleranced(Wall wall, Experiment experiment) {
    WallTolerances tolerances = WallTolerances.of(wall);
    List<Unknown> all = new ArrayList<>();
    tolerances.each().forEach(each -> all.add(unknown(each, wall, experiment)));
    FrontSurface front = wall.front();
    if (front != null) {
      all.add(of(Kind.EMISSIVITY, -1, Source.EMISSIVITY, tolerances.size(Source.EMISSIVITY)));
      if (front.convectionWm2K() > 0) {
        all.add(
            of(Kind.CONVECTION, -1, Source.CONVECTION, 100 * tolerances.size(Source.CONVECTION)));
      }
    }
    return all;
  }

  /** The named ones come first. If there is a reference too, they are the only ones. */
  static List<Unknown> choose(
      Wall wall, Experiment experiment, List<Parameter> named, @Nullable Reference reference) {
    List<Unknown> toleranced = toleranced(wall, experiment);
    Map<Parameter, Unknown> chosen = new LinkedHashMap<>();
    for (Parameter parameter : named) {
      Parameter alike =
          parameter.kind == Kind.DENSITY
              ? new Parameter(Kind.SPECIFIC_HEAT, parameter.index)
              : parameter;
      Unknown stated =
          toleranced.stream()
              .filter(unknown -> unknown.parameter().equals(alike))
              .findFirst()
              .map(unknown -> new Unknown(parameter, unknown.source(), unknown.tolerance()))
              .orElse(new Unknown(parameter, null, Double.NaN));
      chosen.put(parameter, stated.asNamed());
    }
    if (reference != null && !named.isEmpty()) {
      return List.copyOf(chosen.values());
    }
    List<Unknown> others = new ArrayList<>(toleranced);
    if (reference != null) {
      others.add(of(Kind.REFERENCE_GAIN, -1, null, reference.tolerancePercent()));
    } else if (experiment.basis == Basis.PASSIVE_BACK) {
      others.add(of(Kind.PASSIVE_CONVECTION, -1, null, Double.NaN));
      others.add(of(Kind.PASSIVE_GROWTH, -1, null, PASSIVE_GROWTH));
    }
    for (Unknown other : others) {
      Parameter parameter = other.parameter();
      boolean asDensity =
          parameter.kind == Kind.SPECIFIC_HEAT
              && named.contains(new Parameter(Kind.DENSITY, parameter.index));
      // A number that is stated as exact is still wanted if the flux's scale may rest on it.
      boolean exact = other.tolerance() == 0 && !parameter.setsScale();
      if (!asDensity && !exact && experiment.dependsOn(parameter, wall)) {
        chosen.putIfAbsent(parameter, other);
      }
    }
    return List.copyOf(chosen.values());
  }

  private static Unknown unknown(Tolerance each, Wall wall, Experiment experiment) {
    int at = each.index();
    double percent = 100 * each.size();
    return switch (each.kind()) {
      case CONDUCTIVITY -> ofProperty(Kind.CONDUCTIVITY, Source.CONDUCTIVITY, each, experiment);
      case CAPACITY -> ofProperty(Kind.SPECIFIC_HEAT, Source.CAPACITY, each, experiment);
      case CONTACT -> of(Kind.CONTACT_RESISTANCE, at, Source.CONTACT, percent);
      case CONVECTION -> of(Kind.BACK_CONVECTION, -1, Source.CONVECTION, percent);
      case AMBIENT -> of(Kind.BACK_AMBIENT, -1, null, each.size());
      // Offsets and gains drift, so a run does not narrow their tolerances.
      case OFFSET -> of(Kind.OFFSET, at, null, each.size());
      case GAIN -> of(Kind.GAIN, at, null, percent);
      case LAG -> of(Kind.LAG, at, Source.LAG, percent / wall.sensors().get(at).lagS());
      case DEPTH -> {
        // A sensor on an interface or the back stays on it, so it is the layer that may be off.
        Geometry.Place place = wall.geometry().placeOf(wall.sensors().get(at).depthM());
        yield wall.geometry().endsLayer(place) && !wall.geometry().isSolid()
            ? of(Kind.THICKNESS, place.layer(), Source.DEPTH, 1000 * each.size())
            : of(Kind.DEPTH, at, Source.DEPTH, 1000 * each.size());
      }
    };
  }

  private static Unknown ofProperty(
      Kind kind, Source source, Tolerance each, Experiment experiment) {
    double widening = each.widening(experiment.typicalC(each.index()));
    return new Unknown(
        new Parameter(kind, each.index()), source, 100 * each.size(), widening, false);
  }

  private static Unknown of(Kind kind, int index, @Nullable Source source, double tolerance) {
    return new Unknown(new Parameter(kind, index), source, tolerance);
  }
}
