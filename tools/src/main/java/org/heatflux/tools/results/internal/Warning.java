package org.heatflux.tools.results.internal;

import java.util.List;
import java.util.Optional;
import org.heatflux.calibration.internal.slips.Fix;
import org.heatflux.calibration.internal.slips.Slip;
import org.heatflux.calibration.internal.slips.Slips;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.TemperatureUnit;

/**
 * A reason to doubt a result that was given all the same.
 *
 * @param text the evidence, the likely cause and the remedy, starting in lower case
 * @param remedies to choose one from, the likeliest first; empty if only the user can mend it
 */
public record Warning(String text, List<Remedy> remedies) {
  /**
   * A way out, as a button offers it.
   *
   * @param mended what to run instead. Its wall's text or its log's settings differ; no file has
   *     been changed.
   */
  public record Remedy(String label, Request mended) {}

  /** As standard error gets it. */
  public String line() {
    return "Warning: " + text;
  }

  /** Those that a wall shows by itself, before any log is read. */
  public static List<Warning> inWall(Request request) {
    return Slips.inWall(request.probe().wallFile().wall()).stream()
        .map(slip -> of(slip, request, "", List.of()))
        .toList();
  }

  /** The same, for a command that has only the wall. */
  public static List<Warning> inWall(WallFile wall) {
    return inWall(
        Request.of(new Probe(wall, null), Settings.of(Method.FILTER), LogSettings.AUTOMATIC));
  }

  /** The slip was found in this probe, whose sensors were read from these columns. */
  static Warning of(Slip slip, Request request, String probe, List<String> columns) {
    return new Warning(
        slip.text(),
        slip.fixes().stream()
            .flatMap(
                fix ->
                    mended(fix, request, probe, columns)
                        .map(r -> new Remedy(fix.label(), r))
                        .stream())
            .toList());
  }

  Warning inProbe(String name) {
    return name.isEmpty() ? this : new Warning("in probe " + name + ", " + text, remedies);
  }

  private static Optional<Request> mended(
      Fix fix, Request request, String probe, List<String> columns) {
    if (fix instanceof Fix.Scale scale) {
      TemperatureUnit unit = TemperatureUnit.valueOf(scale.letter());
      return Optional.of(request.withReading(request.reading().withUnit(unit)));
    }
    if (fix instanceof Fix.Order order) {
      return Optional.of(
          request.withColumns(probe, order.from().stream().map(columns::get).toList()));
    }
    WallFile file = request.probe().wallFile();
    try {
      String text = ((Fix.Edit) fix).change().apply(WallEditor.of(file.text())).text();
      return Optional.of(request.withWall(WallFile.parseForLog(text, file.fileName())));
    } catch (BadInputException noSuchWall) {
      return Optional.empty();
    }
  }
}
