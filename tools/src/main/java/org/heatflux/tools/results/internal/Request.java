package org.heatflux.tools.results.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.plot.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a log. {@link Results#of} does it.
 *
 * @param zeroS a stretch in which the wall was at one temperature, or null
 * @param probes empty for a log of one probe, whose columns are those of {@code reading}
 */
public record Request(
    Probe probe,
    Settings method,
    LogSettings reading,
    @Nullable Interval zeroS,
    List<ProbeColumns> probes) {

  public Request {
    probes = List.copyOf(probes);
    if (!probes.isEmpty() && !reading.columns().isEmpty()) {
      throw new BadInputException("--probe names its own columns. Drop --columns.");
    }
    int sensors = probe.wallFile().wall().sensors().size();
    Set<String> names = new HashSet<>();
    for (ProbeColumns each : probes) {
      if (!names.add(each.name())) {
        throw new BadInputException(
            "--probe " + each.name() + " is given twice. Give each probe a name of its own.");
      }
      if (each.columns().size() != sensors) {
        throw new BadInputException(
            "--probe %s: name one column for each sensor, %s in all."
                .formatted(each.name(), sensors));
      }
    }
  }

  /** For one probe, with no zeroing. */
  public static Request of(Probe probe, Settings method, LogSettings reading) {
    return new Request(probe, method, reading, null, List.of());
  }

  /** How the columns of the probe at this place are read. */
  public LogSettings readingOf(int index) {
    return probes.isEmpty() ? reading : reading.withColumns(probes.get(index).columns());
  }

  /** With another wall, whose filter is then still to be designed. */
  Request withWall(WallFile wall) {
    return new Request(new Probe(wall, null), method, reading, zeroS, probes);
  }

  Request withReading(LogSettings newReading) {
    return new Request(probe, method, newReading, zeroS, probes);
  }

  Request withoutZero() {
    return new Request(probe, method, reading, null, probes);
  }

  /** The name is empty in a log of one probe. */
  Request withColumns(String name, List<String> columns) {
    if (probes.isEmpty()) {
      return withReading(reading.withColumns(columns));
    }
    List<ProbeColumns> changed =
        probes.stream()
            .map(p -> p.name().equals(name) ? new ProbeColumns(name, columns) : p)
            .toList();
    return new Request(probe, method, reading, zeroS, changed);
  }
}
