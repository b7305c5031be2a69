package org.heatflux.tools.flux;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.heatflux.calibration.fit.Parameter;
import org.heatflux.calibration.fit.Reference;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.Series;

/** Reads the known flux of a fit, and puts it on the log's clock. */
public final class ReferenceFile {
  private static final double DAY_S = 86_400;

  private ReferenceFile() {}

  /** Of a file with both fluxes, the net one is taken unless a free parameter needs the other. */
  public static Reference read(LogReader reader, List<Parameter> free, double logOriginS) {
    return read(reader, true, free, logOriginS, note -> {});
  }

  /** Opens, reads and closes the file. The {@code notes} hear how an unusual column was taken. */
  public static Reference read(
      Supplier<LogReader> open,
      Wall wall,
      List<Parameter> free,
      double logOriginS,
      Consumer<String> notes) {
    return PlainFile.read(
        open, reader -> read(reader, wall.front() != null, free, logOriginS, notes));
  }

  private static Reference read(
      LogReader reader,
      boolean takesIncident,
      List<Parameter> free,
      double logOriginS,
      Consumer<String> notes) {
    FluxColumns.Front front =
        FluxColumns.front(
            reader, free.stream().anyMatch(Parameter::needsIncidentFlux), takesIncident);
    Series series = reader.loads(List.of(front.column()), List.of());
    Optional.ofNullable(FluxColumns.note(reader, front)).ifPresent(notes);
    double shiftS = shiftS(series.originS(), logOriginS);
    return new Reference(
        reader.name(),
        front.incident(),
        Arrays.stream(series.timesS()).map(timeS -> timeS + shiftS).toArray(),
        series.values(0));
  }

  /** Each file's clock times count from its own first row; plain seconds are the log's already. */
  private static double shiftS(double referenceOriginS, double logOriginS) {
    if (referenceOriginS == 0) {
      return 0;
    }
    boolean bothDated = referenceOriginS > DAY_S && logOriginS > DAY_S;
    double shiftS = referenceOriginS - logOriginS;
    return bothDated ? shiftS : Math.IEEEremainder(shiftS, DAY_S);
  }
}
