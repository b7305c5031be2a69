package org.heatflux.tools.log;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.input.UserFiles;
import org.heatflux.tools.log.internal.cells.Cell;
import org.heatflux.tools.log.internal.cells.Row;
import org.heatflux.tools.log.internal.columns.ColumnChoice;
import org.heatflux.tools.log.internal.columns.Conversion;
import org.heatflux.tools.log.internal.columns.FluxScale;
import org.heatflux.tools.log.internal.columns.NumberColumn;
import org.heatflux.tools.log.internal.columns.ScaleChoice;
import org.heatflux.tools.log.internal.columns.SurroundingColumns;
import org.heatflux.tools.log.internal.formats.SampledRows;
import org.heatflux.tools.log.internal.headers.Column;
import org.heatflux.tools.log.internal.headers.Layout;
import org.heatflux.tools.log.internal.probes.JoinedRows;
import org.heatflux.tools.log.internal.rows.Describer;
import org.heatflux.tools.log.internal.rows.LoggedRows;
import org.heatflux.tools.log.internal.rows.Readings;
import org.heatflux.tools.log.internal.rows.Resampler;
import org.heatflux.tools.log.internal.rows.Scans;
import org.heatflux.tools.log.internal.time.PeriodCheck;
import org.heatflux.tools.log.internal.time.TimeAxis;
import org.heatflux.tools.log.internal.time.TimeSearch;
import org.heatflux.tools.log.internal.units.UnitText;
import org.jspecify.annotations.Nullable;

/**
 * Reads a logger's file once, from start to end. Open it, call one of {@link #resampled}, {@link
 * #sensorLog}, {@link #temperatures} and {@link #numbers}, and close it. Rows are streamed in
 * constant memory. Whatever is wrong or ambiguous is a {@link BadInputException}.
 */
public final class LogReader implements AutoCloseable {
  private final String file;
  private final LogSettings settings;
  private final SampledRows rows;
  private final Layout layout;
  private final ColumnChoice choice;
  private @Nullable LoggedRows readings;
  private @Nullable Scans scans;
  private @Nullable Resampler resampler;
  private String ownPeriod = "";

  private LogReader(InputStream in, @Nullable Path path, String file, LogSettings settings) {
    this.file = file;
    this.settings = settings;
    SampledRows stored = SampledRows.open(in, path, file, settings);
    try {
      JoinedRows.Table table =
          JoinedRows.of(
              stored,
              new Layout(file, stored.sample(), stored.source().separator(), settings),
              settings);
      rows = table.rows();
      layout = table.layout();
    } catch (RuntimeException e) {
      stored.close();
      throw e;
    }
    choice = new ColumnChoice(layout);
  }

  public static LogReader open(Path file, LogSettings settings) {
    Path regular = Files.isRegularFile(file) ? file : null;
    return new LogReader(UserFiles.open(file), regular, file.toString(), settings);
  }

  /** Reads a stream, which messages call by this {@code name}. */
  public static LogReader open(InputStream in, String name, LogSettings settings) {
    return new LogReader(in, null, name, settings);
  }

  /** The file, as messages call it. */
  public String name() {
    return file;
  }

  /** Whether a column has this name, in any letter case and with any punctuation. */
  public boolean hasColumn(String name) {
    return !choice.fitting(name).isEmpty();
  }

  /** The columns that may hold temperatures, by names that {@link LogSettings#columns} takes. */
  public List<String> temperatureColumns() {
    return choice.temperatures(timeAxis(Double.NaN).columns()).stream()
        .map(
            c ->
                choice.fitting(c.heading().name()).size() == 1
                    ? c.name()
                    : String.valueOf(c.index() + 1))
        .toList();
  }

  /**
   * The wall at this log's own period, if it states none or a shorter one. Call it before reading.
   */
  public WallFile paced(WallFile wall) {
    double statedS = wall.hasSamplePeriod() ? wall.wall().samplePeriodS() : Double.NaN;
    TimeAxis time = timeAxis(statedS);
    List<Column> named =
        (settings.columns().isEmpty()
                ? wall.wall().sensors().stream().map(Sensor::column).filter(Objects::nonNull)
                : settings.columns().stream())
            .flatMap(name -> choice.fitting(name).stream())
            .toList();
    List<Row> pacing =
        Scans.pacing(
            layout, time.columns(), named.isEmpty() ? choice.temperatures(time.columns()) : named);
    double periodS = PeriodCheck.periodToUseS(layout, pacing, time, statedS);
    if (periodS == statedS) {
      return wall;
    }
    ownPeriod =
        "; taken at the log's own period, %s s".formatted(Numbers.plain(periodS))
            + (wall.hasSamplePeriod()
                ? ", and not at sample_period_s = " + Numbers.plain(statedS)
                : "");
    return wall.withSamplePeriodS(periodS);
  }

  /**
   * * The wall's sensors in °C, one row for each of its sample periods. After them come its gas and
   * then its fluid, if it takes them from a column.
   */
  public TimedRows resampled(Wall wall) {
    List<@Nullable String> names = new ArrayList<>();
    for (Sensor sensor : wall.sensors()) {
      names.add(sensor.column());
    }
    return resampled(names, new SurroundingColumns(wall).in(choice), wall.samplePeriodS());
  }

  /**
   * Temperatures in °C at t0 + k·period. A row depends on no reading later than the first at or
   * after its time.
   *
   * @param sensorColumns a name for each sensor, or null to take temperature columns in order
   */
  public TimedRows resampled(List<@Nullable String> sensorColumns, double periodS) {
    return resampled(sensorColumns, List.of(), periodS);
  }

  private TimedRows resampled(
      List<@Nullable String> sensorColumns, List<Column> surroundings, double periodS) {
    List<@Nullable String> names = new ArrayList<>(sensorColumns);
    if (!settings.columns().isEmpty()) {
      if (settings.columns().size() != names.size()) {
        throw new BadInputException(
            "--columns %s: name one column for each sensor, %s in all."
                .formatted(String.join(",", settings.columns()), names.size()));
      }
      names = new ArrayList<>(settings.columns());
    }
    TimeAxis time = timeAxis(periodS);
    List<Column> columns = new ArrayList<>(choice.forSensors(names, time.columns(), surroundings));
    columns.addAll(surroundings);
    Readings chosen = startTemperatures(time, columns, periodS);
    PeriodCheck.check(
        layout, Scans.pacing(layout, time.columns(), columns), timeAxis(periodS), periodS);
    resampler = new Resampler(chosen, file, periodS);
    return resampler;
  }

  /** The whole of {@link #resampled(Wall)}. */
  public SensorLog sensorLog(Wall wall) {
    return new SurroundingColumns(wall)
        .split(WholeLog.sensorLog(resampled(wall), wall.samplePeriodS(), started(), layout));
  }

  /** The whole of {@link #resampled(List, double)}. */
  public SensorLog sensorLog(List<@Nullable String> sensorColumns, double periodS) {
    return WholeLog.sensorLog(resampled(sensorColumns, periodS), periodS, started(), layout);
  }

  /** Every temperature column, or those of the settings, in °C at the logger's own times. */
  public TimedRows temperatures() {
    TimeAxis time = timeAxis(Double.NaN);
    List<Column> columns =
        settings.columns().isEmpty()
            ? choice.temperatures(time.columns())
            : choice.forSensors(new ArrayList<>(settings.columns()), time.columns());
    if (columns.isEmpty()) {
      throw layout.problem(
          "none of %s holds temperatures. If one does, choose it with --columns."
              .formatted(ColumnChoice.listed(layout.columns(), ", ")));
    }
    return startTemperatures(time, columns, Double.NaN);
  }

  /** The whole of the named columns, as plain numbers at the file's own times. */
  public Series numbers(String... names) {
    List<NumberColumn> columns = new ArrayList<>();
    for (String name : names) {
      Column column = choice.named(name, "Give the column that name in the header.");
      columns.add(new NumberColumn(layout, column, Conversion.Plain.NONE, settings));
    }
    return WholeLog.series(start(timeAxis(Double.NaN), columns, Double.NaN), started(), layout);
  }

  /** The columns that state a unit of heat flux. */
  public List<String> fluxColumns() {
    return layout.columns().stream()
        .filter(c -> c.kind() == Cell.NUMBER && FluxScale.stated(c.heading()) > 0)
        .map(Column::name)
        .toList();
  }

  /**
   * The whole of a file that prescribes fluxes and temperatures: first the fluxes in W/m², then the
   * temperatures in °C, whatever units it states. Two rows at one time are a step.
   */
  public Series loads(List<String> fluxes, List<String> temperatures) {
    String remedy = "Give each column a name of its own.";
    List<NumberColumn> columns = new ArrayList<>();
    for (String name : fluxes) {
      Column column = choice.named(name, remedy);
      columns.add(
          new NumberColumn(
              layout, column, new Conversion.Flux(FluxScale.of(layout, column)), settings));
    }
    List<Column> named = temperatures.stream().map(name -> choice.named(name, remedy)).toList();
    List<TemperatureUnit> units = ScaleChoice.of(layout, named, settings.unit());
    for (int i = 0; i < named.size(); i++) {
      columns.add(
          new NumberColumn(
              layout,
              named.get(i),
              new Conversion.Temperature(units.get(i), Double.POSITIVE_INFINITY),
              settings));
    }
    Readings read = start(timeAxis(Double.NaN), columns, Double.NaN);
    started().allowSteps();
    return WholeLog.series(read, started(), layout);
  }

  /** The names of the columns being read. */
  public List<String> chosenColumns() {
    return started().columns().stream().map(c -> c.column().name()).toList();
  }

  /** The same, with any temperature unit in a name changed to °C. */
  public List<String> celsiusNames() {
    return chosenColumns().stream().map(UnitText::inCelsius).toList();
  }

  /**
   * Clock times and dates count from 0 at the first row. This is what the clock showed then, in
   * seconds since midnight, or since 1970 with dates; it is 0 for a time in plain numbers.
   */
  public double originS() {
    return started().time().originS();
  }

  /** Which column fed which of so many sensors, for people. Any further columns are named last. */
  public String sensorsNote(int sensors) {
    List<String> chosen = description().chosen();
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < chosen.size(); i++) {
      parts.add((i < sensors ? i + 1 + " is " : "also read: ") + chosen.get(i));
    }
    return "Sensors: " + String.join("; ", parts) + ".";
  }

  /** Whether the file or the settings name the scale of the columns being read. */
  public boolean statesUnit() {
    return settings.unit() != null
        || started().columns().stream().anyMatch(c -> ScaleChoice.isWritten(c.column()));
  }

  /** From 0 to 1, or NaN if the length is not known. */
  public double fractionRead() {
    return rows.source().fractionRead();
  }

  /** How the file has been understood. It is complete once the last row is read. */
  public LogDescription description() {
    String time =
        started().time().describe()
            + (scans == null ? "" : scans.describe())
            + ownPeriod
            + (resampler == null ? "" : resampler.describe());
    return Describer.describe(rows.source().format(), layout, time, started(), settings);
  }

  @Override
  public void close() {
    rows.close();
  }

  private TimeAxis timeAxis(double expectedPeriodS) {
    return new TimeSearch(layout, settings, expectedPeriodS).create();
  }

  private Readings startTemperatures(TimeAxis time, List<Column> columns, double periodS) {
    List<TemperatureUnit> units = ScaleChoice.of(layout, columns, settings.unit());
    List<NumberColumn> readers = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      readers.add(
          new NumberColumn(
              layout,
              columns.get(i),
              new Conversion.Temperature(units.get(i), Conversion.Temperature.HOTTEST_READING_C),
              settings));
    }
    return start(time, readers, periodS);
  }

  private Readings start(TimeAxis time, List<NumberColumn> columns, double periodS) {
    if (readings != null) {
      throw new IllegalStateException("a log reader reads its file once");
    }
    readings = new LoggedRows(rows, layout, time, columns);
    scans = readings.isStaggered() ? new Scans(readings, layout, timeAxis(periodS)) : null;
    return scans == null ? readings : scans;
  }

  private LoggedRows started() {
    if (readings == null) {
      throw new IllegalStateException("no columns have been chosen yet");
    }
    return readings;
  }
}
