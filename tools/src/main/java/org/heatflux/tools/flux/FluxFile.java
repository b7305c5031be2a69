package org.heatflux.tools.flux;

import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Fluid;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.Series;
import org.jspecify.annotations.Nullable;

/** The flux, or the face's temperature, that {@code simulate} puts a wall under. */
public final class FluxFile {
  private static final double MAX_ROWS = 1e9;

  /** Above the melting point of every solid. */
  private static final double HOTTEST_C = 5000;

  private final String name;
  private final Wall wall;

  /** The usual names of the series' columns. */
  private final List<String> columns = new ArrayList<>();

  private final @Nullable String note;
  private final boolean isHeld;
  private final Series series;
  private final double startS;
  private final double durationS;

  public FluxFile(LogReader reader, Wall wall) {
    this.wall = wall;
    name = reader.name();
    String face = FluxColumns.find(reader, FluxColumns.FACE);
    boolean held =
        face != null
            && FluxColumns.find(reader, FluxColumns.NET) == null
            && FluxColumns.find(reader, FluxColumns.INCIDENT) == null;
    FluxColumns.Front front = held ? null : FluxColumns.front(reader, false, wall.front() != null);
    List<String> fluxes = new ArrayList<>();
    List<String> temperatures = new ArrayList<>();
    if (front != null) {
      fluxes.add(front.column());
      columns.add(front.incident() ? FluxColumns.INCIDENT : FluxColumns.NET);
    }
    String back = FluxColumns.find(reader, FluxColumns.BACK);
    if (back != null) {
      fluxes.add(back);
      columns.add(FluxColumns.BACK);
    }
    if (held) {
      temperatures.add(face);
      columns.add(FluxColumns.FACE);
    }
    for (String measured : measuredColumns()) {
      if (!reader.hasColumn(measured)) {
        throw problem(
            "the wall takes its gas or bath temperature from a column '%s'. Add that column, in °C."
                .formatted(measured));
      }
      temperatures.add(measured);
      columns.add(measured);
    }
    isHeld = held;
    series = reader.loads(fluxes, temperatures);
    note = front == null ? null : FluxColumns.note(reader, front);
    startS = series.timesS()[0];
    durationS = series.timesS()[series.rows() - 1] - startS;
    double periods = durationS / wall.samplePeriodS();
    if (periods < 1 - 1e-6 || periods > MAX_ROWS) {
      throw problem(
          "it lasts %s s, and must last from 1 to %s sample periods of %s s. The log ends at its last row."
              .formatted(plain(durationS), plain(MAX_ROWS), plain(wall.samplePeriodS())));
    }
    if (hasBack()
        && !wall.hasBackFace()
        && Arrays.stream(series.values(columns.indexOf(FluxColumns.BACK)))
            .anyMatch(q -> Math.abs(q) > 0)) {
      throw problem(
          "it gives a flux out of the back, but a solid or semi-infinite body has no back face. Remove the column %s."
              .formatted(FluxColumns.BACK));
    }
    if (isIncident() && wall.front() == null) {
      throw problem(
          "it gives the incident flux, but the wall has no [front] to turn that into a net flux. Add one.");
    }
  }

  /** Opens, reads and closes the file, for a command that has no flags to describe it. */
  public static FluxFile read(Supplier<LogReader> open, Wall wall) {
    return PlainFile.read(open, reader -> new FluxFile(reader, wall));
  }

  /** Which column was taken, and in what unit, unless that goes without saying. */
  public Optional<String> note() {
    return Optional.ofNullable(note);
  }

  public double startS() {
    return startS;
  }

  public double durationS() {
    return durationS;
  }

  public boolean hasBack() {
    return columns.contains(FluxColumns.BACK);
  }

  /** The columns from which the wall takes its gas and its fluid. This file holds them too. */
  public List<String> measuredColumns() {
    return Stream.of(wall.gasColumn(), fluidColumn()).filter(Objects::nonNull).distinct().toList();
  }

  /** One of {@link #measuredColumns}, from the first row on; NaN for null. */
  public History measuredC(@Nullable String column) {
    return column == null ? History.constant(Double.NaN) : history(columns.lastIndexOf(column));
  }

  public Simulation simulation(boolean steady) {
    if (steady && wall.ablation().isPresent()) {
      throw problem(
          "a wall that chars or recedes has no steady state to start from. Drop --steady.");
    }
    Simulation simulation =
        Simulation.of(wall.since(startS))
            .surroundings(measuredC(wall.gasColumn()), measuredC(fluidColumn()));
    if (isHeld) {
      simulation.frontTemperature(faceHistory(steady));
    } else if (isIncident()) {
      simulation.incidentFlux(history(0));
    } else {
      simulation.frontFlux(history(0));
    }
    if (hasBack()) {
      simulation.backFlux(history(columns.indexOf(FluxColumns.BACK)));
    }
    if (steady && !simulation.hasSteadyState()) {
      throw problem(
          "its first row leads to no steady state. --steady needs a convective or held [back], or an incident"
              + " flux, and a flux that the wall can pass on.");
    }
    return steady ? simulation.startSteady() : simulation;
  }

  /** Refuses a face temperature that no wall can have. */
  public void checkPossible(double timeS, double faceC) {
    if (!(faceC >= ABSOLUTE_ZERO_C && faceC <= HOTTEST_C)) {
      throw problem(
          ("at %s s this flux takes the wall to %s °C, which no wall can reach. Check its sign and"
                  + " that it is in W/m², or let the wall lose heat through [back].")
              .formatted(plain(timeS, 12), plain(faceC, 4)));
    }
  }

  public BadInputException problem(String message) {
    return BadInputException.at(name, 0, message);
  }

  private @Nullable String fluidColumn() {
    Fluid fluid = wall.fluid();
    return fluid == null ? null : fluid.column();
  }

  private boolean isIncident() {
    return columns.contains(FluxColumns.INCIDENT);
  }

  /** A face that jumps at the very start would take an infinite flux. */
  private History faceHistory(boolean steady) {
    History faceC = history(columns.indexOf(FluxColumns.FACE));
    double initialC = wall.initialC().orElse(Simulation.ROOM_C);
    if (!steady && Math.abs(faceC.at(0) - initialC) > 1e-6) {
      throw problem(
          "%s starts at %s °C, but the wall at %s °C. Make the first row equal to initial_c; for a step, add a second row at the same time."
              .formatted(FluxColumns.FACE, plain(faceC.at(0), 12), plain(initialC, 12)));
    }
    return faceC;
  }

  private History history(int column) {
    double[] timesS = series.timesS();
    double[] fluxesWm2 = series.values(column);
    for (int row = 0; row < timesS.length; row++) {
      if (Double.isNaN(fluxesWm2[row])) {
        throw problem(
            "%s has no value at %s s. Fill it in, or delete the row."
                .formatted(columns.get(column), plain(timesS[row], 12)));
      }
    }
    return History.linear(Arrays.stream(timesS).map(t -> t - startS).toArray(), fluxesWm2);
  }
}
