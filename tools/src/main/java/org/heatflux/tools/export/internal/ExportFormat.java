package org.heatflux.tools.export.internal;

import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.results.internal.Results;
import org.heatflux.tools.results.internal.Warning;

/** The forms in which a result leaves as a boundary condition. */
public enum ExportFormat {
  H_TABLE("h-table", "csv", "h against surface temperature"),
  CALCULIX("calculix", "inp", "CalculiX boundary condition"),
  ABAQUS("abaqus", "inp", "Abaqus boundary condition");

  /**
   * A file's text.
   *
   * @param notes what it holds, in whole sentences
   * @param warnings where it crosses rows that could not be used
   */
  public record Export(String text, List<String> notes, List<Warning> warnings) {}

  private final String id;
  private final String extension;
  private final String title;

  ExportFormat(String id, String extension, String title) {
    this.title = title;
    this.id = id;
    this.extension = extension;
  }

  public static ExportFormat named(String id) {
    return Stream.of(values())
        .filter(format -> format.id.equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--export %s: the formats are h-table, calculix and abaqus, as in --export h-table=h.csv."
                        .formatted(id)));
  }

  public String id() {
    return id;
  }

  /** As a menu shows it. */
  public String title() {
    return title;
  }

  /** The usual ending of such a file's name. */
  public String extension() {
    return extension;
  }

  public boolean suits(Wall wall) {
    return this != H_TABLE || wall.fluid() != null;
  }

  /** Refuses, before any long work, a wall that does not suit. */
  public void check(WallFile file) {
    if (!suits(file.wall())) {
      throw BadInputException.at(
          file.fileName(),
          0,
          "an h table needs the bath's or the gas's temperature. Add [fluid], with temperature_c or column.");
    }
  }

  /** Throws {@link BadInputException} if a probe has no usable rows to export. */
  public Export of(Results results, String logName) {
    check(results.request().probe().wallFile());
    Remarks remarks = new Remarks(id);
    String text =
        this == H_TABLE
            ? HTableCsv.text(results.probes(), remarks)
            : new InputDeck(this == ABAQUS, remarks).text(results, logName);
    return new Export(text, remarks.notes(), remarks.warnings());
  }
}
