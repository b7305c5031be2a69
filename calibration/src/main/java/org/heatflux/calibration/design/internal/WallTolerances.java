package org.heatflux.calibration.design.internal;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Geometry;
import org.heatflux.calibration.wall.LayerTolerances;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Tolerances;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.review.Tolerance;
import org.heatflux.core.internal.review.Tolerance.Kind;
import org.heatflux.core.result.internal.Surroundings;
import org.heatflux.core.table.Range;

/** A wall's standard uncertainties: those that its file states, and typical ones for the rest. */
public final class WallTolerances {
  /** The keys of {@code [tolerance]}, with what a well-made probe that was never fitted has. */
  public enum Source {
    /** Two converters' offsets, and two wires from different spools, near room temperature. */
    OFFSET("channel offset", "offset_k", 0.5, 1, " K"),
    /** Two class 1 wires, each within 0.4 %, and their converters. */
    GAIN("channel gain", "gain_percent", 0.003, 100, " %"),
    /** A drilled hole. */
    DEPTH("sensor depth", "depth_mm", 1e-4, 1000, " mm"),
    /** A lag depends on how the junction is seated. */
    LAG("sensor lag", "lag_percent", 0.25, 100, " %"),
    /** Handbooks differ by this much on one alloy or brick. */
    CONDUCTIVITY("conductivity", "conductivity_percent", 0.05, 100, " %"),
    CAPACITY("heat capacity", "heat_capacity_percent", 0.05, 100, " %"),
    /** It depends on finish and pressure. */
    CONTACT("contact resistance", "contact_percent", 0.3, 100, " %"),
    /** The usual scatter of a correlation for h. */
    CONVECTION("convection", "convection_percent", 0.2, 100, " %"),
    /** A room's air, or a bath, that is not logged. */
    AMBIENT("surroundings", "ambient_k", 2, 1, " K"),
    /** An oxidised or painted face. */
    EMISSIVITY("emissivity", "emissivity", 0.04, 1, ""),

    /** A commercial metal's impurities, or a nominally pure salt's. */
    MELTING("melting point", "melting_k", 3, 1, " K"),

    /** The end is measured after the test, but the way there is a guess. */
    RECESSION("recession", "recession_percent", 0.1, 100, " %");

    private final String words;
    private final String key;
    private final double typical;
    private final double toFileUnit;
    private final String unit;

    Source(String words, String key, double typical, double toFileUnit, String unit) {
      this.words = words;
      this.key = key;
      this.typical = typical;
      this.toFileUnit = toFileUnit;
      this.unit = unit;
    }

    public String words() {
      return words;
    }

    public String key() {
      return key;
    }

    /** In the file's unit. */
    public String typicalText() {
      return plain(typical * toFileUnit);
    }

    public String unit() {
      return unit.strip();
    }
  }

  private final Wall wall;

  private WallTolerances(Wall wall) {
    this.wall = wall;
  }

  public static WallTolerances of(Wall wall) {
    return new WallTolerances(wall);
  }

  /** In SI units, and a percentage as a fraction. Where the layers differ, the largest. */
  public double size(Source source) {
    return sizes(source).max().orElseThrow();
  }

  public boolean isStated(Source source) {
    return stated(source).isPresent()
        || wall.layers().stream().allMatch(layer -> own(source, layer.tolerances()).isPresent());
  }

  /** The size as a file would give it, with its unit. */
  public String sizeText(Source source) {
    double least = sizes(source).min().orElseThrow();
    return (least < size(source) ? plain(least * source.toFileUnit) + " to " : "")
        + plain(size(source) * source.toFileUnit)
        + source.unit;
  }

  /** The sources that this wall has. */
  public List<Source> sources() {
    return Arrays.stream(Source.values()).filter(this::applies).toList();
  }

  /** Those of them for which the file gives no size. */
  public List<Source> assumed() {
    return sources().stream().filter(source -> !isStated(source)).toList();
  }

  /** The assumed ones that bear on the incident flux or on h, and not on the flux itself. */
  public List<Source> assumedAtFront() {
    List<Source> atFront =
        wall.front() != null
            ? List.of(Source.EMISSIVITY, Source.CONVECTION, Source.AMBIENT)
            : wall.fluid() != null ? List.of(Source.AMBIENT) : List.of();
    return atFront.stream().filter(source -> !isStated(source)).toList();
  }

  /** Each number of the wall that may be off on its own. */
  public List<Tolerance> each() {
    List<Tolerance> each = new ArrayList<>();
    for (int l = 0; l < wall.layers().size(); l++) {
      LayerTolerances own = wall.layers().get(l).tolerances();
      each.add(
          ofProperty(
              Kind.CONDUCTIVITY, l, size(Source.CONDUCTIVITY, own), own.conductivityKnown()));
      each.add(ofProperty(Kind.CAPACITY, l, size(Source.CAPACITY, own), own.specificHeatKnown()));
      if (wall.geometry().contactM2KW(l) > 0) {
        each.add(new Tolerance(Kind.CONTACT, l, size(Source.CONTACT)));
      }
    }
    if (backConvects()) {
      each.add(new Tolerance(Kind.CONVECTION, 0, size(Source.CONVECTION)));
    }
    if (backHasSurroundings()) {
      each.add(new Tolerance(Kind.AMBIENT, 0, size(Source.AMBIENT)));
    }
    // The file gives the difference between two channels. A lone one is held against the truth.
    double perChannel = wall.sensors().size() > 1 ? Math.sqrt(0.5) : 1;
    for (int s = 0; s < wall.sensors().size(); s++) {
      Sensor sensor = wall.sensors().get(s);
      each.add(new Tolerance(Kind.OFFSET, s, perChannel * size(Source.OFFSET)));
      each.add(new Tolerance(Kind.GAIN, s, perChannel * size(Source.GAIN)));
      each.add(new Tolerance(Kind.DEPTH, s, depthM(sensor)));
      if (sensor.lagS() > 0) {
        each.add(new Tolerance(Kind.LAG, s, sensor.lagS() * size(Source.LAG)));
      }
    }
    return each;
  }

  /** The wall's surroundings, with their tolerances. */
  public Surroundings surroundings() {
    return wall.surroundings()
        .withTolerances(
            new Surroundings.Tolerances(
                size(Source.EMISSIVITY), size(Source.CONVECTION), size(Source.AMBIENT)));
  }

  /** A sensor on the face, or in a foil, cannot be off by as much as one in a drilled hole. */
  private double depthM(Sensor sensor) {
    if (isStated(Source.DEPTH)) {
      return size(Source.DEPTH);
    }
    Geometry.Place place = wall.geometry().placeOf(sensor.depthM());
    double roomM = Math.min(sensor.depthM(), wall.layers().get(place.layer()).thicknessM());
    return Math.min(size(Source.DEPTH), roomM / 2);
  }

  private boolean applies(Source source) {
    return switch (source) {
      case OFFSET, GAIN, DEPTH, CONDUCTIVITY, CAPACITY -> true;
      case LAG -> wall.sensors().stream().anyMatch(sensor -> sensor.lagS() > 0);
      case CONTACT -> each().stream().anyMatch(tolerance -> tolerance.kind() == Kind.CONTACT);
      case CONVECTION -> backConvects() || wall.front() != null;
      case AMBIENT -> backHasSurroundings() || wall.front() != null || wall.fluid() != null;
      case EMISSIVITY -> wall.front() != null;
      case MELTING -> MovingBoundary.of(wall).contains(MovingBoundary.MELTING);
      case RECESSION -> wall.ablation().recession() != null;
    };
  }

  private static Tolerance ofProperty(Kind kind, int layer, double size, Range known) {
    return new Tolerance(kind, layer, size, known.minC(), known.maxC());
  }

  private DoubleStream sizes(Source source) {
    return wall.layers().stream().mapToDouble(layer -> size(source, layer.tolerances()));
  }

  private double size(Source source, LayerTolerances layer) {
    return own(source, layer).orElse(stated(source).orElse(source.typical));
  }

  private static OptionalDouble own(Source source, LayerTolerances layer) {
    return switch (source) {
      case CONDUCTIVITY -> layer.conductivityFraction();
      case CAPACITY -> layer.heatCapacityFraction();
      default -> OptionalDouble.empty();
    };
  }

  private OptionalDouble stated(Source source) {
    Tolerances file = wall.tolerances();
    return switch (source) {
      case OFFSET -> file.offsetK();
      case GAIN -> file.gainFraction();
      case DEPTH -> file.depthM();
      case LAG -> file.lagFraction();
      case CONDUCTIVITY -> file.conductivityFraction();
      case CAPACITY -> file.heatCapacityFraction();
      case CONTACT -> file.contactFraction();
      case CONVECTION -> file.convectionFraction();
      case AMBIENT -> file.ambientK();
      case EMISSIVITY -> file.emissivity();
      case MELTING -> file.meltingK();
      case RECESSION -> file.recessionFraction();
    };
  }

  private boolean backConvects() {
    Back back = wall.back();
    return back != null && back.kind() == Back.Kind.STATED && back.convectionWm2K() > 0;
  }

  private boolean backHasSurroundings() {
    Back back = wall.back();
    return back == null ? wall.passiveAmbientC().isPresent() : back.convectionWm2K() > 0;
  }
}
