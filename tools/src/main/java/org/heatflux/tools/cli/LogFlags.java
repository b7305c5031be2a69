package org.heatflux.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.DateOrder;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.TimeScale;
import org.heatflux.tools.results.internal.LogSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that reads a log: {@code @Mixin LogFlags logFlags}. */
final class LogFlags {
  enum Decimal {
    POINT,
    COMMA
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description = "The sensors' columns in the wall's order, by name or by position from 1.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--unit", paramLabel = "C|K|F", description = "The log's temperature unit.")
  @Nullable TemperatureUnit unit;

  @Option(names = "--time-column", paramLabel = "NAME", description = "The log's time column.")
  @Nullable String timeColumn;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "The unit of the log's time: us, ms, s, min, h or d.")
  @Nullable TimeScale timeUnit;

  @Option(
      names = "--period",
      paramLabel = "SECONDS",
      description = "The time from row to row, for a log with no usable time column.")
  @Nullable Double rowPeriodS;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, bar or space.")
  @Nullable Separator separator;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  @Nullable Decimal decimal;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an .xlsx log.")
  @Nullable String sheet;

  @Option(
      names = "--gap-mark",
      paramLabel = "TEXT",
      description = "Another mark of a bad reading. May be repeated.")
  List<String> gapMarks = new ArrayList<>();

  /** Opens a log with these flags; "-" is standard input. */
  public LogReader open(Path log) {
    return source(log).open(settings());
  }

  /** For a command that may read its log more than once. */
  LogSource source(Path log) {
    return log.toString().equals("-")
        ? LogSource.of(Heatflux.standardInput(command), "standard input")
        : LogSource.of(log, command.commandLine().getErr()::println);
  }

  /** Opens a second file, such as a flux or a reference, to which these flags do not apply. */
  public LogReader openPlain(Path file) {
    return source(file).open(LogSettings.AUTOMATIC);
  }

  public LogSettings settings() {
    if (rowPeriodS != null && !(rowPeriodS >= 1e-9 && rowPeriodS <= 1e9)) {
      throw new BadInputException(
          "--period " + rowPeriodS + ": give a positive number of seconds.");
    }
    Character mark =
        decimal == null ? null : Character.valueOf(decimal == Decimal.COMMA ? ',' : '.');
    return new LogSettings(
        columns,
        timeColumn,
        unit,
        timeUnit,
        dateOrder,
        separator,
        mark,
        sheet,
        rowPeriodS,
        gapMarks);
  }
}
