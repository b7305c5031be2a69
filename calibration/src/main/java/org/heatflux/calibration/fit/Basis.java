package org.heatflux.calibration.fit;

import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** What a fit holds the readings against. Two sensors and two unknown fluxes explain any log. */
public enum Basis {
  NET_FLUX("the net flux"),
  INCIDENT_FLUX("the incident flux"),
  KNOWN_BACK("the known back"),
  SPARE_SENSOR("the spare sensor"),
  PASSIVE_BACK("the passive back");

  private final String words;

  Basis(String words) {
    this.words = words;
  }

  static Basis of(WallFile file, @Nullable Reference reference) {
    if (reference != null) {
      return reference.isIncident() ? INCIDENT_FLUX : NET_FLUX;
    }
    Wall wall = file.wall();
    long depths = wall.sensors().stream().mapToDouble(Sensor::depthM).distinct().count();
    if (depths > 1 && wall.back() != null) {
      return KNOWN_BACK;
    }
    if (depths > 2) {
      return SPARE_SENSOR;
    }
    if (depths > 1 && wall.passiveAmbientC().isPresent()) {
      return PASSIVE_BACK;
    }
    throw BadInputException.at(
        file.fileName(),
        0,
        "with no reference this run tells nothing, since %s."
            .formatted(
                depths > 1
                    ? "sensors at two depths and an unknown back explain any log. Give --reference, or"
                        + " add a third sensor or a [back]; 'passive = true' with ambient_c is enough"
                    : "sensors at one depth explain any log. Give --reference, or add a deeper sensor"));
  }

  public String words() {
    return words;
  }

  public boolean hasReference() {
    return this == NET_FLUX || this == INCIDENT_FLUX;
  }
}
